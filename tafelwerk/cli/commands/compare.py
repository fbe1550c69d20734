"""The command compare."""

from typing import Any

import click

import tafelwerk
from tafelwerk.cli.help import HelpedCommand
from tafelwerk.cli.options import declared
from tafelwerk.cli.shared import SharedOptions, with_shared_options
from tafelwerk.inputs.book.functions import OWN_OPTIONS
from tafelwerk.messages import Message


@click.command(
    cls=HelpedCommand,
    summary=Message("Value investments at a rate, and rank them."),
    details=Message(
        "Name a .csv or .xlsx file with a column for each alternative, or type each as NAME=FLOWS. "
        "The first flow is due now, and each further one a year later. "
        "What is paid out has a minus."
    ),
    examples=[
        'compare "A=-180000; 10 x 25000" "B=-240000; 15 x 22000" --rate 2.25',
        "compare flows.xlsx --rate 6 --currency EUR -o comparison.pdf",
    ],
)
@click.argument("alternatives", nargs=-1, required=True, metavar="FILE | NAME=FLOWS...")
@declared(OWN_OPTIONS["compare"])
@with_shared_options
def compare(shared: SharedOptions, alternatives: tuple[str, ...], **arguments: Any) -> None:
    """Run `tafelwerk.compare`."""
    given = alternatives[0] if len(alternatives) == 1 else alternatives
    shared.deliver(lambda: tafelwerk.compare(given, **arguments, **shared.look))
