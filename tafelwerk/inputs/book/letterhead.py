"""The keys that put a firm's name on every page, and its picture on the title page."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Annotated

from tafelwerk.errors import TafelwerkError
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.keys import readers
from tafelwerk.inputs.chapters.keys.context import ReadingContext, flat_name
from tafelwerk.inputs.chapters.keys.fields import Read
from tafelwerk.inputs.files.logos import Logo, read_logo
from tafelwerk.inputs.values.text import Unreadable, quoted
from tafelwerk.messages import Message


def _read_logo(value: object, reading: ReadingContext) -> Logo | None:
    """The logo, or None for an empty name, which switches off that of the defaults."""
    if isinstance(value, Logo):  # as the defaults have read it
        return value
    if value == "":
        return None
    try:
        return read_logo(readers.read_path(value, reading), reading.notes)
    except TafelwerkError as error:
        raise readers.FileFaults(error) from None


def _read_cover_picture(value: object, reading: ReadingContext) -> Logo:
    try:
        return read_picture(value if isinstance(value, Path) else readers.word(value), reading)
    except TafelwerkError as error:
        raise readers.FileFaults(error) from None


def read_picture(name: str | Path, reading: ReadingContext) -> Logo:
    """A picture that belongs to the book, under the name that an archive has it by."""
    return replace(read_logo(reading.locate_part(name), reading.notes), name=flat_name(name))


def _read_margin_text(value: object, reading: ReadingContext) -> dict[str, str]:
    if isinstance(value, list):
        raise Unreadable(
            Message("this is a list"), Message('Write one text, like "first line\\nsecond line".')
        )
    texts = readers.read_translated(value, reading)
    for text in texts.values():
        if len(text) > limits.MARGIN_CHARACTERS or text.strip().count("\n") >= limits.MARGIN_LINES:
            message = Message(
                "the text is above the limit of {characters} characters or {lines} lines",
                characters=limits.MARGIN_CHARACTERS,
                lines=limits.MARGIN_LINES,
            )
            raise Unreadable(message, Message("Shorten it: it stands on every page."))
    return texts


def read_appendix(value: object) -> str:
    """The letter or number of an appendix."""
    name = readers.word(value).strip()
    if len(name) > limits.APPENDIX_CHARACTERS or not re.fullmatch(r"[A-Za-z0-9]+(\.[0-9]+)*", name):
        message = Message("{name} is no letter or number of an appendix", name=quoted(name))
        raise Unreadable(message, Message("Give only that, like A, 3 or IV."))
    return name


Appendix = Annotated[str, Read(lambda value, _: read_appendix(value), type=["string", "integer"])]
LogoFile = Annotated[Logo | None, Read(_read_logo, type="string")]
CoverPicture = Annotated[Logo | None, Read(_read_cover_picture, type="string")]
MarginText = Annotated[dict[str, str], Read(_read_margin_text, type=["string", "object"])]
