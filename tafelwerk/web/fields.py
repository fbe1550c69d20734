"""A job's fields, found from its function's signature and docstring and from the book's model."""

import inspect
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from os import PathLike
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin

import tafelwerk
from tafelwerk import assets
from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.variables import VARIABLES
from tafelwerk.calc.schedules.methods import METHODS
from tafelwerk.inputs.book.model import Book
from tafelwerk.web.jobs import BrowserJob

GIVEN = "given."  # begins the name of each field that is a figure of a problem
BOOKLET_OPTIONS = ("sheet", "signature")

Role = Literal["argument", "given", "look", "print"]

_FIRST_OF_LOOK = "style"  # each function ends with the arguments that all of them have
_LINES_OF_WORDS = ("title", "header", "footer")
_GIVENS_FROM_FILES = ("flows",)
_SET_BY_THE_BUTTONS = ("self", "format", "booklet", "progress")
# A line of a docstring's Args, with the lines that continue it.
_DOCUMENTED = re.compile(r"^ {4}\*?(\w+): (.*(?:\n {8}.*)*)", re.MULTILINE)


@dataclass(frozen=True)
class FormField:
    """One argument, and what it may be.

    Attributes:
        name: That of the argument.
        role: Whether it is one of the function's own, a figure of a problem, one of those that all
            functions have, or an option of the PDF.
        help: What the docstring says of it.
        default: What holds if it is left empty, where the model says so.
        choices: All that it may be, if it is one of some names.
        suggestions: Some of what it may be.
        several: Whether it takes several choices, or several files.
        is_long: Whether its text is a list or a line of words, rather than one figure.
    """

    name: str
    role: Role = "argument"
    help: str = ""
    default: object = None
    choices: tuple[str, ...] = ()
    suggestions: tuple[str, ...] = ()
    required: bool = False
    several: bool = False
    is_flag: bool = False
    is_long: bool = False
    takes_text: bool = True
    takes_file: bool = False

    @property
    def key(self) -> str:
        """The name, without the prefix of a problem's figure."""
        return self.name.removeprefix(GIVEN)


def list_fields(job: BrowserJob, problem: str = "") -> list[FormField]:
    """The fields of a job. Which figures can be given depends on the `problem`."""
    fields: list[FormField] = []
    for field in _argument_fields(job):
        if field.name == "given":
            fields += _given_fields(problem)
        elif field.name not in job.without:
            fields.append(_adapt(field, job))
    if job.function != "attach":
        fields += _print_fields(job)
    return fields


def _argument_fields(job: BrowserJob) -> Iterator[FormField]:
    role: Role = "argument"
    for field in _signature_fields(getattr(tafelwerk, job.function)):
        if field.name == _FIRST_OF_LOOK:
            role = "look"
        yield _add_model(replace(field, role=role), job.model)


def _print_fields(job: BrowserJob) -> Iterator[FormField]:
    for field in _signature_fields(tafelwerk.Publication.to_bytes):
        if field.name in BOOKLET_OPTIONS and "booklet" not in job.downloads:
            continue
        if field.name not in _SET_BY_THE_BUTTONS:
            yield replace(field, role="print")


def _given_fields(problem: str) -> Iterator[FormField]:
    if problem not in PROBLEMS:
        return
    for name in PROBLEMS[problem].takes:
        variable = VARIABLES[name]
        is_row = variable.kind in ("amounts", "percents")
        yield FormField(
            GIVEN + name,
            role="given",
            choices=variable.choices,
            is_long=is_row,
            takes_file=name in _GIVENS_FROM_FILES,
        )


def _signature_fields(function: Callable[..., object]) -> Iterator[FormField]:
    documented = dict(_DOCUMENTED.findall(inspect.getdoc(function) or ""))
    for name, parameter in inspect.signature(function, eval_str=True).parameters.items():
        types = _types_of(parameter.annotation)
        takes_file = bool(types & {Path, PathLike})
        yield FormField(
            name,
            help=" ".join(documented.get(name, "").split()),
            default=None if parameter.default is parameter.empty else parameter.default,
            required=parameter.default is parameter.empty,
            several=parameter.kind is parameter.VAR_POSITIONAL,
            is_flag=types == {bool},
            is_long=(Iterable in types and name != "places") or name in _LINES_OF_WORDS,
            # Where a path and text are all that is taken, the text would be a file's name.
            takes_text=not takes_file or not types <= {str, Path, PathLike},
            takes_file=takes_file,
        )


def _types_of(annotation: Any) -> set[object]:
    """The members of a union but None, each without its own arguments."""
    is_union = get_origin(annotation) in (Union, UnionType)
    members = get_args(annotation) if is_union else (annotation,)
    return {get_origin(member) or member for member in members} - {NoneType}


def _add_model(field: FormField, kind: str) -> FormField:
    """Add the choices and the default of the key that the argument becomes."""
    of_chapter = field.role != "look" and field.name in _keys_of(kind)
    schema = _keys_of(kind if of_chapter else "").get(field.name, {})
    forms = list(_list_forms(schema))
    default = field.default
    # A book, or a firm's defaults, may have a value of its own for one of the book's keys.
    if default is None and (of_chapter or field.is_flag):
        default = schema.get("default")
    choices = tuple(dict.fromkeys(name for form in forms for name in form.get("enum", ())))
    takes_list = any(form.get("type") == "array" for form in forms)
    return replace(
        field,
        default=default,
        choices=choices,
        suggestions=tuple(name for form in forms for name in form.get("examples", ())),
        several=field.several or (bool(choices) and takes_list),
    )


@cache
def _keys_of(kind: str) -> dict[str, Any]:
    """The JSON Schema of each key of a kind of chapter or, without a kind, of the book."""
    schema = _book_schema()
    if kind:
        chapters = schema["properties"]["chapters"]["items"]["discriminator"]["mapping"]
        schema = schema["$defs"][chapters[kind].rpartition("/")[2]]
    return dict(schema["properties"])


@cache
def _book_schema() -> dict[str, Any]:
    return Book.model_json_schema()


def _list_forms(schema: Mapping[str, Any]) -> Iterator[Mapping[str, Any]]:
    """The schema and each of its alternatives."""
    yield schema
    for alternative in schema.get("anyOf", ()):
        yield from _list_forms(alternative)


def _adapt(field: FormField, job: BrowserJob) -> FormField:
    """What the job knows of a field, and neither the function nor the model does."""
    if field.name == "book":
        return replace(field, choices=tuple(assets.names(assets.BOOKS)), takes_text=True)
    if field.name == "method":
        methods = [name for name in field.choices if METHODS[name].subject == job.subject]
        return replace(field, choices=tuple(methods))
    if field.name == "quantity":  # the model also lists their trade names
        return replace(field, choices=tuple(QUANTITIES))
    if field.name == job.pasted:
        return replace(field, takes_text=True)
    return field
