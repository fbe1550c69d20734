"""The command compare."""

import click

import tafelwerk
from tafelwerk.cli import options
from tafelwerk.cli.options import help_examples, option
from tafelwerk.cli.shared import SharedOptions, with_shared_options


@click.command(
    epilog=help_examples(
        'compare "A=-180000; 10 x 25000" "B=-240000; 15 x 22000" --rate 2.25',
        "compare flows.xlsx --rate 6 --currency EUR -o comparison.pdf",
    )
)
@click.argument("alternatives", nargs=-1, required=True, metavar="FILE | NAME=FLOWS...")
@option("--rate", "P", "The yearly rate, in percent, that they must earn.", required=True)
@options.places
@with_shared_options
def compare(
    shared: SharedOptions, alternatives: tuple[str, ...], rate: str, places: str | None
) -> None:
    """Value investments at a rate, and rank them.

    Name a .csv or .xlsx file with a column for each alternative, or type each as NAME=FLOWS.
    The first flow is due now, and each further one a year later. What is paid out has a minus.
    """
    given = alternatives[0] if len(alternatives) == 1 else alternatives
    shared.deliver(lambda: tafelwerk.compare(given, rate, places=places, **shared.look))
