"""The options for rates that change with the term, and their readers."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated

from tafelwerk.calc.curves import Curve, SpotCurve, SteppedCurve
from tafelwerk.errors import TafelwerkError
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.keys import readers
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.declaration import Option
from tafelwerk.inputs.chapters.keys.fields import Read
from tafelwerk.inputs.chapters.keys.named_files import NamedFile, find_named_file
from tafelwerk.inputs.values import curves
from tafelwerk.inputs.values.text import Unreadable, tidy
from tafelwerk.messages import Message

CURVE_KEYS = ("stepped_rates", "spot_rates")

_BEFORE_A_NAME = re.compile(r"[;\n](?=[^;\n=]*=)")

STEPPED_RATES = Option(
    Message("Stepped rates"),
    Message(
        "A rate for each stretch of periods, typed or as a file. NAME= before them names them."
    ),
    "STEPS",
    examples=(curves.STEPPED_SAMPLE,),
    file="also",
    repeatable=True,
)
SPOT_RATES = Option(
    Message("Spot rates"),
    Message("A yield curve: a rate for each term, typed or as a file. NAME= before it names it."),
    "CURVE",
    examples=(curves.SPOT_SAMPLE,),
    file="also",
    repeatable=True,
)


def _read_curves(kind: str, value: object, reading: ReadingContext) -> tuple[Curve, ...]:
    entries = list(list_entries(value))
    if len(entries) > limits.TABLE_CURVES:
        message = Message(
            "these are more than the limit of {limit} curves", limit=limits.TABLE_CURVES
        )
        raise Unreadable(message, Message("Give fewer."))
    read = [_read_curve(kind, entry, reading) for entry in entries]
    if sum(not curve.is_named for curve in read) < 2:
        return tuple(read)
    return tuple(
        curve if curve.is_named else replace(curve, name=f"{kind} {number}")
        for number, curve in enumerate(read, 1)
    )


def list_entries(value: object) -> Iterator[NamedFile | str]:
    """Each curve's file or text. A table of keys is one curve by its terms, or several by name."""
    if isinstance(value, Mapping) and any(map(curves.is_curve_name, value)):
        for name, one in value.items():
            file = find_named_file(one)
            yield replace(file, name=name) if file else f"{name}={_as_text(one)}"
        return
    for one in value if isinstance(value, list) else [value]:
        file = find_named_file(one)
        yield from [file] if file else _BEFORE_A_NAME.split(_as_text(one).strip())


def _as_text(value: object) -> str:
    if isinstance(value, Mapping):
        return "; ".join(f"{term}: {readers.word(rate)}" for term, rate in value.items())
    return readers.word(value)


def _read_curve(kind: str, entry: NamedFile | str, reading: ReadingContext) -> Curve:
    name, _, text = entry.rpartition("=") if isinstance(entry, str) else (entry.name, "", "")
    name = tidy(name)
    if name:
        curves.check_name(name)
    if isinstance(entry, NamedFile):
        return _read_curve_file(kind, name, entry.file, reading)
    read = curves.read_stepped if kind == SteppedCurve.kind else curves.read_spot
    return read(name, text, reading.notes)


def _read_curve_file(kind: str, name: str, file: str | Path, reading: ReadingContext) -> Curve:
    from tafelwerk.inputs.files.rates import curves as files  # most runs need none of it

    stem = tidy(Path(file).stem)
    if not name and curves.is_curve_name(stem):
        name = stem
    read = files.read_stepped if kind == SteppedCurve.kind else files.read_spot
    try:
        return read(name, reading.locate_figures(file), reading.choice, reading.notes)
    except TafelwerkError as error:
        raise readers.FileFaults(error) from None


_TYPES = ["string", "array", "object"]
SteppedCurves = Annotated[
    tuple[Curve, ...], Read(partial(_read_curves, SteppedCurve.kind), type=_TYPES)
]
SpotCurves = Annotated[tuple[Curve, ...], Read(partial(_read_curves, SpotCurve.kind), type=_TYPES)]
