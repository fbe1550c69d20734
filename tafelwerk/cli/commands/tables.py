"""The command table."""

import textwrap
from typing import Any

import click

import tafelwerk
from tafelwerk import assets
from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.cli import console, options
from tafelwerk.cli.options import flag, help_examples, option
from tafelwerk.cli.shared import SharedOptions, with_shared_options
from tafelwerk.errors import error_at
from tafelwerk.messages import Argument, Message

_LINE = 78
_EXAMPLES = help_examples(
    'table annuity-pv --rates "3..5 by 0.5"',
    "table P/A --rates 3..6 --places 2 --mark 4:25 --apply 48600 -o a.pdf",
    'table "F/P, P/F, A/P" --rates "6; 8" --places 4 -o factors.pdf',
    'table payment-per-1000 --rates "3..6 by 0.5" --places 2 --round-up',
)


class _TableCommand(click.Command):
    """Its help lists the quantities, whose explanations are read only when it is shown."""

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Quantities"):
            formatter.write_dl([(name, _explain(name)) for name in QUANTITIES])
        super().format_epilog(ctx, formatter)


@click.command(cls=_TableCommand, epilog=_EXAMPLES)
@click.argument("quantity", required=False)
@option("--rates", "RATES", options.RATES_HELP)
@options.column
@options.periods
@option("--places", "D", 'Decimal places: one number, or one for each quantity like "4; 4; 3".')
@options.per_year
@option("--growth", "G", "By how many percent the payments of growing-pv grow.")
@flag("--round-up", "Round every figure up, not to the nearest.")
@option("--rates-as", "FORM", "decimals like 3.25, or fractions like 3¼.")
@option("--mark", "RATE:N", "Mark a cell, like 3.75:42. May be repeated.", multiple=True)
@option("--apply", "AMOUNT", "Multiply this by each marked factor, as it is printed.")
@flag("--transpose", "Rates down, terms across.")
@with_shared_options
def table(shared: SharedOptions, **arguments: Any) -> None:
    """Make one table of factors.

    It has the periods 1..30 and 6 places, unless you give others. Several quantities, like
    "F/P, P/F", give one sheet for each rate. Without a QUANTITY, they are all listed.
    """
    if arguments["quantity"] is None:
        if shared.output or any(arguments.values()):
            place = Argument("quantity", flag="QUANTITY")
            hint = Message('"tafelwerk table" lists the quantities.')
            raise error_at(place, Message("this is missing"), hint)
        console.show_result(_list_quantities())
        return
    arguments["mark"] = arguments["mark"] or None
    shared.deliver(lambda: tafelwerk.table(**arguments, **shared.look))


def _explain(name: str) -> str:
    from tafelwerk.layout.tables.table import upright

    quantity = QUANTITIES[name]
    sentence = assets.data(assets.LANGUAGES, "en")["quantities"][name]["explanation"]
    return upright(sentence.format(**{each.letter: each.letter for each in quantity.fixed}))


def _list_quantities() -> str:
    phrases = assets.data(assets.LANGUAGES, "en")["quantities"]
    paragraphs = []
    for name, quantity in QUANTITIES.items():
        lines = textwrap.wrap(_explain(name), _LINE)
        if quantity.trade_names:
            lines += textwrap.wrap(f"Also called {', '.join(quantity.trade_names)}.", _LINE)
        paragraphs.append("\n  ".join([f"{name}: {phrases[name]['title']}", *lines]))
    return "\n\n".join([*paragraphs, _EXAMPLES.lstrip("\b\n")]) + "\n"
