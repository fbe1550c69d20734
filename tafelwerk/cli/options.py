"""The options that several commands share, and what is done with them."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

import typer

from tafelwerk import assets
from tafelwerk.cli import console
from tafelwerk.errors import Diagnostic, TafelwerkError, raise_any

if TYPE_CHECKING:
    from tafelwerk import Publication

P = TypeVar("P", bound="Publication")


def option(metavar: str, text: str, *names: str) -> Any:
    """Values stay text, so that one reader can report all their faults at once."""
    return typer.Option(*names, metavar=metavar, help=text, show_default=False)


def flag(name: str, text: str) -> Any:
    return typer.Option(name, help=text)


Rates = option("RATES", "In percent: '3; 3.5; 4', '2..6 by 0.25', or a .csv, .txt or .xlsx file.")
Periods = Annotated[str | None, option("TERMS", "Like '1..30; 35..50 by 5; inf'.")]
Places = Annotated[str | None, option("D", "Decimal places.")]
PerYear = Annotated[str | None, option("M", "Payments a year.")]
Quiet = Annotated[bool, flag("--quiet", "Say nothing but errors.")]
Force = Annotated[bool, flag("--force", "Replace the output even if it is write-protected.")]


@dataclass(frozen=True)
class Shared:
    output: Annotated[
        str | None, option("FILE", "Write .pdf, .html, .csv or .xlsx, by the ending.", "-o", "--output")
    ] = None
    style: Annotated[str | None, option("NAME", f"The look: {', '.join(assets.names(assets.STYLES))}.")] = None
    language: Annotated[str | None, option("CODE", f"{' or '.join(assets.names(assets.LANGUAGES))}.")] = None
    locale: Annotated[str | None, option("CODE", "Decimal mark, grouping and place of the currency, like de-CH.")] = (
        None
    )
    currency: Annotated[str | None, option("SIGN", "Like € or CHF.")] = None
    title: Annotated[str | None, option("TEXT", "The document's title.")] = None
    paper: Annotated[str | None, option("SIZE", "a4, a5, letter, or like 170x240mm.")] = None
    booklet: Annotated[bool, flag("--booklet", "Impose the pages for folding and stapling.")] = False
    sheet: Annotated[str | None, option("SIZE", "The paper that the booklet is printed on, like a3.")] = None
    signature: Annotated[str | None, option("PAGES", "Fold the booklet in parts of so many pages, like 16.")] = None
    archive: Annotated[bool, flag("--archive", "PDF/A-3, with the figures and the book file inside.")] = False
    accessible: Annotated[bool, flag("--accessible", "Tagged PDF/UA, for screen readers.")] = False
    force: Force = False
    quiet: Quiet = False

    @property
    def look(self) -> Any:
        return {name: getattr(self, name) for name in ("style", "language", "locale", "currency", "title", "paper")}

    @property
    def pdf(self) -> Any:
        return {name: getattr(self, name) for name in ("booklet", "sheet", "signature", "archive", "accessible")}

    def produce(self, make: Callable[[], P], target: Path | None, silent: bool = False) -> P:
        """Make a publication and write it. Faults in the output's options are reported along with its own."""
        from tafelwerk.api.formats import checked

        faults: list[Diagnostic] = []
        try:
            checked(target, **self.pdf)
        except TafelwerkError as error:
            faults += error.diagnostics
        with console.progress(str(target), self.quiet or silent or not target) as progress:
            try:
                made = make()
            except TafelwerkError as error:
                raise TafelwerkError(*error.diagnostics, *faults) from None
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
    own = list(inspect.signature(command).parameters.values())[1:]
    added = [
        inspect.Parameter(field.name, inspect.Parameter.KEYWORD_ONLY, default=field.default, annotation=field.type)
        for field in fields(Shared)
    ]

    @wraps(command)
    def run(**arguments: Any) -> None:
        command(Shared(**{parameter.name: arguments.pop(parameter.name) for parameter in added}), **arguments)

    run.__signature__ = inspect.Signature([*own, *added])  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in (*own, *added)}
    return run
