"""Reads Markdown into elements: that of a page, of a label, and of a chapter of text."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from textwrap import dedent
from typing import TYPE_CHECKING

from tafelwerk.errors import Fault, TafelwerkError, faults_of
from tafelwerk.inputs import limits
from tafelwerk.inputs.files.logos import Logo
from tafelwerk.inputs.pages import markdown
from tafelwerk.inputs.pages.elements import (
    Element,
    Elements,
    Equation,
    Group,
    GroupKind,
    Picture,
    Reference,
    Text,
    is_group,
    walk,
)
from tafelwerk.inputs.pages.inline import InlineReader
from tafelwerk.inputs.pages.places import PageSource
from tafelwerk.inputs.values.text import Unreadable, quoted
from tafelwerk.messages import Message, Place

if TYPE_CHECKING:
    from markdown_it.token import Token

_DEEPEST_LIST = 5
_LEVELS_OF_A_LIST = 2  # the list and its item
_DEEPEST_BLOCK = 16  # the parser drops what lies below 20
_GROUPS: dict[str, GroupKind] = {
    "bullet_list": "bullets",
    "list_item": "item",
    "blockquote": "rule",
    "dl": "symbols",
    "dd": "meaning",
}
_LABEL = re.compile(r"\s*\(([^()\s]+)\)")
_CELL_BORDER = re.compile(r"(?<!\\)\|")
_SAMPLE_PICTURE = "![The rents since 2020](rents.png)"
_ESCAPED_BAR = "\\|"


def read_page(source: PageSource, faults: list[Fault], picture: Callable[[str], Logo]) -> Elements:
    """The blocks of a page. `picture` gives the picture of a file's name."""
    tokens = markdown.page_parser().parse(source.text)
    return _BlockReader(InlineReader(source, faults), picture).read(tokens)


def read_label(source: PageSource, faults: list[Fault]) -> Elements:
    """The elements of some words outside a page's text, such as the label of a step."""
    (line,) = markdown.page_parser().parseInline(source.text)
    return InlineReader(source, faults).read(line.children or ())


def read_text_chapter(text: str) -> Elements:
    """The blocks of a chapter of text. Raises `Unreadable` if they nest too deeply."""
    source = PageSource(dedent(text))
    faults: list[Fault] = []
    blocks = _BlockReader(InlineReader(source, faults)).read(
        markdown.text_parser().parse(source.text)
    )
    if faults:
        raise Unreadable(faults[0].message, faults[0].hint)
    return blocks


@dataclass
class _TokenTree:
    """A token of the parser, with those that stand between it and its closing one."""

    token: "Token"
    children: list["_TokenTree"] = field(default_factory=list)

    @property
    def type(self) -> str:
        return self.token.type.removesuffix("_open")

    @property
    def inline_tokens(self) -> list["Token"]:
        return [token for child in self.children for token in child.token.children or ()]


def _nest(tokens: Sequence["Token"]) -> list[_TokenTree]:
    stack: list[list[_TokenTree]] = [[]]
    for token in tokens:
        if token.nesting < 0:
            stack.pop()
            continue
        block = _TokenTree(token)
        stack[-1].append(block)
        if token.nesting > 0:
            stack.append(block.children)
    return stack[0]


