"""The options of every command that makes a document, and what is done with them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from tafelwerk import assets
from tafelwerk.cli import console, options
from tafelwerk.cli.options import flag, option
from tafelwerk.errors import Fault, TafelwerkError, error_of, faults_of, raise_any

if TYPE_CHECKING:
    from tafelwerk import Publication

P = TypeVar("P", bound="Publication")

_OUTPUT = option("-o --output", "FILE", "Write .pdf, .html, .csv or .xlsx, by the ending.")
_LOOK = {
    "style": option("--style", "NAME", f"The look: {', '.join(assets.names(assets.STYLES))}."),
    "language": option("--language", "CODE", f"{' or '.join(assets.names(assets.LANGUAGES))}."),
    "locale": option(
        "--locale", "CODE", "Decimal mark, grouping and place of the currency, like de-CH."
    ),
    "currency": option("--currency", "SIGN", "Like € or CHF."),
    "title": option("--title", "TEXT", "The document's title."),
    "paper": option("--paper", "SIZE", "a4, a5, letter, or like 170x240mm."),
    "logo": option("--logo", "FILE", "A PNG, JPEG or SVG picture for every page."),
    "header": option("--header", "TEXT", "A line at the top of every page."),
    "footer": option("--footer", "TEXT", "A line at the foot of every page."),
    "colophon": click.option(
        "--colophon/--no-colophon", default=None, help="Print the line about the program, or not."
    ),
    "defaults": option("--defaults", "FILE", "A TOML file with your firm's values for these."),
}
_PDF = {
    "booklet": flag("--booklet", "Impose the pages for folding and stapling."),
    "sheet": option("--sheet", "SIZE", "The paper that the booklet is printed on, like a3."),
    "signature": option(
        "--signature", "PAGES", "Fold the booklet in parts of so many pages, like 16."
    ),
    "archive": flag("--archive", "PDF/A-3, with the figures and the book file inside."),
    "accessible": flag("--accessible", "Tagged PDF/UA, for screen readers."),
}


@dataclass(frozen=True)
class SharedOptions:
    """The options as given. `look` has arguments of the API's functions, `pdf` those of `write`."""

    output: str | None
    force: bool
    quiet: bool
    look: dict[str, Any]
    pdf: dict[str, Any]

    def produce(self, make: Callable[[], P], target: Path | None, silent: bool = False) -> P:
        """Make a publication and write it. Its faults and those of the output come together."""
        output_faults = self._output_faults(target)
        quiet = self.quiet or silent or not target
        with console.progress_line(str(target), quiet) as progress:
            try:
                publication = make()
            except TafelwerkError as error:
                raise error_of([*faults_of(error), *output_faults]) from None
            raise_any(output_faults)
            if target:
                publication.write(target, **self.pdf, force=self.force, progress=progress)
        return publication

    def deliver(self, make: Callable[[], P], as_text: Callable[[P], str] | None = None) -> P:
        """To the file that -o names, or else to the terminal. `as_text` is shown in either case."""
        target = None if self.output is None else Path(self.output)
        publication = self.produce(make, target)
        if as_text:
            console.show_result(as_text(publication))
        elif not target:
            console.show_result(publication.text(console.terminal_width()))
        console.report_done(publication.notes, [target] if target else [], self.quiet)
        return publication

    def _output_faults(self, target: Path | None) -> tuple[Fault, ...]:
        from tafelwerk.api.formats import validate_pdf_options

        try:
            validate_pdf_options(target, **self.pdf)
        except TafelwerkError as error:
            return faults_of(error)
        return ()


def with_shared_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the shared options, gathered in its first parameter."""

    @wraps(command)
    def run(output: str | None, force: bool, quiet: bool, **arguments: Any) -> None:
        look = {name: arguments.pop(name) for name in _LOOK}
        pdf = {name: arguments.pop(name) for name in _PDF}
        command(SharedOptions(output, force, quiet, look, pdf), **arguments)

    decorated: Callable[..., None] = run
    for add in reversed([_OUTPUT, *_LOOK.values(), *_PDF.values(), options.force, options.quiet]):
        decorated = add(decorated)
    return decorated
