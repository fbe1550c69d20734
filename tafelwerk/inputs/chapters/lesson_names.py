"""The ready-made chapters. Those of the booklets are their pages, named after their files."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from tafelwerk import assets

# Their pages need the book's own quantities and its life table. `based_on` brings those along.
_NOT_TO_BORROW = ("life",)


def lesson_names() -> list[str]:
    """Every ready-made chapter, as BOOK/NAME."""
    books = assets.names(assets.LESSONS)
    old = [f"{book}/{name}" for book in books for name in assets.data(assets.LESSONS, book)]
    pages = [name for name in ready_made_pages() if name.partition("/")[0] not in _NOT_TO_BORROW]
    return [*old, *pages]


@cache
def ready_made_pages() -> dict[str, dict[str, Any]]:
    """The keys of each page of a built-in book, by its name as a lesson."""
    books = [name for name in assets.names(assets.BOOKS) if (assets.BOOKS / name).is_dir()]
    chapters = (each for name in books for each in assets.data(assets.BOOKS, name)["chapters"])
    return {name_as_lesson(keys): keys for keys in chapters if keys["kind"] == "page"}


def name_as_lesson(page: Mapping[str, Any]) -> str:
    """That of a built-in page, whose files are BOOK/NAME.LANGUAGE.md."""
    return str(page["file"]["en"]).removesuffix(".en.md")
