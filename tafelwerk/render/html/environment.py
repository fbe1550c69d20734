"""The Jinja environment of our templates, with its extensions and filters."""

from base64 import b64encode
from functools import cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined, pass_context, select_autoescape
from jinja2.runtime import Context
from markupsafe import Markup, escape
from tinycss2.serializer import serialize_string_value

from tafelwerk import assets
from tafelwerk.inputs.files.logos import Logo
from tafelwerk.layout.style.metrics import font_metrics
from tafelwerk.layout.tables.table import ITALIC, split_power, upright
from tafelwerk.render import units
from tafelwerk.render.formulas.markup import mark_variable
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
        "unicode_range": _unicode_range,
        "power": _mark_power,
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
    look = context["look"]
    return Markup(ITALIC.sub(lambda found: mark_variable(upright(found[0]), look), escape(text)))


@pass_context
def _mark_power(context: Context, text: str) -> Markup:
    """A stub's text. Where it is a power, the exponent is marked, as it keys the row."""
    base, exponent, rest = split_power(text)
    marked = Markup('<span class="exponent">{}</span>').format(exponent) if exponent else ""
    return _mark_variables(context, base) + marked + _mark_variables(context, rest)


def _unicode_range(file: str, unused: str) -> str:
    """The characters that a font is to set. WeasyPrint takes it to have them all."""
    used = font_metrics(file).characters.keys() - set(unused)
    codes = set(map(ord, used))
    firsts = sorted(code for code in codes if code - 1 not in codes)
    lasts = sorted(code for code in codes if code + 1 not in codes)
    return ", ".join(f"U+{first:X}-{last:X}" for first, last in zip(firsts, lasts, strict=True))


def _css_string(text: str) -> str:
    return f'"{serialize_string_value(text)}"'


def _data_url(logo: Logo) -> str:
    return f"data:{logo.media_type};base64,{b64encode(logo.content).decode()}"
