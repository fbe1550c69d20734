"""The letters of a solution: which it uses, and what each stands for."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from tafelwerk.calc.problems.variables import variable
from tafelwerk.calc.problems.work import Problem, Step, Work
from tafelwerk.inputs.tex.nodes import Node
from tafelwerk.layout import formula
from tafelwerk.layout.solutions.figures import FigureWriter
from tafelwerk.layout.solutions.steps import with_slots
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.spans import TimeUnit

RATE_FORMS = ("i", "u", "d")
_TOLD_IN_THE_QUESTION = ("timing", "find", "start", "end")

# Symbols that spare the reader a letter, or that only a solution needs.
_OWN_SYMBOLS = {
    "compound": "#u^#n",
    "discount": "#u^{-#n}",
    "annuity_due_pv": r"{a′}_{\angle{n}}",
    "annuity_due_fv": r"{s′}_{\angle{n}}",
    "payment_per_1000": "t",
}
_DEFINITIONS = {"fractions": "#rates / 100", "next_period": "#whole_periods + 1"}


@dataclass(frozen=True)
class ExplainedLetter:
    """A line below Given or Sought. Any part but the label may be empty.

    Attributes:
        definition: How it follows from other letters.
        value: Its figure, behind the sign = or ≈ if it has a symbol.
    """

    label: str
    symbol: Node
    definition: Node | None = None
    value: str = ""


def with_own_letters(work: Work, context: Context) -> Context:
    """The context in which years that are simply the term have the term's letter."""
    symbols = {**_OWN_SYMBOLS, **context.notation.symbols}
    if work.has("years") and work.values.get("n", work.values["years"]) == work.values["years"]:
        steps = ({step.name, *_names_in(step, context)} for step in work.steps)
        if not any({"years", "n"} <= names for names in steps):
            symbols["years"] = "#n"
    return replace(context, notation=replace(context.notation, symbols=symbols))


def _names_in(step: Step, context: Context) -> Iterator[str]:
    """The figures that a step's formula names, and those that their symbols name."""
    return _slots(with_slots(step.formula, step.equals, context), context)


def _slots(printed: Node, context: Context) -> Iterator[str]:
    for node in printed.walk():
        if node.shape == "slot":
            yield node.text
            symbol = context.notation.symbols.get(node.text, variable(node.text).symbol)
            yield from _slots(formula.parse(symbol), context)


@dataclass(frozen=True)
class Legend:
    """Names the letters of one solution."""

    problem: Problem
    figures: FigureWriter
    period: TimeUnit

    def label(self, name: str) -> str:
        """What a figure is called here."""
        context = self.figures.context
        is_term = name in ("n", "periods") or context.symbol(name) == context.symbol("n")
        if name == "whole_periods" or (is_term and self.problem.splits_whole_years):
            return self.period.phrase("whole")
        if is_term:
            return self.period.phrase("term")
        label = context.phrase(f"variables.{name}")
        if variable(name).kind in ("percent", "percents"):
            return context.phrase("solution.in_percent", label=label)
        return label

    def given(self) -> Iterator[ExplainedLetter]:
        """The givens, and every other letter that is neither sought nor found in a step."""
        work = self.figures.work
        names = [name for name in (*work.given, *work.assumed) if name not in _TOLD_IN_THE_QUESTION]
        for name in (*names, *self._tacit_names(names)):
            yield self._explain(name)
            yield from self._other_form(name)

    def sought(self) -> Iterator[ExplainedLetter]:
        """The results that the working has a letter for."""
        work = self.figures.work
        for name in work.results:
            if not self.is_only_in_answer(name):
                yield ExplainedLetter(self.label(name), self.figures.context.symbol(name))
                yield from self._other_form(name)

    def is_only_in_answer(self, name: str) -> bool:
        """Whether a result comes by the way, with no step or equation of its own."""
        return self.problem.is_appraisal and name in ("yields", "payback")

    def _used_names(self) -> list[str]:
        work = self.figures.work
        context = self.figures.context
        steps = (step for step in work.steps if step.name not in RATE_FORMS)
        names = (name for step in steps for name in _names_in(step, context))
        return [name for name in names if variable(name).kind not in ("date_part", "filler")]

    def _tacit_names(self, listed: list[str]) -> Iterator[str]:
        work = self.figures.work
        symbol = self.figures.context.symbol
        found = [step.name for step in work.steps if step.name]
        explained = {symbol(name) for name in (*listed, *found, *work.results)}
        for name in (*self._used_names(), *work.letters):
            if name not in RATE_FORMS and symbol(name) not in explained:
                explained.add(symbol(name))
                yield name

    def _explain(self, name: str) -> ExplainedLetter:
        figures = self.figures
        context = figures.context
        value = figures.work.values.get(name)
        symbol = context.symbol(name)
        if value is None:
            definition = context.formula(_DEFINITIONS[name]) if name in _DEFINITIONS else None
            return ExplainedLetter(self.label(name), symbol, definition)
        text = figures.without_percent(name, value)
        if symbol.parts:
            text = f"{figures.relation(name, value)} {text}"
        return ExplainedLetter(self.label(name), symbol, value=text)

    def _other_form(self, percent: str) -> Iterator[ExplainedLetter]:
        """A rate in percent as the formulas have it: as a fraction, or as a factor."""
        figures = self.figures
        context = figures.context
        work = figures.work
        form = "d" if work.has("d") else context.notation.rate_slot
        one = "1 + " if form == "u" else ""
        if percent in ("lower", "upper"):
            symbol = context.formula(f"{{#{form}}}_{1 if percent == 'lower' else 2}")
            definition = context.formula(f"{one}#{percent} / 100")
            yield ExplainedLetter(context.phrase(f"variables.{form}"), symbol, definition)
        if percent != self._leading_rate() or not set(RATE_FORMS) & set(self._used_names()):
            return
        is_nominal = percent == "rate" and work.values.get("per_year", 1) != 1
        divisor = "(100 * #per_year)" if is_nominal else "100"
        label = context.phrase(f"variables.{form}")
        if is_nominal:
            label = context.phrase(
                "solution.for_one", label=label, period=self.period.phrase("single.plain")
            )
        value = work.values.get(form)
        text = ""
        if isinstance(value, Fraction):
            text = f"{figures.relation(form, value)} {figures.text(form, value)}"
        definition = context.formula(f"{one}#{percent} / {divisor}")
        yield ExplainedLetter(label, context.symbol(form), definition, text)

    def _leading_rate(self) -> str:
        """The rate in percent that the formulas' rate follows from."""
        closer = (name for name in ("exact_rate", "period_rate") if self.figures.work.has(name))
        return next(closer, self.problem.rate_name)
