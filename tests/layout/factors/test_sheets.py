from collections import Counter
from fractions import Fraction

import pypdf
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import document, faults, layout_faults, percents

import tafelwerk
from tafelwerk.calc.factors import QUANTITIES, TERM
from tafelwerk.layout.tables import fitting

PAPERS = st.sampled_from(["a4", "a5", "letter", "170x240mm", "120x140mm", "297x210mm"])


@st.composite
def tables(draw, most_rates=70, most_places=30):
    quantity = draw(st.sampled_from(list(QUANTITIES)))
    rates = draw(st.lists(percents(-10, 25), min_size=1, max_size=most_rates, unique=True))
    terms = sorted(draw(st.sets(st.integers(0, 90), min_size=1, max_size=70))) + ["inf"] * draw(
        st.booleans()
    )
    return tafelwerk.table(
        quantity,
        rates,
        terms if QUANTITIES[quantity].along == TERM else None,
        places=draw(st.integers(0, most_places)),
        growth=2 if quantity == "growing-pv" else None,
        transpose=draw(st.booleans()),
        paper=draw(PAPERS),
        style=draw(st.sampled_from(["1914", "1965", "2005"])),
        language=draw(st.sampled_from(["de", "en"])),
    )


@given(tables())
def test_every_cell_lands_on_exactly_one_sheet_and_fits_it(table):
    made = document(table)
    sheets, page = [part.sheet for part in made.parts], made.context.page
    placed = Counter(
        (rate, n) for sheet in sheets for rate in sheet.axes.rates for n in sheet.axes.terms
    )
    assert placed == Counter((row["rate"], row["n"]) for row in table.rows())
    printed = Counter()
    for sheet in sheets:
        fitted = sheet.fitted
        lines = fitting.head_height(fitted.table) + fitted.leading * fitting.body_lines(
            fitted.table
        )
        assert fitted.size >= 7
        assert fitted.width * fitted.size <= 1000 * page.width
        assert sheet.header.height + lines * fitted.size <= page.height
        for row in fitted.table.rows:
            for text, column in zip(row, fitted.columns, strict=True):
                assert fitted.face.width(text) <= column.width
                digits = text.replace("\u202f", "").replace(made.context.numbers.marks.group, "")
                printed[digits.replace(",", ".")] += bool(text) and column.role == "figures"
    assert +printed == Counter(
        "—" if r["value"] is None else f"{r['value']:f}".replace("-", "−") for r in table.rows()
    )


@settings(max_examples=8)
@given(tables(most_rates=5, most_places=9))
def test_each_sheet_is_one_page_of_the_pdf(table):
    made = document(table)
    pages = len(pypdf.PdfReader(table.write("t.pdf")).pages)
    assert 0 <= pages - len(made.parts) <= (made.colophon_at == "end")
    assert layout_faults("t.pdf", table) == []


@pytest.mark.parametrize("paper", ["a4", "a5"])
@pytest.mark.parametrize("count", [2, 7, 9, 13, 17, 200])
def test_columns_are_spread_evenly(count, paper):
    table = tafelwerk.table("discount", [Fraction(k + 1, 20) for k in range(count)], paper=paper)
    counts = [len(part.sheet.axes.rates) for part in document(table).parts]
    assert min(counts) >= max(max(counts) - 1, 2)


def test_a_figure_too_wide_names_its_cell_and_a_remedy():
    message = faults(tafelwerk.table("compound", "5; 900", "1; 200").write, "t.pdf")
    assert "table 1: the figure for 900 %, n = 200 is too wide" in message
    assert "fewer places" in message
