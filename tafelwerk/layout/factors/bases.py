"""What figures rest on, in words: a life table, and the rates of curves."""

from collections.abc import Iterator, Sequence

from tafelwerk.calc.curves import Curve, CurveStep, SpotCurve, SpotRate, SteppedCurve
from tafelwerk.calc.factors import Quantity
from tafelwerk.calc.lives import STANDARD, LifeTable
from tafelwerk.layout.style.context import Context


def name_life_table(life_table: LifeTable, context: Context) -> str:
    """The sentence that names the life table."""
    name = context.phrase("life.standard") if life_table is STANDARD else life_table.name
    return context.phrase("life.named", name=name.rstrip("."))


def explain_life_table(
    quantities: Sequence[Quantity], context: Context, with_letters: bool = True
) -> Iterator[str]:
    """Its name, perhaps what its letters mean, and how it was closed."""
    life_table = next((each.life_table for each in quantities if each.life_table), None)
    if life_table is None:
        return
    yield name_life_table(life_table, context)
    used = set().union(*(each.life_names for each in quantities))
    meanings = [
        context.phrase(f"life.letters.{name}") for name in ("l", "q", "e", "omega") if name in used
    ]
    if meanings and with_letters:
        yield context.phrase("life.meanings", meanings=", ".join(meanings))
    if any(each.needs_survivors for each in quantities):
        yield context.phrase("life.closed", age=life_table.omega)


def head_curve(curve: Curve, context: Context) -> str:
    """What stands over a curve's column."""
    return curve.name if curve.is_named else context.phrase(f"curve.{curve.kind}.head")


def name_curve(curve: Curve, context: Context) -> str:
    """A curve within a sentence, after "at"."""
    if curve.is_named:
        return context.phrase("curve.named", name=curve.name)
    return context.phrase(f"curve.{curve.kind}.unnamed")


def explain_curves(
    curves: Sequence[Curve], context: Context, longest: int | None, letter: str = ""
) -> Iterator[str]:
    """How each kind of curve discounts, and the rates of each up to the `longest` term.

    `letter` is what the formulas call such a rate, where there are formulas.
    """
    for kind in dict.fromkeys(curve.kind for curve in curves):
        yield context.phrase(f"curve.{kind}.rule", letter=letter and f" {letter}")
        for curve in curves:
            if curve.kind == kind:
                rates = "; ".join(_write_rates(curve, context, longest))
                yield context.phrase("curve.rates", name=head_curve(curve, context), rates=rates)


def _write_rates(curve: Curve, context: Context, longest: int | None) -> Iterator[str]:
    if isinstance(curve, SteppedCurve):
        yield from (_write_step(step, context) for step in curve.steps)
        return
    assert isinstance(curve, SpotCurve)
    for rate in curve.rates:
        yield _write_spot_rate(rate, context)
        if longest is not None and rate.term >= longest:
            return


def _write_step(step: CurveStep, context: Context) -> str:
    key = "open" if step.last is None else "single" if step.last == step.first else "step"
    rate = context.numbers.percent(step.percent)
    return context.phrase(f"curve.stepped.{key}", rate=rate, first=step.first, last=step.last)


def _write_spot_rate(spot: SpotRate, context: Context) -> str:
    numbers = context.numbers
    return context.phrase(
        "curve.spot.rate", term=numbers.rate(spot.term), rate=numbers.percent(spot.percent)
    )
