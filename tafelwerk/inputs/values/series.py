"""Lists and ranges of rates and terms. They are counted, and held to the limits, before they are written out."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from tafelwerk.calc.factors import FOREVER, Term
from tafelwerk.calc.rounding import plain
from tafelwerk.inputs import limits
from tafelwerk.inputs.values import numbers
from tafelwerk.inputs.values.text import Unreadable, quoted, tidy


@dataclass(frozen=True)
class RateRange:
    first: Fraction
    step: Fraction = Fraction(0)
    count: int = 1

    def __iter__(self) -> Iterator[Fraction]:
        return (self.first + k * self.step if k else self.first for k in range(self.count))


@dataclass(frozen=True)
class Rates:
    """Rates in percent, in the order typed."""

    runs: tuple[RateRange, ...]

    def __len__(self) -> int:
        return sum(run.count for run in self.runs)

    def __iter__(self) -> Iterator[Fraction]:
        return (rate for run in self.runs for rate in run)

    def rising(self) -> tuple[Fraction, ...]:
        return tuple(sorted(set(self)))


def rates(text: str, notes: list[str]) -> Rates:
    text = re.sub(r"(?<![0-9.,/])([0-9]+) ([0-9]+/[0-9]+)", r"\1_\2", numbers.spell_fractions(text))
    if re.search("[0-9] ,[0-9]", text):
        raise Unreadable(
            f"{quoted(text)} has a space before a comma", "Write 3,5 for one rate, or 3; 5 for two."
        )
    text = re.sub(
        r" ?%(,?)",
        lambda match: ";" if match[1] else "",
        re.sub(r"(?<![0-9]\s)- (?=[0-9])", "-", text),
    )
    tokens = [token for token in re.split(r";|,\s|\s|,$", _joined_ranges(text)) if token]
    _check_listed(len(tokens))
    if len(tokens) == 1 and re.fullmatch("[0-9]+,[0-9]+", tokens[0]):
        one, two = tokens[0].replace(",", "."), tokens[0].replace(",", "; ")
        advice = "" if "; 0" in two else f" For two rates write {two}."
        notes.append(f"{quoted(tokens[0])} is read as the one rate {one} %.{advice}")
    items = [item for token in tokens for item in _split_commas(token, notes)]
    _check_listed(len(items))
    return checked_rates(
        [_run(item.replace("_", " "), numbers.rate, notes) for item in items], notes
    )


def checked_rates(runs: list[RateRange], notes: list[str]) -> Rates:
    if not runs:
        raise Unreadable("no rate is given", "Write them like 3; 3.5; 4 or 2..6 by 0.25.")
    _check_count(sum(run.count for run in runs))
    note_fraction(
        max(max(abs(run.first), abs(run.first + (run.count - 1) * run.step)) for run in runs), notes
    )
    return Rates(tuple(runs))


def note_fraction(percent: Fraction, notes: list[str]) -> None:
    if 0 < abs(percent) <= Fraction(1, 5):
        small, large = plain(percent), plain(100 * percent)
        notes.append(
            f"Rates are in percent: {small} is read as {small} %. For {large} % write {large}."
        )


def periods(text: str, notes: list[str]) -> tuple[Term, ...]:
    text = _joined_ranges(re.sub(r"(?<=[0-9]) ?- ?(?=[0-9])", "..", tidy(text)))
    found: dict[Term, None] = {}
    tokens = dict.fromkeys(token for token in re.split(r"[;,\s]", text) if token)
    if len(tokens) > limits.PERIODS + 2:
        raise Unreadable(
            f"these are more than the limit of {limits.PERIODS:,} periods", "Give fewer."
        )
    for token in tokens:
        if re.fullmatch("0[0-9]{2}", token):
            raise Unreadable(
                f"{quoted(text)} seems to have a thousands separator", "Write 1000, not 1,000."
            )
        if ".." not in token:
            found[numbers.term(token)] = None
            continue
        run = _run(
            token, lambda part: Fraction(numbers.whole(part, 0, limits.PERIODS, "periods")), notes
        )
        found.update(
            dict.fromkeys(
                range(int(run.first), int(run.first + run.count * run.step), int(run.step))
            )
        )
    if not found:
        raise Unreadable("no period is given", f"Write them like 1..30; 35..50 by 5; {FOREVER}.")
    return tuple(sorted(found, key=lambda term: limits.PERIODS + 1 if term == FOREVER else term))


def _check_listed(count: int) -> None:
    if count > limits.LISTED_RATES:
        raise Unreadable(
            f"the list is above the limit of {limits.LISTED_RATES:,} rates",
            "Give fewer, or a range.",
        )


def _check_count(count: int) -> None:
    if count > limits.CELLS:
        raise Unreadable(
            f"{count:,} rates are above the limit of {limits.CELLS:,} cells", "Take a larger step."
        )


def _joined_ranges(text: str) -> str:
    """Each range as one word, `2..6@0.25`."""
    text = re.sub(r"(?i) ?\.{2,3} ?| (to|bis) ", "..", text)
    return re.sub(r"(?i) ?(by|step) ?", "@", text)


def _split_commas(token: str, notes: list[str]) -> list[str]:
    """Tell commas between rates from decimal commas."""
    parts = re.split(r"\.\.|@", token)
    if "," not in token or (
        token.count("..") <= 1 and all(re.fullmatch("[-+]?[0-9]*,?[0-9]*", p) for p in parts)
    ):
        return [token]
    pieces = token.split(",")
    if not all(re.fullmatch("-?[0-9]{1,12}", piece) for piece in pieces):
        return pieces
    row = "; ".join(pieces)
    if all(int(a) < int(b) for a, b in pairwise(pieces)):
        notes.append(
            f"{quoted(token)} is read as {len(pieces)} whole rates. Decimal commas need semicolons: 2,5; 3,5."
        )
        return pieces
    pairs = "; ".join(".".join(pieces[k : k + 2]) for k in range(0, len(pieces), 2))
    raise Unreadable(
        f"{quoted(token)} could be {pairs[:60]} or {row[:60]}", "Put semicolons between the rates."
    )


def _run(item: str, read: Callable[[str], Fraction], notes: list[str]) -> RateRange:
    if match := re.fullmatch(r"([0-9.,]+)-([0-9.,]+)(@.*)?", item):
        raise Unreadable(
            f"{quoted(item.replace('@', ' by '))} is not a rate",
            f"A range is {match[1]}..{match[2]}.",
        )
    span, by, step_text = item.partition("@")
    first_text, dots, last_text = span.partition("..")
    if not dots:
        return RateRange(read(item.replace("@", " by ")))
    first, last, step = read(first_text), read(last_text), read(step_text) if by else Fraction(1)
    shown = quoted(item.replace("@", " by "))
    if step <= 0 or last < first:
        raise Unreadable(
            f"the range {shown} does not rise", "Write the lower end first, and a step above 0."
        )
    steps, rest = divmod(last - first, step)
    if rest:
        notes.append(f"The range {shown} ends at {plain(last - rest)}, its last whole step.")
    return RateRange(first, step, steps + 1)
