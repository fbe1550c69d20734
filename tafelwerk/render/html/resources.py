"""The files that a stylesheet may use: ours, and those in the book file's folder."""

from base64 import b64encode
from collections.abc import Sequence
from dataclasses import dataclass, field
from mimetypes import guess_type
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urljoin, urlsplit
from urllib.request import url2pathname

import tinycss2

from tafelwerk import assets
from tafelwerk.audience import PYTHON
from tafelwerk.errors import TafelwerkError, faults_of
from tafelwerk.inputs import limits
from tafelwerk.inputs.files.access import read_bytes
from tafelwerk.messages import (
    Message,
)

_DEEPEST_IMPORT = 4
_EMPTY_URL = "data:,"
_NO_ADDRESS = Message("this is not an address")


class RefusedAddressError(ValueError):
    """An address that a stylesheet may not use."""

    def __init__(self, reason: Message) -> None:
        super().__init__(PYTHON.word(reason))  # for WeasyPrint's warning
        self.reason = reason


@dataclass(frozen=True)
class Stylesheet:
    """A user's own stylesheet. It may use the files in `folder`; `notes` says what was left out."""

    css: str = ""
    path: Path | None = None
    folder: Path | None = None
    notes: list[Message] = field(default_factory=list)

    @property
    def url(self) -> str | None:
        """The address from which its relative addresses start."""
        return self.path.resolve().as_uri() if self.path else None

    def read(self, url: str) -> tuple[bytes, str]:
        """The content of an allowed file, and its media type."""
        allowed = [folder.resolve() for folder in (assets.FONTS, self.folder) if folder]
        path = _path_of(url, allowed).resolve()
        if not any(path.is_relative_to(folder) for folder in allowed):
            raise RefusedAddressError(
                Message("a stylesheet may use only files in the book file's folder")
            )
        try:
            content = read_bytes(path, limits.DATA_BYTES)
        except TafelwerkError as error:
            raise RefusedAddressError(faults_of(error)[0].message) from None
        media_type, _ = guess_type(path)
        return content, media_type or "application/octet-stream"

    def inlined(self) -> str:
        """The CSS with each file that it names written into it."""
        try:
            return self._inline_files(self.css, self.url or "", depth=0)
        except RecursionError:
            self.notes.append(Message("The stylesheet nests too deeply, and is left out."))
            return ""

    def _inline_files(self, css: str, base: str, depth: int) -> str:
        tokens = tinycss2.parse_component_value_list(css)
        self._replace_addresses(tokens, base, depth)
        return str(tinycss2.serialize(tokens))

    def _replace_addresses(self, tokens: list[Any], base: str, depth: int) -> None:
        after_import = False
        for index, token in enumerate(tokens):
            address = _address_in(token, after_import)
            if address is None:
                self._replace_addresses(_nested_tokens(token), base, depth)
            elif not address.startswith(("data:", "#")):
                url = self._data_url(address, base, is_css=after_import, depth=depth)
                tokens[index] = tinycss2.parse_one_component_value(f'url("{url}")')
            if token.type not in ("whitespace", "comment"):
                after_import = token.type == "at-keyword" and token.lower_value == "import"

    def _data_url(self, address: str, base: str, is_css: bool, depth: int) -> str:
        try:
            if depth > _DEEPEST_IMPORT:
                raise RefusedAddressError(Message("the stylesheets import each other too deeply"))
            url = urljoin(base, address)
            content, media_type = self.read(url)
        except ValueError as error:
            reason = error.reason if isinstance(error, RefusedAddressError) else _NO_ADDRESS
            self.notes.append(
                Message("{address} is left out: {reason}.", address=address, reason=reason)
            )
            return _EMPTY_URL
        if is_css:
            content = self._inline_files(content.decode(errors="replace"), url, depth + 1).encode()
        return f"data:{media_type};base64,{b64encode(content).decode()}"


def _path_of(url: str, folders: Sequence[Path]) -> Path:
    """The file at an address. It may name a server only to reach a folder on a Windows share."""
    for folder in folders:
        start = folder.as_uri().rstrip("/") + "/"
        if urlsplit(start).netloc and unquote(url).startswith(unquote(start)):
            within = unquote(urlsplit(url).path).removeprefix(unquote(urlsplit(start).path))
            return folder.joinpath(*within.split("/"))
    parts = urlsplit(url)
    if parts.scheme != "file" or parts.netloc:
        raise RefusedAddressError(Message("a stylesheet may not use the network"))
    return Path(url2pathname(parts.path))


def _address_in(token: Any, after_import: bool) -> str | None:
    """The address in `url(a)`, in `url("a")` or in the string of `@import "a"`."""
    if token.type == "url" or (token.type == "string" and after_import):
        return str(token.value)
    if token.type == "function" and token.lower_name == "url":
        for argument in token.arguments:
            if argument.type == "string":
                return str(argument.value)
    return None


def _nested_tokens(token: Any) -> list[Any]:
    """The arguments of a function, or the content of a block."""
    return getattr(token, "arguments", None) or getattr(token, "content", None) or []
