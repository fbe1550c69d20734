"""A solved problem as the books show it: given, sought, formula, figures put in, result."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from tafelwerk.calc.problems.variables import variable
from tafelwerk.calc.problems.work import Step, Value, Work
from tafelwerk.calc.real import Number, Real, sign
from tafelwerk.calc.rounding import ends_within, rounded, shortest, units
from tafelwerk.compute.chapters import ComputedProblem
from tafelwerk.layout import formula
from tafelwerk.layout.formula import Node
from tafelwerk.layout.style.context import Context

DIGITS = 6
_TYPED_PLACES = 14
_LONGEST_ROW = 60


@dataclass(frozen=True)
class NamedFigure:
    """A named figure. `exact` stands beside one that was found with a table's rounded factors, if it differs."""

    name: str
    label: str
    symbol: Node
    text: str
    relation: str = "="
    exact: str = ""


@dataclass(frozen=True)
class WorkedStep:
    """One step. `value` begins with its sign, = or ≈; an equation has none."""

    symbol: Node
    formula: Node
    figures: Node | None
    value: str

    @property
    def with_symbols(self) -> Node:
        named = self.symbol.parts and self.symbol != self.formula
        return formula.equals(self.symbol, self.formula) if named else self.formula

    @property
    def in_full(self) -> Node:
        return (
            formula.equals(self.with_symbols, self.figures) if self.figures else self.with_symbols
        )

    @property
    def with_figures(self) -> Node:
        """The step again, from its left side on."""
        if not self.value:
            return self.figures or self.formula
        return (
            formula.equals(self.symbol, self.figures or self.formula)
            if self.symbol.parts
            else self.formula
        )


@dataclass(frozen=True)
class WorkedSolution:
    given: tuple[NamedFigure, ...]
    lines: tuple[WorkedStep, ...]
    results: tuple[NamedFigure, ...]
    remarks: tuple[str, ...]


