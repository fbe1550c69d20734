"""What a comparison comes to, in sentences and a few figures."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.calc.curves import Curve
from tafelwerk.calc.investments import Investment
from tafelwerk.calc.real import sign
from tafelwerk.inputs.tex import nodes
from tafelwerk.layout.comparisons.figures import ComparisonFigures
from tafelwerk.layout.factors.bases import explain_curves
from tafelwerk.layout.solutions.solution import NamedFigure
from tafelwerk.layout.style.numbers import DASH
from tafelwerk.layout.style.wording import end_sentence, list_in_words


@dataclass(frozen=True)
class Verdict:
    """The answer with its key figures, the reasons for the ranking, and how it was reckoned."""

    answer: str
    key_figures: tuple[NamedFigure, ...]
    reasons: tuple[str, ...]
    method: str


def write_verdict(figures: ComparisonFigures) -> Verdict:
    """The verdict on several alternatives, or on one."""
    comparison = figures.comparison
    is_alone = len(comparison.investments) == 1
    reasons = [] if is_alone else [_explain_criterion(figures), _explain_changes(figures)]
    if not comparison.is_of_costs:
        reasons.append(" ".join(_explain_yields(figures)))
    return Verdict(
        answer=end_sentence(_judge_one(figures) if is_alone else _choose(figures)),
        key_figures=tuple(_key_figures(figures)),
        reasons=tuple(filter(None, reasons)),
        method=explain_method(figures),
    )


def explain_method(figures: ComparisonFigures) -> str:
    """When the flows are due, what the figures mean, and how they are rounded."""
    meaning = "costs" if figures.comparison.is_of_costs else "values"
    sentences = [figures.phrase(f"method.{key}") for key in ("timing", meaning, "rounding")]
    comparison = figures.comparison
    if isinstance(comparison.i, Curve):
        years = max(each.years for each in comparison.investments)
        sentences[:0] = explain_curves([comparison.i], figures.context, years)
    return " ".join(sentences)


def _outcome(figures: ComparisonFigures, investment: Investment) -> str:
    if figures.comparison.is_of_costs:
        return "costs"
    return "loses" if investment.npv(figures.comparison.i) < 0 else "pays"


def _judge_one(figures: ComparisonFigures) -> str:
    i = figures.comparison.i
    (only,) = figures.comparison.investments
    return figures.phrase(
        f"alone.{_outcome(figures, only)}",
        name=figures.name(only),
        npv=figures.money(figures.shown(only.npv(i))),
        annuity=figures.money(figures.shown(only.annuity(i))),
    )


def _choose(figures: ComparisonFigures) -> str:
    comparison = figures.comparison
    leaders = [investment for place, investment in comparison.ranking if place == 1]
    best = leaders[0]
    outcome = _outcome(figures, best)
    value = comparison.value(best, comparison.i)
    if len(leaders) > 1:
        names = list_in_words([figures.name(each) for each in leaders], figures.context)
        return figures.phrase(f"tie.{outcome}", names=names)
    _, second = comparison.ranking[1]
    return figures.phrase(
        f"choice.{outcome}.{comparison.criterion}",
        name=figures.name(best),
        value=figures.money(figures.shown(value)),
        margin=figures.money(value - comparison.value(second, comparison.i)),
        second=figures.name(second),
    )


def _key_figures(figures: ComparisonFigures) -> Iterator[NamedFigure]:
    def figure(name: str, label: str, text: str) -> NamedFigure:
        return NamedFigure(name, label, nodes.EMPTY, text)

    comparison = figures.comparison
    leaders = [investment for place, investment in comparison.ranking if place == 1]
    if len(leaders) > 1:
        return
    (best,) = leaders
    is_alone = len(comparison.investments) == 1
    if not is_alone:
        yield figure("first", figures.phrase("first"), best.name)
    yield figure("npv", figures.label("npv"), figures.money(figures.shown(best.npv(comparison.i))))
    annuity = figures.money(figures.shown(best.annuity(comparison.i)))
    yield figure("annuity", figures.label("annuity"), annuity)
    if comparison.is_of_costs:
        yield figure("years", figures.phrase("life"), str(best.years))
        return
    yield figure("yield", figures.phrase("yield"), figures.only_yield(best))
    if is_alone:
        yield figure("payback", figures.phrase("payback"), figures.payback(best))


def _explain_criterion(figures: ComparisonFigures) -> str:
    comparison = figures.comparison
    subject = "costs" if comparison.is_of_costs else "values"
    sentences = [figures.phrase(f"criterion.{subject}.{comparison.criterion}")]
    _, best = comparison.ranking[0]
    by_npv = max(comparison.investments, key=lambda each: each.npv(comparison.i))
    if by_npv.npv(comparison.i) > best.npv(comparison.i):
        sentences.append(figures.phrase(f"criterion.{subject}.other", name=figures.name(by_npv)))
    return " ".join(sentences)


def _explain_changes(figures: ComparisonFigures) -> str:
    """Who comes first at other flat rates."""
    changes = _list_changes(figures)
    if changes and isinstance(figures.comparison.i, Curve):
        return f"{figures.phrase('changes.flat')} {changes}"
    return changes


def _list_changes(figures: ComparisonFigures) -> str:
    comparison = figures.comparison
    if comparison.changes_of_lead:
        return " ".join(
            figures.phrase(
                "changes.again" if index else "changes.first",
                at=figures.percent(change.rate),
                below=figures.name(change.below),
                above=figures.name(change.above),
            )
            for index, change in enumerate(comparison.changes_of_lead)
        )
    (_, best), (second_place, _), *_ = comparison.ranking
    if second_place == 1:
        return ""
    if isinstance(comparison.i, Curve):
        best = comparison.leader_at(sum(comparison.rates_tried, Fraction(0)) / 2)
    least, greatest = (figures.context.numbers.percent(100 * i) for i in comparison.rates_tried)
    return figures.phrase("changes.none", name=figures.name(best), least=least, greatest=greatest)


def _explain_yields(figures: ComparisonFigures) -> Iterator[str]:
    """Whatever would make a reader of the yields and paybacks doubt the ranking."""
    comparison = figures.comparison
    _, best = comparison.ranking[0]
    for _, investment in comparison.ranking:
        name = figures.name(investment)
        rates = investment.yields
        if len(rates) > 1:
            listed = list_in_words([figures.percent(rate) for rate in rates], figures.context)
            yield figures.phrase("yields.several", name=name, rates=listed)
        elif not rates:
            yield figures.phrase("yields.none", name=name)
        if figures.payback(investment) == DASH and investment.npv(comparison.i) < 0:
            yield figures.phrase("yields.no_payback", name=name)
    if len(best.yields) != 1:
        return
    higher = [
        figures.name(investment)
        for place, investment in comparison.ranking
        if place > 1 and len(investment.yields) == 1
        if sign(investment.yields[0] - best.yields[0]) > 0
    ]
    if higher:
        yield figures.phrase("yields.higher", names=list_in_words(higher, figures.context))
