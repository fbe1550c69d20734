"""A book's keys with their figures in a form that needs neither a locale nor another file.

The readers collect the texts that are `unsettled` in this way. Where one of those was typed, the
figures that were read take its place. All else stays as the user typed it.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import date
from fractions import Fraction
from typing import Any

from tafelwerk.calc.curves import Curve
from tafelwerk.calc.lives import LifeTable
from tafelwerk.calc.rounding import plain
from tafelwerk.inputs.chapters.keys.models import FrozenModel
from tafelwerk.inputs.chapters.keys.writing import option_text
from tafelwerk.inputs.chapters.schedules.schedule_keys import ExtraRepayments
from tafelwerk.inputs.chapters.tables.life_keys import write_out
from tafelwerk.inputs.values.alternatives import Alternative
from tafelwerk.inputs.values.curves import write_curve
from tafelwerk.inputs.values.file_choice import FileChoice
from tafelwerk.inputs.values.series import Rates

_KEYS_BY_NAME = ("tables", "given", "examples", "amounts", "curves", "schedules")


def settle_keys(
    typed: Mapping[str, Any], read: FrozenModel, unsettled: Collection[str]
) -> dict[str, Any]:
    """The keys to write for a book, or for a part of it, which was `read` from the `typed` ones."""
    return {
        key: _settle(key, value, getattr(read, key), unsettled)
        for key, value in typed.items()
        if key not in FileChoice._fields  # as no file is left to choose it from
    }


def _settle(key: str, typed: Any, read: Any, unsettled: Collection[str]) -> object:
    match read:
        case LifeTable():
            return write_out(read)
        case [Curve(), *_]:
            return list(map(write_curve, read))
        case FrozenModel():
            return settle_keys(typed, read, unsettled)
        case [FrozenModel(), *_]:
            return [settle_keys(*part, unsettled) for part in zip(typed, read, strict=True)]
        case dict() if key in _KEYS_BY_NAME:
            # A given is read under its full name, so only the order pairs them.
            pairs = zip(typed, read.values(), strict=True)
            return {name: _settle(name, typed[name], value, unsettled) for name, value in pairs}
    if any(part in text for text in _texts_in(typed) for part in unsettled):
        return _write_figures(key, read) or typed
    return typed


def _texts_in(typed: object) -> Iterator[str]:
    if isinstance(typed, Mapping):
        typed = [*typed.keys(), *typed.values()]
    if isinstance(typed, list):
        for item in typed:
            yield from _texts_in(item)
    else:
        yield str(typed)


def _write_figures(key: str, read: Any) -> object:
    """What to type for these figures, or None for what has no figures, like a title."""
    match read:
        case Fraction() | date():
            return option_text(read)
        case [Fraction(), *_]:
            return option_text(list(read))
        case Rates():
            return "; ".join(map(plain, read))
        case dict() if key == "rate_change":
            return "; ".join(f"{when}:{plain(rate)}" for when, rate in read.items())
        case ExtraRepayments():
            once = {str(when): amount for when, amount in read.once.items()}
            return option_text(once | _join_to_ranges(read.recurring))
        case [Alternative(), *_]:
            return _write_alternatives(read)
    return None


def _join_to_ranges(recurring: Mapping[int, Fraction]) -> dict[str, Fraction]:
    """The amounts by range. A lone period is a range too, which may lie beyond the loan's end."""
    periods_of: dict[Fraction, list[int]] = {}
    for period, amount in sorted(recurring.items()):
        periods_of.setdefault(amount, []).append(period)
    ranges = {}
    for amount, periods in periods_of.items():
        first, last = periods[0], periods[-1]
        step = periods[1] - first if len(periods) > 1 else 1
        if periods == list(range(first, last + 1, step)):
            ranges[f"{first}..{last} by {step}"] = amount
        else:
            ranges |= {f"{period}..{period}": amount for period in periods}
    return ranges


def _write_alternatives(alternatives: Sequence[Alternative]) -> object:
    """Lines of NAME=FLOWS or, if a name is translated, a table of keys for each."""
    names = [each.names.get("", each.names) for each in alternatives]
    rows = [option_text(list(each.flows)) for each in alternatives]
    named_rows = zip(names, rows, strict=True)
    if all(isinstance(name, str) for name in names):
        return "\n".join(f"{name}={row}" for name, row in named_rows)
    return [{"name": name, "flows": row} for name, row in named_rows]
