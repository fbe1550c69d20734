"""A page with text and formulas in place of its references. Only its drawings are left."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import zip_longest

from tafelwerk.compute.pages import ComputedAnswers, ComputedPage
from tafelwerk.inputs.pages.elements import (
    Element,
    Elements,
    Equation,
    Formula,
    Group,
    QuantityFormula,
    Reference,
    TableName,
    Text,
    is_group,
    rewrite,
    walk,
)
from tafelwerk.inputs.pages.references import LABEL_FIGURE
from tafelwerk.inputs.tex.nodes import Node, equals, row
from tafelwerk.layout.factors.formula_lines import estimate_width, side_by_side
from tafelwerk.layout.factors.formulas import FormulaWriter, list_definitions
from tafelwerk.layout.lessons.citations import cite_table
from tafelwerk.layout.pages.diagrams import LabelledFlow
from tafelwerk.layout.pages.printed import Answer, AnswerPointer, Citation, StepLine, Working
from tafelwerk.layout.pages.workings import with_unit, write_origin
from tafelwerk.layout.style.context import Context

_SWISS_QUOTES = str.maketrans("„“", "«»")
_ROOM_FOR_A_SYMBOL = 2700  # thousandths of an em, as `dl.symbols` has it


def write_page(item: ComputedPage, context: Context) -> Elements:
    """The page's blocks."""
    return _PageWriter(item, context).write(_join_stories(item.page.blocks, item))


def write_answers(item: ComputedAnswers, context: Context) -> Elements:
    """Each exercise with its story, if it has one, and its whole working."""
    answers = []
    for page in item.pages:
        writer = _PageWriter(page, context)
        stories: dict[str, Elements] = {}
        for each in walk(_join_stories(page.page.blocks, page)):
            match each:
                case Group("example", [*story, Reference(target=name)]):
                    stories.setdefault(name, rewrite(story, _without_footnotes))
        for name, number in page.answers.items():
            parts = (*writer.write(stories.get(name, ())), *writer.working(name))
            answers.append(Answer(number, (Group("example", parts),)))
    return tuple(answers)


def label_flows(name: str, item: ComputedPage, context: Context) -> list[LabelledFlow]:
    """The flows of a diagram, with its example's figures in their labels."""
    figures = item.figures[item.chapter.diagrams[name].of]
    texts = {
        key: with_unit(figure.printed, figure.unit, context.numbers)
        for key, figure in figures.items()
    }
    return [
        LabelledFlow(
            flow.sums,
            LABEL_FIGURE.sub(lambda found: texts[found[1]], context.user_text(flow.keys.label)),
            flow.keys.down,
            flow.keys.sought,
        )
        for flow in item.diagrams[name]
    ]


def _without_footnotes(element: Element) -> Elements:
    return () if is_group(element, "footnote") else (element,)


def _join_stories(blocks: Elements, item: ComputedPage) -> Elements:
    """The blocks, with each working in one group with the paragraph before it.

    A story that no working follows is known by its bold beginning and its figures.
    """

    def is_working(block: Element | None) -> bool:
        return isinstance(block, Reference) and block.is_alone and block.owner in item.examples

    joined: list[Element] = []
    for block, following in zip_longest(blocks, blocks[1:]):
        if is_working(block):
            story = (joined.pop(),) if joined and is_group(joined[-1], "paragraph") else ()
            joined.append(Group("example", (*story, block)))
        elif _is_story(block, item) and not is_working(following):
            joined.append(Group("example", (block,)))
        elif isinstance(block, Group) and block.kind != "paragraph":
            joined.append(replace(block, children=_join_stories(block.children, item)))
        else:
            joined.append(block)
    return tuple(joined)


def _is_story(block: Element, item: ComputedPage) -> bool:
    match block:
        case Group("paragraph", [Group("bold"), *words]):
            return any(
                isinstance(each, Reference) and each.owner in item.examples for each in words
            )
    return False


