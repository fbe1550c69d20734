"""Our own templates, with `$…$` for formulas and, where it is called for, Swiss spelling."""

import json
import re
from collections.abc import Callable

from jinja2 import Environment, FileSystemLoader

from tafelwerk import assets

_SWISS = str.maketrans({"ß": "ss", "„": "«", "“": "»"})


class Loader(FileSystemLoader):
    """Users' text reaches a template only as a value, so none of this ever touches it."""

    def __init__(self, swiss: bool) -> None:
        super().__init__(assets.TEMPLATES)
        self.swiss = swiss

    def get_source(self, environment: Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        source, path, fresh = super().get_source(environment, template)
        if template.startswith("lessons/"):
            source = re.sub(r"\$([^$]+)\$", lambda match: f"{{{{ inline({json.dumps(match[1])}) }}}}", source)
            source = re.sub(r"(?<=\S)~(?=\S)", "\u00a0", source.translate(_SWISS) if self.swiss else source)
        return source, path, fresh
