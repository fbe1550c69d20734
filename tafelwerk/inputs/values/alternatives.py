"""The alternatives of a comparison, each a name with a row of cash flows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from string import ascii_uppercase

from tafelwerk.inputs.values.text import Unreadable, quoted
from tafelwerk.messages import Choice, Message, by_audience

MOST_ALTERNATIVES = 12  # more would not rank on one page
MOST_YEARS = 200
_LONGEST_NAME = 60
_IN_QUOTES = Message('Write each like "A=-900; 5 x 250".')
_HOW_TO_WRITE = by_audience(
    python=_IN_QUOTES,
    terminal=_IN_QUOTES,
    form=Message("Write one in each line, like A = -900; 5 x 250."),
)


@dataclass(frozen=True)
class Alternative:
    """Its name by language, and its flows. One name for all languages is under the empty key."""

    names: Mapping[str, str]
    flows: tuple[Fraction, ...]

    def name_in(self, language: str) -> str:
        """Its name in this language, or else in the first that it has."""
        return self.names.get(language, next(iter(self.names.values())))


def make_alternative(names: Mapping[str, str], flows: Sequence[Fraction]) -> Alternative:
    """An alternative that is within the limits."""
    tidy_names = {language: " ".join(name.split()) for language, name in names.items()}
    for name in tidy_names.values():
        if not name:
            raise Unreadable(
                Message("the alternative has no name"), Message("Put one before its flows.")
            )
        if len(name) > _LONGEST_NAME:
            message = Message(
                "{name} is longer than the limit of {limit} characters",
                name=quoted(name),
                limit=_LONGEST_NAME,
            )
            raise Unreadable(message, Message("Shorten the name."))
    if len(flows) < 2:
        raise Unreadable(
            Message("one flow is no investment"), Message("Add the flows of the years that follow.")
        )
    if len(flows) - 1 > MOST_YEARS:
        message = Message(
            "{count:,} years are above the limit of {limit}", count=len(flows) - 1, limit=MOST_YEARS
        )
        hint = Message(
            "Give one flow for each year. The problem {npv} takes longer rows.",
            npv=Choice("problem", "npv"),
        )
        raise Unreadable(message, hint)
    return Alternative(tidy_names, tuple(flows))


def check_count(count: int) -> None:
    """Refuse a comparison of nothing, or of too many."""
    if not count:
        raise Unreadable(Message("no alternative is given"), _HOW_TO_WRITE)
    if count > MOST_ALTERNATIVES:
        message = Message(
            "{count:,} alternatives are above the limit of {limit}",
            count=count,
            limit=MOST_ALTERNATIVES,
        )
        raise Unreadable(message, Message("Compare them in groups."))


def check_names_differ(alternatives: Sequence[Alternative]) -> None:
    """Refuse two of one name, in any language."""
    for language in {language for each in alternatives for language in each.names}:
        names = [each.name_in(language) for each in alternatives]
        for name in names:
            if names.count(name) > 1:
                raise Unreadable(
                    Message("two alternatives are called {name}", name=quoted(name)),
                    Message("Rename one."),
                )


def letter_name(index: int) -> str:
    """The name of an alternative that was given none: A for the first."""
    return ascii_uppercase[index]
