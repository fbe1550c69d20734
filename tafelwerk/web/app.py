"""The addresses of the server, and what each gives."""

from functools import partial

from flask import Flask, Response, abort, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue
from jinja2 import StrictUndefined

from tafelwerk import assets
from tafelwerk.inputs.limits import MEGABYTE
from tafelwerk.version import __version__
from tafelwerk.web import failures, guards
from tafelwerk.web.forms import make_form
from tafelwerk.web.jobs import BrowserJob, load_jobs
from tafelwerk.web.orders import PREVIEW, Upload, read_order
from tafelwerk.web.pool import WorkerPool
from tafelwerk.web.wording import FALLBACK_LANGUAGE, Wording

REQUEST_BYTES = 100 * MEGABYTE

_TEXT_BYTES = 1 * MEGABYTE  # of one field
_MOST_PARTS = 200  # fields and files
_PHRASES_OF_SCRIPTS = (
    "working",
    "cancelled",
    "faulty",
    "remove",
    "earlier",
    "later",
    "pick",
    "close",
)
# Named here, as Windows takes the types from a registry that any program may have changed.
_MEDIA_TYPES = {
    ".css": "text/css",
    ".js": "text/javascript",
    ".otf": "font/otf",
    ".svg": "image/svg+xml",
}


def make_app(pool: WorkerPool) -> Flask:
    """The application, which hands every order to the pool and keeps nothing itself."""
    app = Flask(__name__, template_folder=assets.TEMPLATES / "web", static_folder=None)
    app.config.update(
        MAX_CONTENT_LENGTH=REQUEST_BYTES,
        MAX_FORM_MEMORY_SIZE=_TEXT_BYTES,
        MAX_FORM_PARTS=_MOST_PARTS,
    )
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.before_request(guards.refuse_strangers)
    app.after_request(guards.add_headers)
    languages = ", ".join(map(repr, assets.names(assets.LANGUAGES)))
    home = f"/<any({languages}):language>/"
    app.add_url_rule("/", "start", _choose_language)
    app.add_url_rule("/files/<name>", "file", _send_own_file)
    app.add_url_rule(home, "home", _show_home)
    app.add_url_rule(f"{home}<name>", "job", _show_job)
    app.add_url_rule(f"{home}<name>/<action>", "order", partial(_answer, pool), methods=["POST"])
    return app


def _choose_language() -> ResponseReturnValue:
    known = assets.names(assets.LANGUAGES)
    wanted = (locale.partition("-")[0].lower() for locale in request.accept_languages.values())
    language = next((code for code in wanted if code in known), FALLBACK_LANGUAGE)
    return redirect(url_for("home", language=language))


def _send_own_file(name: str) -> ResponseReturnValue:
    """The name is looked up among our files, and never becomes part of a path."""
    folders = (assets.STYLES / "web", assets.FONTS)
    path = {path.name: path for folder in folders for path in folder.iterdir()}.get(name)
    if path is None or path.suffix not in _MEDIA_TYPES:
        abort(404)
    return send_file(path, _MEDIA_TYPES[path.suffix])


def _show_home(language: str) -> str:
    return _render("home.html", Wording(language))


def _show_job(language: str, name: str) -> str:
    job = _find_job(name)
    problem = request.args.get("problem", "")
    form = make_form(job, language, problem, request.accept_languages.values())
    words = Wording(language, name)
    values = {"job": job, "form": form, "limit": REQUEST_BYTES}
    return _render("job.html", words, script_words=_gather_script_words(words), **values)


def _gather_script_words(words: Wording) -> dict[str, str]:
    """What the page's scripts say by themselves."""
    messages = {
        "gone": failures.GONE,
        "too_large": failures.too_large(REQUEST_BYTES // MEGABYTE),
        "file_changed": failures.FILE_CHANGED,
        "file_lost": failures.FILE_LOST,
    }
    phrases = {key: words.phrase(f"script.{key}") for key in _PHRASES_OF_SCRIPTS}
    return phrases | {key: words.write(message) for key, message in messages.items()}


def _answer(pool: WorkerPool, language: str, name: str, action: str) -> Response:
    job = _find_job(name)
    if action not in (PREVIEW, *job.downloads):
        abort(404)
    uploads = {
        field: [Upload(file.filename, file.read()) for file in files if file.filename]
        for field, files in request.files.lists()
    }
    order = read_order(job, language, action, dict(request.form.lists()), uploads)
    return Response(pool.answer(order), mimetype="application/x-ndjson")


def _find_job(name: str) -> BrowserJob:
    return load_jobs().get(name) or abort(404)


def _render(template: str, words: Wording, **values: object) -> str:
    languages = [Wording(code) for code in assets.names(assets.LANGUAGES)]
    shared = {"jobs": load_jobs(), "languages": languages, "version": __version__}
    return render_template(template, words=words, **shared, **values)
