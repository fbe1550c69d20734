"""A lesson's cash-flow diagram, which is drawn from the figures of one of its calculations."""

from tafelwerk.inputs.chapters.keys.models import FrozenModel


class FlowFacts(FrozenModel):
    """One sum, or a series with one in each period. Each text but the label names a figure.

    Attributes:
        at: The period at whose end the sum falls due, or the first of a series.
        until: The last period of a series.
        amount: The sum, or the first of a series.
        rise: What is added to each sum to give the next.
        growth: The rate by which each sum exceeds the one before.
        label: In it, `#name` stands for a figure, and a lone letter is italic.
        down: Whether it is paid out, and not received.
        sought: Whether it is what the example finds. Its arrows are dashed.
    """

    at: int | str
    until: int | str | None = None
    amount: str
    rise: str | None = None
    growth: str | None = None
    label: str = ""
    down: bool = False
    sought: bool = False


class DiagramFacts(FrozenModel):
    """Sums along a line of time.

    Attributes:
        of: The calculation that has its figures. All diagrams of one calculation share their scale.
        half: Whether it takes half the line, so that something can stand beside it.
    """

    of: str
    flows: list[FlowFacts]
    half: bool = False
