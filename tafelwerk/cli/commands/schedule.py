"""The command schedule."""

from typing import Any

import click

import tafelwerk
from tafelwerk import assets
from tafelwerk.calc.schedules.methods import METHODS
from tafelwerk.cli.audience import terminal_audience
from tafelwerk.cli.help import HelpedCommand
from tafelwerk.cli.options import declared
from tafelwerk.cli.shared import SharedOptions, with_shared_options
from tafelwerk.inputs.book.functions import OWN_OPTIONS
from tafelwerk.messages import Message


def _explain_methods() -> dict[str, str]:
    explanations = assets.data(assets.LANGUAGES, terminal_audience().language)["method_help"]
    return {name: explanations[name] for name in METHODS}


@click.command(
    cls=HelpedCommand,
    summary=Message("Make a schedule for a loan, a lease or an asset."),
    listing=(Message("Methods"), _explain_methods),
    examples=[
        "schedule annuity --amount 300000 --rate 3.5 --repayment-rate 2 --per-year 12"
        " --until 120 -o mortgage.pdf",
        "schedule annuity --payment 950 --rate 5 --years 3 --per-year 12 --timing advance"
        " -o lease.pdf",
        "schedule declining-balance --amount 12000 --rate 30 --years 8"
        " --in-service 2027-04-10 -o asset.pdf",
    ],
)
@click.argument("method")
@declared(OWN_OPTIONS["schedule"])
@with_shared_options
def schedule(shared: SharedOptions, **arguments: Any) -> None:
    """Run `tafelwerk.schedule`."""
    shared.deliver(lambda: tafelwerk.schedule(**arguments, **shared.look))