class SolutionWriter:
    """Writes one piece of work. Amounts that were found get `places`; rates and times get `digits`."""

    def __init__(self, work: Work, context: Context, places: int, digits: int = DIGITS) -> None:
        self.work, self.context, self.places, self.digits = work, context, places, digits
        amounts = (
            v
            for k, v in work.values.items()
            if isinstance(v, Fraction | Real) and variable(k).kind == "amount"
        )
        # Enough places that a reader who multiplies the factor out arrives at the printed amount.
        largest = max((rounded(value, 0).adjusted() for value in amounts), default=0)
        self.factor_places = max(DIGITS, min(largest, 20) + places + 2)

    def worked(self, exact: Work | None = None) -> WorkedSolution:
        work = self.work
        given = [self.entry(name) for name in (*work.given, *work.assumed)]
        slot = self.context.notation["rate_slot"]
        slot = "d" if "d" in work.values else slot
        if slot in work.values and all(step.name != slot for step in work.steps):
            rates = [k for k, entry in enumerate(given, 1) if entry.name in ("rate", "period_rate")]
            given.insert(rates[0] if rates else len(given), self.entry(slot))
        results = tuple(self.entry(name, exact) for name in work.results)
        several = len(row) if isinstance(row := work.values.get("yields"), tuple) else 0
        remarks = [self.context.phrase(f"remarks.{key}", count=several) for key in work.remarks]
        return WorkedSolution(tuple(given), self.lines(), results, tuple(remarks))

    def lines(self) -> tuple[WorkedStep, ...]:
        return tuple(map(self._line, self.work.steps))

    def entry(self, name: str, exact: Work | None = None) -> NamedFigure:
        value, beside = self.work.values[name], ""
        if (
            exact
            and isinstance(value, Fraction)
            and isinstance(true := exact.values[name], Fraction | Real)
        ):
            differs = variable(name).kind == "amount" and units(true, self.places) != units(
                value, self.places
            )
            beside = (
                self.context.numbers.money(rounded(true, max(self.places, 2))) if differs else ""
            )
        label = self.context.phrase(f"variables.{name}")
        return NamedFigure(
            name,
            label,
            self.context.symbol(name),
            self.text(name, value),
            self._relation(name, value),
            beside,
        )

    def text(self, name: str, value: Value) -> str:
        figures, kind = self.context.numbers, variable(name).kind
        if isinstance(value, str):
            return self.context.phrase(f"choices.{value}")
        if isinstance(value, date):
            return figures.day(value)
        if isinstance(value, tuple):
            return self._row(name, value)
        if kind.startswith("percent"):
            typed = name not in self.work.results
            return figures.percent(
                value if typed and isinstance(value, Fraction) else self.decimal(name, value)
            )
        return (figures.money if kind == "amount" else figures.number)(self.decimal(name, value))

    def _row(self, name: str, values: tuple[Number, ...]) -> str:
        runs: list[tuple[int, str]] = []
        for text in (self.text(name, value) for value in values):
            count = runs.pop()[0] if runs and runs[-1][1] == text and name in self.work.given else 0
            runs.append((count + 1, text))
        texts = [text if count == 1 else f"{count}\u00a0×\u00a0{text}" if count > 3 else "; ".join([text] * count)
                 for count, text in runs]  # fmt: skip
        if len(texts) > _LONGEST_ROW:
            texts = [
                *texts[: _LONGEST_ROW - 1],
                self.context.phrase("solution.and_more", count=len(values)),
                texts[-1],
            ]
        return "; ".join(texts)

    def decimal(self, name: str, value: Number) -> Decimal:
        kind, table = variable(name).kind, self.work.table_places
        found = name in self.work.results or any(step.name == name for step in self.work.steps)
        if kind == "factor":
            read = table.get(name.rstrip("0123456789").replace("_", "-"), table.get("compound"))
            return shortest(value, self.factor_places) if read is None else rounded(value, read)
        if kind.startswith("amount"):
            if found:
                return rounded(value, self.places)
            return shortest(value, _TYPED_PLACES, 0 if ends_within(value, 0) else 2)
        if name in self.work.results:
            return shortest(value, min(self.digits, 1) if name == "days" else self.digits)
        return shortest(
            value, _TYPED_PLACES if ends_within(value, _TYPED_PLACES) else self.factor_places + 1
        )

    def _relation(self, name: str, value: Value) -> str:
        if isinstance(value, str | date) or name in self.work.given:
            return "="
        values = value if isinstance(value, tuple) else (value,)
        return "≈" if any(sign(v - Fraction(self.decimal(name, v))) for v in values) else "="

    def _part_of_a_year(self, name: str) -> Node | None:
        """A term such as 8/12 is clearer as a fraction than as a decimal that never ends, and stays exact."""
        value = self.work.values.get(name)
        if name not in ("n", "rest") or not isinstance(value, Fraction) or ends_within(value, 12):
            return None
        parts = [
            k for k in (360 if self.work.has("days") else 12, 365) if k % value.denominator == 0
        ]
        if not parts:
            return None
        below = parts[0] if self.work.values.get("per_year", 1) == 1 else value.denominator
        return Node(
            "fraction",
            parts=tuple(formula.row(formula.number(str(k))) for k in (value * below, below)),
        )

    def _figure(self, name: str) -> Node:
        value = self.work.values.get(name)
        if not isinstance(value, Fraction | Real):
            return self.context.symbol(name)
        if part := self._part_of_a_year(name):
            return part
        node = formula.number(self.context.numbers.number(digits := self.decimal(name, value)))
        return Node("fence", parts=(formula.row(node),)) if digits < 0 else node

    def _line(self, step: Step) -> WorkedStep:
        symbols = self.context.formula(step.formula)
        figures = formula.fill(formula.parse(step.expanded or step.formula), self._figure)
        if step.value is None:
            return WorkedStep(formula.EMPTY, symbols, figures, "")
        symbol = self.context.symbol(step.name)
        if part := self._part_of_a_year(step.name):
            whole = formula.equals(symbol, figures)
            return WorkedStep(
                symbol,
                symbols,
                whole if figures == formula.row(part) else formula.equals(whole, part),
                "",
            )
        value = self.context.numbers.number(self.decimal(step.name, step.value))
        needless = figures == symbols or figures == formula.row(formula.number(value))
        return WorkedStep(
            symbol,
            symbols,
            None if needless else figures,
            f"{self._relation(step.name, step.unread or step.value)} {value}",
        )


def solution(answer: ComputedProblem, context: Context) -> WorkedSolution:
    return SolutionWriter(answer.work, context, answer.chapter.places).worked()
