"""The question and the answer of a problem, each as a sentence."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from tafelwerk import assets
from tafelwerk.calc.problems.variables import variable
from tafelwerk.calc.problems.work import Problem, Work
from tafelwerk.calc.real import Number, Real, sign
from tafelwerk.calc.rounding import shortest
from tafelwerk.layout.solutions.figures import FigureWriter
from tafelwerk.layout.solutions.units import unit_of_year_part
from tafelwerk.layout.style.spans import Case, TimeUnit
from tafelwerk.layout.style.wording import end_sentence, list_in_words

_UNKNOWNS = {"period_rate": "rate", "periods": "term", "years": "term"}
_SPAN_UNITS = {"years": "year", "months": "month", "days": "day"}

# An answer is shorter than the working above it.
_RATE_PLACES = 4
_TIME_PLACES = 2
_DAY_PLACES = 1


@dataclass(frozen=True)
class Narrator:
    """Puts one solved problem into words."""

    problem: Problem
    figures: FigureWriter
    period: TimeUnit

    @property
    def work(self) -> Work:
        """The solved problem."""
        return self.figures.work

    def question(self) -> str:
        """What is asked, and the rules that the asker takes for granted."""
        if not self._has_own_words:
            return self._phrase("solution.any_question")
        words = self._givens_in_words()
        unknown = self._unknown()
        if self.problem.has_two_values and unknown in ("payment", "rate", "term"):
            unknown += "_for_future" if "future" in self.work.given else "_for_present"
        if "interest" in self.work.given:
            unknown += "_from_capital" if "capital" in self.work.given else "_from_final"
        question = self._phrase(f"questions.{self._wording}.{unknown}", **words)
        rules = [self._phrase(f"rules.{rule}", **words) for rule in self._rules()]
        return " ".join(map(end_sentence, [question, *rules]))

    def answer(self) -> str:
        """What was found."""
        if not self._has_own_words:
            results = [self._result_in_words(name) for name in self.work.results]
            listed = list_in_words(results, self.figures.context)
            return end_sentence(self._phrase("solution.any_answer", results=listed))
        key = f"answers.{self._wording}.{self._unknown()}"
        if self.problem.is_appraisal and sign(self._number("npv")) < 0:
            key = "answers.npv.loss"
        words = self._givens_in_words() | self._results_in_words()
        return end_sentence(self._phrase(key, **words))

    def further_results(self) -> Iterator[str]:
        """The yields and the payback that come with a net present value."""
        if not self.problem.is_appraisal:
            return
        words = self._results_in_words()
        yields = self.work.values.get("yields", ())
        assert isinstance(yields, tuple)
        count = {0: "no_yield", 1: "one_yield"}.get(len(yields), "several_yields")
        yield self._phrase(f"answers.npv.{count}", **words)
        if self.work.has("payback"):
            years = self._time(self._number("payback"), self.period, "after_in")
            yield self._phrase("answers.npv.payback", payback=years)

    @property
    def _wording(self) -> str:
        return self.problem.worded_as or self.problem.name

    @property
    def _has_own_words(self) -> bool:
        """Whether the language has its sentences. A new problem works before they are written."""
        phrases = assets.data(assets.LANGUAGES, self.figures.context.language)
        return self._wording in phrases["questions"]

    def _phrase(self, key: str, **words: str) -> str:
        return self.figures.context.phrase(key, **words)

    def _unknown(self) -> str:
        results = self.work.results
        if results == ["present", "future"]:
            return "values"
        return _UNKNOWNS.get(results[0], results[0])

    def _rules(self) -> Iterator[str]:
        work = self.work
        is_split = work.values.get("per_year", 1) != 1
        if self.problem.rule:
            yield self.problem.rule
        if self.problem.rule_within_year and is_split:
            yield self.problem.rule_within_year
        if "residual" in work.given:
            yield "residual"

    def _number(self, name: str) -> Number:
        value = self.work.values[name]
        assert isinstance(value, Fraction | Real)
        return value

    def _amount(self, name: str) -> str:
        return self.figures.text(name, self.work.values[name])

    def _often(self, name: str) -> str:
        """How often in a year, like "monthly"."""
        count = self.work.values.get(name, 1)
        unit = unit_of_year_part(count, self.figures.context)
        if unit.key == "period":
            return self._phrase("solution.times_a_year", count=str(count))
        return self.period.phrase("often") if name == "per_year" else unit.phrase("often")

    def _givens_in_words(self) -> dict[str, str]:
        work = self.work
        context = self.figures.context
        words = {name: self.figures.text(name, value) for name, value in work.given.items()}
        words |= {
            name: context.long_date(work.day(name)) for name in ("start", "end") if name in words
        }
        for name in ("payments", "flows", "rates"):
            if name in work.given:
                periods = len(work.row(name)) - 1 if name == "flows" else len(work.row(name))
                words["during"] = self._during(
                    self.period.count_in_prose(Decimal(periods), "after_in")
                )
        for name in ("rate", "period_rate"):
            if name in work.given:
                words["rate"] = f"{words[name]} {self._per(name)}"
        payments = TimeUnit("month", context) if self.problem.pays_monthly else self.period
        return {
            **words,
            **self._term_in_words(words),
            "due": payments.phrase(str(work.values.get("timing", "arrears"))),
            "often": self._often("per_year"),
            "to_often": self._often("to_per_year"),
        }

    def _per(self, rate_name: str) -> str:
        """What a rate is for, like "a year"."""
        is_yearly = rate_name == "rate" and "per_year" in self.work.given
        unit = TimeUnit("year", self.figures.context) if is_yearly else self.period
        return unit.phrase("per")

    def _during(self, span: str) -> str:
        return self._phrase("solution.during", span=span)

    def _term_in_words(self, words: dict[str, str]) -> dict[str, str]:
        if "start" in words:
            dates = self._phrase("solution.dates", start=words["start"], end=words["end"])
            return {"during": dates, "lasting": dates}
        context = self.figures.context
        units = {name: TimeUnit(key, context) for name, key in _SPAN_UNITS.items()}
        parts = [
            (unit, self.figures.decimal(name, self.work[name]))
            for name, unit in {"periods": self.period, **units}.items()
            if name in self.work.given
        ]
        if not parts:
            return {}
        plain = list_in_words([unit.count_in_prose(number) for unit, number in parts], context)
        after_in = list_in_words(
            [unit.count_in_prose(number, "after_in") for unit, number in parts], context
        )
        return {
            "during": self._during(after_in),
            "lasting": self._phrase("solution.lasting", span=plain),
        }

    def _results_in_words(self) -> dict[str, str]:
        work = self.work
        context = self.figures.context
        words = {name: self._result_in_words(name) for name in work.results}
        if "periods" in words or "years" in words:
            words["term"] = words.get("periods") or words["years"]
            if "days" in words:
                words["term"] = self._phrase("solution.or", one=words["term"], other=words["days"])
        for name in ("rate", "period_rate", "exact_rate", "yields"):
            if name in words:
                words[name] += f" {self._per(name)}"
        if "period_rate" in words:
            words["rate"] = self._phrase("solution.or_nominal", **words)
        if "equivalent" in words:
            words["equivalent"] += (
                f" {unit_of_year_part(work['to_per_year'], context).phrase('per')}"
            )
        return words

    def _result_in_words(self, name: str) -> str:
        context = self.figures.context
        value = self.work.values[name]
        kind = variable(name).kind
        if isinstance(value, tuple):
            return list_in_words([self._percent(rate) for rate in value], context)
        if kind == "amount":
            return self._amount(name)
        number = self._number(name)
        if kind == "percent":
            return self._percent(number)
        if name == "turns":
            digits = _shorten(number, _TIME_PLACES)
            return self._about(context.numbers.number(digits), digits, number)
        return self._time(number, TimeUnit("day", context) if name == "days" else self.period)

    def _percent(self, rate: Number) -> str:
        digits = _shorten(rate, _RATE_PLACES)
        return self._about(self.figures.context.numbers.percent(digits), digits, rate)

    def _time(self, span: Number, unit: TimeUnit, case: Case = "plain") -> str:
        digits = _shorten(span, _DAY_PLACES if unit.key == "day" else _TIME_PLACES)
        return self._about(unit.count_in_prose(digits, case), digits, span)

    def _about(self, text: str, digits: Decimal, exact: Number) -> str:
        is_cut = sign(exact - Fraction(digits))
        return self._phrase("solution.about", figure=text) if is_cut else text


def _shorten(value: Number, places: int) -> Decimal:
    """To so many places, or to twice as many where nothing would be left."""
    return shortest(value, places) or shortest(value, 2 * places)
