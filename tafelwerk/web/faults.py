"""Faults, each placed at its field and worded with the form's labels."""

import re
from collections.abc import Iterable
from pathlib import Path

from tafelwerk.audience import PYTHON
from tafelwerk.errors import Fault
from tafelwerk.inputs.files.logos import LOGO_SUFFIXES
from tafelwerk.messages import Argument, FilePlace
from tafelwerk.web.fields import GIVEN, FormField
from tafelwerk.web.orders import Order

_MOST_FAULTS = 50
_FLAG = re.compile(r"(?<![\w'-])--([a-z][a-z-]*)")
_GIVEN_PLACE = re.compile(r"given\['(.*)'\]")


def place_faults(faults: Iterable[Fault], order: Order) -> list[dict[str, str]]:
    """Each fault's field, message and remedy. One that lies in no field has none."""
    placed = [_place_fault(_explain_missing_file(fault, order), order) for fault in faults]
    if len(placed) > _MOST_FAULTS:
        rest = order.wording.phrase("faults.more", count=len(placed) - _MOST_FAULTS)
        placed[_MOST_FAULTS:] = [{"field": "", "message": rest, "hint": ""}]
    return placed


def name_fields(text: str, order: Order) -> str:
    """The text with a field's label wherever it names a flag of the command."""
    fields = {field.name: field for field in order.fields}

    def label(flag: re.Match[str]) -> str:
        field = fields.get(flag[1].replace("-", "_"))
        return f"“{order.wording.label(field)}”" if field else flag[0]

    return _FLAG.sub(label, text)


def _explain_missing_file(fault: Fault, order: Order) -> Fault:
    """An uploaded book or defaults file comes without the files that lay beside it."""
    naming_fields = [name for name in ("book", "defaults") if _is_upload(name, order)]
    path = fault.place.file if isinstance(fault.place, FilePlace) else None
    if not naming_fields or not isinstance(path, Path) or str(path) in order.files:
        return fault
    phrase = order.wording.phrase
    message = phrase("faults.not_uploaded", name=path.name)
    if path.suffix.lower() in LOGO_SUFFIXES:
        return Fault(Argument("logo"), message, phrase("faults.choose_it"))
    if path.suffix.lower() == ".toml":
        return Fault(Argument("defaults"), message, phrase("faults.choose_it"))
    return Fault(Argument(naming_fields[0]), message, phrase("faults.needs_command"))


def _is_upload(name: str, order: Order) -> bool:
    return isinstance(order.values.get(name), Path)


def _place_fault(fault: Fault, order: Order) -> dict[str, str]:
    said = fault.diagnostic(PYTHON)
    field = _find_field(fault, order)
    message = said.message
    if said.place and not (field and isinstance(fault.place, Argument)):
        message = f"{said.place}: {message}"
    elif message[:1].isascii():
        message = message[:1].upper() + message[1:]
    hint = said.hint
    if not field and fault.hint and "problem" in order.values:
        hint = order.wording.about_problem(order.values["problem"])  # not a command as an example
    return {
        "field": field.name if field else "",
        "message": name_fields(message, order).removesuffix(".") + ".",
        "hint": name_fields(hint, order),
    }


def _find_field(fault: Fault, order: Order) -> FormField | None:
    for field in order.fields:
        if fault.place is None and field.name == order.job.in_lines:  # a command has no flag for it
            return field
        if isinstance(fault.place, Argument) and field.name == _field_name(fault.place):
            return field
        if isinstance(fault.place, FilePlace) and Path(fault.place.file) in _files(field, order):
            return field
    return None


def _field_name(argument: Argument) -> str:
    given = _GIVEN_PLACE.fullmatch(argument.name)
    if given:
        return GIVEN + given[1].replace("-", "_")
    return argument.name.partition("[")[0]


def _files(field: FormField, order: Order) -> list[object]:
    value = order.values.get(field.name)
    return value if isinstance(value, list) else [value]
