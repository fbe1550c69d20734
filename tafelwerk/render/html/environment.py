"""The Jinja environment of our templates, with its extensions and filters."""

from functools import cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined, select_autoescape
from markupsafe import Markup, escape

from tafelwerk import assets
from tafelwerk.layout.tables.table import ITALIC, upright
from tafelwerk.render import units
from tafelwerk.render.html.indentation import SourceIndentation
from tafelwerk.render.html.polish import polish_prose
from tafelwerk.render.html.prose import LessonProse


@cache
def template_environment(language: str, swiss: bool) -> Environment:
    """The environment for one language and spelling, which are compiled into the lessons."""
    environment = Environment(
        loader=FileSystemLoader(assets.TEMPLATES),
        extensions=["jinja2.ext.do", SourceIndentation],
        autoescape=select_autoescape(["html"]),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,  # a template is compiled once and run once
    )
    environment.extensions[LessonProse.identifier] = LessonProse(environment, language, swiss)
    environment.filters |= {
        "variables": _mark_variables,
        "upright": upright,
        "polish_prose": polish_prose,
        "em": units.ems,
        "pt": units.points,
        "number": units.number,
    }
    return environment


def _mark_variables(text: str) -> Markup:
    """Our own text, with its mathematical letters in the text face's italic."""
    return Markup(ITALIC.sub(lambda letters: f"<var>{upright(letters[0])}</var>", escape(text)))