@dataclass(frozen=True)
class _PageWriter:
    item: ComputedPage
    context: Context

    def write(self, elements: Elements) -> Elements:
        return rewrite(elements, self._change)

    def _change(self, element: Element) -> Iterator[Element]:
        match element:
            case Text(text) if self.item.page.is_ours and self.context.swiss:
                yield Text(self.context.spell(text).translate(_SWISS_QUOTES))
            case Formula(node):
                yield Formula(self.context.user_formula(node))
            case QuantityFormula():
                yield Formula(self._quantity_formulas(element)[0])
            case Equation(formula=QuantityFormula() as formula):
                line = side_by_side(self._quantity_formulas(formula))
                yield replace(element, formula=Formula(line))
            case Equation(formula=formula):
                yield replace(element, formula=next(self._change(formula)))
            case TableName(number):
                cited = cite_table(self.item.tables[number], self.context)
                yield Citation(cited.name, cited.target)
            case Reference():
                yield from self._reference(element)
            case Group():
                yield _with_details(element)
            case _:
                yield element

    def _quantity_formulas(self, element: QuantityFormula) -> list[Node]:
        """The quantity's formula, and then the definitions of its letters."""
        quantity = element.quantity
        table = None if element.table is None else self.item.tables[element.table].chapter
        if table:
            quantity = next(each for each in table.quantities if each.name == quantity.name)
        writer = FormulaWriter(quantity, table.constants if table else {}, self.context)
        symbol = None
        if table and table.symbol:
            symbol = Node("letter", table.symbol)
        elif quantity.symbol or not quantity.is_built_in:
            symbol = writer.symbol()
        formula = equals(symbol, writer.formula()) if symbol else row(writer.formula())
        return [formula, *list_definitions([writer], element.place)]

    def _reference(self, reference: Reference) -> Iterator[Element]:
        item = self.item
        name = reference.owner
        if reference.is_alone and name in item.examples:
            if item.examples[name].example.exercise:
                yield AnswerPointer(item.answers.get(name))
            else:
                yield from self.working(name, reference.steps)
        elif reference.is_alone:
            yield reference  # a drawing, or a schedule
        elif reference.role == "table":
            yield write_origin(reference.figure, item.figures[name], self.context)
        else:
            figure = item.figure(reference)
            value = figure.printed
            if reference.role == "exact" and figure.exact is not None:
                value = figure.exact
            yield Text(with_unit(value, figure.unit, self.context.numbers))

    def working(self, example: str, steps: tuple[str, ...] = ()) -> Elements:
        """These steps of an example, or else all that have a label, if any has."""
        labels = self.item.page.labels[example]
        figures = self.item.figures[example]
        numbers = self.context.numbers
        shown = steps or tuple(labels)
        if not shown:
            return ()
        lines = tuple(
            StepLine(
                self.write(labels[name]),
                write_origin(name, figures, self.context),
                with_unit(figures[name].printed, figures[name].unit, numbers),
            )
            for name in shown
        )
        result = figures[shown[-1]]
        is_wanted = result.formula and self.item.chapter.examples[example].steps[shown[-1]].exact
        if not is_wanted or result.exact is None:
            return (Working(lines, ""),)
        return (Working(lines, with_unit(result.exact, result.unit, numbers)),)


def _with_details(group: Group) -> Group:
    """A list of symbols that says if they need lines of their own, or a row that is a result."""
    if group.kind == "symbols":
        symbols = [each for each in group.children if is_group(each, "symbol")]
        fit = all(_width(symbol) <= _ROOM_FOR_A_SYMBOL for symbol in symbols)
        return group if fit else replace(group, detail="long")
    match group:
        case Group("row", [Group("cell", [Group("bold")]), *_]):
            return replace(group, detail="result")
    return group


def _width(element: Element) -> int:
    """About how wide some words and formulas are."""
    parts = list(walk([element]))
    nodes = [each.node for each in parts if isinstance(each, Formula)]
    nodes += [Node("word", each.text) for each in parts if isinstance(each, Text)]
    return sum(map(estimate_width, nodes))
