"""The commands: each hands its options to the API."""

import sys
import textwrap
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import click

import tafelwerk
from tafelwerk import assets
from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.schedules import METHODS
from tafelwerk.cli import building, console, options
from tafelwerk.cli.options import Shared, flag, option, with_shared
from tafelwerk.errors import Fault, error_at, raise_any


def _examples(*lines: str) -> str:
    return "\b\nExamples:\n" + "\n".join(f"  tafelwerk {line}" for line in lines)


def _listed(title: str, names: Iterable[str]) -> str:
    text = textwrap.fill(
        ", ".join(names), 76, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False
    )
    return f"\b\n{title}:\n{text}\n\n"


@click.group(
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    epilog=_examples("build 1965", "table annuity-pv --rates '3..5 by 0.5'", "schedule --help"),
)
@click.version_option(tafelwerk.__version__, message="tafelwerk %(version)s")
def app() -> None:
    """Exact, printed-style tables for interest, annuities, depreciation and loan repayment."""


@app.command(
    epilog=_examples(
        "build 1914 --booklet", "build 1965 --rates '0.5..6 by 0.25' --language en -o new.pdf"
    )
)
@click.argument("books", nargs=-1, metavar="[BOOK]...")
@option("--rates", "RATES", options.RATES)
@options.periods
@options.places
@option("--only", "NUMBERS", "Keep only these chapters, like 1,3.")
@click.option(
    "--errata/--no-errata", default=None, help="Keep or leave out the list of differences."
)
@flag("--watch", "Build again whenever a file of the book changes.")
@with_shared
def build(shared: Shared, books: tuple[str, ...], watch: bool, **keys: Any) -> None:
    """Build whole books, as build/NAME.pdf.

    A BOOK is 1914, 1965, 2005 or a .toml file. With none, all three are built.
    """
    jobs = building.jobs(books or assets.names(assets.BOOKS), keys, shared)
    if watch:
        building.watch(jobs)
    building.run(jobs)


@app.command(
    epilog=_listed("Quantities", QUANTITIES)
    + _examples(
        "table annuity-pv --rates '3..5 by 0.5'",
        "table discount --rates '2; 3' --periods 1..50 -o v.pdf",
    )
)
@click.argument("quantity")
@option("--rates", "RATES", options.RATES, required=True)
@options.periods
@options.places
@options.per_year
@flag("--transpose", "Rates down, terms across.")
@with_shared
def table(shared: Shared, **keys: Any) -> None:
    """Make one table of factors.

    It has the periods 1..30 and 6 places, unless you give others.
    """
    shared.deliver(lambda: tafelwerk.table(**keys, **shared.look))


@app.command(
    epilog=_listed("Methods", METHODS)
    + _examples(
        "schedule annuity --amount 300000 --rate 3.5 --periods 360 --per-year 12 -o loan.pdf",
        "schedule declining-balance --amount 10000 --rate 25 --periods 8",
    )
)
@click.argument("method")
@option("--amount", "K", "The loan, or the cost.", required=True)
@option("--rate", "P", "Nominal percent a year; for declining-balance, of depreciation.")
@option("--periods", "N", "The number of payments.")
@option("--payment", "A", "The amount that the method keeps constant.")
@option("--repayment-rate", "T", "Percent of the amount repaid in the first year.")
@option("--payments", "LIST", "Like '10000; 8000'. One more closes the debt.")
@option("--residual", "k", "What is left at the end.")
@options.per_year
@option("--start", "DATE", "The day on which the first period begins.")
@option("--extra", "PERIOD:AMOUNT", "An extra repayment. May be repeated.", multiple=True)
@option("--rounding", "HOW", "booked (as a bank does; the default) or exact.")
@options.places
@with_shared
def schedule(shared: Shared, **keys: Any) -> None:
    """Make a schedule of depreciation or repayment.

    One of --periods, --payment, --repayment-rate and --payments fixes its term.
    """
    shared.deliver(lambda: tafelwerk.schedule(**keys, **shared.look))


