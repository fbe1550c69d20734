"""A page as a tree. Later stages put figures and drawings in place of its references."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import ClassVar, Literal, TypeAlias

from tafelwerk.calc.factors import Quantity
from tafelwerk.inputs.files.logos import Logo
from tafelwerk.inputs.tex.nodes import Node
from tafelwerk.messages import Place

GroupKind = Literal[
    "emphasis",
    "bold",
    "footnote",
    "break",  # has no children
    "paragraph",
    "words",  # those of an item in a list without blank lines
    "subhead",  # detail: its depth, from 1
    "bullets",
    "numbers",  # detail: the first number, unless that is 1
    "item",
    "rule",
    "symbols",  # children: each symbol, and then its meaning
    "symbol",
    "meaning",
    "table",  # children: the row of heads, and then the others
    "row",
    "cell",  # detail: left, center or right
    "pair",  # children: two blocks that stand side by side
    "example",  # children: a story, and the working that goes with it
]


@dataclass(frozen=True)
class Element:
    """A part of a page. Templates tell the classes apart by `name`."""

    name: ClassVar[str]


Elements: TypeAlias = tuple[Element, ...]


@dataclass(frozen=True)
class Text(Element):
    """Words that are printed as they are."""

    name = "text"
    text: str


@dataclass(frozen=True)
class Group(Element):
    """Elements that belong together."""

    name = "group"
    kind: GroupKind
    children: Elements = ()
    detail: str = ""


@dataclass(frozen=True)
class Formula(Element):
    """A formula within a line of text."""

    name = "formula"
    node: Node


@dataclass(frozen=True)
class Equation(Element):
    """A `Formula`, or a reference to one, on a line of its own.

    Attributes:
        label: What references call it. Only an equation that has one gets a `number`.
    """

    name = "equation"
    formula: Element
    label: str
    place: Place
    number: str = ""


@dataclass(frozen=True)
class Picture(Element):
    """A picture, with the words that are read out in place of it."""

    name = "picture"
    file: Logo
    words: str
    caption: str


@dataclass(frozen=True)
class Reference(Element):
    """What stands in braces, like `{table:discount}`, `{shop.value}` or `{shop: rent, value}`.

    Attributes:
        role: The word before the colon, or nothing for a figure or what the page itself defines.
        steps: Those that are chosen from an example's working.
        is_alone: Whether it has a paragraph to itself.
    """

    name = "reference"
    role: Literal["", "formula", "table", "eq", "exact", "rounded-up"]
    target: str
    place: Place
    steps: tuple[str, ...] = ()
    is_alone: bool = False

    @property
    def owner(self) -> str:
        """The target up to its point: the name of an example, a schedule or a drawing."""
        return self.target.partition(".")[0]

    @property
    def figure(self) -> str:
        """The target after its point."""
        return self.target.partition(".")[2]


@dataclass(frozen=True)
class TableName(Element):
    """The name and the page of the table that has this number."""

    name = "table name"
    number: str


@dataclass(frozen=True)
class QuantityFormula(Element):
    """A quantity's own formula, as the table of this number has it, if there is one."""

    name = "quantity formula"
    quantity: Quantity
    table: str | None
    place: Place


@dataclass(frozen=True)
class FigureCondition:
    """Two figures and the sign between them. A side that is no reference is a number."""

    left: Reference | str
    sign: str
    right: Reference | str


@dataclass(frozen=True)
class Either(Element):
    """Words that are printed if a condition holds, and those that are printed if not."""

    name = "either"
    condition: Reference | FigureCondition
    then: Elements
    otherwise: Elements


@dataclass(frozen=True)
class Page:
    """A page in the book's language.

    Attributes:
        labels: The words of each step that has any, by its example and its own name.
        files: Those that it was made from, in all languages, by their names in an archive.
        is_ours: Whether it is a page of a built-in book.
    """

    blocks: Elements
    labels: Mapping[str, Mapping[str, Elements]]
    files: Mapping[str, bytes]
    is_ours: bool

    def rewritten(self, change: "Change") -> "Page":
        """The page with what `change` gives in place of each element, in its labels too."""
        labels = {
            example: {step: rewrite(words, change) for step, words in steps.items()}
            for example, steps in self.labels.items()
        }
        return replace(self, blocks=rewrite(self.blocks, change), labels=labels)


Change: TypeAlias = Callable[[Element], Iterable[Element]]


def walk(elements: Iterable[Element]) -> Iterator[Element]:
    """The elements and all within them, but for those that depend on a condition."""
    for element in elements:
        yield element
        if isinstance(element, Group):
            yield from walk(element.children)
        elif isinstance(element, Equation):
            yield element.formula


def rewrite(elements: Iterable[Element], change: Change) -> Elements:
    """The elements with what `change` gives in place of each. A group's children go first."""
    changed: list[Element] = []
    for element in elements:
        if isinstance(element, Group):
            changed += change(replace(element, children=rewrite(element.children, change)))
        else:
            changed += change(element)
    return tuple(changed)


def is_group(element: Element, *kinds: GroupKind) -> bool:
    """Whether the element is a group of one of these kinds."""
    return isinstance(element, Group) and element.kind in kinds
