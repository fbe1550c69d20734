"""A job's form as it opens: its fields in sections, filled in with an example."""

import shlex
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from babel import Locale, UnknownLocaleError
from babel.numbers import get_currency_symbol, get_territory_currencies

from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.web.fields import GIVEN, FormField, list_fields
from tafelwerk.web.jobs import BrowserJob
from tafelwerk.web.wording import Wording

# Every form ends in these folds, which take the fields that its job does not place.
_LAST_FOLDS = {"more": ("argument", "given"), "look": ("look",), "print": ("print",)}


@dataclass(frozen=True)
class Form:
    """The fields that are shown at once, those of each fold, and the example's text for each."""

    usual: Sequence[FormField]
    folds: Mapping[str, Sequence[FormField]]
    example: Mapping[str, str]


def make_form(job: BrowserJob, language: str, problem: str, locales: Iterable[str]) -> Form:
    """The form in a language. `locales` are those that the reader prefers, the best first."""
    example = _make_example(job, language, problem, locales)
    left = {field.name: field for field in list_fields(job, example.get("problem", ""))}
    usual = _take(left, job.usual)
    givens = [field for field in left.values() if _is_usual_given(field, job, example)]
    givens.sort(key=lambda field: bool(field.choices))  # the figures stand together
    usual += _take(left, [field.name for field in givens])
    folds = {heading: _take(left, names) for heading, names in job.folds.items()}
    rest = sorted(left.values(), key=_rank_by_shape)
    for heading, roles in _LAST_FOLDS.items():
        folds[heading] = [field for field in rest if field.role in roles]
    return Form(usual, {heading: fields for heading, fields in folds.items() if fields}, example)


def _make_example(
    job: BrowserJob, language: str, problem: str, locales: Iterable[str]
) -> dict[str, str]:
    example = {"language": language}
    if job.has_amounts:
        example |= _local_customs(language, locales)
    for name, text in job.example.items():
        example[name] = text if isinstance(text, str) else text.get(language, text["en"])
    if "problem" in example:
        example |= _problem_example(problem if problem in PROBLEMS else example["problem"])
    return example


def _take(fields: dict[str, FormField], names: Sequence[str]) -> list[FormField]:
    return [fields.pop(name) for name in names if name in fields]


def _rank_by_shape(field: FormField) -> tuple[bool, ...]:
    """Choices, figures, lines, files, flags: so the short fields can stand in pairs."""
    return (field.is_flag, field.takes_file, field.is_long, not field.choices)


def _is_usual_given(field: FormField, job: BrowserJob, example: Mapping[str, str]) -> bool:
    return field.role == "given" and (field.name in example or field.key not in job.rare_givens)


def _problem_example(problem: str) -> dict[str, str]:
    example = {"problem": problem}
    for word in shlex.split(PROBLEMS[problem].example):
        name, _, value = word.partition("=")
        example[GIVEN + name.replace("-", "_")] = value
    return example


def _local_customs(language: str, locales: Iterable[str]) -> dict[str, str]:
    """The locale by which 300.000 is read, and its currency: the reader's, if it fits the page."""
    for name in [*locales, Wording(language).phrase("locale")]:
        try:
            locale = Locale.parse(name.replace("-", "_"))
        except (UnknownLocaleError, ValueError):
            continue
        if locale.language == language and locale.territory:
            currencies = get_territory_currencies(locale.territory)
            sign = get_currency_symbol(currencies[0], locale) if currencies else ""
            return {"locale": f"{language}-{locale.territory}", "currency": sign}
    return {}
