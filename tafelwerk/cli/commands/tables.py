"""The command table."""

import textwrap
from typing import Any

import click

import tafelwerk
from tafelwerk import assets
from tafelwerk.calc.factors import PER_YEAR, QUANTITIES
from tafelwerk.cli import console
from tafelwerk.cli.audience import terminal_audience
from tafelwerk.cli.help import HelpedCommand, write_examples
from tafelwerk.cli.options import declared
from tafelwerk.cli.shared import SharedOptions, with_shared_options
from tafelwerk.errors import error_at
from tafelwerk.inputs.book.functions import OWN_OPTIONS
from tafelwerk.messages import Argument, Message, listed

_LINE = 78
_EXAMPLES = (
    'table annuity-pv --rates "3..5 by 0.5"',
    "table P/A --rates 3..6 --places 2 --mark 4:25 --apply 48600 -o a.pdf",
    'table "F/P, P/F, A/P" --rates "6; 8" --places 4 -o factors.pdf',
    'table payment-per-1000 --rates "3..6 by 0.5" --places 2 --round-up',
)


def _explain_quantities() -> dict[str, str]:
    from tafelwerk.layout.tables.table import upright

    explanations = {}
    for name, quantity in QUANTITIES.items():
        letters = {each.letter: each.letter for each in quantity.fixed}
        sentence = _find_phrases(name)["explanation"]
        if not isinstance(sentence, str):  # it has plural forms, by the payments a year
            sentence = sentence["other"]
        explanations[name] = upright(sentence.format(count=PER_YEAR.letter, **letters))
    return explanations


def _find_phrases(quantity: str) -> Any:
    return assets.data(assets.LANGUAGES, terminal_audience().language)["quantities"][quantity]


@click.command(
    cls=HelpedCommand,
    summary=Message("Make one table of factors."),
    details=Message(
        "It has the periods 1..30 and 6 places, unless you give others. Several quantities, like "
        '"F/P, P/F", give one sheet for each rate. Without a QUANTITY, they are all listed.'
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
        paragraphs.append("\n  ".join([f"{name}: {_find_phrases(name)['title']}", *lines]))
    return "\n\n".join([*paragraphs, write_examples(_EXAMPLES)]) + "\n"
