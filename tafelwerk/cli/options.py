"""The options that several commands share, and what is done with them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

import click

from tafelwerk import assets
from tafelwerk.cli import console
from tafelwerk.errors import Fault, TafelwerkError, error_of, faults_of, raise_any

if TYPE_CHECKING:
    from tafelwerk import Publication

P = TypeVar("P", bound="Publication")
Decorator: TypeAlias = Callable[[Callable[..., None]], Callable[..., None]]


def option(names: str, metavar: str, text: str, **settings: Any) -> Decorator:
    """Values stay text, so that one reader can report all their faults at once."""
    return click.option(*names.split(), metavar=metavar, help=text, **settings)


def flag(name: str, text: str) -> Decorator:
    return click.option(name, is_flag=True, help=text)


RATES = "In percent: '3; 3.5; 4', '2..6 by 0.25', or a .csv, .txt or .xlsx file."
periods = option("--periods", "TERMS", "Like '1..30; 35..50 by 5; inf'.")
places = option("--places", "D", "Decimal places.")
per_year = option("--per-year", "M", "Payments a year.")
quiet = flag("--quiet", "Say nothing but errors.")
force = flag("--force", "Replace the output even if it is write-protected.")
_SHARED = (
    option("-o --output", "FILE", "Write .pdf, .html, .csv or .xlsx, by the ending."),
    option("--style", "NAME", f"The look: {', '.join(assets.names(assets.STYLES))}."),
    option("--language", "CODE", f"{' or '.join(assets.names(assets.LANGUAGES))}."),
    option("--locale", "CODE", "Decimal mark, grouping and place of the currency, like de-CH."),
    option("--currency", "SIGN", "Like € or CHF."),
    option("--title", "TEXT", "The document's title."),
    option("--paper", "SIZE", "a4, a5, letter, or like 170x240mm."),
    flag("--booklet", "Impose the pages for folding and stapling."),
    option("--sheet", "SIZE", "The paper that the booklet is printed on, like a3."),
    option("--signature", "PAGES", "Fold the booklet in parts of so many pages, like 16."),
    flag("--archive", "PDF/A-3, with the figures and the book file inside."),
    flag("--accessible", "Tagged PDF/UA, for screen readers."),
    force,
    quiet,
)
_LOOK = ("style", "language", "locale", "currency", "title", "paper")
_PDF = ("booklet", "sheet", "signature", "archive", "accessible")


@dataclass(frozen=True)
class Shared:
    """`look` and `pdf` are arguments of the API."""

    output: str | None
    force: bool
    quiet: bool
    look: dict[str, Any]
    pdf: dict[str, Any]

    def produce(self, make: Callable[[], P], target: Path | None, silent: bool = False) -> P:
        """Make a publication and write it. Faults in the output's options are reported along with its own."""
        from tafelwerk.api.formats import validate_pdf_options

        faults: list[Fault] = []
        try:
            validate_pdf_options(target, **self.pdf)
        except TafelwerkError as error:
            faults += faults_of(error)
        with console.progress(str(target), self.quiet or silent or not target) as progress:
            try:
                made = make()
            except TafelwerkError as error:
                raise error_of([*faults_of(error), *faults]) from None
            raise_any(faults)
            if target:
                made.write(target, **self.pdf, force=self.force, progress=progress)
        return made

    def deliver(self, make: Callable[[], P], text: Callable[[P], str] | None = None) -> P:
        """To the file that -o names, or else to the terminal. A `text` of its own is shown in either case."""
        target = None if self.output is None else Path(self.output)
        made = self.produce(make, target)
        if text or not target:
            console.show(text(made) if text else made.text(console.width()))
        console.tell(made.notes, filter(None, [target]), self.quiet)
        return made


def with_shared(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the shared options, gathered in its first parameter."""

    @wraps(command)
    def run(output: str | None, force: bool, quiet: bool, **arguments: Any) -> None:
        look, pdf = ({name: arguments.pop(name) for name in names} for names in (_LOOK, _PDF))
        command(Shared(output, force, quiet, look, pdf), **arguments)

    decorated: Callable[..., None] = run
    for add in reversed(_SHARED):
        decorated = add(decorated)
    return decorated
