"""The problems as the form offers them: by the question that each answers."""

import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from tafelwerk import assets
from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.time import RATE, TERM

# What can be sought, where that is not one figure but any of several.
_SOUGHT_AS_ONE = {"rate": RATE, "term": (*TERM, "convention")}
_WAYS_OF_A_TERM = {
    "periods": ("periods",),
    "years": ("years", "months", "days"),
    "dates": ("start", "end", "convention"),
}


@dataclass(frozen=True)
class Question:
    """A problem, put to one use.

    Attributes:
        name: The key of its phrases.
        problem: The problem that answers it.
        seeks: What can be sought, the usual first. Empty if there is no choice.
        without: The problem's figures that belong to another question.
        example: The example's figures, with a decimal point, or nothing for the problem's own.
    """

    name: str
    problem: str
    seeks: Sequence[str] = ()
    without: Sequence[str] = ()
    example: Mapping[str, str] = field(default_factory=dict)

    @property
    def takes(self) -> list[str]:
        """The figures that it may be given. `find` follows from what is sought."""
        left_out = ("find", *self.without)
        return [name for name in PROBLEMS[self.problem].takes if name not in left_out]

    @property
    def example_figures(self) -> Mapping[str, str]:
        """The example's text for each figure."""
        if self.example:
            return self.example
        pairs = (word.partition("=") for word in shlex.split(PROBLEMS[self.problem].example))
        return {name.replace("-", "_"): value for name, _, value in pairs}

    @property
    def ways_of_the_term(self) -> dict[str, tuple[str, ...]]:
        """The figures of each way in which the term can be given, if there are several ways."""
        ways = {way: names for way, names in _WAYS_OF_A_TERM.items() if names[0] in self.takes}
        return ways if len(ways) > 1 else {}

    def sought_without(self, figure: str) -> tuple[str, ...]:
        """Those of the things to seek for which this figure is given."""
        return tuple(each for each in self.seeks if figure not in _SOUGHT_AS_ONE.get(each, [each]))


def list_questions() -> dict[str, Question]:
    """Every question by its name. A problem that `questions.toml` does not name is one as it is."""
    described = assets.data(assets.PACKAGE / "web", "questions")
    questions = {
        name: Question(name, **{"problem": name, **keys}) for name, keys in described.items()
    }
    return questions | {name: Question(name, name) for name in PROBLEMS if name not in questions}