@app.command(
    epilog=_examples(
        "solve",
        "solve compound capital=1000 final=1500 periods=10",
        "solve yield 'flows=-100; 60; 60' --json",
    )
)
@click.argument("problem", required=False)
@click.argument("given", nargs=-1, metavar="[NAME=VALUE]...")
@options.places
@flag("--json", "Print the givens and results as JSON.")
@with_shared
def solve(
    shared: Shared, problem: str | None, given: tuple[str, ...], places: str | None, json: bool
) -> None:
    """Work a problem for your own figures.

    Give all its figures but the one to be found. Without a PROBLEM, they are all listed.
    """
    if problem is None:
        console.show(_problems())
        return
    figures, text = _figures(given), tafelwerk.Solution.json if json else None
    shared.deliver(lambda: tafelwerk.solve(problem, figures, places=places, **shared.look), text)


def _problems() -> str:
    from tafelwerk.calc.problems import PROBLEMS

    titles = assets.data(assets.LANGUAGES, "en")["problems"]
    return "\n".join(
        f"{name}: {titles[name]}\n  takes {', '.join(problem.takes).replace('_', '-')}\n"
        f"  tafelwerk solve {name} {problem.example}\n"
        for name, problem in PROBLEMS.items()
    )


def _figures(words: Iterable[str]) -> dict[str, str]:
    pairs = [word.partition("=") for word in words]
    hint = "Write NAME=VALUE, in quotes if it has spaces or semicolons."
    raise_any(
        Fault("", f"{name[:60]!r} is not NAME=VALUE", hint) for name, sign, _ in pairs if not sign
    )
    figures = {name.strip(): value for name, _, value in pairs}
    if len(figures) < len(pairs):
        names = [name.strip() for name, _, _ in pairs]
        raise error_at(max(names, key=names.count), "this is given twice", "Give it once.")
    return figures


@app.command(epilog=_examples("new my.toml", "new ours.toml --from 1965"))
@click.argument("file", metavar="FILE.toml")
@option("--from based_on", "BOOK", "Begin with a built-in book.")
@flag("--force", "Replace the file if it exists.")
@options.quiet
def new(file: str, based_on: str | None, force: bool, quiet: bool) -> None:
    """Write a book file to begin with."""
    from tafelwerk.api import files

    console.tell([], files.new(Path(file), based_on, force), quiet)


@app.command(epilog=_examples("schema > tafelwerk.schema.json"))
def schema() -> None:
    """Print the JSON Schema of book files, for editors."""
    from tafelwerk.api import files

    console.show(files.schema())


@app.command(
    epilog=_listed("Quantities", QUANTITIES)
    + _examples(
        "verify theirs.xlsx --quantity annuity-pv",
        "verify theirs.csv --quantity discount -o errata.pdf",
    )
)
@click.argument("file")
@option("--quantity", "QUANTITY", "What the table holds.", required=True)
@options.per_year
@with_shared
def verify(shared: Shared, **keys: Any) -> None:
    """Check somebody's table against the exact values.

    FILE has a grid either way round, or columns headed rate, n and value. The exit status is 1 if any cell differs.
    """
    proof = shared.deliver(lambda: tafelwerk.verify(**keys, **shared.look))
    if not proof.agrees:
        if shared.output:
            console.tell(
                [f"{len(proof.rows()):,} of {proof.checked:,} cells differ."], [], shared.quiet
            )
        sys.exit(1)


@app.command(epilog=_examples("attach report.pdf loan.pdf -o complete.pdf"))
@click.argument("report", metavar="REPORT.pdf")
@click.argument("tables", nargs=-1, required=True, metavar="TABLES.pdf...")
@option("-o --output", "OUT.pdf", "The file to write.", required=True)
@flag("--embed", "Attach them as files, not as pages.")
@options.force
@options.quiet
def attach(
    report: str, tables: tuple[str, ...], output: str, embed: bool, force: bool, quiet: bool
) -> None:
    """Add PDFs to a copy of a report."""
    console.tell(
        tafelwerk.attach(report, *tables, to=output, embed=embed, force=force), [output], quiet
    )
