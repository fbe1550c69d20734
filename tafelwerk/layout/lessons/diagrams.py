"""A lesson's cash-flow diagrams."""

import re
from collections.abc import Mapping

from tafelwerk.compute.drawings import compute_flows
from tafelwerk.inputs.book.diagrams import DiagramFacts
from tafelwerk.inputs.chapters.drawings import DiagramKeys, FlowKeys
from tafelwerk.layout.charts import Chart
from tafelwerk.layout.lessons.calculations.calculation import Calculation
from tafelwerk.layout.pages import diagrams
from tafelwerk.layout.style.context import Context


def draw_diagrams(
    facts: Mapping[str, DiagramFacts], calculations: Mapping[str, Calculation], context: Context
) -> dict[str, Chart]:
    """Each diagram of a lesson."""
    return {name: _draw(each, calculations[each.of], context) for name, each in facts.items()}


def _draw(facts: DiagramFacts, calculation: Calculation, context: Context) -> Chart:
    flows = [FlowKeys.model_construct(**dict(flow)) for flow in facts.flows]
    computed = compute_flows(DiagramKeys.model_construct(flows=flows, of=""), calculation.values)
    labelled = [
        diagrams.LabelledFlow(
            flow.sums,
            re.sub(r"#(\w+)", lambda slot: calculation[slot[1]], str(flow.keys.label)),
            flow.keys.down,
            flow.keys.sought,
        )
        for flow in computed
    ]
    return diagrams.draw_diagrams([labelled], facts.half, context)[0]
