"""What can go wrong, said so that a user can mend it."""

import errno
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from tafelwerk.audience import PYTHON, Audience, BookFileAudience
from tafelwerk.messages import Argument, FilePlace, Message, Place, arguments_in

_SYSTEM_REASONS = {
    errno.ENOENT: Message("No such file or directory"),
    errno.EACCES: Message("Permission denied"),
    errno.EPERM: Message("Operation not permitted"),
    errno.EISDIR: Message("Is a directory"),
    errno.ENOTDIR: Message("Not a directory"),
    errno.EEXIST: Message("File exists"),
    errno.ENOSPC: Message("No space left on device"),
    errno.EFBIG: Message("File too large"),
    errno.EROFS: Message("Read-only file system"),
    errno.ENAMETOOLONG: Message("File name too long"),
    errno.EADDRINUSE: Message("Address already in use"),
}


@dataclass(frozen=True)
class Diagnostic:
    """One fault, as text.

    Attributes:
        place: The argument, or the file and the line, in which the fault lies. May be empty.
        message: What is wrong.
        hint: What to do about it. May be empty.
    """

    place: str
    message: str
    hint: str = ""

    def __str__(self) -> str:
        head = f"{self.place}: {self.message}" if self.place else self.message
        return f"{head}\n  {self.hint}" if self.hint else head


@dataclass(frozen=True)
class Fault:
    """One fault, before it is worded for an audience."""

    place: Place
    message: Message
    hint: Message | None = None

    @property
    def arguments(self) -> tuple[Argument, ...]:
        """The arguments that are at fault: that of its place, and those that its message names."""
        return tuple(dict.fromkeys([*arguments_in(self.place), *arguments_in(self.message)]))

    def diagnostic(self, audience: Audience) -> Diagnostic:
        """The fault as text. One that lies in a book file names keys, whoever reads it."""
        if isinstance(self.place, FilePlace) and self.place.key:
            audience = BookFileAudience(audience.language, audience.decimal, audience.group)
        place = audience.word(self.place) if self.place else ""
        hint = audience.word(self.hint) if self.hint else ""
        return Diagnostic(place, audience.word(self.message), hint)


class TafelwerkError(Exception):
    """Bad input, a file that cannot be written, or a missing system library.

    Attributes:
        diagnostics: Every fault that was found.
    """

    def __init__(self, *diagnostics: Diagnostic) -> None:
        super().__init__(*diagnostics)
        self.diagnostics = diagnostics
        self._faults: tuple[Fault, ...] = ()

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


def error_of(faults: Iterable[Fault]) -> TafelwerkError:
    """The error to raise for these faults, each named once."""
    distinct = tuple(dict.fromkeys(faults))
    error = TafelwerkError(*(fault.diagnostic(PYTHON) for fault in distinct))
    error._faults = distinct
    return error


def error_at(place: Place | Path, message: Message, hint: Message | None = None) -> TafelwerkError:
    """The error to raise for one fault. A path stands for the whole file."""
    if isinstance(place, Path):
        place = FilePlace(place)
    return error_of([Fault(place, message, hint)])


def faults_of(error: TafelwerkError) -> tuple[Fault, ...]:
    """The records behind an error's diagnostics."""
    return error._faults


def raise_any(faults: Iterable[Fault]) -> None:
    """Raise one error for all the faults, if there are any."""
    found = list(faults)
    if found:
        raise error_of(found)


def system_reason(error: OSError) -> Message | str:
    """Why the system refused. A rare reason stays in the system's own words."""
    return _SYSTEM_REASONS.get(error.errno or 0) or error.strerror or str(error)
