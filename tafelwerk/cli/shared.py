"""The options of every command that makes a document, and what is done with them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from tafelwerk.cli import console, options
from tafelwerk.cli.options import declared, option
from tafelwerk.errors import Fault, TafelwerkError, error_of, faults_of, raise_any
from tafelwerk.inputs.book.functions import OUTPUT_OPTIONS, SHARED_OPTIONS
from tafelwerk.messages import Message

if TYPE_CHECKING:
    from tafelwerk import Publication

P = TypeVar("P", bound="Publication")

_OUTPUT = option(
    "-o --output", "FILE", Message("Write .pdf, .docx, .png, .html, .csv or .xlsx, by the ending.")
)


@dataclass(frozen=True)
class SharedOptions:
    """The options as given. `look` is for the API's functions, and `writing` for `write`."""

    output: str | None
    force: bool
    quiet: bool
    look: dict[str, Any]
    writing: dict[str, Any]

    def produce(self, make: Callable[[], P], target: Path | None, silent: bool = False) -> P:
        """Make a publication and write it. Its faults and those of the output come together."""
        from tafelwerk.api.publication import follow_steps

        output_faults = self._output_faults(target)
        quiet = self.quiet or silent or not target
        with console.progress_line(str(target), quiet) as progress:
            try:
                publication = make()
            except TafelwerkError as error:
                raise error_of([*faults_of(error), *output_faults]) from None
            raise_any(output_faults)
            if progress:
                follow_steps(publication, progress)
            if target:
                publication.write(target, **self.writing, force=self.force)
        return publication

    def deliver(self, make: Callable[[], P], as_text: Callable[[P], str] | None = None) -> P:
        """To the file that -o names, or else to the terminal. `as_text` is shown in either case."""
        from tafelwerk.api.publication import notes_of

        target = None if self.output is None else Path(self.output)
        publication = self.produce(make, target)
        if as_text:
            console.show_result(as_text(publication))
        elif not target:
            console.show_result(publication.text(console.terminal_width()))
        console.report_done(notes_of(publication), [target] if target else [], self.quiet)
        return publication

    def _output_faults(self, target: Path | None) -> tuple[Fault, ...]:
        from tafelwerk.api.formats import read_output_options

        try:
            read_output_options(target, self.writing)
        except TafelwerkError as error:
            return faults_of(error)
        return ()


def with_shared_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the shared options, gathered in its first parameter."""

    @wraps(command)
    def run(output: str | None, force: bool, quiet: bool, **arguments: Any) -> None:
        look = {name: arguments.pop(name) for name in SHARED_OPTIONS}
        writing = {name: arguments.pop(name) for name in OUTPUT_OPTIONS}
        command(SharedOptions(output, force, quiet, look, writing), **arguments)

    decorated: Callable[..., None] = run
    shared = declared(SHARED_OPTIONS | OUTPUT_OPTIONS)
    for add in reversed([_OUTPUT, shared, options.force, options.quiet]):
        decorated = add(decorated)
    return decorated
