"""A page's diagrams, curves and schedules, drawn and fitted to the page."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tafelwerk.compute.pages import ComputedPage
from tafelwerk.inputs.pages.elements import Element, Elements, Group, Reference
from tafelwerk.layout.pages.curves import draw_curves
from tafelwerk.layout.pages.diagrams import draw_diagrams
from tafelwerk.layout.pages.printed import Drawing, Figures
from tafelwerk.layout.pages.words import label_flows
from tafelwerk.layout.schedules.chart import draw_schedule
from tafelwerk.layout.schedules.statement import make_statements
from tafelwerk.layout.schedules.statement_tables import fit_statements
from tafelwerk.layout.style.context import Context


def draw_page(
    elements: Elements, item: ComputedPage, context: Context, half: bool = False
) -> Elements:
    """The elements with a drawing or a table for each reference that is left."""
    drawn: list[Element] = []
    for element in elements:
        match element:
            case Group("pair", [Reference() as left, Reference() as right]) if (
                left.owner in item.diagrams and right.owner in item.diagrams
            ):
                halves = _diagrams([left.owner, right.owner], item, context, half=True)
                drawn.append(replace(element, children=tuple(halves)))
            case Group(kind, children):
                within = draw_page(children, item, context, half or kind == "pair")
                drawn.append(replace(element, children=within))
            case Reference():
                drawn += _draw(element, item, context, half)
            case _:
                drawn.append(element)
    return tuple(drawn)


def _draw(
    reference: Reference, item: ComputedPage, context: Context, half: bool
) -> Iterator[Element]:
    name = reference.owner
    if name in item.diagrams:
        yield from _diagrams([name], item, context, half)
    elif name in item.curves:
        keys = item.chapter.curves[name]
        chart = draw_curves(keys, item.curves[name], half, context)
        yield Drawing(chart, context.user_text(keys.caption))
    elif reference.figure:
        if course := draw_schedule(item.schedules[name].schedule, context, for_client=True):
            yield Drawing(course)
    else:
        schedule = item.schedules[name]
        for statement in fit_statements(make_statements(schedule, context), schedule, context):
            yield from map(Figures, statement.tables)


def _diagrams(
    names: Sequence[str], item: ComputedPage, context: Context, half: bool
) -> Iterator[Drawing]:
    charts = draw_diagrams([label_flows(name, item, context) for name in names], half, context)
    for name, chart in zip(names, charts, strict=True):
        yield Drawing(chart, context.user_text(item.chapter.diagrams[name].caption))
