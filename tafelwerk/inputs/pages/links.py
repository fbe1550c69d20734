"""Ties a page's references to the book around it, and refuses those that lead nowhere."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from tafelwerk.calc.factors import Quantity
from tafelwerk.errors import Fault
from tafelwerk.inputs.chapters.pages import SCHEDULE_FIGURES, PageChapter, has_no_figure
from tafelwerk.inputs.chapters.tables.chapter import TableChapter
from tafelwerk.inputs.pages.elements import (
    Either,
    Element,
    Elements,
    Equation,
    FigureCondition,
    QuantityFormula,
    Reference,
    TableName,
    Text,
    rewrite,
)
from tafelwerk.inputs.pages.references import refers_to_nothing
from tafelwerk.inputs.values.quantities import find_quantity, read_quantity
from tafelwerk.inputs.values.text import Unreadable, quoted, suggestion
from tafelwerk.messages import Argument, Message, sentences

CHART = "chart"
_SAMPLE_CONDITION = "{if table:NAME} … {end}"


@dataclass(frozen=True)
class Linker:
    """Checks the references of one page, and settles those that need no figure.

    Attributes:
        quantities: The book's own.
        equations: The number of each equation that has a label.
    """

    chapter: PageChapter
    tables: Sequence[TableChapter]
    quantities: Sequence[Quantity]
    equations: Mapping[str, str]
    faults: list[Fault] = field(default_factory=list)

    def link(self, element: Element) -> Elements:
        """What takes the element's place."""
        match element:
            case Equation(formula=formula):
                return tuple(replace(element, formula=each) for each in self.link(formula))
            case Either():
                return self._either(element)
            case Reference():
                try:
                    return (self._reference(element),)
                except Unreadable as fault:
                    self.faults.append(fault.at(element.place))
                    return ()
        return (element,)

    def _either(self, either: Either) -> Elements:
        """The branch that holds, if the book's tables decide it. If figures do, both."""
        condition = either.condition
        if isinstance(condition, Reference) and condition.owner not in self.chapter.examples:
            return rewrite(either.then if self._holds(condition) else either.otherwise, self.link)
        for reference in _references_in(condition):
            self.link(reference)
        then = rewrite(either.then, self.link)
        return (Either(condition, then, rewrite(either.otherwise, self.link)),)

    def _holds(self, condition: Reference) -> bool:
        table = self._find_table(condition.target)
        if table is None and not any(map(str.isdigit, condition.target)):
            self.link(replace(condition, role="formula"))  # which refuses an unknown quantity
        return table is not None and (condition.role == "table" or table.round_up)

    def _reference(self, reference: Reference) -> Element:
        if reference.role == "formula":
            quantity = read_quantity(reference.target, self.quantities).quantity
            table = self._find_table(quantity.name)
            return QuantityFormula(quantity, table.number if table else None, reference.place)
        if reference.role == "eq":
            return self._equation_number(reference.target)
        if reference.role == "table" and reference.owner not in self.chapter.examples:
            return self._table_name(reference.target)
        self._check_own(reference)
        return reference

    def _equation_number(self, label: str) -> Text:
        if label not in self.equations:
            message = Message("no equation has the label {label}", label=quoted(label))
            hint = Message("A label stands in brackets after its equation.")
            known = suggestion(label, self.equations) if self.equations else None
            raise Unreadable(message, sentences(hint, known))
        return Text(f"({self.equations[label]})")

    def _find_table(self, target: str) -> TableChapter | None:
        """The first table of the quantity that has this name, or else that of this number."""
        name = find_quantity(target, self.quantities) or target
        by_quantity = (table for table in self.tables if name in table.quantity)
        by_number = (table for table in self.tables if table.number == target)
        return next(by_quantity, None) or next(by_number, None)

    def _table_name(self, target: str) -> TableName:
        if table := self._find_table(target):
            return TableName(table.number)
        message = Message("the book has no table of {name}", name=quoted(target))
        hint = Message(
            "Add one, and keep it in {only}; or put the sentence within {condition}.",
            only=Argument("only"),
            condition=_SAMPLE_CONDITION,
        )
        known = dict.fromkeys(name for table in self.tables for name in table.quantity)
        raise Unreadable(message, sentences(hint, suggestion(target, known) if known else None))

    def _check_own(self, reference: Reference) -> None:
        """Refuse a reference to what the page does not define, or cannot show where it stands."""
        chapter = self.chapter
        owner = reference.owner
        if owner not in chapter.names:
            fault = refers_to_nothing(reference.target)
            known = suggestion(owner, chapter.names) if chapter.names else None
            raise Unreadable(fault.message, sentences(known, fault.hint))
        is_chart = owner in chapter.schedules and reference.figure == CHART
        if is_chart or not (reference.figure or reference.role):
            self._check_block(reference)
        elif reference.figure not in self._figures(reference):
            raise has_no_figure(owner, reference.figure, self._figures(reference))

    def _check_block(self, reference: Reference) -> None:
        if not reference.is_alone:
            message = Message("{name} must have a paragraph to itself", name=reference.target)
            raise Unreadable(message, Message("Put blank lines around it."))
        example = self.chapter.examples.get(reference.owner)
        labelled = [name for name, step in example.steps.items() if step.label] if example else []
        for step in reference.steps:
            if step not in labelled:
                message = Message(
                    "{owner} has no step {name} with a label",
                    owner=reference.owner,
                    name=quoted(step),
                )
                raise Unreadable(message, suggestion(step, labelled))
        if example and not labelled:
            message = Message("no step of {name} has a label", name=reference.owner)
            raise Unreadable(message, Message("Give one to each step that is to be shown."))

    def _figures(self, reference: Reference) -> Sequence[str]:
        """The names that may follow the point."""
        if example := self.chapter.examples.get(reference.owner):
            if reference.role in ("table", "rounded-up"):
                return [name for name, step in example.steps.items() if step.quantity]
            return list(example.steps if reference.role == "exact" else example.units)
        is_schedule = reference.owner in self.chapter.schedules
        return SCHEDULE_FIGURES if is_schedule and not reference.role else ()


def _references_in(condition: Reference | FigureCondition) -> Iterator[Reference]:
    sides = (
        (condition.left, condition.right)
        if isinstance(condition, FigureCondition)
        else (condition,)
    )
    return (side for side in sides if isinstance(side, Reference))
