"""A page as text, with its formulas in plain lines and its drawings in words."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count, repeat

from tafelwerk.compute.pages import ComputedAnswers, ComputedPage
from tafelwerk.inputs.pages.elements import (
    Element,
    Elements,
    Equation,
    Formula,
    Group,
    Picture,
    Reference,
    Text,
    is_group,
)
from tafelwerk.layout.pages.curves import describe_curves
from tafelwerk.layout.pages.diagrams import describe_diagram
from tafelwerk.layout.pages.printed import Answer, AnswerPointer, Citation, Working
from tafelwerk.layout.pages.words import label_flows, write_answers, write_page
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.numbers import NO_BREAK_SPACE
from tafelwerk.render.formulas.words import plain
from tafelwerk.render.terminal.columns import GAP, wrap_sentences
from tafelwerk.render.terminal.schedules import statement_paragraphs

_INDENT = "    "
_LEAST_WIDTH = 20
_ALIGNMENTS = {"left": "<", "center": "^", "right": ">"}


def page_paragraphs(item: ComputedPage, context: Context, width: int) -> Iterator[str]:
    """The page's text and figures, and then its footnotes."""
    return _Writer(context, width, item).whole(write_page(item, context))


def answers_paragraphs(item: ComputedAnswers, context: Context, width: int) -> Iterator[str]:
    """Each exercise with its working."""
    return _Writer(context, width, None).whole(write_answers(item, context))


@dataclass(frozen=True)
class _Writer:
    context: Context
    width: int
    page: ComputedPage | None
    footnotes: list[str] = field(default_factory=list)

    def whole(self, elements: Elements) -> Iterator[str]:
        paragraphs = list(self._blocks(elements))
        for number, text in enumerate(self.footnotes, 1):
            paragraphs.append(self._wrap(f"{number}) {text}"))
        return (paragraph.replace(NO_BREAK_SPACE, " ") for paragraph in paragraphs)

    def _wrap(self, text: str) -> str:
        return wrap_sentences(max(self.width, _LEAST_WIDTH), *text.split("\n"))

    def _blocks(self, elements: Elements) -> Iterator[str]:
        for element in elements:
            match element:
                case Group():
                    yield from self._group(element)
                case Equation(formula=formula, number=number):
                    yield _INDENT + self._words([formula]) + (f"   ({number})" if number else "")
                case Working():
                    yield self._working(element)
                case Picture(words=words):
                    yield self._wrap(f"[{words}]")
                case Reference():
                    yield from self._drawing(element)
                case Answer(number=number, blocks=blocks):
                    yield self.context.phrase("pages.answer", number=number)
                    yield from self._blocks(blocks)
                case AnswerPointer(number=int(number)):
                    yield f"({self.context.phrase('pages.answer', number=number)})"

    def _group(self, group: Group) -> Iterator[str]:
        match group.kind:
            case "paragraph" | "words" | "subhead":
                yield self._wrap(self._words(group.children))
            case "bullets":
                yield self._list(repeat("-"), group.children)
            case "numbers":
                yield self._list((f"{k}." for k in count(int(group.detail or 1))), group.children)
            case "symbols":
                yield self._symbols(group.children)
            case "table":
                yield self._table([_children(row) for row in group.children])
            case _:
                yield from self._blocks(group.children)

    def _hanging(self, mark: str, item: Element) -> str:
        narrower = replace(self, width=self.width - len(mark))
        text = "\n".join(narrower._blocks(_children(item)))
        return mark + textwrap.indent(text, " " * len(mark)).lstrip()

    def _list(self, marks: Iterator[str], items: Elements) -> str:
        return "\n".join(self._hanging(f"{next(marks)} ", item) for item in items)

    def _symbols(self, entries: Elements) -> str:
        symbols = {
            k: self._words([each]) for k, each in enumerate(entries) if is_group(each, "symbol")
        }
        room = max(map(len, symbols.values())) + GAP
        return "\n".join(
            self._hanging(symbols.get(index - 1, "").ljust(room), entry)
            for index, entry in enumerate(entries)
            if index not in symbols
        )

    def _table(self, rows: Sequence[Elements]) -> str:
        sides = [_ALIGNMENTS[cell.detail] for cell in rows[0] if isinstance(cell, Group)]
        head, *body = _in_columns([[self._words([cell]) for cell in row] for row in rows], sides)
        return "\n".join([head, "-" * max(map(len, [head, *body])), *body])

    def _working(self, working: Working) -> str:
        rows = [
            [self._words(line.label), self._words([line.origin]), line.figure]
            for line in working.lines
        ]
        if working.exact:
            rows.append([self.context.phrase("calculation.exact"), "", working.exact])
        return textwrap.indent("\n".join(_in_columns(rows, "<<>")), _INDENT)

    def _drawing(self, reference: Reference) -> Iterator[str]:
        page = self.page
        assert page  # a key has no drawings
        name = reference.owner
        if name in page.diagrams:
            flows = label_flows(name, page, self.context)
            yield self._wrap(f"[{describe_diagram(flows, self.context)}]")
        elif name in page.curves:
            yield self._wrap(f"[{describe_curves(page.chapter.curves[name], self.context)}]")
        elif not reference.figure:
            yield from statement_paragraphs(page.schedules[name], self.context, self.width)

    def _words(self, elements: Sequence[Element]) -> str:
        return "".join(map(self._word, elements))

    def _word(self, element: Element) -> str:
        match element:
            case Text(text):
                return text.replace("\n", " ")
            case Formula(node):
                return plain(node).replace(" ", NO_BREAK_SPACE)
            case Citation(words):
                return words
            case Group("break"):
                return "\n"
            case Group("footnote", children):
                self.footnotes.append(self._words(children))
                return f"[{len(self.footnotes)}]"
        return self._words(_children(element))


def _children(element: Element) -> Elements:
    return element.children if isinstance(element, Group) else ()


def _in_columns(rows: Sequence[Sequence[str]], sides: Sequence[str]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        cells = zip(row, sides, widths, strict=True)
        lines.append((" " * GAP).join(f"{text:{side}{width}}" for text, side, width in cells))
    return [line.rstrip() for line in lines]
