"""Faults as the page shows them: each at its fields, in the words of the form."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from tafelwerk.errors import Fault
from tafelwerk.inputs.files.logos import LOGO_SUFFIXES
from tafelwerk.messages import Argument, FilePlace, Message, Plural, Setting, parts_of
from tafelwerk.web.orders import Order

_MOST_FAULTS = 50


@dataclass(frozen=True)
class ShownFault:
    """A fault for the page.

    Attributes:
        fields: The names of the fields to mark. It stands at the first.
        offers: The values to pick from, by the name of the field that takes them.
    """

    message: str
    hint: str = ""
    fields: list[str] = field(default_factory=list)
    offers: dict[str, list[str]] = field(default_factory=dict)


def show_faults(faults: Iterable[Fault], order: Order) -> list[ShownFault]:
    """The faults of an order, but not so many that they would swamp the page."""
    found = [_explain_missing_file(fault, order) for fault in faults]
    if len(found) > _MOST_FAULTS:
        rest = Plural(
            "{count} more fault is not shown",
            "{count} more faults are not shown",
            len(found) - _MOST_FAULTS,
        )
        found[_MOST_FAULTS:] = [Fault(None, rest)]
    return [_show_fault(fault, order) for fault in found]


def as_sentence(text: str) -> str:
    """The text of a fault or of a step of progress, which begins in lower case elsewhere."""
    return text[:1].upper() + text[1:]


def _explain_missing_file(fault: Fault, order: Order) -> Fault:
    """An uploaded book or defaults file comes without the files that lay beside it."""
    naming_fields = [name for name in ("book", "defaults") if _is_upload(name, order)]
    path = fault.place.file if isinstance(fault.place, FilePlace) else None
    if not naming_fields or not isinstance(path, Path) or str(path) in order.files:
        return fault
    message = Message(
        "the file that you chose names another, {name}, which a browser cannot fetch by itself",
        name=path.name,
    )
    if path.suffix.lower() in LOGO_SUFFIXES:
        return Fault(Argument("logo"), message, Message("Choose it here."))
    if path.suffix.lower() == ".toml":
        return Fault(Argument("defaults"), message, Message("Choose it here."))
    return Fault(Argument(naming_fields[0]), message, Message("Add it here."))


def _is_upload(name: str, order: Order) -> bool:
    return isinstance(order.values.get(name), Path)


def _show_fault(fault: Fault, order: Order) -> ShownFault:
    said = fault.diagnostic(order.audience)
    stands_at_its_place = isinstance(fault.place, Argument) and (
        fault.place.name == "given" or order.audience.find_field(fault.place)
    )
    if said.place and not stands_at_its_place:
        message = f"{said.place}: {said.message}"
    else:
        message = as_sentence(said.message)
    if not message.endswith((".", "?")):
        message += "."
    fields = list(dict.fromkeys(_fields_at_fault(fault, order)))
    return ShownFault(message, said.hint, fields, _find_offers(fault, order))


def _fields_at_fault(fault: Fault, order: Order) -> Iterator[str]:
    if isinstance(fault.place, FilePlace):
        yield from order.fields_holding(Path(fault.place.file))
        if fault.place.key:
            return  # what it names are keys of that file
    if fault.place is None and order.job.in_lines:  # a command has no flag for it
        yield order.job.in_lines
    for argument in fault.arguments:
        if form_field := order.audience.find_field(argument):
            yield form_field.name


def _find_offers(fault: Fault, order: Order) -> dict[str, list[str]]:
    offers: dict[str, list[str]] = {}
    for part in parts_of(fault.hint):
        if not isinstance(part, Setting):
            continue
        form_field = order.audience.find_field(part.argument)
        if form_field and form_field.is_found_in_a_file:
            offers.setdefault(form_field.name, []).append(order.audience.word(part.value))
    return offers