class _BlockReader:
    def __init__(self, inline: InlineReader, picture: Callable[[str], Logo] | None = None) -> None:
        self._inline = inline
        self._picture = picture
        self._subhead_tags: list[str] = []
        self._subhead_depth = 0
        self._unused_footnotes: dict[str, Place] = {}

    def read(self, tokens: Sequence["Token"]) -> Elements:
        if not self._is_shallow(tokens):
            return ()
        self._subhead_tags = sorted({each.tag for each in tokens if each.type == "heading_open"})
        blocks = _nest(tokens)
        self._collect_footnotes([each for each in blocks if each.type == "footnote_reference"])
        elements = self._blocks([each for each in blocks if each.type != "footnote_reference"])
        for label, place in self._unused_footnotes.items():
            message = Message("nothing refers to the footnote {mark}", mark=_footnote_mark(label))
            self._inline.refuse(place, message, Message("Remove it, or add its partner."))
        return elements

    def _is_shallow(self, tokens: Sequence["Token"]) -> bool:
        """Whether the parser has kept everything. If not, that is a fault."""
        for token in tokens:
            is_item = token.type == "list_item_open"
            if token.level > (_DEEPEST_LIST * _LEVELS_OF_A_LIST if is_item else _DEEPEST_BLOCK):
                message = Message(
                    "lists nest deeper than the limit of {limit} levels", limit=_DEEPEST_LIST
                )
                self._inline.refuse(self._go_to(token), message, Message("Flatten them."))
                return False
        return True

    def _go_to(self, token: "Token") -> Place:
        return self._inline.go_to_line(token.map[0] if token.map else 0)

    def _collect_footnotes(self, definitions: Sequence[_TokenTree]) -> None:
        texts: dict[str, Elements] = {}
        for block in definitions:
            label = block.token.meta["label"]
            place = self._go_to(block.token)
            if label in texts or any(child.type != "paragraph" for child in block.children):
                message = Message("a footnote must be defined once, and have only paragraphs")
                self._inline.refuse(place, message, Message("Put the rest into the text."))
            paragraphs = [self._inline.read(child.inline_tokens) for child in block.children]
            texts[label] = tuple(part for words in paragraphs for part in (Text(" "), *words))[1:]
            self._unused_footnotes[label] = place

        def use(label: str) -> Elements:
            if self._unused_footnotes.pop(label, False) is False:
                mark = _footnote_mark(label)
                message = Message("the footnote {mark} is used twice", mark=mark)
                self._inline.refuse(self._inline.find(""), message, Message("Change one."))
                return ()
            return texts[label]

        self._inline.footnotes = {label: partial(use, label) for label in texts}

    def _blocks(self, blocks: Sequence[_TokenTree]) -> Elements:
        return tuple(element for block in blocks for element in self._block(block))

    def _block(self, block: _TokenTree) -> Iterator[Element]:
        token = block.token
        place = self._go_to(token)
        match block.type:
            case "paragraph":
                yield from self._paragraph(block, place)
            case "heading":
                yield self._subhead(block)
            case "math_block" | "math_block_label":
                yield Equation(self._inline.formula(token.content), token.info, place)
            case "ordered_list":
                start = token.attrGet("start")
                yield Group(
                    "numbers", self._blocks(block.children), "" if start is None else str(start)
                )
            case "dt":
                yield Group("symbol", self._inline.read(block.inline_tokens))
            case "table":
                yield self._table(block, place)
            case "footnote_reference":
                message = Message("the text of a footnote cannot stand within a list or a box")
                self._inline.refuse(place, message, Message("Move it to the end of the page."))
            case name if name in _GROUPS:
                yield Group(_GROUPS[name], self._blocks(block.children))
            case _:
                yield self._pair(block, place)

    def _subhead(self, block: _TokenTree) -> Group:
        """The largest subhead has the depth 1, however many # it has. No depth is skipped."""
        rank = self._subhead_tags.index(block.token.tag) + 1
        self._subhead_depth = min(rank, self._subhead_depth + 1)
        return Group("subhead", self._inline.read(block.inline_tokens), str(self._subhead_depth))

    def _paragraph(self, block: _TokenTree, place: Place) -> Iterator[Element]:
        tokens = block.inline_tokens
        if [token.type for token in tokens] == ["image"]:
            yield from self._read_picture(tokens[0], place)
            return
        words = self._inline.read(tokens)
        match words:
            case [Reference(role="formula") as formula]:
                yield Equation(formula, "", place)
            case [Reference(role="formula") as formula, Text(text)] if _LABEL.fullmatch(text):
                yield Equation(formula, _LABEL.sub(r"\1", text), place)
            case [Reference(role="") as reference] if reference.figure in ("", "chart"):
                yield replace(reference, is_alone=True)
            case _:
                yield Group("words" if block.token.hidden else "paragraph", words)

    def _read_picture(self, token: "Token", place: Place) -> Iterator[Picture]:
        assert self._picture  # only a page's parser knows pictures
        if not token.content.strip():
            message = Message("the picture has no words for those who cannot see it")
            hint = Message("Write it like {example}.", example=_SAMPLE_PICTURE)
            self._inline.refuse(place, message, hint)
        name = str(token.attrGet("src"))
        try:
            file = self._picture(name)
        except Unreadable as fault:
            self._inline.faults.append(fault.at(place))
        except TafelwerkError as error:
            for each in faults_of(error):
                message = Message("{name}: {fault}", name=quoted(name), fault=each.message)
                self._inline.faults.append(Fault(place, message, each.hint))
        else:
            yield Picture(file, token.content, str(token.attrGet("title") or ""))

    def _table(self, block: _TokenTree, place: Place) -> Group:
        rows = [row for part in block.children for row in part.children]
        if len(rows[0].children) > limits.PAGE_COLUMNS:
            message = Message("the table has over {limit} columns", limit=limits.PAGE_COLUMNS)
            self._inline.refuse(place, message, Message("Make two tables."))
            return Group("table")
        return Group("table", tuple(map(self._row, rows)))

    def _row(self, row: _TokenTree) -> Group:
        place = self._go_to(row.token)
        typed = self._inline.source.line(row.token.map[0] if row.token.map else 0)
        if len(_CELL_BORDER.split(typed.lstrip("> ").strip().strip("|"))) > len(row.children):
            message = Message("the row has more cells than the table has heads")
            hint = Message("Add a head. A bar within a cell is written {bar}.", bar=_ESCAPED_BAR)
            self._inline.refuse(place, message, hint)
        return Group("row", tuple(map(self._cell, row.children)))

    def _cell(self, cell: _TokenTree) -> Group:
        alignment = str(cell.token.attrGet("style") or "left").removeprefix("text-align:")
        return Group("cell", self._inline.read(cell.inline_tokens), alignment)

    def _pair(self, block: _TokenTree, place: Place) -> Group:
        halves = self._blocks(block.children)
        if len(block.children) != 2 or any(is_group(each, "pair") for each in walk(halves)):
            message = Message("exactly two things can stand side by side")
            hint = Message("Put a blank line between the two, and end them with a line of :::.")
            self._inline.refuse(place, message, hint)
        return Group("pair", halves)


def _footnote_mark(label: str) -> str:
    return f"[^{label}]"
