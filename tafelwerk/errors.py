"""What can go wrong, said so that a user can mend it."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeAlias

Audience: TypeAlias = Literal["python", "command"]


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
class Argument:
    """An argument of the API. A command has it as `--name`, unless `flag` says otherwise."""

    name: str
    flag: str = ""

    def text(self, audience: Audience) -> str:
        """The name under which this audience knows it."""
        if audience == "python":
            return self.name
        return self.flag or "--" + self.name.replace("_", "-")


@dataclass(frozen=True, slots=True)
class Position:
    """A place within a file: a line and a column, counted from 1, or a worksheet's cell."""

    line: int = 0
    column: int = 0
    cell: str = ""

    def __str__(self) -> str:
        if self.cell:
            return self.cell
        if self.column:
            return f"line {self.line}, column {self.column}"
        return f"line {self.line}" if self.line else ""


@dataclass(frozen=True)
class FilePlace:
    """A file, or a position in it. In a book file, `key` is the path of keys that leads there."""

    file: Path | str
    position: Position = Position()
    key: str = ""

    def text(self, audience: Audience) -> str:
        """The parts that are known, which are the same for every audience."""
        parts = (str(self.file), str(self.position), self.key)
        return ", ".join(part for part in parts if part)


Place: TypeAlias = Argument | FilePlace | None


@dataclass(frozen=True)
class Advice:
    """A hint that names arguments, in the words of the API and in those of the commands."""

    python: str
    command: str


Hint: TypeAlias = str | Advice


@dataclass(frozen=True)
class Fault:
    """One fault, before it is worded for an audience."""

    place: Place
    message: str
    hint: Hint = ""

    def diagnostic(self, audience: Audience) -> Diagnostic:
        """The fault as text, which names either arguments or flags."""
        place = self.place.text(audience) if self.place else ""
        hint = self.hint
        if isinstance(hint, Advice):
            hint = hint.python if audience == "python" else hint.command
        return Diagnostic(place, self.message, hint)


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
    error = TafelwerkError(*(fault.diagnostic("python") for fault in distinct))
    error._faults = distinct
    return error


def error_at(place: Place | Path, message: str, hint: Hint = "") -> TafelwerkError:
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
