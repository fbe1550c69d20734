"""What a book and its chapters are called, in any format."""

import re
from collections.abc import Sequence

from tafelwerk.layout import spread
from tafelwerk.layout.content import Answer, Course, Errata, Factors, Item
from tafelwerk.layout.setting import Setting
from tafelwerk.spec import lessons
from tafelwerk.spec.model import LessonChapter
from tafelwerk.spec.source import Source
from tafelwerk.version import __version__


def title(item: Item, source: Source, setting: Setting) -> str:
    """Without a title page, the only chapter carries the book's title."""
    book = source.book
    if own := setting.own(item.chapter.title or (None if book.cover or len(source.chapters) > 1 else book.title)):
        return own
    match item:
        case Factors():
            return spread.title(item, setting)
        case Course():
            return setting.say(f"methods.{item.chapter.method}")
        case Answer():
            return setting.say(f"problems.{item.chapter.problem}")
        case Errata():
            return setting.say("errata.title")
    return setting.own(lessons.lesson(item.chapter.name).title) if isinstance(item.chapter, LessonChapter) else ""


def book_title(source: Source, items: Sequence[Item], setting: Setting) -> str:
    return setting.own(source.book.title) or (title(items[0], source, setting) if items else "") or source.name


def file_name(source: Source) -> str:
    """A name for the book's files that any system and any shell takes as it is."""
    return re.sub(r"[^A-Za-z0-9_.-]+", "-", source.name).strip("-.") or "book"


def colophon(setting: Setting) -> str:
    """The command that makes the document again follows it."""
    return setting.say("colophon", version=__version__)
