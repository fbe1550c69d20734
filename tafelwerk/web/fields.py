"""A job's fields, made from the declarations of its function's options."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Literal, NamedTuple

from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.problems.variables import VARIABLES
from tafelwerk.calc.schedules.methods import METHODS
from tafelwerk.inputs.book.functions import OUTPUT_OPTIONS, OWN_OPTIONS, SHARED_OPTIONS
from tafelwerk.inputs.chapters.keys import readers
from tafelwerk.inputs.chapters.keys.declaration import Option, Reader
from tafelwerk.messages import Example, Message
from tafelwerk.web.descriptions import DESCRIPTIONS
from tafelwerk.web.jobs import BrowserJob
from tafelwerk.web.questions import Question, list_questions

GIVEN = "given."  # begins the name of each field that is a figure of a problem
BOOKLET_OPTIONS = ("sheet", "signature")

# Only a file can tell what these may be.
FOUND_IN_A_FILE = ("column", "worksheet", "date_column", "group")

# The fields that only the form has
SOUGHT = "sought"
TERM_AS = "term_as"
LENGTH_BY = "length_by"
FIXED_YEARS = "fixed_years"
DEPRECIATION_RATE = "depreciation_rate"
FORMULA = "formula"  # also the choice among the quantities that opens it

Role = Literal["argument", "given", "look", "print", "selector"]

_GIVENS_FROM_FILES = ("flows",)
_READERS_OF_GIVENS: dict[str, Reader] = {
    "amount": readers.read_amount,
    "amounts": readers.read_amounts,
    "percents": readers.read_rates,
    "date": readers.read_day,
}
_EXAMPLES_OF_GIVENS = {
    "flows": Example("-1000; 300; 5 x 200"),
    "payments": Example("300; 5 x 200"),
    "rates": Example("2; 2.5; 3"),
    "start": date(2021, 3, 31),
    "end": date(2027, 3, 31),
}


class OptionWords(NamedTuple):
    """What the form says of an option. Unlike the option, this can pass between processes."""

    label: Message
    help: Message
    unit: Message | str


def find_words(option: Option) -> OptionWords:
    """The words of an option."""
    return OptionWords(option.label, option.help, option.unit)


@dataclass(frozen=True)
class FormField:
    """One argument, and what it may be.

    Attributes:
        name: That of the argument, unless it `stands_for` another.
        role: Whether it is one of the function's own, a figure of a problem, one of those that all
            functions have, or an option of the PDF. A selector only chooses among other fields.
        words: The label, help and unit of its option. A figure of a problem has none.
        default: What holds if it is left empty, where that is known.
        choices: All that it may be, if it is one of some names.
        suggestions: Some of what it may be.
        several: Whether it takes several choices, or several files.
        is_long: Whether its text is a list or a line of words, rather than one figure.
        examples: Values to type, for its help.
        reader: The function that reads its text, if the form shows how that was read.
        conditions: By the name of another field, the choices with which this one applies. Of
            several that are chosen, one is enough.
        stands_for: The argument that it gives, if the form has more than one field for that.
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
    examples: tuple[object, ...] = ()
    reader: Reader | None = None
    conditions: Mapping[str, Sequence[str]] = field(default_factory=dict)
    stands_for: str = ""

    @property
    def takes_companions(self) -> bool:
        """Whether its file may come with others, which it names."""
        return self.name == "book"

    @property
    def key(self) -> str:
        """The name, without the prefix of a problem's figure."""
        return self.name.removeprefix(GIVEN)

    @property
    def argument(self) -> str:
        """The name of the argument that it gives."""
        return self.stands_for or self.name

    @property
    def is_found_in_a_file(self) -> bool:
        """Whether it chooses a part of a file, and so means nothing without one."""
        return self.name in FOUND_IN_A_FILE

    def only_with(self, name: str, choices: Sequence[str]) -> "FormField":
        """This field with one more condition."""
        return replace(self, conditions={**self.conditions, name: tuple(choices)})


def list_fields(job: BrowserJob, question: str = "") -> list[FormField]:
    """The fields of a job. Which figures a problem can be given depends on the `question`."""
    fields = list(_own_fields(job, question))
    if job.subject:
        fields = list(_schedule_fields(fields, job))
    if job.function != "attach":
        fields += [_make_field(option, "look") for option in SHARED_OPTIONS.values()]
        fields += _print_fields(job)
    return fields


def ratio_name(quantity: str) -> str:
    """The name like P/A that engineers have for a quantity, if they have one."""
    names = QUANTITIES[quantity].trade_names if quantity in QUANTITIES else ()
    return next((name for name in names if "/" in name), "")


def _own_fields(job: BrowserJob, question: str) -> Iterator[FormField]:
    """Without those that apply to none of the job's methods."""
    chooser, offered = _list_offered(job)
    for name, option in OWN_OPTIONS[job.function].items():
        own = _make_field(option, "argument")
        applicable = option.list_applicable(offered)
        if name in job.without:
            continue
        if name == "problem":
            yield replace(own, choices=tuple(list_questions()))
        elif name == "given":
            yield from _question_fields(list_questions().get(question))
        elif name in ("quantity", "where"):
            yield from _quantity_fields(own)
        elif name == chooser:
            yield replace(own, choices=tuple(offered))
        elif name == job.pasted:
            yield replace(own, takes_text=True)
        elif len(applicable) == len(offered):
            yield own
        elif applicable:
            yield own.only_with(chooser, [*applicable, *_also_with(chooser)])


