"""What a head or a label means, by the words in `files.toml` of each language."""

import re
import unicodedata
from functools import cache, lru_cache

from tafelwerk import assets
from tafelwerk.inputs.files.cells import Cell

TIME = ("year", "part_of_year", "period", "date")
RATE = ("interest_rate", "rate", "likely_rate", "rate_letter")  # the surest first

_LONGEST_HEAD = 200
_NUMBER = re.compile("[0-9]+(?:[.,][0-9]+)*")
_WORD = re.compile(r"0|[^\W\d_]+")


def means(cell: Cell | None, *meanings: str) -> bool:
    """Whether the cell has one of these meanings, which are the keys of `files.toml`."""
    if cell is None:
        return False
    words = _spell_plainly(cell.text)
    return any(_pattern(meaning).fullmatch(words) for meaning in meanings)


def is_unit(cell: Cell) -> bool:
    """Whether the cell has nothing but a unit, like `in %` or `(EUR)`."""
    return bool(re.fullmatch(_units(), _spell_plainly(cell.text)))


def is_called(cell: Cell, name: str) -> bool:
    """Whether the cell reads `name`, followed by nothing but a unit."""
    text = cell.text.casefold()
    rest = text.removeprefix(name.casefold())
    if rest == text or rest[:1].isalnum():
        return False
    return is_unit(Cell(rest, cell.position))


@lru_cache(maxsize=4096)
def _spell_plainly(text: str) -> str:
    """The words in lower case, each followed by a space, and with 0 for any number."""
    if text == "#":
        return "no "
    folded = unicodedata.normalize("NFC", text[:_LONGEST_HEAD]).casefold()
    return "".join(f"{word} " for word in _WORD.findall(_NUMBER.sub("0", folded)))


@cache
def _pattern(meaning: str) -> re.Pattern[str]:
    return re.compile(_any_entry(meaning) + _units())


@cache
def _units() -> str:
    return _any_entry("unit") + "*+"


def _any_entry(meaning: str) -> str:
    languages = (assets.data(assets.LANGUAGES, code) for code in assets.names(assets.LANGUAGES))
    entries = dict.fromkeys(entry for each in languages for entry in each["file_words"][meaning])
    return f"(?:{'|'.join(map(_translate_entry, entries))})"


def _translate_entry(entry: str) -> str:
    words = (word.replace("*", r"\w*") + " " for word in entry.split())
    return "".join(words).replace("... ", r"(?:\w+ )*")
