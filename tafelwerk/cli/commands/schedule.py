"""The command schedule."""

from typing import Any

import click

import tafelwerk
from tafelwerk import assets
from tafelwerk.calc.schedules.methods import METHODS
from tafelwerk.cli import options
from tafelwerk.cli.groups import GroupedCommand, option_group
from tafelwerk.cli.options import flag, help_examples, option
from tafelwerk.cli.shared import SharedOptions, with_shared_options


def _help_methods() -> str:
    explanations = assets.data(assets.LANGUAGES, "en")["method_help"]
    width = max(map(len, METHODS))
    lines = [f"  {name:{width}}  {explanations[name]}" for name in METHODS]
    return "\b\nMethods:\n" + "\n".join(lines) + "\n\n"


@click.command(
    cls=GroupedCommand,
    epilog=_help_methods()
    + help_examples(
        "schedule annuity --amount 300000 --rate 3.5 --repayment-rate 2 --per-year 12"
        " --until 120 -o mortgage.pdf",
        "schedule annuity --payment 950 --rate 5 --years 3 --per-year 12 --timing advance"
        " -o lease.pdf",
        "schedule declining-balance --amount 12000 --rate 30 --years 8"
        " --in-service 2027-04-10 -o asset.pdf",
    ),
)
@click.argument("method")
@option_group(
    "Terms",
    option("--amount", "K", "The loan, or the cost. Left out for a lease."),
    option("--rate", "P", "Nominal percent a year; for declining-balance, of depreciation."),
    options.per_year,
    option("--residual", "k", "What is left at the end."),
    option("--start", "DATE", "The day on which the first period begins."),
    option("--until", "K|DATE", "Stop after this period, and show what is left."),
)
@option_group(
    "How long it runs (one of these; for a lease, a term and the payment)",
    option("--periods", "N", "The number of payments."),
    option("--years", "N", "The term in years."),
    option("--payment", "A", "The amount that the method keeps constant."),
    option("--repayment-rate", "T", "Percent of the amount repaid in the first year."),
    option("--payments", "LIST", 'Like "10000; 8000". One more closes the debt.'),
)
@option_group(
    "A loan's payments",
    option("--timing", "WHEN", "arrears (the default), or advance: at a period's start."),
    option("--grace", "K", "The first K periods pay interest only."),
    option("--first-payment", "DATE", "The end of a first period of odd length."),
    option(
        "--extra",
        "PERIOD:AMOUNT",
        'An extra repayment, by period or date; or several: "12..120 by 12:2000". May be repeated.',
        multiple=True,
    ),
    flag("--recast", "After an extra repayment, keep the term and lower the payment."),
    flag("--round-up", "Round the level payment up."),
)
@option_group(
    "A loan's interest",
    option(
        "--rate-change",
        "K:RATE",
        "A new rate from period K or a date on, or a file of dates and rates. May be repeated.",
        multiple=True,
    ),
    options.column,
    option("--compounding", "M", "Compound M times a year: 2 in Canada, 1 for an effective rate."),
    option("--day-count", "NAME", "Interest by days: actual/360, actual/365 or 30E/360."),
    option("--fee", "AMOUNT", "Kept back at the start. It raises the effective rate."),
)
@option_group(
    "An asset",
    option("--in-service", "DATE", "The first day of use. The lines are financial years."),
    option("--first-year", "RULE", "months (the default), days, or half."),
    flag("--no-switch", "A declining balance never changes to the straight line."),
)
@option_group(
    "The lines",
    flag("--yearly", "One line for each financial year."),
    option("--year-end", "MM-DD", "The last day of a financial year; 12-31 unless given."),
    option("--layout", "NAME", "plain, for a client; or book, with the columns a to h."),
    option("--rounding", "HOW", "booked (as a bank does; the default) or exact."),
    options.places,
)
@with_shared_options
def schedule(shared: SharedOptions, no_switch: bool, **arguments: Any) -> None:
    """Make a schedule for a loan, a lease or an asset."""
    shared.deliver(lambda: tafelwerk.schedule(**arguments, switch=not no_switch, **shared.look))
