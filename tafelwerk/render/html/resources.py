"""The files that a stylesheet may use: ours, and those in the book file's folder."""

from base64 import b64encode
from dataclasses import dataclass, field
from mimetypes import guess_type
from pathlib import Path
from typing import Any
from urllib.parse import urljoin, urlsplit
from urllib.request import url2pathname

import tinycss2

from tafelwerk import assets
from tafelwerk.errors import TafelwerkError, faults_of
from tafelwerk.inputs import limits
from tafelwerk.inputs.files import read_bytes

_DEEPEST_IMPORT = 4


class Refused(ValueError):
    """An address that a stylesheet may not use."""


@dataclass(frozen=True)
class Stylesheet:
    """A user's own. `notes` learns what was left out of it."""

    css: str = ""
    path: Path | None = None
    folder: Path | None = None
    notes: list[str] = field(default_factory=list)

    @property
    def url(self) -> str | None:
        return self.path.resolve().as_uri() if self.path else None

    def read(self, url: str) -> tuple[bytes, str]:
        """The content of an allowed file, and its media type."""
        parts = urlsplit(url)
        if parts.scheme != "file" or parts.netloc:
            raise Refused("a stylesheet may not use the network")
        path = Path(url2pathname(parts.path)).resolve()
        if not any(
            path.is_relative_to(folder.resolve())
            for folder in (assets.FONTS, self.folder)
            if folder
        ):
            raise Refused("a stylesheet may use only files in the book file's folder")
        try:
            return read_bytes(path, limits.DATA_BYTES), guess_type(path)[
                0
            ] or "application/octet-stream"
        except TafelwerkError as error:
            raise Refused(faults_of(error)[0].message) from None

    def inlined(self) -> str:
        """The CSS with each file that it names written into it."""
        try:
            return self._inlined(self.css, self.url or "", 0)
        except RecursionError:
            self.notes.append("The stylesheet nests too deeply, and is left out.")
            return ""

    def _inlined(self, css: str, base: str, depth: int) -> str:
        tokens = tinycss2.parse_component_value_list(css)
        self._replace(tokens, base, depth)
        return str(tinycss2.serialize(tokens))

    def _replace(self, tokens: list[Any], base: str, depth: int) -> None:
        imports = False
        for k, token in enumerate(tokens):
            inner = getattr(token, "arguments", None) or getattr(token, "content", None) or []
            if token.type == "function" and token.lower_name == "url":
                token = next((argument for argument in inner if argument.type == "string"), token)
            if token.type == "url" or (
                token.type == "string" and (imports or token is not tokens[k])
            ):
                tokens[k] = (
                    tinycss2.parse_one_component_value(
                        f'url("{self._data(token.value, base, imports, depth)}")'
                    )
                    if not token.value.startswith(("data:", "#"))
                    else tokens[k]
                )
            else:
                self._replace(inner, base, depth)
            if token.type not in ("whitespace", "comment"):
                imports = token.type == "at-keyword" and token.lower_value == "import"

    def _data(self, address: str, base: str, is_css: bool, depth: int) -> str:
        try:
            if depth > _DEEPEST_IMPORT:
                raise Refused("the stylesheets import each other too deeply")
            content, kind = self.read(url := urljoin(base, address))
        except ValueError as error:
            self.notes.append(f"{address} is left out: {error}.")
            return "data:,"
        if is_css:
            content = self._inlined(content.decode(errors="replace"), url, depth + 1).encode()
        return f"data:{kind};base64,{b64encode(content).decode()}"
