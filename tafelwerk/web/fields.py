"""A job's fields, made from the declarations of its function's options."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.variables import VARIABLES
from tafelwerk.calc.schedules.methods import METHODS
from tafelwerk.inputs.book.functions import OWN_OPTIONS, PDF_OPTIONS, SHARED_OPTIONS
from tafelwerk.inputs.chapters.keys.declaration import Option
from tafelwerk.messages import Message
from tafelwerk.web.jobs import BrowserJob

GIVEN = "given."  # begins the name of each field that is a figure of a problem
BOOKLET_OPTIONS = ("sheet", "signature")

Role = Literal["argument", "given", "look", "print"]

_GIVENS_FROM_FILES = ("flows",)


class OptionWords(NamedTuple):
    """What the form says of an option. Unlike the option, this can pass between processes."""

    label: Message
    help: Message
    unit: Message | str


def find_words(option: Option) -> OptionWords:
    """The words of an option."""
    return OptionWords(option.label, option.describe(), option.unit)


@dataclass(frozen=True)
class FormField:
    """One argument, and what it may be.

    Attributes:
        name: That of the argument.
        role: Whether it is one of the function's own, a figure of a problem, one of those that all
            functions have, or an option of the PDF.
        words: The label, help and unit of its option. A figure of a problem has none.
        default: What holds if it is left empty, where that is known.
        choices: All that it may be, if it is one of some names.
        suggestions: Some of what it may be.
        several: Whether it takes several choices, or several files.
        is_long: Whether its text is a list or a line of words, rather than one figure.
        depends_on: The field whose choice decides whether it applies: "method", "quantity" or
            "problem". Empty if it always does.
        applies_to: Those choices of that field with which it applies. Of several, one is enough.
    """

    name: str
    role: Role = "argument"
    words: OptionWords | None = None
    default: object = None
    choices: tuple[str, ...] = ()
    suggestions: tuple[str, ...] = ()
    required: bool = False
    several: bool = False
    is_flag: bool = False
    is_long: bool = False
    takes_text: bool = True
    takes_file: bool = False
    depends_on: str = ""
    applies_to: tuple[str, ...] = ()

    @property
    def takes_companions(self) -> bool:
        """Whether its file may come with others, which it names."""
        return self.name == "book"

    @property
    def key(self) -> str:
        """The name, without the prefix of a problem's figure."""
        return self.name.removeprefix(GIVEN)


def list_fields(job: BrowserJob, problem: str = "") -> list[FormField]:
    """The fields of a job. Which figures can be given depends on the `problem`."""
    fields = list(_own_fields(job, problem))
    if job.function != "attach":
        fields += [_make_field(option, "look") for option in SHARED_OPTIONS.values()]
        fields += _print_fields(job)
    return fields


def _own_fields(job: BrowserJob, problem: str) -> Iterator[FormField]:
    """Without those that apply to none of the job's methods."""
    chooser, offered = _list_offered(job)
    for name, option in OWN_OPTIONS[job.function].items():
        field = _make_field(option, "argument")
        applicable = option.list_applicable(offered)
        if name == "given":
            yield from _given_fields(problem)
        elif name == chooser:
            yield replace(field, choices=tuple(offered))
        elif name == job.pasted:
            yield replace(field, takes_text=True)
        elif len(applicable) == len(offered):
            yield field
        elif applicable:
            yield replace(field, depends_on=chooser, applies_to=applicable)


def _list_offered(job: BrowserJob) -> tuple[str, Mapping[str, object]]:
    """The option on which it depends whether others apply, and the job's choices for it."""
    if job.subject:
        methods = {name: each for name, each in METHODS.items() if each.subject == job.subject}
        return "method", methods
    if "quantity" in OWN_OPTIONS[job.function]:
        return "quantity", QUANTITIES
    return "", {}


def _print_fields(job: BrowserJob) -> Iterator[FormField]:
    for name, option in PDF_OPTIONS.items():
        is_button = name == "booklet"
        is_useless = name in BOOKLET_OPTIONS and "booklet" not in job.downloads
        if not is_button and not is_useless:
            yield _make_field(option, "print")


def _given_fields(problem: str) -> Iterator[FormField]:
    if problem not in PROBLEMS:
        return
    for name in PROBLEMS[problem].takes:
        variable = VARIABLES[name]
        yield FormField(
            GIVEN + name,
            role="given",
            choices=variable.choices,
            is_long=variable.kind in ("amounts", "percents"),
            takes_file=name in _GIVENS_FROM_FILES,
            depends_on="problem",
            applies_to=tuple(key for key, each in PROBLEMS.items() if name in each.takes),
        )


def _make_field(option: Option, role: Role) -> FormField:
    # A book, or a firm's defaults, may have a look of its own.
    is_default_known = option.is_flag or role != "look"
    types = option.schema.get("type", ())
    return FormField(
        option.name,
        role,
        find_words(option),
        default=option.default if is_default_known else None,
        choices=option.choices,
        suggestions=tuple(option.schema.get("examples", ())),
        required=option.required,
        several=option.several,
        is_flag=option.is_flag,
        is_long="array" in types or "object" in types,
        takes_text=option.file != "only",
        takes_file=option.file is not None,
    )
