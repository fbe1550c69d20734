"""What a command says, and where: results on standard output, all else on standard error."""

import os
import re
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from tafelwerk.errors import TafelwerkError, error_at, faults_of

_MOST_NOTES = 20


def _harmless(text: str) -> str:
    """No control character from a file or its name reaches the terminal."""
    return re.sub("[\0-\x08\x0b-\x1f\x7f-\x9f]", "?", text)


def say(text: str) -> None:
    print(_harmless(text), file=sys.stderr, flush=True)


def show(text: str) -> None:
    try:
        sys.stdout.write(_harmless(text))
        sys.stdout.flush()
    except OSError as error:
        os.dup2(
            os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno()
        )  # Python flushes once more as it ends
        if isinstance(error, BrokenPipeError):
            sys.exit(141)
        raise error_at(
            "", f"the output cannot be written: {error.strerror}", "Check the free space."
        ) from None


def width() -> int | None:
    return shutil.get_terminal_size().columns if sys.stdout.isatty() else None


def report(error: TafelwerkError) -> None:
    for fault in faults_of(error):
        say(f"error: {fault.diagnostic('command')}")


def tell(notes: Iterable[str], written: Iterable[object], quiet: bool) -> None:
    listed = [] if quiet else list(notes)
    for note in listed[:_MOST_NOTES]:
        say(f"note: {note}")
    if len(listed) > _MOST_NOTES:
        say(f"note: {len(listed) - _MOST_NOTES} more notes are not shown.")
    for path in [] if quiet else written:
        say(f"Wrote {path}")


@contextmanager
def progress(subject: str, quiet: bool) -> Iterator[Callable[[str], None] | None]:
    """One line that is written over, and only on a terminal."""
    if quiet or not sys.stderr.isatty():
        yield None
        return
    room = shutil.get_terminal_size().columns - 1

    def step(text: str) -> None:
        print(
            f"\r{_harmless(f'{subject}: {text}' if text else '')[:room]:{room}}\r",
            end="",
            file=sys.stderr,
            flush=True,
        )

    step("computing")
    try:
        yield step
    finally:
        step("")
