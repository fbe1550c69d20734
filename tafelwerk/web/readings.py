"""How each amount, range and date of a form was read, and where that is in doubt."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field

from markupsafe import Markup

from tafelwerk.errors import Fault, TafelwerkError
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.values.text import quoted
from tafelwerk.layout.style.numbers import NumberFormat
from tafelwerk.messages import Argument, Message
from tafelwerk.web.audience import find_marks
from tafelwerk.web.descriptions import DESCRIPTIONS, Writer
from tafelwerk.web.fields import FORMULA
from tafelwerk.web.formulas import list_unused_fields, read_own_quantities, show_formulas
from tafelwerk.web.orders import Order

_PLACES_LIKE_A_GROUP = "3"


@dataclass
class Readings:
    """The line under each field by its name, and a fault for each reading that is in doubt.

    `unused` are the fields that mean nothing for the user's own formula.
    """

    unused: list[str] = field(default_factory=list)
    lines: dict[str, Markup] = field(default_factory=dict)
    doubts: list[Fault] = field(default_factory=list)


def read_fields(order: Order) -> Readings:
    """Read each text by itself, so that a fault in one field leaves the others their lines."""
    marks = find_marks(order.language, order.values.get("locale", ""))
    writer = Writer(order.audience, NumberFormat(marks, order.values.get("currency", "")))
    has_locale = "locale" in order.values
    readings = Readings()
    for form_field in order.fields:
        text = order.values.get(form_field.name)
        if form_field.reader is None or not isinstance(text, str):
            continue
        context = ReadingContext(marks=marks if has_locale else None)
        with suppress(ValueError, TafelwerkError):  # the job's function reports it
            value = form_field.reader(text, context)
            readings.lines[form_field.name] = DESCRIPTIONS[form_field.reader](value, writer)
        if has_locale and order.values.get("places") != _PLACES_LIKE_A_GROUP:
            place = Argument(form_field.name)
            readings.doubts += _doubt_decimals(place, context.unsettled, marks.decimal)
    if own := read_own_quantities(order):
        readings.lines[FORMULA] = show_formulas(own, order)
        readings.unused = list_unused_fields(own, order)
    return readings


def _doubt_decimals(place: Argument, amounts: Iterable[str], mark: str) -> list[Fault]:
    """By the number format, 350.000 may be 350. Whoever typed it hardly meant that."""
    three_decimals = rf"(?<![0-9.,'’])([1-9][0-9]{{0,2}}){re.escape(mark)}([0-9]{{3}})(?![0-9.,])"
    found = re.search(three_decimals, "; ".join(sorted(amounts)))
    if not found:
        return []
    whole, decimals = found.groups()
    small = found[0].rstrip("0").removesuffix(mark)
    message = Message(
        "is {text} meant as {large}? In this number format it is only {small}",
        text=quoted(found[0]),
        large=whole + decimals,
        small=small,
    )
    plainly_small = f"{small}0" if small == found[0] else small
    hint = Message(
        "Write {large} or {small}, or change {locale}.",
        large=whole + decimals,
        small=plainly_small,
        locale=Argument("locale"),
    )
    return [Fault(place, message, hint)]
