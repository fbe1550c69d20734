"""The alternatives of a comparison, each a name with a row of cash flows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from string import ascii_uppercase

from tafelwerk.inputs.values.text import Unreadable, quoted

MOST_ALTERNATIVES = 12  # more would not rank on one page
MOST_YEARS = 200
_LONGEST_NAME = 60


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
            raise Unreadable("the alternative has no name", "Put one before its flows.")
        if len(name) > _LONGEST_NAME:
            message = f"{quoted(name)} is longer than the limit of {_LONGEST_NAME} characters"
            raise Unreadable(message, "Shorten the name.")
    if len(flows) < 2:
        raise Unreadable("one flow is no investment", "Add the flows of the years that follow.")
    if len(flows) - 1 > MOST_YEARS:
        message = f"{len(flows) - 1:,} years are above the limit of {MOST_YEARS}"
        raise Unreadable(message, "Give one flow for each year. The problem npv takes longer rows.")
    return Alternative(tidy_names, tuple(flows))


def check_count(count: int) -> None:
    """Refuse a comparison of nothing, or of too many."""
    if not count:
        raise Unreadable("no alternative is given", 'Write each like "A=-900; 5 x 250".')
    if count > MOST_ALTERNATIVES:
        message = f"{count:,} alternatives are above the limit of {MOST_ALTERNATIVES}"
        raise Unreadable(message, "Compare them in groups.")


def check_names_differ(alternatives: Sequence[Alternative]) -> None:
    """Refuse two of one name, in any language."""
    for language in {language for each in alternatives for language in each.names}:
        names = [each.name_in(language) for each in alternatives]
        for name in names:
            if names.count(name) > 1:
                raise Unreadable(f"two alternatives are called {quoted(name)}", "Rename one.")


def letter_name(index: int) -> str:
    """The name of an alternative that was given none: A for the first."""
    return ascii_uppercase[index]
