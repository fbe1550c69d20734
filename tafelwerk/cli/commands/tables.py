"""The command table."""

import re
import textwrap
from typing import Any

import click

import tafelwerk
from tafelwerk.calc.factors import QUANTITIES, Texts
from tafelwerk.cli import console
from tafelwerk.cli.audience import terminal_audience
from tafelwerk.cli.help import HelpedCommand, write_examples
from tafelwerk.cli.options import declared
from tafelwerk.cli.shared import SharedOptions, with_shared_options
from tafelwerk.errors import error_at
from tafelwerk.inputs.book.functions import OWN_OPTIONS
from tafelwerk.messages import Argument, Message, listed
from tafelwerk.translations import SOURCE_LANGUAGE

_LINE = 78
_EXAMPLES = (
    'table annuity-pv --rates "3..5 by 0.5"',
    "table P/A --rates 3..6 --places 2 --mark 4:25 --apply 48600 -o a.pdf",
    'table "F/P, P/F, A/P" --rates "6; 8" --places 4 -o factors.pdf',
    'table payment-per-1000 --rates "3..6 by 0.5" --places 2 --round-up',
    'table "Y = 1 / (i + s / ((1 + s)^n - 1))" --where "s = 2.5 %" --rates "4..8 by 0.5"',
)


def _explain_quantities() -> dict[str, str]:
    return {name: _as_plain_text(quantity.explanation) for name, quantity in QUANTITIES.items()}


def _as_plain_text(texts: Texts) -> str:
    """A quantity's text in the reader's language, with its letters as they are typed."""
    text = texts.get(terminal_audience().language, texts[SOURCE_LANGUAGE])
    return re.sub("[${}]", "", text)


@click.command(
    cls=HelpedCommand,
    summary=Message("Make one table of factors."),
    details=Message(
        "It has the periods 1..30 and 6 places, unless you give others. Several quantities, like "
        '"F/P, P/F", give one sheet for each rate. One of your own is "NAME = FORMULA", with i for '
        "the rate as a fraction and n for the term. Without a QUANTITY, they are all listed."
    ),
    listing=(Message("Quantities"), _explain_quantities),
    examples=_EXAMPLES,
)
@click.argument("quantity", required=False)
@declared(OWN_OPTIONS["table"])
@with_shared_options
def table(shared: SharedOptions, **arguments: Any) -> None:
    """Run `tafelwerk.table`, or list the quantities."""
    if arguments["quantity"] is None:
        if shared.output or any(arguments.values()):
            place = Argument("quantity", flag="QUANTITY")
            hint = Message('"tafelwerk table" lists the quantities.')
            raise error_at(place, Message("this is missing"), hint)
        console.show_result(_list_quantities())
        return
    shared.deliver(lambda: tafelwerk.table(**arguments, **shared.look))


def _list_quantities() -> str:
    paragraphs = []
    for name, explanation in _explain_quantities().items():
        lines = textwrap.wrap(explanation, _LINE)
        if trade_names := QUANTITIES[name].trade_names:
            also = Message("Also called {names}.", names=listed(trade_names))
            lines += textwrap.wrap(terminal_audience().word(also), _LINE)
        title = _as_plain_text(QUANTITIES[name].title)
        paragraphs.append("\n  ".join([f"{name}: {title}", *lines]))
    return "\n\n".join([*paragraphs, write_examples(_EXAMPLES)]) + "\n"
