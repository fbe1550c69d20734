"""The command verify."""

import sys
from typing import Any

import click

import tafelwerk
from tafelwerk.cli import console, status
from tafelwerk.cli.help import HelpedCommand
from tafelwerk.cli.options import declared
from tafelwerk.cli.shared import SharedOptions, with_shared_options
from tafelwerk.inputs.book.functions import OWN_OPTIONS
from tafelwerk.messages import Message, Plural


@click.command(
    cls=HelpedCommand,
    summary=Message("Check somebody's table against the exact values."),
    details=Message(
        "FILE has a grid either way round, columns headed rate, n and value, or a sheet for one "
        "rate with a column for each quantity. The exit status is 1 if any cell differs. "
        'The command "tafelwerk table" lists the quantities.'
    ),
    examples=[
        "verify theirs.xlsx --quantity annuity-pv",
        "verify theirs.csv --quantity discount -o errata.pdf",
        'verify sheet.csv --rate 8 --quantity "F/P, P/F, P/A"',
    ],
)
@click.argument("file")
@declared(OWN_OPTIONS["verify"])
@with_shared_options
def verify(shared: SharedOptions, **arguments: Any) -> None:
    """Run `tafelwerk.verify`, and end with a status that tells whether the table agrees."""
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
