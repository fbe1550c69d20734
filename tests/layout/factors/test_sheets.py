from collections import Counter
from fractions import Fraction

import pdfplumber
import pypdf
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from support import (
    OF_INTEREST,
    document,
    faults,
    html_body,
    html_rows,
    html_text,
    layout_faults,
    percents,
)

import tafelwerk
from tafelwerk.calc.factors import QUANTITIES, TERM
from tafelwerk.layout.tables import fitting

PAPERS = st.sampled_from(["a4", "a5", "letter", "170x240mm", "120x140mm", "297x210mm"])


@st.composite
def tables(draw, most_rates=70, most_places=30):
    quantity = draw(st.sampled_from(list(OF_INTEREST)))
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


@settings(phases=[Phase.generate])
@given(tables(most_rates=40))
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


# To shrink a failing example would take hundreds of PDFs.
@settings(max_examples=8, phases=[Phase.generate])
@given(tables(most_rates=5, most_places=9))
def test_each_section_of_sheets_is_one_page_of_the_pdf(table):
    made = document(table)
    pages = len(pypdf.PdfReader(table.write("t.pdf")).pages)
    assert pages == len(made.sections)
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


def sheets_of(made):
    return [part.sheet for part in document(made).parts if part.sheet]


@pytest.mark.parametrize(("rates", "count"), [("4", 1), ("3..5 by 0.5", 1), ("1..10", 2)])
def test_a_hundred_terms_at_two_places_take_few_sheets(rates, count):
    assert len(sheets_of(tafelwerk.table("annuity-pv", rates, "1..100", places=2))) == count


@pytest.mark.parametrize(
    ("rates", "options", "heads"),
    [
        ("3; 3.25", {}, ["3.00%", "3.25%"]),
        ("3; 3.25", {"rates_as": "fractions"}, ["3%", "3¼%"]),
        ("3; 3.25", {"rates_as": "decimals", "style": "1965"}, ["3.00%", "3.25%"]),
    ],
)
def test_the_rates_in_the_heads_have_one_form(rates, options, heads):
    table = tafelwerk.table("discount", rates, 1, places=2, **options)
    assert html_rows(html_body(table))[0][1:] == heads


def test_figures_keep_clear_of_the_column_rules_of_1914():
    for sheet in sheets_of(tafelwerk.build("1914", only="p")):
        half_an_em = 500
        assert min(column.margin for column in sheet.fitted.columns) >= half_an_em


def test_several_quantities_give_a_sheet_for_each_rate():
    table = tafelwerk.table("F/P, P/F, A/P", "6; 8", "10", places="4; 5; 3")
    assert [sheet.axes.rates for sheet in sheets_of(table)] == [(6,), (8,)]
    heads, at_six, _, at_eight = html_rows(html_body(table))
    assert [head[-3:] for head in heads[1:]] == ["F/P", "P/F", "A/P"]
    assert at_six == ["10", "1.7908", "0.55839", "0.136"]
    assert at_eight == ["10", "2.1589", "0.46319", "0.149"]


@pytest.mark.parametrize(
    ("quantity", "periods", "note"),
    [
        ("compound", "1; inf", "A dash stands where the value grows without limit."),
        ("sinking-fund", "0; 1", "or no payment falls due."),
    ],
)
def test_a_dash_is_explained(quantity, periods, note):
    assert note in html_text(html_body(tafelwerk.table(quantity, 5, periods)))


def book_of(**keys):
    chapter = {"kind": "table", "quantity": "F/P, P/F", "rates": "1..3", "periods": 1} | keys
    return tafelwerk.build({"cover": False, "chapters": [chapter]})


def test_the_formula_may_take_the_place_of_the_title():
    html = html_body(book_of(quantity="discount", formula_as_title=True))
    heading, _, below = html.partition("<h1")[2].partition("</h1>")
    assert 'class="formula"' in heading
    assert html_text(below).startswith("Discount factors. What 1")


def test_the_tabs_of_a_thumb_index_step_down_the_outer_edge():
    with pdfplumber.open(book_of(thumb_index=True, periods="1..30").write("t.pdf")) as pdf:
        eleven_mm = pytest.approx(31.2, abs=0.1)
        tabs = [next(box for box in page.rects if box["width"] == eleven_mm) for page in pdf.pages]
        right_edge = pdf.pages[0].width
    first, second, third = tabs
    assert first["x1"] == third["x1"] == pytest.approx(right_edge, abs=0.1)
    assert second["x0"] == pytest.approx(0, abs=0.1)
    assert first["top"] < second["top"] < third["top"]


def test_sheets_that_differ_in_the_payments_a_year_name_those():
    wide = tafelwerk.table("effective-rate", 5, per_year=list(range(1, 31)), places=9)
    first = document(wide).parts[0].sheet
    assert "𝑚 = 1" in first.reach
