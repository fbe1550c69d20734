"""The Jinja environment of our templates, with its extensions and filters."""

from base64 import b64encode
from functools import cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined, pass_context, select_autoescape
from jinja2.runtime import Context
from markupsafe import Markup, escape
from tinycss2.serializer import serialize_string_value

from tafelwerk import assets
from tafelwerk.inputs.files.logos import Logo
from tafelwerk.layout.tables.table import ITALIC, upright
from tafelwerk.render import units
from tafelwerk.render.html.indentation import SourceIndentation
from tafelwerk.render.html.polish import polish_prose
from tafelwerk.render.html.prose import LessonProse


@cache
def template_environment(swiss: bool) -> Environment:
    """The environment for one spelling, which is compiled into the lessons."""
    environment = Environment(
        loader=FileSystemLoader(assets.TEMPLATES),
        extensions=["jinja2.ext.do", SourceIndentation],
        autoescape=select_autoescape(["html"]),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,  # a template is compiled once and run once
    )
    environment.extensions[LessonProse.identifier] = LessonProse(environment, swiss)
    environment.filters |= {
        "variables": _mark_variables,
        "upright": upright,
        "polish_prose": polish_prose,
        "css_string": _css_string,
        "data_url": _data_url,
        "em": units.ems,
        "pt": units.points,
        "number": units.number,
    }
    return environment


@pass_context
def _mark_variables(context: Context, text: str) -> Markup:
    """Our own text, with its mathematical letters in the text face's italic."""
    if context["paged"]:  # a PDF has a font for that
        return escape(text)
    return Markup(ITALIC.sub(lambda letters: f"<var>{upright(letters[0])}</var>", escape(text)))


def _css_string(text: str) -> str:
    return f'"{serialize_string_value(text)}"'


def _data_url(logo: Logo) -> str:
    return f"data:{logo.media_type};base64,{b64encode(logo.content).decode()}"
