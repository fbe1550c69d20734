"""What a book and its chapters are called, in any format."""

import re
from collections.abc import Sequence

from tafelwerk.compute.chapters import (
    ComputedChapter,
    ComputedErrata,
    ComputedProblem,
    ComputedSchedule,
    ComputedTable,
)
from tafelwerk.inputs.book import lessons
from tafelwerk.inputs.book.model import LessonChapter
from tafelwerk.inputs.book.source import Source
from tafelwerk.layout.factors import grid as spread
from tafelwerk.layout.style.context import Context
from tafelwerk.version import __version__


def title(item: ComputedChapter, source: Source, context: Context) -> str:
    """Without a title page, the only chapter carries the book's title."""
    book = source.book
    if own := context.user_text(
        item.chapter.title or (None if book.cover or len(source.chapters) > 1 else book.title)
    ):
        return own
    match item:
        case ComputedTable():
            return spread.title(item, context)
        case ComputedSchedule():
            return context.phrase(f"methods.{item.chapter.method}")
        case ComputedProblem():
            return context.phrase(f"problems.{item.chapter.problem}")
        case ComputedErrata():
            return context.phrase("errata.title")
    return (
        context.user_text(lessons.load_lesson(item.chapter.name).title)
        if isinstance(item.chapter, LessonChapter)
        else ""
    )


def book_title(source: Source, items: Sequence[ComputedChapter], context: Context) -> str:
    return (
        context.user_text(source.book.title)
        or (title(items[0], source, context) if items else "")
        or source.name
    )


def file_name(source: Source) -> str:
    """A name for the book's files that any system and any shell takes as it is."""
    return re.sub(r"[^A-Za-z0-9_.-]+", "-", source.name).strip("-.") or "book"


def colophon(context: Context) -> str:
    """The command that makes the document again follows it."""
    return context.phrase("colophon", version=__version__)
