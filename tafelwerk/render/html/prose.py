"""Our own templates, with `$…$` for formulas and, where it is called for, Swiss spelling."""

import json
import re
from collections.abc import Callable

from jinja2 import Environment, FileSystemLoader
from markupsafe import Markup

from tafelwerk import assets

# The German patterns would break these words in the wrong place.
_MISHYPHENATED = (
    r"\b(Grundstück|Kapitalumschlag|Nachbarwerte|Schuldstände|Zinsperioden?|Zinsspalte)\b"
)
_SWISS = str.maketrans({"ß": "ss", "„": "«", "“": "»"})


class Loader(FileSystemLoader):
    """Users' text reaches a template only as a value, so none of this ever touches it."""

    def __init__(self, swiss: bool) -> None:
        super().__init__(assets.TEMPLATES)
        self.swiss = swiss

    def get_source(
        self, environment: Environment, template: str
    ) -> tuple[str, str, Callable[[], bool]]:
        source, path, fresh = super().get_source(environment, template)
        if template.startswith("lessons/"):
            source = re.sub(
                r"\$([^$]+)\$", lambda match: f"{{{{ inline({json.dumps(match[1])}) }}}}", source
            )
            source = re.sub(
                r"(?<=\S)~(?=\S)", "\u00a0", source.translate(_SWISS) if self.swiss else source
            )
            source = re.sub(_MISHYPHENATED, r'<span class="whole">\g<0></span>', source)
        return source, path, fresh


def finished(prose: Markup) -> Markup:
    """The last touches to a lesson's HTML."""
    # A sentence that ends in an abbreviated currency, such as M., takes no second full stop.
    text = re.sub(r"(?<=[^\W\d]\.)(</b>)?\.(?=[\s<])", r"\1", str(prose))
    # The last word of a paragraph is not hyphenated.
    text = re.sub(r"( [^\s<>]{7,})\s*</p>", r'<span class="whole">\1</span></p>', text)
    # If all but a last space of some text fits its line, WeasyPrint breaks the line in the first word instead.
    # So no text ends in a space: it moves into the next element, or gets one of its own.
    text = re.sub(r"(?<=[^\s>])(\s+)(<(?:var|b|em|a)\b[^>]*>)", r"\2\1", text)
    text = re.sub(r"(?<=[^\s>])(\s+)(?=<(?:img|span)\b)", r"<span>\1</span>", text)
    return Markup(re.sub(r"\s+</p>", "</p>", text))
