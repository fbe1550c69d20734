"""Arguments of the API and the commands as the keys of a book file, so that one reader serves all."""

import re
import shlex
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

from tafelwerk.calc.rounding import plain
from tafelwerk.errors import Fault, raise_any
from tafelwerk.inputs.book.fields import row
from tafelwerk.inputs.sheets.datafile import SUFFIXES

_LONGEST_VALUE = 120


def as_keys(arguments: Mapping[str, object], files: bool = True) -> dict[str, Any]:
    """With `files`, the rates may be the name of one."""
    faults: list[Fault] = []
    keys = {
        name: _typed(name, value, faults) for name, value in arguments.items() if value is not None
    }
    raise_any(faults)
    if files and isinstance(rates := keys.get("rates"), str) and rates.lower().endswith(SUFFIXES):
        keys["rates"] = Path(rates)
    return keys


def _typed(name: str, value: object, faults: list[Fault]) -> object:
    if isinstance(value, str | bool | Path):
        return value
    if isinstance(value, float):
        faults.append(
            Fault(name, f"{value!r} is a float, which is not exact", f'Pass the text "{value!r}".')
        )
    if isinstance(value, range) and value.step > 0 and value:
        return f"{value[0]}..{value[-1]}" + (f" by {value.step}" if value.step > 1 else "")
    if isinstance(value, Mapping):
        return {str(key): _typed(name, item, faults) for key, item in value.items()}
    if isinstance(value, Iterable):
        items = [_typed(name, item, faults) for item in value]
        if any(isinstance(item, bool | list | dict) for item in items):
            faults.append(
                Fault(name, "the list holds something other than figures", "Pass numbers or text.")
            )
        return items
    if isinstance(value, int | Fraction) and max(abs(value.numerator), value.denominator) > 10**80:
        faults.append(Fault(name, "the number is beyond every limit", "Pass a smaller one."))
        return ""
    text = plain(value) if isinstance(value, Fraction) else str(value)
    # A fourth decimal keeps 1.250 from being read as 1250.
    return (
        text + "0"
        if isinstance(value, Fraction | Decimal) and re.fullmatch(r"-?\d+\.\d{3}", text)
        else text
    )


def command(words: Iterable[str], options: Mapping[str, Any]) -> str:
    """The command line that makes the same document again; very long lists are cut short."""
    line = ["tafelwerk", *words]
    for name, value in options.items():
        flag = name.replace("_", "-")
        if value is True or (value is False and name == "errata"):
            line.append(f"--{flag}" if value else f"--no-{flag}")
        elif value is not False:
            line += [f"--{flag}", typed_text(value)]
    return shlex.join(
        word if len(word) <= _LONGEST_VALUE else word[:_LONGEST_VALUE] + "…" for word in line
    )


def typed_text(value: object) -> str:
    if isinstance(value, Path):
        return value.name
    if isinstance(value, dict):
        value = [f"{key}:{item}" for key, item in value.items()]
    return row(value).removesuffix("; ") if isinstance(value, list) else str(value)