def _quantity_fields(declared: FormField) -> Iterator[FormField]:
    """The fields for the option `quantity`, or the one for `where`."""
    if declared.name == "where":
        with_letters = [name for name, quantity in QUANTITIES.items() if quantity.where]
        yield declared.only_with("quantity", [*with_letters, FORMULA])
    else:
        yield _make_formula_field()  # first, so that it gets the faults once it is filled in
        yield replace(declared, choices=(*QUANTITIES, FORMULA))


def _also_with(chooser: str) -> list[str]:
    """Any option may apply to a formula, until its letters are known."""
    return [FORMULA] if chooser == "quantity" else []


def _make_formula_field() -> FormField:
    words = OptionWords(
        Message("Your formula"),
        Message(
            "A name, an equals sign and the formula, in which i is the rate as a fraction, n the "
            "term, and v(n) the discount factor. Decimals have a point."
        ),
        unit="",
    )
    return FormField(
        FORMULA,
        words=words,
        required=True,
        is_long=True,
        examples=("Y = (1 - v(n)) / i", "Y = sum(k * v(k), k, 1, n)"),
        stands_for="quantity",
    ).only_with("quantity", [FORMULA])


def _list_offered(job: BrowserJob) -> tuple[str, Mapping[str, object]]:
    """The option on which it depends whether others apply, and the job's choices for it."""
    if job.methods:
        return "method", {name: METHODS[name] for name in job.methods}
    if job.subject:
        methods = {name: each for name, each in METHODS.items() if each.subject == job.subject}
        return "method", methods
    if "quantity" in OWN_OPTIONS[job.function]:
        return "quantity", QUANTITIES
    return "", {}


def _schedule_fields(fields: Sequence[FormField], job: BrowserJob) -> Iterator[FormField]:
    """The same fields, but only one at a time of those that exclude each other."""
    term_keys = {key for method in METHODS.values() for key in method.term_keys}
    lengths = [each.name for each in fields if each.name in term_keys - set(job.needs)]
    lengths.sort(key=lambda name: name != "years")  # the usual one comes first
    selector = _make_selector(LENGTH_BY, lengths)
    with_a_choice = [name for name in job.methods if set(METHODS[name].term_keys) & set(lengths)]
    yield selector.only_with("method", with_a_choice) if with_a_choice else selector
    for each in fields:
        if each.name in job.needs:
            yield replace(each, required=True)
        elif each.name in lengths:
            yield each.only_with(LENGTH_BY, [each.name])
        elif each.name == "rate" and job.subject == "asset":
            yield from _part_rates(each)
        else:
            yield each
    if FIXED_YEARS in job.usual:
        yield FormField(FIXED_YEARS, stands_for="until")


def _part_rates(rate: FormField) -> Iterator[FormField]:
    """A field for each meaning of the rate, so that a rate of depreciation never turns interest."""
    for name, meaning in (("rate", "interest"), (DEPRECIATION_RATE, "depreciation")):
        methods = [key for key in rate.conditions["method"] if METHODS[key].rate_is == meaning]
        yield replace(rate, name=name, stands_for="rate").only_with("method", methods)


def _make_selector(name: str, choices: Sequence[str]) -> FormField:
    return FormField(name, "selector", choices=tuple(choices), required=True)


def _print_fields(job: BrowserJob) -> Iterator[FormField]:
    for name, option in OUTPUT_OPTIONS.items():
        is_button = name == "booklet"
        is_useless = name in BOOKLET_OPTIONS and "booklet" not in job.downloads
        if not is_button and not is_useless:
            yield _make_field(option, "print")


def _question_fields(question: Question | None) -> Iterator[FormField]:
    if question is None:
        return
    if question.seeks:
        yield _make_selector(SOUGHT, question.seeks)
    ways = question.ways_of_the_term
    if ways:
        selector = _make_selector(TERM_AS, list(ways))
        yield _unless_sought(selector, "periods", question)
    for name in question.takes:
        given = _unless_sought(_make_given(name), name, question)
        way = next((way for way, names in ways.items() if name in names), None)
        yield given.only_with(TERM_AS, [way]) if way else given


def _unless_sought(asked: FormField, figure: str, question: Question) -> FormField:
    return asked.only_with(SOUGHT, question.sought_without(figure)) if question.seeks else asked


def _make_given(name: str) -> FormField:
    variable = VARIABLES[name]
    return FormField(
        GIVEN + name,
        role="given",
        choices=variable.choices,
        is_long=variable.kind in ("amounts", "percents"),
        takes_file=name in _GIVENS_FROM_FILES,
        examples=(_EXAMPLES_OF_GIVENS[name],) if name in _EXAMPLES_OF_GIVENS else (),
        reader=_READERS_OF_GIVENS.get(variable.kind),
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
        examples=option.examples,
        reader=option.reader if option.reader in DESCRIPTIONS else None,
    )
