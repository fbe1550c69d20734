"""A page of the user's own, and the key to its exercises."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import model_validator

from tafelwerk import assets
from tafelwerk.inputs.chapters.drawings import CurveKeys, DiagramKeys, FlowKeys
from tafelwerk.inputs.chapters.keys import fields, readers
from tafelwerk.inputs.chapters.keys.context import ReadingContext, flat_name
from tafelwerk.inputs.chapters.keys.fields import Read
from tafelwerk.inputs.chapters.keys.models import about
from tafelwerk.inputs.chapters.page_examples import PageExample
from tafelwerk.inputs.chapters.prose import Titled
from tafelwerk.inputs.chapters.schedules.chapter import ScheduleChapter
from tafelwerk.inputs.pages.inline import KEEP_BACKSLASHES
from tafelwerk.inputs.pages.references import LABEL_FIGURE, RESERVED, is_name
from tafelwerk.inputs.tex.nodes import Node
from tafelwerk.inputs.tex.reader import read_tex
from tafelwerk.inputs.values.text import KeyFaults, Unreadable, choose, quoted, suggestion
from tafelwerk.messages import Message

SCHEDULE_FIGURES = (
    "amount",
    "rate",
    "years",
    "payment",
    "interest",
    "last_payment",
    "total_interest",
    "turning_year",
)

_Faults = Iterator[tuple[tuple[str, ...], Unreadable]]
_NAMED_PARTS = ("examples", "diagrams", "curves", "schedules")
_MANGLED_COMMANDS = "\a\b\f\r\v"  # what is left of \frac or \bar where a backslash escapes


@dataclass(frozen=True)
class PageFile:
    """A file of Markdown, and the name that an archive has it by."""

    path: Path
    name: str


def _read_files(value: object, reading: ReadingContext) -> dict[str, PageFile]:
    by_language = value if isinstance(value, dict) and value else {"": value}
    languages = assets.names(assets.LANGUAGES)
    files = {}
    for key, typed in by_language.items():
        name = typed if isinstance(typed, Path) else readers.word(typed)
        language = key and choose(key, languages, Message("no language"), "language")
        files[language] = PageFile(reading.locate_part(name), flat_name(name))
    return files


def _read_markdown(value: object, reading: ReadingContext) -> dict[str, str]:
    texts = value.values() if isinstance(value, dict) else [value]
    if any(character in str(text) for text in texts for character in _MANGLED_COMMANDS):
        message = Message("a backslash and a letter have become a control character")
        raise Unreadable(message, KEEP_BACKSLASHES)
    return readers.read_translated(value, reading)


def _read_tex(value: object, reading: ReadingContext) -> Node:
    return read_tex(readers.read_text(value, reading))


_Files = Annotated[dict[str, PageFile], Read(_read_files, type=["string", "object"])]
_Markdown = Annotated[dict[str, str], Read(_read_markdown, type=["string", "object"])]
_Tex = Annotated[Node, Read(_read_tex, type="string")]


class PageSchedule(ScheduleChapter):
    """A schedule on a page."""

    kind: Literal["schedule"] = "schedule"
    table: fields.QuantityName | None = about("The quantity to whose table its rate moves.")


class PageChapter(Titled):
    """Your own text, with formulas and worked examples."""

    kind: Literal["page"]
    text: _Markdown = about("Markdown: one text, or one for each language.", {})
    file: _Files = about("A file of Markdown in this folder, or one for each language.", {})
    formula: _Tex | None = about("In TeX. It stands beside the title in the contents.")
    examples: dict[str, PageExample] = about("Worked examples, by their names.", {})
    diagrams: dict[str, DiagramKeys] = about("Cash-flow diagrams, by their names.", {})
    curves: dict[str, CurveKeys] = about("Charts of a quantity, by their names.", {})
    schedules: dict[str, PageSchedule] = about("Schedules, by their names.", {})

    @property
    def names(self) -> list[str]:
        """Those of all that its text can show."""
        return [name for key in _NAMED_PARTS for name in getattr(self, key)]

    @model_validator(mode="after")
    def _check_keys_agree(self) -> Self:
        KeyFaults.raise_all([*self._check_text(), *self._check_names(), *self._check_diagrams()])
        return self

    def _check_text(self) -> _Faults:
        if bool(self.text) == bool(self.file):
            message = Message("a page has either a text or a file")
            yield ("text",), Unreadable(message, Message("Give only one."))

    def _check_names(self) -> _Faults:
        taken = set(RESERVED)
        for key in _NAMED_PARTS:
            for name in getattr(self, key):
                if name in taken:
                    message = Message("the name {name} is taken", name=quoted(name))
                    yield (key, name), Unreadable(message, Message("Take another name."))
                elif not is_name(name):
                    message = Message("{name} cannot stand in braces", name=quoted(name))
                    hint = Message("Begin with a letter, and go on with letters, digits or -.")
                    yield (key, name), Unreadable(message, hint)
                taken.add(name)

    def _check_diagrams(self) -> _Faults:
        for name, diagram in self.diagrams.items():
            if diagram.of not in self.examples:
                message = Message("the page has no example {name}", name=quoted(diagram.of))
                fault = Unreadable(message, suggestion(diagram.of, self.examples))
                yield ("diagrams", name, "of"), fault
                continue
            known = self.examples[diagram.of].units
            for flow in diagram.flows:
                for figure in _figures_of(flow):
                    if figure not in known:
                        fault = has_no_figure(diagram.of, figure, known)
                        yield ("diagrams", name, "flows"), fault


def _figures_of(flow: FlowKeys) -> list[str]:
    named = (flow.at, flow.until, flow.amount, flow.rise, flow.growth)
    in_label = (name for label in flow.label.values() for name in LABEL_FIGURE.findall(label))
    return [*(name for name in named if isinstance(name, str)), *in_label]


def has_no_figure(owner: str, figure: str, known: Iterable[str]) -> Unreadable:
    """The fault of a name that is none of an example's or a schedule's."""
    message = Message("{owner} has no figure {name}", owner=owner, name=quoted(figure))
    return Unreadable(message, suggestion(figure, known))


class AnswersChapter(Titled):
    """The workings of the exercises on the book's pages."""

    kind: Literal["answers"]
