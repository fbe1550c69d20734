"""The command table."""

from typing import Any

import click

import tafelwerk
from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.cli import options
from tafelwerk.cli.options import flag, help_examples, help_names, option
from tafelwerk.cli.shared import SharedOptions, with_shared_options


@click.command(
    epilog=help_names("Quantities", QUANTITIES)
    + help_examples(
        "table annuity-pv --rates '3..5 by 0.5'",
        "table discount --rates '2; 3' --periods 1..50 -o v.pdf",
    )
)
@click.argument("quantity")
@option("--rates", "RATES", options.RATES_HELP, required=True)
@options.column
@options.periods
@options.places
@options.per_year
@flag("--transpose", "Rates down, terms across.")
@with_shared_options
def table(shared: SharedOptions, **arguments: Any) -> None:
    """Make one table of factors.

    It has the periods 1..30 and 6 places, unless you give others.
    """
    shared.deliver(lambda: tafelwerk.table(**arguments, **shared.look))
