"""The commands for whole books: build, new and schema."""

from pathlib import Path
from typing import Any

import click

from tafelwerk.cli import console, options
from tafelwerk.cli.jobs import plan_jobs, run_jobs
from tafelwerk.cli.options import flag, help_examples, option
from tafelwerk.cli.shared import SharedOptions, with_shared_options
from tafelwerk.cli.watching import watch_jobs

_USUAL_BOOKS = ("1914", "1965", "2005")


@click.command(
    epilog=help_examples(
        "build 1914 --booklet", 'build 1965 --rates "0.5..6 by 0.25" --language en -o new.pdf'
    )
)
@click.argument("books", nargs=-1, metavar="[BOOK]...")
@option("--rates", "RATES", options.RATES_HELP)
@options.column
@options.periods
@options.places
@option("--only", "NUMBERS", "Keep only these chapters, like 1,3.")
@click.option(
    "--errata/--no-errata", default=None, help="Keep or leave out the list of differences."
)
@flag("--watch", "Build again whenever a file of the book changes.")
@with_shared_options
def build(shared: SharedOptions, books: tuple[str, ...], watch: bool, **arguments: Any) -> None:
    """Build whole books, as build/NAME.pdf.

    A BOOK is 1914, 1965, 2005, engineering, valuation, mortgage or a .toml file.
    With none, the first three are built.
    """
    jobs = plan_jobs(books or _USUAL_BOOKS, arguments, shared)
    if watch:
        watch_jobs(jobs)
    else:
        run_jobs(jobs)


@click.command(epilog=help_examples("new my.toml", "new ours.toml --from 1965"))
@click.argument("file", metavar="FILE.toml")
@option("--from based_on", "BOOK", "Begin with a built-in book.")
@flag("--force", "Replace the file if it exists.")
@options.quiet
def new(file: str, based_on: str | None, force: bool, quiet: bool) -> None:
    """Write a book file to begin with."""
    from tafelwerk.api import files

    console.report_done([], files.write_starter(Path(file), based_on, force), quiet)


@click.command(epilog=help_examples("schema > tafelwerk.schema.json"))
def schema() -> None:
    """Print the JSON Schema of book files, for editors."""
    from tafelwerk.api import files

    console.show_result(files.schema())
