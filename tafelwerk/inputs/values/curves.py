"""Stepped rates like `1..30: 3.5; 31..: 3`, and spot rates like `1: 2; 5: 2.9`."""

import re
from collections.abc import Sequence
from fractions import Fraction

from tafelwerk.calc.curves import Curve, CurveStep, SpotCurve, SpotRate, SteppedCurve
from tafelwerk.calc.rounding import plain
from tafelwerk.inputs import limits
from tafelwerk.inputs.values import numbers, series
from tafelwerk.inputs.values.text import Unreadable, quoted, tidy
from tafelwerk.messages import Example, Message

STEPPED_SAMPLE = Example("1..30: 3.5; 31..75: 3; 76..: 2.5")
SPOT_SAMPLE = Example("1: 2; 2: 2.3; 5: 2.9")

_LONGEST_NAME = 40
_NAME = re.compile(r"[^\x00-\x1f\x7f-\x9f:;=]*[^\W\d_][^\x00-\x1f\x7f-\x9f:;=]*")
_BETWEEN_ENTRIES = re.compile(r"[;\n]|,\s+")
_PERIODS = re.compile(
    r"(?i)(?P<first>[0-9]+) ?(?:(?P<to>\.\.\.?|-|to|bis|\+) ?(?P<last>[0-9]+|inf|∞)?)?"
)
_YEARS = re.compile(r"(?i) ?[yj]$")


def is_curve_name(text: str) -> bool:
    """Whether a curve may be called so. A mark must tell its name from a rate."""
    if len(text) > _LONGEST_NAME or not _NAME.fullmatch(text):
        return False
    try:
        numbers.rate(text)
    except Unreadable as error:
        return isinstance(error, numbers.NotANumber)
    return False


def check_name(name: str) -> None:
    """Refuse a name that a curve cannot have."""
    if not is_curve_name(name):
        hint = Message(
            "Write at most {limit} characters, with a letter and without : ; or =.",
            limit=_LONGEST_NAME,
        )
        raise Unreadable(Message("{name} is no name for a curve", name=quoted(name)), hint)


def read_stepped(name: str, text: str, notes: list[Message]) -> SteppedCurve:
    """The curve of typed steps."""
    steps: list[CurveStep] = []
    for periods, rate in _split_entries(text, STEPPED_SAMPLE):
        add_step(steps, CurveStep(*read_periods(periods), numbers.rate(rate)))
    return make_stepped(name, steps, notes)


def read_spot(name: str, text: str, notes: list[Message]) -> SpotCurve:
    """The curve of typed spot rates."""
    rates: dict[Fraction, Fraction] = {}
    for term, rate in _split_entries(text, SPOT_SAMPLE):
        add_spot_rate(rates, read_term(_YEARS.sub("", term)), numbers.rate(rate))
    return make_spot(name, rates, notes)


def read_periods(text: str) -> tuple[int, int | None]:
    """The first and the last period of a step like `31..75`, `76..` or `5`."""
    match = _PERIODS.fullmatch(tidy(text))
    if not match:
        message = Message("{text} is not a range of periods", text=quoted(text))
        raise Unreadable(message, Message("Write it like 31..75, or 76.. for no end."))
    first = read_period(match["first"])
    if not match["to"]:
        return first, first
    is_open = not (match["last"] or "").isdigit()
    return first, None if is_open else read_period(match["last"])


def read_period(text: str) -> int:
    """The number of one period."""
    return numbers.whole(text, 0, limits.PERIODS, Message("periods"))


def read_term(text: str) -> Fraction:
    """The term of a spot rate, which need not be whole."""
    term = numbers.number(text, Message("not a term"), 5)
    if not 0 <= term <= limits.PERIODS:
        message = Message(
            "the term {term} is beyond the limit: 0 to {limit:,}",
            term=quoted(text),
            limit=limits.PERIODS,
        )
        raise Unreadable(message, Message("Stay within it."))
    return term


def add_step(steps: list[CurveStep], step: CurveStep) -> None:
    """Add the step that follows on. A first step from 0 is one from 1."""
    _check_count(len(steps))
    if not steps and step.first == 0:
        step = step._replace(first=1)
    if step.last is not None and step.last < step.first:
        message = Message("the step from period {first} ends before it begins", first=step.first)
        raise Unreadable(message, Message("Periods are counted from 1. Write the lower first."))
    end = steps[-1].last if steps else 0
    if end is None:
        message = Message("a step follows one that has no end")
        raise Unreadable(message, Message("Leave only the last step open."))
    if step.first != end + 1:
        message = Message(
            "a step begins with period {first}, where period {due} is the next",
            first=step.first,
            due=end + 1,
        )
        hint = Message("Give each period one rate, like {example}.", example=STEPPED_SAMPLE)
        raise Unreadable(message, hint)
    steps.append(step)


def add_spot_rate(rates: dict[Fraction, Fraction], term: Fraction, percent: Fraction) -> None:
    """Add the rate for a term that has none yet."""
    _check_count(len(rates))
    if term in rates:
        message = Message("the term {term} has two rates", term=term)
        raise Unreadable(message, Message("Keep one."))
    rates[term] = percent


def make_stepped(name: str, steps: Sequence[CurveStep], notes: list[Message]) -> SteppedCurve:
    """The curve of steps that `add_step` has taken."""
    series.note_fraction(max(abs(step.percent) for step in steps), notes)
    return SteppedCurve(name or SteppedCurve.kind, tuple(steps))


def make_spot(name: str, rates: dict[Fraction, Fraction], notes: list[Message]) -> SpotCurve:
    """The curve of these rates in percent, by their terms."""
    series.note_fraction(max(map(abs, rates.values())), notes)
    return SpotCurve(name or SpotCurve.kind, tuple(map(SpotRate._make, sorted(rates.items()))))


def write_curve(curve: Curve) -> str:
    """The curve as it is typed."""
    if isinstance(curve, SteppedCurve):
        entries = [f"{first}..{last or ''}: {plain(rate)}" for first, last, rate in curve.steps]
    else:
        assert isinstance(curve, SpotCurve)
        entries = [f"{plain(term)}: {plain(rate)}" for term, rate in curve.rates]
    return f"{curve.name}={'; '.join(entries)}"


def _split_entries(text: str, sample: Example) -> list[tuple[str, str]]:
    entries = [entry.strip() for entry in _BETWEEN_ENTRIES.split(text) if entry.strip()]
    pairs = []
    for entry in entries or [""]:
        if entry.count(":") != 1:
            message = Message("{entry} is not a term with its rate", entry=quoted(entry))
            hint = Message("Write them like {example}, or name a file.", example=sample)
            raise Unreadable(message, hint)
        term, rate = entry.split(":")
        pairs.append((term.strip(), rate.strip()))
    return pairs


def _check_count(count: int) -> None:
    if count >= limits.CURVE_RATES:
        message = Message(
            "the curve has more than the limit of {limit} rates", limit=limits.CURVE_RATES
        )
        raise Unreadable(message, Message("Give fewer."))
