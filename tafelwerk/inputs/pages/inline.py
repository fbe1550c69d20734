"""Reads the words of a paragraph, with their emphasis, formulas, references and conditions."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from tafelwerk.errors import Fault
from tafelwerk.inputs import limits
from tafelwerk.inputs.pages import references
from tafelwerk.inputs.pages.elements import (
    Either,
    Element,
    Elements,
    FigureCondition,
    Formula,
    Group,
    Reference,
    Text,
)
from tafelwerk.inputs.pages.places import PageSource
from tafelwerk.inputs.tex.nodes import EMPTY
from tafelwerk.inputs.tex.reader import read_tex
from tafelwerk.inputs.tex.tokens import UnreadableTex
from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import Message, Place

if TYPE_CHECKING:
    from markdown_it.token import Token

# What is left of \times or \text in a TOML string that reads \t as a tab.
_LOST_BACKSLASH = re.compile(r"\t(imes|ext|heta|ilde|frac|au\b|o\b)")
KEEP_BACKSLASHES = Message("Put the text between ''' and ''', where a backslash stays as it is.")


@dataclass
class _Open:
    """Emphasis or a condition whose end has not come yet."""

    tag: str
    place: Place = None
    condition: Reference | FigureCondition | None = None
    then: Elements | None = None
    children: list[Element] = field(default_factory=list)


@dataclass
class InlineReader:
    """Reads the paragraphs of one text in their order, and collects their faults.

    Attributes:
        footnotes: For each label, what gives the footnote's words.
    """

    source: PageSource
    faults: list[Fault]
    footnotes: Mapping[str, Callable[[], Elements]] = field(default_factory=dict)
    _cursor: int = 0

    def go_to_line(self, index: int) -> Place:
        """Look for what follows from this line on, and return its place."""
        self._cursor = self.source.offset_of_line(index)
        return self.source.place(self._cursor)

    def find(self, typed: str) -> Place:
        """The place of the next piece of text that was typed so. The parser keeps only lines."""
        found = self.source.text.find(typed.partition("\n")[0], self._cursor)
        if found < 0:
            return self.source.place(self._cursor)
        self._cursor = found + 1
        return self.source.place(found)

    def refuse(self, place: Place, message: Message, hint: Message) -> None:
        """Add a fault."""
        self.faults.append(Fault(place, message, hint))

    def formula(self, tex: str) -> Formula:
        """The formula, or an empty one after a fault."""
        start = self._cursor
        try:
            if lost := _LOST_BACKSLASH.search(tex):
                message = Message("a backslash and a t have become a tab")
                raise UnreadableTex(lost.start(), message, KEEP_BACKSLASHES)
            node = read_tex(tex)
        except UnreadableTex as fault:
            self._cursor = start
            self.faults.append(fault.at(self._place_within(tex, fault.offset)))
            return Formula(EMPTY)
        self.find(tex.strip())
        return Formula(node)

    def _place_within(self, tex: str, offset: int) -> Place:
        """The place of a character of a formula, whose lines may each have a prefix like `>`."""
        line_start = tex.rfind("\n", 0, offset) + 1
        line = tex[line_start:].partition("\n")[0]
        found = self.source.text.find(line, self._cursor)
        return self.source.place(self._cursor if found < 0 else found + offset - line_start)

    def read(self, tokens: Sequence["Token"]) -> Elements:
        """The elements of one paragraph, subhead or cell."""
        stack = [_Open("")]
        for token in tokens:
            if token.nesting > 0:
                stack.append(_Open(token.tag))
            elif token.nesting < 0:
                self._close_emphasis(stack)
            elif token.type == "reference":
                self._read_braces(token.content, stack)
            else:
                stack[-1].children.extend(self._leaf(token))
        self._refuse_open_conditions(stack)
        return tuple(stack[0].children)

    def _close_emphasis(self, stack: list[_Open]) -> None:
        self._refuse_open_conditions(stack)
        closed = stack.pop()
        if any(outer.tag == closed.tag for outer in stack[: limits.NESTING]):
            stack[-1].children += closed.children  # it is emphasised already
        elif closed.tag == "em":
            stack[-1].children.append(Group("emphasis", tuple(closed.children)))
        else:
            stack[-1].children.append(Group("bold", tuple(closed.children)))

    def _refuse_open_conditions(self, stack: list[_Open]) -> None:
        while stack[-1].tag == references.IF:
            message = Message("the condition has no end")
            hint = Message("Add {end} in the same paragraph.", end=_braced(references.END))
            self.refuse(stack.pop().place, message, hint)

    def _read_braces(self, typed: str, stack: list[_Open]) -> None:
        place = self.find("{" + typed)
        text = " ".join(typed.split())
        word, _, rest = text.partition(" ")
        try:
            if word == references.IF:
                stack.append(_Open(references.IF, place))
                if len(stack) > limits.NESTING:
                    message = Message("conditions nest over {limit} levels", limit=limits.NESTING)
                    raise Unreadable(message, Message("Flatten them."))
                stack[-1].condition = references.read_condition(rest, place)
            elif text in (references.ELSE, references.END):
                _continue_condition(text, stack)
            else:
                stack[-1].children.append(references.read_reference(text, place))
        except Unreadable as fault:
            self.faults.append(fault.at(place))

    def _leaf(self, token: "Token") -> Elements:
        match token.type:
            case "softbreak":
                return (Text("\n"),)
            case "hardbreak":
                return (Group("break"),)
            case "math_inline":
                self.find("$" + token.content)
                return (self.formula(token.content),)
            case "footnote_mark":
                return self._footnote(token.content)
            case "stray_dollars":
                message = Message("an equation must have its lines to itself")
                hint = Message("Begin a line with $$, and end one with $$ or a label in brackets.")
                self.refuse(self.find(token.content), message, hint)
                return ()
            case "image":
                message = Message("a picture must have a paragraph to itself")
                self.refuse(self.find("!["), message, Message("Put blank lines around it."))
                return ()
        return (Text(token.content),) if token.content else ()

    def _footnote(self, label: str) -> Elements:
        mark = f"[^{label}]"
        place = self.find(mark)
        if label not in self.footnotes:
            message = Message("the footnote {mark} has no text", mark=mark)
            self.refuse(place, message, Message("Add a line that begins with {mark}:", mark=mark))
            return ()
        return (Group("footnote", self.footnotes[label]()),)


def _continue_condition(word: str, stack: list[_Open]) -> None:
    """Begin the other branch of the condition that is open, or end it."""
    current = stack[-1]
    if current.tag != references.IF or (word == references.ELSE and current.then is not None):
        message = Message("{word} belongs to no condition", word=_braced(word))
        raise Unreadable(message, Message("Remove it, or add its partner."))
    children = tuple(current.children)
    if word == references.ELSE:
        current.then = children
        current.children = []
        return
    stack.pop()
    if current.condition is not None:  # or else it was faulty
        branches = (children, ()) if current.then is None else (current.then, children)
        stack[-1].children.append(Either(current.condition, *branches))


def _braced(word: str) -> str:
    return "{" + word + "}"
