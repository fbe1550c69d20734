"""Cash-flow diagrams, read back from their strokes and labels."""

from fractions import Fraction

import pytest
from support import document, faults

import tafelwerk

FIGURES = {
    "amounts": {"cost": 1000, "rent": 500, "fee": 1, "step": 200},
    "percents": {"growth": 10},
    "terms": {"years": 42},
}


def draw(*flows, half=False):
    page = {
        "kind": "page",
        "text": "::: side-by-side\n{d}\n\nWords.\n:::" if half else "{d}",
        "examples": {"w": FIGURES},
        "diagrams": {"d": {"of": "w", "flows": list(flows)}},
    }
    (part,) = document(tafelwerk.build({"currency": "Fr.", "chapters": [page]})).parts
    (block,) = part.elements
    return (block.children[0] if half else block).chart


def arrows(chart):
    """Each arrow's place, the height of its foot and its length upwards. Its head follows it."""
    found = []
    for shaft, head in zip(chart.strokes, chart.strokes[1:], strict=False):
        if shaft.pen in ("solid", "dashed"):
            x, foot = shaft.points[0]
            tip = max((y for _, y in head.points), key=lambda y: abs(y - foot))
            found.append((x, -foot, foot - tip))
    return found


def lengths(chart):
    found = [length for *_, length in arrows(chart)]
    return [length / abs(found[0]) for length in found]


def test_arrows_are_to_scale_and_payments_point_down():
    chart = draw({"at": 0, "amount": "cost", "down": True}, {"at": 1, "until": 2, "amount": "rent"})
    assert lengths(chart) == [-1, Fraction(1, 2), Fraction(1, 2)]


def test_an_arrow_stands_at_the_number_of_its_period():
    chart = draw({"at": 3, "amount": "cost"}, {"at": 5, "amount": "rent"})
    places = {label.text: label.at[0] for label in chart.labels}
    assert [x for x, *_ in arrows(chart)] == [places["3"], places["5"]]


def test_a_gradient_and_a_growing_series():
    assert lengths(draw({"at": 2, "until": 4, "amount": "step", "rise": "step"})) == [1, 2, 3]
    growing = draw({"at": 1, "until": 3, "amount": "rent", "growth": "growth"})
    assert lengths(growing) == [1, Fraction("1.1"), Fraction("1.21")]


def test_a_small_sum_can_still_be_seen():
    chart = draw({"at": 0, "amount": "cost"}, {"at": 1, "amount": "fee"})
    assert arrows(chart)[1][2] > chart.size


def test_sums_at_one_time_are_stacked():
    first, second = arrows(draw({"at": 2, "amount": "rent"}, {"at": 2, "amount": "cost"}))
    assert second[:2] == (first[0], first[1] + first[2])


@pytest.mark.parametrize("half", [False, True])
def test_a_long_series_has_a_gap_and_keeps_what_falls_within_it(half):
    series = {"at": 1, "until": "years", "amount": "rent"}
    chart = draw(series, {"at": 37, "amount": "cost", "down": True}, half=half)
    periods = [int(label.text) for label in chart.labels]
    assert periods[:3] + periods[-4:] == [0, 1, 2, 37, 40, 41, 42]
    assert 36 not in periods
    assert any(stroke.pen == "dotted" for stroke in chart.strokes)


@pytest.mark.parametrize("half", [False, True])
def test_long_numbers_stand_apart(half):
    chart = draw({"at": 1, "until": 300, "amount": "rent"}, half=half)
    before, last = chart.labels[-2:]
    assert last.at[0] - before.at[0] > chart.measure("3000")


def test_a_label_has_the_figure_and_stays_within_the_diagram():
    chart = draw({"at": 4, "amount": "cost", "label": "F = {cost}", "sought": True}, half=True)
    letter, rest = chart.labels[-2:]
    assert (letter.text, letter.italic) == ("F", True)
    assert (rest.text.split(), rest.italic) == (["=", "Fr.", "1000"], False)
    assert rest.at[0] + chart.measure(rest.text) <= chart.width
    assert chart.description.endswith("Received at time 4: F = Fr.\N{NO-BREAK SPACE}1000.")


@pytest.mark.parametrize(
    ("flow", "fault"),
    [
        ({"at": "growth", "amount": "cost"}, "whole periods"),
        ({"at": 0, "amount": "cots"}, "Did you mean cost?"),
        ({"at": 0, "amount": "cost", "label": "{none}"}, "has no figure 'none'"),
        ({"at": 1, "until": 99, "amount": "cost", "growth": "cost"}, "grows too large"),
        ({"at": 0, "amount": "cost", "dwon": True}, "Did you mean down?"),
    ],
)
def test_a_flow_that_cannot_be_drawn(flow, fault):
    assert fault in faults(draw, flow)
