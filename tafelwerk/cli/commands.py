"""The commands: each hands its options to the API."""

import textwrap
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any

import typer

import tafelwerk
from tafelwerk import assets
from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.schedules import METHODS
from tafelwerk.cli import building, console
from tafelwerk.cli.options import Force, Periods, PerYear, Places, Quiet, Rates, Shared, flag, option, with_shared
from tafelwerk.errors import Diagnostic, fault, raise_any


def _examples(*lines: str) -> str:
    return "\b\nExamples:\n" + "\n".join(f"  tafelwerk {line}" for line in lines)


def _listed(title: str, names: Iterable[str]) -> str:
    text = textwrap.fill(", ".join(names), 76, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False)
    return f"\b\n{title}:\n{text}\n\n"


def _argument(metavar: str, text: str) -> Any:
    return typer.Argument(metavar=metavar, help=text, show_default=False)


app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    epilog=_examples("build 1965", "table annuity-pv --rates '3..5 by 0.5'", "schedule --help"),
)


def _version(wanted: bool) -> None:
    if wanted:
        console.show(f"tafelwerk {tafelwerk.__version__}\n")
        raise typer.Exit


@app.callback()
def _tafelwerk(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Exact, printed-style tables for interest, annuities, depreciation and loan repayment."""


@app.command(epilog=_examples("build 1914 --booklet", "build 1965 --rates '0.5..6 by 0.25' --language en -o new.pdf"))
@with_shared
def build(
    shared: Shared,
    books: Annotated[
        list[str] | None, _argument("[BOOK]...", "1914, 1965, 2005 or a .toml file. None means all three.")
    ] = None,
    rates: Annotated[str | None, Rates] = None,
    periods: Periods = None,
    places: Places = None,
    only: Annotated[str | None, option("NUMBERS", "Keep only these chapters, like 1,3.")] = None,
    errata: Annotated[bool | None, flag("--errata/--no-errata", "Keep or leave out the list of differences.")] = None,
    watch: Annotated[bool, flag("--watch", "Build again whenever a file of the book changes.")] = False,
) -> None:
    """Build whole books, as build/NAME.pdf."""
    keys = {"rates": rates, "periods": periods, "places": places, "only": only, "errata": errata}
    jobs = building.jobs(books or assets.names(assets.BOOKS), keys, shared)
    if watch:
        building.watch(jobs)
    building.run(jobs)


@app.command(
    epilog=_listed("Quantities", QUANTITIES)
    + _examples("table annuity-pv --rates '3..5 by 0.5'", "table discount --rates '2; 3' --periods 1..50 -o v.pdf")
)
@with_shared
def table(
    shared: Shared,
    quantity: Annotated[str, _argument("QUANTITY", "What is tabulated; see below.")],
    rates: Annotated[str, Rates],
    periods: Periods = None,
    places: Places = None,
    per_year: PerYear = None,
    transpose: Annotated[bool, flag("--transpose", "Rates down, terms across.")] = False,
) -> None:
    """Make one table of factors.

    It has the periods 1..30 and 6 places, unless you give others.
    """
    keys: Any = {"places": places, "per_year": per_year, "transpose": transpose}
    shared.deliver(lambda: tafelwerk.table(quantity, rates, periods, **keys, **shared.look))


@app.command(
    epilog=_listed("Methods", METHODS)
    + _examples(
        "schedule annuity --amount 300000 --rate 3.5 --periods 360 --per-year 12 -o loan.pdf",
        "schedule declining-balance --amount 10000 --rate 25 --periods 8",
    )
)
@with_shared
def schedule(
    shared: Shared,
    method: Annotated[str, _argument("METHOD", "See below.")],
    amount: Annotated[str, option("K", "The loan, or the cost.")],
    rate: Annotated[str | None, option("P", "Nominal percent a year; for declining-balance, of depreciation.")] = None,
    periods: Annotated[str | None, option("N", "The number of payments.")] = None,
    payment: Annotated[str | None, option("A", "The amount that the method keeps constant.")] = None,
    repayment_rate: Annotated[str | None, option("T", "Percent of the amount repaid in the first year.")] = None,
    payments: Annotated[str | None, option("LIST", "Like '10000; 8000'. One more closes the debt.")] = None,
    residual: Annotated[str | None, option("k", "What is left at the end.")] = None,
    per_year: PerYear = None,
    start: Annotated[str | None, option("DATE", "The day on which the first period begins.")] = None,
    extra: Annotated[list[str] | None, option("PERIOD:AMOUNT", "An extra repayment. May be repeated.")] = None,
    rounding: Annotated[str | None, option("HOW", "booked (as a bank does; the default) or exact.")] = None,
    places: Places = None,
) -> None:
    """Make a schedule of depreciation or repayment.

    One of --periods, --payment, --repayment-rate and --payments fixes its term.
    """
    keys: Any = {"periods": periods, "payment": payment, "repayment_rate": repayment_rate, "payments": payments}
    keys |= {"residual": residual, "per_year": per_year, "start": start, "extra": extra, "rounding": rounding}
    shared.deliver(lambda: tafelwerk.schedule(method, amount, rate, places=places, **keys, **shared.look))


@app.command(
    epilog=_examples(
        "solve", "solve compound capital=1000 final=1500 periods=10", "solve yield 'flows=-100; 60; 60' --json"
    )
)
@with_shared
def solve(
    shared: Shared,
    problem: Annotated[str | None, _argument("[PROBLEM]", "Without it, the problems are listed.")] = None,
    given: Annotated[list[str] | None, _argument("[NAME=VALUE]...", "All figures but the one to be found.")] = None,
    places: Places = None,
    json: Annotated[bool, flag("--json", "Print the givens and results as JSON.")] = False,
) -> None:
    """Work a problem for your own figures."""
    if problem is None:
        console.show(_problems())
        return
    figures = _figures(given or [])
    shared.deliver(
        lambda: tafelwerk.solve(problem, figures, places=places, **shared.look),
        tafelwerk.Solution.json if json else None,
    )


def _problems() -> str:
    from tafelwerk.calc.problems import PROBLEMS

    titles = assets.data(assets.LANGUAGES, "en")["problems"]
    return "\n".join(
        f"{name}: {titles[name]}\n  takes {', '.join(problem.takes).replace('_', '-')}\n"
        f"  tafelwerk solve {name} {problem.example}\n"
        for name, problem in PROBLEMS.items()
    )


def _figures(words: list[str]) -> dict[str, str]:
    pairs = [word.partition("=") for word in words]
    hint = "Write NAME=VALUE, in quotes if it has spaces or semicolons."
    raise_any(Diagnostic("", f"{name[:60]!r} is not NAME=VALUE", hint) for name, sign, _ in pairs if not sign)
    figures = {name.strip(): value for name, _, value in pairs}
    if len(figures) < len(pairs):
        names = [name.strip() for name, _, _ in pairs]
        raise fault(max(names, key=names.count), "this is given twice", "Give it once.")
    return figures


@app.command(epilog=_examples("new my.toml", "new ours.toml --from 1965"))
def new(
    file: Annotated[Path, _argument("FILE.toml", "The book file to write.")],
    based_on: Annotated[str | None, option("BOOK", "Begin with a built-in book.", "--from")] = None,
    force: Annotated[bool, flag("--force", "Replace the file if it exists.")] = False,
    quiet: Quiet = False,
) -> None:
    """Write a book file to begin with."""
    from tafelwerk.api import files

    console.tell([], files.new(file, based_on, force), quiet)


@app.command(epilog=_examples("schema > tafelwerk.schema.json"))
def schema() -> None:
    """Print the JSON Schema of book files, for editors."""
    from tafelwerk.api import files

    console.show(files.schema())


@app.command(
    epilog=_examples("verify theirs.xlsx --quantity annuity-pv", "verify theirs.csv --quantity discount -o errata.pdf")
)
@with_shared
def verify(
    shared: Shared,
    file: Annotated[Path, _argument("FILE", "A grid either way round, or columns rate, n and value.")],
    quantity: Annotated[str, option("QUANTITY", "What the table holds; see tafelwerk table --help.")],
    per_year: PerYear = None,
) -> None:
    """Check somebody's table against the exact values.

    The exit status is 1 if any cell differs.
    """
    proof = shared.deliver(lambda: tafelwerk.verify(file, quantity, per_year=per_year, **shared.look))
    if not proof.agrees:
        if shared.output:
            console.tell([f"{len(proof.rows()):,} of {proof.checked:,} cells differ."], [], shared.quiet)
        raise typer.Exit(1)


@app.command(epilog=_examples("attach report.pdf loan.pdf -o complete.pdf"))
def attach(
    report: Annotated[Path, _argument("REPORT.pdf", "Your report. It is never changed.")],
    tables: Annotated[list[Path], _argument("TABLES.pdf...", "The PDFs to add.")],
    output: Annotated[Path, option("OUT.pdf", "The file to write.", "-o", "--output")],
    embed: Annotated[bool, flag("--embed", "Attach them as files, not as pages.")] = False,
    force: Force = False,
    quiet: Quiet = False,
) -> None:
    """Add PDFs to a copy of a report."""
    console.tell(tafelwerk.attach(report, *tables, to=output, embed=embed, force=force), [output], quiet)
