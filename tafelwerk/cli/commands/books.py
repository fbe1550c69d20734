"""The commands for whole books: build, new and schema."""

from pathlib import Path
from typing import Any

import click

from tafelwerk import assets
from tafelwerk.cli import console, options
from tafelwerk.cli.help import HelpedCommand
from tafelwerk.cli.jobs import plan_jobs, run_jobs
from tafelwerk.cli.options import declared, flag, option
from tafelwerk.cli.shared import SharedOptions, with_shared_options
from tafelwerk.cli.watching import watch_jobs
from tafelwerk.inputs.book.functions import OWN_OPTIONS
from tafelwerk.messages import Message, and_list, listed

_USUAL_BOOKS = ("1914", "1965", "2005")


@click.command(
    cls=HelpedCommand,
    summary=Message("Build whole books, as build/NAME.pdf."),
    details=Message(
        "A BOOK is {books}, or a .toml file. With none, {usual} are built.",
        books=listed(assets.names(assets.BOOKS)),
        usual=and_list(_USUAL_BOOKS),
    ),
    examples=[
        "build 1914 --booklet",
        'build 1965 --rates "0.5..6 by 0.25" --language en -o new.pdf',
    ],
)
@click.argument("books", nargs=-1, metavar="[BOOK]...")
@declared(OWN_OPTIONS["build"])
@flag("--watch", Message("Build again whenever a file of the book changes."))
@with_shared_options
def build(shared: SharedOptions, books: tuple[str, ...], watch: bool, **arguments: Any) -> None:
    """Run `tafelwerk.build` for each book."""
    jobs = plan_jobs(books or _USUAL_BOOKS, arguments, shared)
    if watch:
        watch_jobs(jobs)
    else:
        run_jobs(jobs)


@click.command(
    cls=HelpedCommand,
    summary=Message("Write a book file to begin with."),
    examples=["new my.toml", "new ours.toml --from 1965", "new loans.toml --from mortgage --copy"],
)
@click.argument("file", metavar="FILE.toml")
@option("--from based_on", "BOOK", Message("Begin with a built-in book."))
@flag("--copy", Message("Write that book out whole, with its pages as Markdown files."))
@flag("--force", Message("Replace the file if it exists."))
@options.quiet
def new(file: str, based_on: str | None, copy: bool, force: bool, quiet: bool) -> None:
    """Write the starter and its schema."""
    from tafelwerk.api import files

    console.report_done([], files.write_starter(Path(file), based_on, force, copy), quiet)


@click.command(
    cls=HelpedCommand,
    summary=Message("Print the JSON Schema of book files, for editors."),
    examples=["schema > tafelwerk.schema.json"],
)
def schema() -> None:
    """Print the schema."""
    from tafelwerk.api import files

    console.show_result(files.schema())
