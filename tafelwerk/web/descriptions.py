"""A value that was read, written out so that whoever typed it can see whether they meant it.

A field gets such a line if `DESCRIPTIONS` has an entry for its reader. The line is HTML.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from itertools import groupby
from typing import Any

from markupsafe import Markup, escape

from tafelwerk.audience import Audience
from tafelwerk.calc.factors import FOREVER, Term
from tafelwerk.calc.rounding import shortest
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.comparison_options import read_compared
from tafelwerk.inputs.chapters.keys import readers
from tafelwerk.inputs.chapters.schedules import schedule_keys
from tafelwerk.inputs.chapters.schedules.schedule_keys import ExtraRepayments, TimeSpan
from tafelwerk.inputs.values.alternatives import Alternative
from tafelwerk.layout.style.dates import write_long_date
from tafelwerk.layout.style.numbers import NumberFormat
from tafelwerk.messages import Message, Plural, listed

_MOST_LISTED = 5
_CENTS = 2


@dataclass(frozen=True)
class Writer:
    """Writes values as the form's reader does."""

    audience: Audience
    numbers: NumberFormat

    def say(self, value: object) -> Markup:
        """A message or a text as HTML."""
        return escape(self.audience.word(value))

    def money(self, amount: Fraction) -> str:
        """An amount with its cents and its currency."""
        return self.numbers.money(shortest(amount, limits.DECIMALS, least=_CENTS))

    def day(self, day: date) -> str:
        """A date with its month in words."""
        return write_long_date(day, self.audience.language)

    def moment(self, when: int | date) -> Message | str:
        """A date, or the number of a period."""
        return self.day(when) if isinstance(when, date) else Message("period {number}", number=when)


def _abridge(entries: Sequence[object]) -> Message:
    """The first few entries and the last."""
    if len(entries) > _MOST_LISTED + 1:
        entries = [*entries[: _MOST_LISTED - 2], "…", entries[-1]]
    return listed(entries, "; ")


def _list_amounts(row: Sequence[Fraction], writer: Writer) -> Message:
    runs = [(len(list(run)), writer.money(amount)) for amount, run in groupby(row)]
    entries = [amount if times == 1 else f"{times} × {amount}" for times, amount in runs]
    return Plural(
        "{count:,} amount: {entries}",
        "{count:,} amounts: {entries}",
        len(row),
        entries=_abridge(entries),
    )


def _describe_rates(rates: Iterable[Fraction], writer: Writer) -> Markup:
    entries = [writer.numbers.percent(rate) for rate in rates]
    return writer.say(
        Plural(
            "{count:,} rate: {entries}",
            "{count:,} rates: {entries}",
            len(entries),
            entries=_abridge(entries),
        )
    )


def _describe_terms(terms: Sequence[Term], writer: Writer) -> Markup:
    entries = ["∞" if term == FOREVER else term for term in terms]
    return writer.say(
        Plural(
            "{count:,} term: {entries}",
            "{count:,} terms: {entries}",
            len(entries),
            entries=_abridge(entries),
        )
    )


def _describe_stop(stop: int | date | TimeSpan, writer: Writer) -> Markup:
    if isinstance(stop, TimeSpan):
        return writer.say(Plural("after {count} month", "after {count} months", stop.months))
    return writer.say(writer.moment(stop))


def _describe_extra(extra: ExtraRepayments, writer: Writer) -> Markup:
    pairs = [*extra.once.items(), *extra.recurring.items()]
    entries = [listed([writer.moment(when), writer.money(paid)], ": ") for when, paid in pairs]
    return writer.say(_abridge(entries))


def _describe_changes(changes: Mapping[int | date, Fraction], writer: Writer) -> Markup:
    entries = [
        Message("{rate} from {when}", rate=writer.numbers.percent(rate), when=writer.moment(when))
        for when, rate in changes.items()
    ]
    return writer.say(_abridge(entries))


def _describe_alternatives(alternatives: Sequence[Alternative], writer: Writer) -> Markup:
    lines = [
        writer.say(listed([each.name_in(""), _list_amounts(each.flows, writer)], " – "))
        for each in alternatives
    ]
    return Markup("<br>").join(lines)


DESCRIPTIONS: dict[object, Callable[[Any, Writer], Markup]] = {
    readers.read_amount: lambda amount, writer: writer.say(writer.money(amount)),
    readers.read_amounts: lambda row, writer: writer.say(_list_amounts(row, writer)),
    readers.read_rates: _describe_rates,
    readers.read_periods: _describe_terms,
    readers.read_day: lambda day, writer: writer.say(writer.day(day)),
    schedule_keys.read_stop: _describe_stop,
    schedule_keys.read_extra: _describe_extra,
    schedule_keys.read_rate_changes: _describe_changes,
    read_compared: _describe_alternatives,
}
