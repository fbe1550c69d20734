"""What a command says, and where: results on standard output, all else on standard error."""

import errno
import io
import os
import re
import shutil
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TextIO

from tafelwerk.cli import status
from tafelwerk.cli.audience import terminal_audience
from tafelwerk.errors import TafelwerkError, error_at, faults_of, system_reason
from tafelwerk.messages import (
    Message,
    Plural,
    listed,
)

_MOST_NOTES = 20
_CONTROL_CHARACTERS = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f]")


def prepare_streams() -> None:
    """Files and pipes get UTF-8, whatever the system's code page. A terminal keeps its own."""
    if sys.stderr is None:  # it is closed, and print would fall back on standard output
        sys.stderr = open(os.devnull, "w")  # noqa: PTH123, SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="replace")


def _make_harmless(text: str) -> str:
    """No control character from a file or its name reaches the terminal."""
    return _CONTROL_CHARACTERS.sub("?", text)


def _say(message: Message) -> None:
    try:
        print(_make_harmless(terminal_audience().word(message)), file=sys.stderr, flush=True)
    except OSError:  # the exit status still tells how the command went
        _discard(sys.stderr)


def _discard(stream: TextIO) -> None:
    """Let a broken stream take anything, as Python flushes it once more when it ends."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def show_result(text: str) -> None:
    """Write to standard output."""
    if sys.stdout is None:
        raise error_at(
            None,
            Message("standard output is closed"),
            Message("Leave it open, or name a file with -o."),
        )
    try:
        sys.stdout.write(_make_harmless(text))
        sys.stdout.flush()
    except OSError as error:
        _discard(sys.stdout)
        if error.errno in (errno.EPIPE, errno.EINVAL):  # the second is what Windows makes of it
            sys.exit(status.PIPE_CLOSED)
        message = Message("the output cannot be written: {reason}", reason=system_reason(error))
        raise error_at(None, message, Message("Check the free space.")) from None


def terminal_width() -> int | None:
    """The columns of standard output, if it is a terminal."""
    return shutil.get_terminal_size().columns if sys.stdout and sys.stdout.isatty() else None


def report_error(error: TafelwerkError) -> None:
    """Name every fault, by the flags of the command."""
    for fault in faults_of(error):
        _say(Message("error: {fault}", fault=str(fault.diagnostic(terminal_audience()))))


def report_done(notes: Sequence[Message], written: Sequence[object], quiet: bool) -> None:
    """Give the notes, and name the files that were written."""
    if quiet:
        return
    for note in notes[:_MOST_NOTES]:
        _say(Message("note: {note}", note=note))
    if len(notes) > _MOST_NOTES:
        rest = Plural(
            "{count} more note is not shown.",
            "{count} more notes are not shown.",
            len(notes) - _MOST_NOTES,
        )
        _say(Message("note: {note}", note=rest))
    for path in written:
        _say(Message("Wrote {file}", file=path))


@contextmanager
def progress_line(
    subject: Message | str, quiet: bool
) -> Iterator[Callable[[Message], None] | None]:
    """One line that is written over, and only on a terminal."""
    if quiet or not sys.stderr.isatty():
        yield None
        return
    audience = terminal_audience()
    room = shutil.get_terminal_size().columns - 1

    def show_step(step: Message | None) -> None:
        line = _make_harmless(audience.word(listed([subject, step], ": "))) if step else ""
        print(f"\r{line[:room]:{room}}\r", end="", file=sys.stderr, flush=True)

    show_step(Message("computing"))
    try:
        yield show_step
    finally:
        show_step(None)
