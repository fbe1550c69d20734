"""The options of a comparison, and the reader of its alternatives."""

from os import PathLike
from pathlib import Path
from typing import Annotated

from tafelwerk.errors import TafelwerkError
from tafelwerk.inputs.chapters.keys import curve_keys, fields, readers
from tafelwerk.inputs.chapters.keys.common_options import Column, PlacesOfAmounts, WorksheetName
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.declaration import Option
from tafelwerk.inputs.chapters.keys.fields import Read
from tafelwerk.inputs.values.alternatives import (
    Alternative,
    check_count,
    check_names_differ,
    make_alternative,
)
from tafelwerk.inputs.values.text import KeyFaults, Unreadable, quoted
from tafelwerk.messages import Message


def read_compared(value: object, reading: ReadingContext) -> tuple[Alternative, ...]:
    """The alternatives that are typed, or those of the file that is named."""
    if isinstance(value, str | Path) and names_a_file(value):
        alternatives = read_flows_file(value, reading)
    else:
        alternatives = _read_typed(value, reading)
    for each in alternatives:
        if each.flows[0] > 0 and min(each.flows) >= 0:
            name = quoted(each.name_in(""))
            reading.notes.append(
                Message("{name} has only receipts. What is paid out needs a minus.", name=name)
            )
    return alternatives


def _read_typed(value: object, reading: ReadingContext) -> tuple[Alternative, ...]:
    entries = _list_entries(value)
    check_count(len(entries))
    alternatives = []
    faults: dict[str, Unreadable] = {}
    for name, flows in entries:
        try:
            names = readers.read_translated(name, reading)
            alternatives.append(make_alternative(names, readers.read_amounts(flows, reading)))
        except Unreadable as error:
            faults[str(next(iter(name.values()), "") if isinstance(name, dict) else name)] = error
    KeyFaults.raise_any(faults)
    check_names_differ(alternatives)
    return tuple(alternatives)


def names_a_file(value: str | PathLike[str]) -> bool:
    """Whether the value is a file rather than an alternative that is typed."""
    return not isinstance(value, str) or (readers.names_a_data_file(value) and "=" not in value)


def _list_entries(value: object) -> list[tuple[object, object]]:
    """Each name with its flows: from a table of keys, from lines of text, or from a list."""
    if isinstance(value, dict):
        return list(value.items())
    entries: list[tuple[object, object]] = []
    for item in value if isinstance(value, list) else [value]:
        if isinstance(item, dict):
            if item.keys() != {"name", "flows"}:
                message = Message(
                    "an alternative has the keys {keys}", keys=quoted(", ".join(item))
                )
                raise Unreadable(message, Message("Give it a name and flows, and nothing else."))
            entries.append((item["name"], item["flows"]))
        else:
            entries += [
                _split_line(line) for line in readers.word(item).split("\n") if line.strip()
            ]
    return entries


def _split_line(line: str) -> tuple[str, str]:
    name, equals, flows = line.rpartition("=")
    if equals:
        return name.strip(), flows
    if readers.names_a_data_file(line):
        message = Message("the file {name} stands beside other alternatives", name=quoted(line))
        raise Unreadable(message, Message("Give one file that has them all, or type them all."))
    hint = Message('Write each like "A=-900; 5 x 250", or name a CSV or XLSX file.')
    raise Unreadable(Message("{text} is not NAME=FLOWS", text=quoted(line)), hint)


def read_flows_file(name: str | Path, reading: ReadingContext) -> tuple[Alternative, ...]:
    """The alternatives of the file that a key names."""
    from tafelwerk.inputs.files.flows.reader import read_alternatives  # most runs need none of it

    try:
        path = reading.locate_figures(name)
        return read_alternatives(path, reading.choice, reading.marks, reading.notes)
    except TafelwerkError as error:
        raise readers.FileFaults(error) from None


class ComparisonOptions:
    """What `compare` takes, besides the look."""

    alternatives: Annotated[
        tuple[Alternative, ...],
        Read(read_compared, type=["string", "array", "object"]),
        Option(
            Message("Alternatives"),
            Message(
                "Each as NAME=FLOWS, or a file with a column for each. The first flow is due now."
            ),
            file="also",
            positional=True,
        ),
    ]
    rate: Annotated[
        fields.Rate | None,
        Option(
            Message("Discount rate"),
            Message("The yearly rate, in percent, that each must earn."),
            "P",
            unit=Message("% a year"),
        ),
    ] = None
    column: Column = None
    worksheet: WorksheetName = None
    stepped_rates: Annotated[curve_keys.SteppedCurves, curve_keys.STEPPED_RATES] = ()
    spot_rates: Annotated[curve_keys.SpotCurves, curve_keys.SPOT_RATES] = ()
    places: PlacesOfAmounts = 2
