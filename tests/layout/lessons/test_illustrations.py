"""The lessons' figures show what their titles, keys and letters say."""

import pytest
from charts import drawing, near, plots
from support import book_chapter, html_rows

import tafelwerk


@pytest.mark.parametrize(
    ("place", "title", "method"),
    [(0, "Method I", "straight-line"), (1, "Method II", "sinking-fund")],
)
def test_the_two_methods_of_depreciation(place, title, method):
    plot = plots(book_chapter("1914", "en", "A "))[place]
    rows = tafelwerk.schedule(method, 100, 4, periods=20, rounding="exact", places=6).rows()
    quotas = [(row["period"], row["quota"]) for row in rows]
    totals = [(row["period"], row["depreciation"]) for row in rows]
    *_, total_line, quota_line = plot.curves
    assert (plot.title, plot.unit) == (title, "Years")
    assert total_line[1:] == near(totals)
    assert quota_line == near(quotas)
    assert plot.marks["B"][1] == pytest.approx(total_line[-1][1], abs=0.3)
    assert plot.marks["D"][1] == pytest.approx(quota_line[-1][1], abs=0.3)
    year = round(plot.marks["a"][0])
    assert 0 < plot.marks["a"][1] < quotas[year - 1][1] < plot.marks["b"][1] < totals[year - 1][1]


def test_the_chart_of_simple_and_compound_interest():
    (plot,) = plots(book_chapter("2005", "en", "1.3 "))
    assert (plot.title, plot.unit) == ("Interest earned so far (€)", "Years")
    assert plot.keyed == {
        "Simple interest": near([(n, 5 * n) for n in range(11)]),
        "Compound interest": near([(n, 100 * 1.05**n - 100) for n in range(11)]),
    }


def test_the_table_of_simple_and_compound_interest():
    rows = html_rows(book_chapter("2005", "en", "1.3 "))
    assert rows[0] == ["n", "Simple interest", "Compound interest", "Difference"]
    assert rows[1] == ["Interest", "Final capital", "Interest", "Final capital"]
    assert rows[-1] == ["10", "5.00", "150.00", "7.76", "162.89", "12.89"]


def test_the_time_lines_have_the_payments_at_the_ends_and_at_the_starts():
    _, texts = drawing(book_chapter("2005", "en", "2 "))
    dates = {text.x: int(text.words) for text in texts if text.words.isdigit()}
    places = {text.words: text for text in texts}
    paid = {"in arrears": [], "in advance": []}
    for text in (text for text in texts if text.words == "R"):
        below = (timing for timing in paid if places[timing].y > text.y)
        paid[min(below, key=lambda timing: places[timing].y)].append(dates[text.x])
    assert paid == {"in arrears": [1, 2, 3, 4], "in advance": [0, 1, 2, 3]}
    assert dates[places["Present value"].x] == 0
    assert dates[places["Future value"].x] == 4
