"""The figures of a comparison of investments."""

from dataclasses import dataclass

from tafelwerk.calc.factors import as_interest
from tafelwerk.calc.investments import Comparison, Investment
from tafelwerk.inputs.chapters.comparisons import ComparisonChapter
from tafelwerk.messages import Place


@dataclass(frozen=True)
class ComputedComparison:
    """A chapter with its alternatives valued."""

    chapter: ComparisonChapter
    place: Place
    comparison: Comparison


def compute_comparison(
    chapter: ComparisonChapter, place: Place, language: str
) -> ComputedComparison:
    """Value the alternatives, under their names in this language."""
    investments = tuple(
        Investment(alternative.flows, alternative.name_in(language))
        for alternative in chapter.alternatives
    )
    comparison = Comparison(investments, as_interest(chapter.discounted_at))
    return ComputedComparison(chapter, place, comparison)
