"""The user's own formula in the form: typeset as it is typed, with the fields that it needs."""

from contextlib import suppress

from markupsafe import Markup

from tafelwerk.api.formulas import draw_formulas
from tafelwerk.calc.factors import QUANTITIES, Quantity
from tafelwerk.errors import TafelwerkError
from tafelwerk.inputs.book.functions import OWN_OPTIONS
from tafelwerk.inputs.values import definitions
from tafelwerk.web.fields import FORMULA
from tafelwerk.web.orders import Order

_IMAGE = Markup('<img src="{}" alt="{}" width="{}">')
_PIXELS_AN_EM = 19
_LOOK = ("style", "language", "locale")


def read_own_quantities(order: Order) -> list[Quantity]:
    """The quantities that were typed. None, if they have a fault, which the job will report."""
    with suppress(ValueError):
        entries = definitions.split_list(order.values.get("where", ""))
        where = definitions.read_where(((), entry) for entry in entries)
        quantities = [
            definitions.read_formula_quantity(entry, QUANTITIES).with_where(where, QUANTITIES)
            for entry in definitions.split_list(order.values.get(FORMULA, ""))
        ]
        if not any(quantity.find_faults() for quantity in quantities):
            return quantities
    return []


def list_unused_fields(own: list[Quantity], order: Order) -> list[str]:
    """The fields that apply to none of the chosen quantities, which only their letters can tell."""
    chosen = [*own, *(QUANTITIES[name] for name in order.chosen_quantities if name in QUANTITIES)]
    options = OWN_OPTIONS[order.job.function].values()
    return [each.name for each in options if each.applies and not any(map(each.applies, chosen))]


def show_formulas(own: list[Quantity], order: Order) -> Markup:
    """The formulas and their definitions as the pages will have them."""
    look = {name: order.values[name] for name in _LOOK if name in order.values}
    try:
        drawings = draw_formulas(own, look)
    except TafelwerkError:  # which the job will report
        return Markup()
    return Markup(" ").join(
        _IMAGE.format(each.address, each.words, round(each.ems * _PIXELS_AN_EM))
        for each in drawings
    )
