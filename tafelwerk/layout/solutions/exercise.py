"""A chapter's problem from its question to its answer."""

from collections.abc import Iterator
from dataclasses import dataclass

from tafelwerk.calc.investments import Comparison, Investment
from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.variables import variable
from tafelwerk.calc.problems.work import Step
from tafelwerk.compute.problems import ComputedProblem
from tafelwerk.inputs.tex.nodes import EMPTY, Node
from tafelwerk.inputs.values.alternatives import MOST_YEARS
from tafelwerk.layout.comparisons.figures import ComparisonFigures
from tafelwerk.layout.solutions.figures import FigureWriter, quantity_of
from tafelwerk.layout.solutions.letters import RATE_FORMS, ExplainedLetter, Legend, with_own_letters
from tafelwerk.layout.solutions.sentences import Narrator
from tafelwerk.layout.solutions.solution import write_remarks
from tafelwerk.layout.solutions.steps import write_step
from tafelwerk.layout.solutions.units import period_of
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.wording import end_sentence, list_in_words


@dataclass(frozen=True)
class WorkingLine:
    """One step under its label.

    Attributes:
        symbol: What is found. An equation has none.
        formula: The step in symbols.
        figures: The same with the figures put in, unless that says nothing new.
        value: What follows the last of the two, behind its sign.
    """

    label: str
    symbol: Node
    formula: Node
    figures: Node | None
    value: str

    @property
    def continuation(self) -> Node:
        """The figures from their equals sign on. The empty item spaces it as within a row."""
        assert self.figures
        return Node("row", parts=(EMPTY, *self.figures.parts[len(self.symbol.parts) :]))


@dataclass(frozen=True)
class Exercise:
    """All that is printed of a problem. An `investment` also gets its discounted flows."""

    question: str
    given: tuple[ExplainedLetter, ...]
    sought: tuple[ExplainedLetter, ...]
    working: tuple[WorkingLine, ...]
    answer: str
    remarks: tuple[str, ...]
    investment: ComparisonFigures | None


def write_exercise(item: ComputedProblem, context: Context) -> Exercise:
    """The question, its letters, the working and the answer."""
    problem = PROBLEMS[item.chapter.problem]
    work = item.work
    figures = FigureWriter(work, with_own_letters(work, context), item.chapter.places)
    period = period_of(problem, work, context)
    legend = Legend(problem, figures, period)
    narrator = Narrator(problem, figures, period)
    question = narrator.question()
    if item.reading:
        question += " " + context.phrase("rules.table", number=item.chapter.table)
    return Exercise(
        question=question,
        given=tuple(legend.given()),
        sought=tuple(legend.sought()),
        working=tuple(_write_working(item, legend)),
        answer=narrator.answer(),
        remarks=(
            *_compare_with_exact(item, figures),
            *narrator.further_results(),
            *write_remarks(figures),
        ),
        investment=_investment(item, context),
    )


def _write_working(item: ComputedProblem, legend: Legend) -> Iterator[WorkingLine]:
    """The lines of the working. A result without a formula follows its equation, or is first."""
    work = item.work
    stepped = {step.name for step in work.steps}
    names = [name for name in work.results if name not in stepped]
    found = [_write_found(name, legend) for name in names if not legend.is_only_in_answer(name)]
    if all(step.name for step in work.steps):
        yield from found
    for step in work.steps:
        if step.name in RATE_FORMS:  # the legend has it
            continue
        yield _write_line(step, item, legend)
        if not step.name:
            yield from found


def _write_found(name: str, legend: Legend) -> WorkingLine:
    figures = legend.figures
    value = figures.work.values[name]
    symbol = figures.context.symbol(name)
    text = f"{figures.relation(name, value)} {figures.without_percent(name, value)}"
    return WorkingLine(legend.label(name), symbol, symbol, None, text)


def _write_line(step: Step, item: ComputedProblem, legend: Legend) -> WorkingLine:
    context = legend.figures.context
    worked = write_step(step, legend.figures)
    label = legend.label(step.name) if step.name else context.phrase("solution.equation")
    is_factor = step.unrounded is not None and quantity_of(step.name) in item.work.table_places
    if item.reading and is_factor:
        label = context.phrase("solution.from_table", label=label, number=item.chapter.table)
    figures = worked.with_figures if worked.figures else None
    return WorkingLine(label, worked.symbol, worked.with_symbols, figures, worked.value)


def _compare_with_exact(item: ComputedProblem, figures: FigureWriter) -> Iterator[str]:
    """What the amounts come to with unrounded factors. An interpolation says so itself."""
    names = [name for name in item.work.results if variable(name).kind == "amount"]
    if not item.exact or not item.reading or not names:
        return
    context = figures.context
    printed = [figures.text(name, item.work.values[name]) for name in names]
    exact = [figures.text(name, item.exact.values[name]) for name in names]
    outcome = "same" if printed == exact else "exact"
    result = list_in_words(exact, context)
    yield end_sentence(
        context.counted(f"solution.{outcome}", len(item.reading.cells), result=result)
    )


def _investment(item: ComputedProblem, context: Context) -> ComparisonFigures | None:
    """An appraisal's discounted flows. Beside a table's factors they would only confuse."""
    work = item.work
    if not PROBLEMS[item.chapter.problem].is_appraisal or item.reading:
        return None
    investment = Investment(tuple(work.row("flows")))
    if investment.years > MOST_YEARS:
        return None
    return ComparisonFigures(Comparison((investment,), work["i"]), context, item.chapter.places)
