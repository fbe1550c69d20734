"""What a book and its chapters are called, in any format."""

import re
from collections.abc import Sequence

from tafelwerk.compute.chapters import ComputedChapter
from tafelwerk.inputs.book.command import Command
from tafelwerk.inputs.book.source import Source
from tafelwerk.layout.kinds import layout_of
from tafelwerk.layout.style.context import Context
from tafelwerk.version import __version__

_LONGEST_COMMAND = 1000  # characters, which an imprint has room for
_SHOWN_OF_LONG_COMMAND = 200


def chapter_title(item: ComputedChapter, source: Source, context: Context) -> str:
    """The user's title, or else ours. Without a title page, an only chapter has the book's."""
    given = source.book.title if source.lends_title else item.chapter.title
    return context.user_text(given) or layout_of(item, context).title()


def book_title(source: Source, items: Sequence[ComputedChapter], context: Context) -> str:
    """The book's title, or else its first chapter's, or else its name."""
    title = context.user_text(source.book.title)
    if not title and items:
        title = chapter_title(items[0], source, context)
    return title or source.name


def file_name(source: Source) -> str:
    """A name for the book's files that any system and any shell takes as it is."""
    return re.sub(r"[^A-Za-z0-9_.-]+", "-", source.name).strip("-.") or "book"


def write_command(command: Command, context: Context) -> str:
    """The command's line. One that is too long to record becomes a comment, which does not run."""
    line = command.line(context.language)
    if len(line) <= _LONGEST_COMMAND:
        return line
    beginning = " ".join(line[:_SHOWN_OF_LONG_COMMAND].split())
    return f"# {context.phrase('command_cut_short')} {beginning}…"


def workbook_colophon(source: Source, context: Context) -> str:
    """A worksheet's line about the program, which has the command too."""
    if not source.book.colophon:
        return ""
    with_output = source.command.with_keys({"output": f"{file_name(source)}.xlsx"})
    command = write_command(with_output, context)
    return context.phrase("workbook.colophon", version=__version__, command=command)
