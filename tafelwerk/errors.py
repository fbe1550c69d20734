"""What can go wrong, said so that a user can mend it."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Diagnostic:
    """One fault: where it is, what is wrong, and what to do."""

    place: str
    message: str
    hint: str = ""

    def __str__(self) -> str:
        head = f"{self.place}: {self.message}" if self.place else self.message
        return f"{head}\n  {self.hint}" if self.hint else head


class TafelwerkError(Exception):
    """Bad input, a file that cannot be written or a missing system library. `diagnostics` lists every fault."""

    def __init__(self, *diagnostics: Diagnostic) -> None:
        super().__init__(*diagnostics)
        self.diagnostics = diagnostics

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


def fault(place: object, message: str, hint: str = "") -> TafelwerkError:
    return TafelwerkError(Diagnostic(str(place), message, hint))


def raise_any(diagnostics: Iterable[Diagnostic]) -> None:
    if found := tuple(dict.fromkeys(diagnostics)):
        raise TafelwerkError(*found)
