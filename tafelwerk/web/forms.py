"""A job's form as it opens: its fields in sections, filled in with an example."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from tafelwerk.calc.problems.variables import VARIABLES
from tafelwerk.messages import Example
from tafelwerk.web.customs import find_customs
from tafelwerk.web.fields import GIVEN, SOUGHT, TERM_AS, FormField, list_fields
from tafelwerk.web.jobs import BrowserJob
from tafelwerk.web.questions import Question, list_questions
from tafelwerk.web.wording import Wording

# Every form ends in these folds, which take the fields that its job does not place.
_LAST_FOLDS = {"more": ("argument", "given"), "look": ("look",), "print": ("print",)}


@dataclass(frozen=True)
class Form:
    """A form before anything is typed.

    Attributes:
        usual: The fields that are shown at once.
        folds: The others, by the key of their heading.
        example: The example's text for each field that has one.
        customs: The text for each field that follows the reader's language or country.
        country_customs: All the customs of that country, whether or not this form uses them.
    """

    usual: Sequence[FormField]
    folds: Mapping[str, Sequence[FormField]]
    example: Mapping[str, str]
    customs: Mapping[str, str]
    country_customs: Mapping[str, str]

    @property
    def fields(self) -> list[FormField]:
        """All its fields, from top to bottom."""
        return [field for section in (self.usual, *self.folds.values()) for field in section]

    def opening_value(self, field: FormField) -> str:
        """What a field holds at first. A tick is "yes", and none is "no"."""
        text = self.example.get(field.name) or self.customs.get(field.name, "")
        if field.is_flag:
            return "yes" if text or field.default else "no"
        return text

    def origin(self, field: FormField) -> str:
        """Where that comes from: "example", "custom", or nothing."""
        if field.name in self.example:
            return "example"
        return "custom" if field.name in self.customs else ""


def make_form(job: BrowserJob, language: str, question: str, locales: Iterable[str]) -> Form:
    """The form in a language. `locales` are those that the reader prefers, the best first."""
    example = _make_example(job, language, question)
    fields = list_fields(job, example.get("problem", ""))
    left = {field.name: field for field in fields if not field.is_found_in_a_file}
    usual = _take(left, job.usual)
    if "problem" in example:
        usual += _take(left, _list_usual_givens(fields, job, example))
    folds = {heading: _take(left, names) for heading, names in job.folds.items()}
    rest = sorted(left.values(), key=_rank_by_shape)
    for heading, roles in _LAST_FOLDS.items():
        folds[heading] = [field for field in rest if field.role in roles]
    _place_after_their_files(fields, [usual, *folds.values()])
    found = find_customs(language, locales)
    customs = {"language": language} | {name: found[name] for name in job.customs}
    filled = {heading: section for heading, section in folds.items() if section}
    return Form(usual, filled, example, customs, found)


def _make_example(job: BrowserJob, language: str, question: str) -> dict[str, str]:
    example = {
        name: text if isinstance(text, str) else text.get(language, text["en"])
        for name, text in job.example.items()
    }
    if "problem" in example:
        questions = list_questions()
        example |= _question_example(
            questions.get(question) or questions[example["problem"]], language
        )
    return example


def _question_example(question: Question, language: str) -> dict[str, str]:
    figures = question.example_figures
    example = {"problem": question.name}
    for name, text in figures.items():
        value = date.fromisoformat(text) if VARIABLES[name].kind == "date" else Example(text)
        example[GIVEN + name] = Wording(language).write(value)
    if question.seeks:
        example[SOUGHT] = question.seeks[0]
    for way, names in question.ways_of_the_term.items():
        if not figures.keys().isdisjoint(names):
            example[TERM_AS] = way
    return example


def _take(fields: dict[str, FormField], names: Sequence[str]) -> list[FormField]:
    return [fields.pop(name) for name in names if name in fields]


def _rank_by_shape(field: FormField) -> tuple[bool, ...]:
    """Choices, figures, lines, files, flags: so the short fields can stand in pairs."""
    return (field.is_flag, field.takes_file, field.is_long, not field.choices)


def _list_usual_givens(
    fields: Sequence[FormField], job: BrowserJob, example: Mapping[str, str]
) -> list[str]:
    """The amounts with their currency, the other figures, the term, and then the choices."""
    givens = [
        field
        for field in fields
        if field.role == "given" and (field.name in example or field.key not in job.rare_givens)
    ]
    amounts = [field.name for field in givens if VARIABLES[field.key].kind in ("amount", "amounts")]
    of_term = [field.name for field in givens if TERM_AS in field.conditions]
    figures = [field.name for field in givens if not field.choices and field.name not in of_term]
    choices = [field.name for field in givens if field.choices]
    currency = ["currency"] if amounts else []
    return [*amounts, *currency, *figures, TERM_AS, *of_term, *choices]


def _place_after_their_files(fields: Sequence[FormField], sections: list[list[FormField]]) -> None:
    """A column or a worksheet stands below the last file that is declared before it."""
    above = fields[0]
    for field in fields:
        if field.is_found_in_a_file:
            section = next(section for section in sections if above in section)
            section.insert(section.index(above) + 1, field)
        if field.takes_file or field.is_found_in_a_file:
            above = field
