"""The command verify."""

import sys
from typing import Any

import click

import tafelwerk
from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.cli import console, options, status
from tafelwerk.cli.options import flag, help_examples, help_names, option
from tafelwerk.cli.shared import SharedOptions, with_shared_options
from tafelwerk.messages import Plural


@click.command(
    epilog=help_names("Quantities", QUANTITIES)
    + help_examples(
        "verify theirs.xlsx --quantity annuity-pv",
        "verify theirs.csv --quantity discount -o errata.pdf",
        'verify sheet.csv --rate 8 --quantity "F/P, P/F, P/A"',
    )
)
@click.argument("file")
@option("--quantity", "QUANTITY", "What the table holds, or each column, unless heads name it.")
@option("--rate", "P", "The rate in percent, if the sheet is for one.")
@options.per_year
@option("--growth", "G", "By how many percent the payments of growing-pv grow.")
@flag("--round-up", "The table rounds its figures up.")
@with_shared_options
def verify(shared: SharedOptions, **arguments: Any) -> None:
    """Check somebody's table against the exact values.

    FILE has a grid either way round, columns headed rate, n and value, or a sheet for one rate with
    a column for each quantity. The exit status is 1 if any cell differs.
    """
    proof = shared.deliver(lambda: tafelwerk.verify(**arguments, **shared.look))
    if proof.agrees:
        return
    if shared.output:
        note = Plural(
            "{count:,} of {checked:,} cells differs.",
            "{count:,} of {checked:,} cells differ.",
            len(proof.rows()),
            checked=proof.checked,
        )
        console.report_done([note], [], shared.quiet)
    sys.exit(status.DIFFERENCES)
