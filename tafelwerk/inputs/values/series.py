"""Lists and ranges of rates and terms, held to the limits before they are written out.

A text is cut into words at its spaces. So that each entry stays one word, `2 to 6 by 0.25` is
first respelled as `2..6@0.25`, and `6 5/12` as `6_5/12`.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from tafelwerk.calc.factors import FOREVER, Term
from tafelwerk.inputs import limits
from tafelwerk.inputs.values import numbers
from tafelwerk.inputs.values.numbers import Figure
from tafelwerk.inputs.values.text import LONGEST_QUOTE, Unreadable, quoted, tidy
from tafelwerk.messages import Example, Message, sentences

SAMPLE_RANGE = Example(Message("2..6 by 0.25"))

_TO = ".."
_BY = "@"
_TIMES = "×"
_MIXED_JOINT = "_"

# A rate up to this may be a fraction of one that was meant as percent, like 0.05 for 5 %.
_SUSPICIOUSLY_SMALL = Fraction("0.2")
_MOST_TERMS = limits.PERIODS + 2  # with 0 and for ever

_TYPED_TO = re.compile(r" ?\.{2,3} ?| (to|bis) ", re.IGNORECASE)
_TYPED_FROM = re.compile(r"\b(from|von) (?=[-+.,0-9])", re.IGNORECASE)
_TYPED_BY = re.compile(r" ?(by|step|schritt) ?", re.IGNORECASE)
_TO_OR_BY = re.compile(r"\.\.|@")
_HYPHENATED_RANGE = re.compile(r"(?P<first>[0-9.,]+)-(?P<last>[0-9.,]+)(@.*)?")  # 2-6

# A hyphen may be a minus, as in "2 -3", but a dash with the same space on both sides is none.
_DASH_BETWEEN_RATES = re.compile(r"(?<=[0-9%½¼¾⅓⅔⅛⅜⅝⅞])(?:\s+[-–—]\s+|[–—])(?=[0-9])")
_REPEATED = re.compile(r"(?<![0-9.,/])([1-9][0-9]{0,8}) ?[x×*] ?(?=[-+0-9])")  # 30 × 3.5
_MIXED_NUMBER = re.compile(r"(?<![0-9.,/])([0-9]+) ([0-9]+/[0-9]+)")  # 6 5/12
_SPACE_BEFORE_COMMA = re.compile("[0-9] ,[0-9]")  # 3 ,5
_DETACHED_MINUS = re.compile(r"(?<![0-9]\s)- (?=[0-9])")  # in "- 3", but not in "2 - 3"
_PERCENT_SIGN = re.compile(r" ?%(?P<comma>,?)")  # a comma after it parts two rates
_RATE_SEPARATOR = re.compile(r";|,\s|\s|,$")
_COMMA_BETWEEN_DIGITS = re.compile("[0-9]+,[0-9]+")  # 3,5
_AT_MOST_ONE_COMMA = re.compile("[-+]?[0-9]*,?[0-9]*")  # 3 or -3,5
_WHOLE_NUMBER = re.compile("-?[0-9]{1,12}")

_HYPHEN_BETWEEN_DIGITS = re.compile(r"(?<=[0-9]) ?- ?(?=[0-9])")  # in 1-30
_YEARS = re.compile(r"(?<=[0-9]) ?(years?|jahr(en?)?|periods?|perioden?)\b", re.IGNORECASE)
_TERM_SEPARATOR = re.compile(r"[;,\s]")
_GROUP_OF_THOUSANDS = re.compile("0[0-9]{2}")  # what is left of 1,000


@dataclass(frozen=True)
class RateRange:
    """Evenly spaced figures. A single figure is a range of one, and a repeated one has no step."""

    first: Fraction
    step: Fraction = Fraction(0)
    count: int = 1

    @property
    def last(self) -> Fraction:
        """The highest figure."""
        return self.first + (self.count - 1) * self.step

    def __iter__(self) -> Iterator[Fraction]:
        yield self.first
        for steps in range(1, self.count):
            yield self.first + steps * self.step


@dataclass(frozen=True)
class Rates:
    """Rates in percent, in the order typed."""

    runs: tuple[RateRange, ...]

    def __len__(self) -> int:
        return sum(run.count for run in self.runs)

    def __iter__(self) -> Iterator[Fraction]:
        return (rate for run in self.runs for rate in run)

    def rising(self) -> tuple[Fraction, ...]:
        """Each rate once, from the lowest to the highest."""
        return tuple(sorted(set(self)))


def rates(value: Figure | list[Figure], notes: list[Message]) -> Rates:
    """Rates in percent, like `3; 3,5; 4..6 by ½`. A doubtful reading is added to `notes`."""
    words = _split_texts(numbers.join_texts(value), _split_rate_words)
    _check_listed(len(words))
    if len(words) == 1 and isinstance(words[0], str):
        _note_decimal_comma(words[0], notes)
    entries = _split_texts(words, lambda word: _split_commas(word, notes))
    _check_listed(len(entries))
    return checked_rates([_read_rate_entry(entry, notes) for entry in entries], notes)


def checked_rates(runs: list[RateRange], notes: list[Message]) -> Rates:
    """The ranges as one list of rates, which must be neither empty nor above the limit."""
    if not runs:
        hint = Message(
            "Write them like {rates} or {range}.", rates=Example("3; 3.5; 4"), range=SAMPLE_RANGE
        )
        raise Unreadable(Message("no rate is given"), hint)
    count = sum(run.count for run in runs)
    if count > limits.CELLS:
        message = Message(
            "{count:,} rates are above the limit of {limit:,} cells",
            count=count,
            limit=limits.CELLS,
        )
        raise Unreadable(message, Message("Take a larger step."))
    largest = max(abs(end) for run in runs for end in (run.first, run.last))
    note_fraction(largest, notes)
    return Rates(tuple(runs))


def note_fraction(percent: Fraction, notes: list[Message]) -> None:
    """Add a note if the rate looks like a fraction of one, as 0.05 does."""
    if 0 < abs(percent) <= _SUSPICIOUSLY_SMALL:
        meant = 100 * percent
        notes.append(
            Message(
                "Rates are in percent: {percent} is read as {percent} %. "
                "For {meant} % write {meant}.",
                percent=percent,
                meant=meant,
            )
        )


def periods(value: Figure | list[Figure], notes: list[Message]) -> tuple[Term, ...]:
    """Terms, like `1..30; 35..50 by 5; inf`: each once, and rising."""
    terms: set[Term] = set()
    for entry in _split_texts(numbers.join_texts(value), _split_term_words):
        if isinstance(entry, str) and _TO in entry:
            run = _read_range(entry, _read_periods, notes)
            terms.update(range(int(run.first), int(run.last) + 1, int(run.step)))
        else:
            terms.add(numbers.term(entry))
    if not terms:
        raise Unreadable(
            Message("no period is given"), Message("Write them like 1..30; 35..50 by 5; inf.")
        )
    return tuple(sorted(terms, key=rank_term))


def without_years(text: str) -> str:
    """Terms without the word for their unit, as in `31 bis 60 Jahre`."""
    return _YEARS.sub("", tidy(text))


def has_range(text: str) -> bool:
    """Whether the text has a range, written with dots or with a word."""
    return bool(_TYPED_TO.search(tidy(text)))


def rank_term(term: Term) -> int:
    """Where a term stands among others: for ever comes last."""
    return limits.PERIODS + 1 if term == FOREVER else term


def _read_periods(text: str) -> Fraction:
    return Fraction(numbers.whole(text, 0, limits.PERIODS, Message("periods")))


def _split_texts(figures: Iterable[Figure], split: Callable[[str], list[str]]) -> list[Figure]:
    """The figures in their order, with each text replaced by its parts."""
    parts: list[Figure] = []
    for figure in figures:
        if isinstance(figure, str):
            parts.extend(split(figure))
        else:
            parts.append(figure)
    return parts


def _split_rate_words(text: str) -> list[str]:
    text = numbers.spell_fractions(_DASH_BETWEEN_RATES.sub(_TO, text))
    text = _REPEATED.sub(rf"\1{_TIMES}", text)
    if _SPACE_BEFORE_COMMA.search(text):
        message = Message("{text} has a space before a comma", text=quoted(text))
        hint = Message("Write {rate} for one rate, or 3; 5 for two.", rate=Example("3.5"))
        raise Unreadable(message, hint)
    text = _MIXED_NUMBER.sub(rf"\1{_MIXED_JOINT}\2", text)
    text = _DETACHED_MINUS.sub("-", text)
    text = _PERCENT_SIGN.sub(lambda match: ";" if match["comma"] else "", text)
    return [word for word in _RATE_SEPARATOR.split(_respell_ranges(text)) if word]


def _split_term_words(text: str) -> list[str]:
    respelled = _respell_ranges(_HYPHEN_BETWEEN_DIGITS.sub(_TO, without_years(text)))
    words = dict.fromkeys(word for word in _TERM_SEPARATOR.split(respelled) if word)
    if len(words) > _MOST_TERMS:
        message = Message(
            "these are more than the limit of {limit:,} periods", limit=limits.PERIODS
        )
        raise Unreadable(message, Message("Give fewer."))
    if any(_GROUP_OF_THOUSANDS.fullmatch(word) for word in words):
        message = Message("{text} seems to have a thousands separator", text=quoted(text))
        raise Unreadable(message, Message("Write 1000, not {grouped}.", grouped=Example("1,000")))
    return list(words)


def _respell_ranges(text: str) -> str:
    return _TYPED_BY.sub(_BY, _TYPED_TO.sub(_TO, _TYPED_FROM.sub("", text)))


def _check_listed(count: int) -> None:
    if count > limits.LISTED_RATES:
        message = Message(
            "the list is above the limit of {limit:,} rates", limit=limits.LISTED_RATES
        )
        raise Unreadable(message, Message("Give fewer, or a range."))


def _note_decimal_comma(word: str, notes: list[Message]) -> None:
    """Add a note on a lone `3,5`, which might be meant as two rates, as `3,05` cannot be."""
    if not _COMMA_BETWEEN_DIGITS.fullmatch(word):
        return
    whole, decimals = word.split(",")
    rate = Example(f"{whole}.{decimals}")
    note = Message("{word} is read as the one rate {rate} %.", word=quoted(word), rate=rate)
    if not decimals.startswith("0"):
        advice = Message("For two rates write {first}; {second}.", first=whole, second=decimals)
        note = sentences(note, advice)
    notes.append(note)


def _split_commas(word: str, notes: list[Message]) -> list[str]:
    """The rates in a word: it is cut at its commas, unless they are decimal commas."""
    if "," not in word or _has_only_decimal_commas(word):
        return [word]
    pieces = word.split(",")
    if not all(_WHOLE_NUMBER.fullmatch(piece) for piece in pieces):
        return pieces
    if all(int(earlier) < int(later) for earlier, later in pairwise(pieces)):
        notes.append(
            Message(
                "{word} is read as {count} whole rates. Decimal commas need semicolons: 2,5; 3,5.",
                word=quoted(word),
                count=len(pieces),
            )
        )
        return pieces
    pairs = [pieces[start : start + 2] for start in range(0, len(pieces), 2)]
    as_decimals = "; ".join(".".join(pair) for pair in pairs)
    as_wholes = "; ".join(pieces)
    raise Unreadable(
        Message(
            "{text} could be {one} or {other}",
            text=quoted(word),
            one=Example(as_decimals[:LONGEST_QUOTE]),
            other=as_wholes[:LONGEST_QUOTE],
        ),
        Message("Put semicolons between the rates."),
    )


def _has_only_decimal_commas(word: str) -> bool:
    """Whether the word is one rate or one range, with at most one comma in each figure."""
    if word.count(_TO) > 1:
        return False
    word = word.rpartition(_TIMES)[2]
    return all(_AT_MOST_ONE_COMMA.fullmatch(figure) for figure in _TO_OR_BY.split(word))


def _read_rate_entry(entry: Figure, notes: list[Message]) -> RateRange:
    if not isinstance(entry, str):
        return RateRange(numbers.rate(entry))
    entry = entry.replace(_MIXED_JOINT, " ")
    if repeated := _REPEATED.match(entry):
        return RateRange(numbers.rate(entry[repeated.end() :]), count=int(repeated[1]))
    return _read_range(entry, numbers.rate, notes)


def _read_range(entry: str, read: Callable[[str], Fraction], notes: list[Message]) -> RateRange:
    """A range or a single figure. `read` reads each of its ends, and its step."""
    typed = entry.replace(_BY, " by ")
    if match := _HYPHENATED_RANGE.fullmatch(entry):
        hint = Message("A range is {first}..{last}.", first=match["first"], last=match["last"])
        raise Unreadable(Message("{typed} is not a rate", typed=quoted(typed)), hint)
    ends, has_step, step_text = entry.partition(_BY)
    first_text, is_range, last_text = ends.partition(_TO)
    if not is_range:
        return RateRange(read(typed))
    first = read(first_text)
    last = read(last_text)
    step = read(step_text) if has_step else Fraction(1)
    if step <= 0 or last < first:
        hint = Message("Write the lower end first, and a step above 0.")
        raise Unreadable(Message("the range {typed} does not rise", typed=quoted(typed)), hint)
    steps, rest = divmod(last - first, step)
    if rest:
        end = last - rest
        note = Message(
            "The range {typed} ends at {end}, its last whole step.", typed=quoted(typed), end=end
        )
        if not has_step:
            finer = Message(
                "{first}..{last} by {step}",
                first=first,
                last=last,
                step=Fraction(1, rest.denominator),
            )
            note = sentences(
                note, Message("To reach its end, write {range}.", range=Example(finer))
            )
        notes.append(note)
    return RateRange(first, step, count=steps + 1)
