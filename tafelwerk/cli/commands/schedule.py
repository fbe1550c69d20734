"""The command schedule."""

from typing import Any

import click

import tafelwerk
from tafelwerk.calc.schedules.methods import METHODS
from tafelwerk.cli import options
from tafelwerk.cli.options import help_examples, help_names, option
from tafelwerk.cli.shared import SharedOptions, with_shared_options


@click.command(
    epilog=help_names("Methods", METHODS)
    + help_examples(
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
@with_shared_options
def schedule(shared: SharedOptions, **arguments: Any) -> None:
    """Make a schedule of depreciation or repayment.

    One of --periods, --payment, --repayment-rate and --payments fixes its term.
    """
    shared.deliver(lambda: tafelwerk.schedule(**arguments, **shared.look))
