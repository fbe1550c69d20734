import re
from dataclasses import replace

import pytest
from support import document, html_rows, page_texts, write

import tafelwerk
from tafelwerk.layout.document import Heading, Part
from tafelwerk.layout.tables.fitting import fit_in_text
from tafelwerk.layout.tables.table import Head, Table, fives, groups_of
from tafelwerk.render.html.document import render_html
from tafelwerk.render.html.resources import Stylesheet
from tafelwerk.render.pdf.document import render_pdf


def years(count, per_year=12):
    rows = [(str(k), "2027-01-31", "1,375.00") for k in range(1, count * per_year + 1)]
    groups_a_year = per_year // 6
    return Table(
        boxhead=((Head("Month"), Head("Date"), Head("Payment")),),
        roles=("stub", "figures", "figures"),
        body=groups_of(rows, 6),
        subtotals={
            (year + 1) * groups_a_year - 1: (f"Total {2027 + year}", "", "16,500.00")
            for year in range(count)
        },
        totals=("Total", "", "165,000.00"),
    )


def holding(*tables, paragraphs=(), **options):
    """A report whose only chapter is these tables."""
    report = document(
        tafelwerk.solve("compound", {"capital": 1, "rate": 3, "periods": 2}, **options)
    )
    fitted = tuple(fit_in_text(table, report.context) for table in tables)
    part = Part("text", Heading("chapter-1", "", "Plan"), paragraphs=paragraphs, tables=fitted)
    return replace(report, sections=(replace(report.sections[0], parts=(part,)),))


def pages_of(report, real_tables=False):
    own = Stylesheet("td { color: black }" if real_tables else "")
    write("t.pdf", render_pdf(report, own, lambda _: None))
    return page_texts("t.pdf")


@pytest.mark.parametrize(("style", "real_tables"), [("1965", False), ("2005", True)])
def test_pages_break_between_years_and_say_that_the_table_goes_on(style, real_tables):
    pages = pages_of(holding(years(6), paper="a5", style=style), real_tables)
    assert len(pages) > 1
    for page in pages:
        months = [int(month) for month in re.findall(r"^(\d+) 2027-", page, re.MULTILINE)]
        assert (months[0] % 12, months[-1] % 12) == (1, 0)
        assert page.count("16,500.00") == len(months) // 12
    assert ["(continued)" in page for page in pages] == [False] + [True] * (len(pages) - 1)


def test_a_short_table_moves_to_the_next_page_whole_and_is_not_called_continued():
    short = replace(years(1), subtotals={})
    first, second = pages_of(holding(short, paragraphs=("Text.",) * 30, paper="a5"))
    assert "2027-" not in first
    assert second.count("2027-") == 12
    assert "continued" not in second


def test_a_long_year_may_break_between_its_groups():
    (fitted,) = holding(years(1, per_year=48)).parts[0].tables
    assert [bool(passage.subtotal) for passage in fitted.passages] == [False] * 7 + [True]


def test_no_page_begins_with_a_last_lone_row():
    rows = [(str(k), "1") for k in range(11)]
    table = Table(((Head("n"), Head("x")),), ("stub", "figures"), fives(rows))
    (fitted,) = holding(table).parts[0].tables
    assert [sum(map(len, passage.groups)) for passage in fitted.passages] == [5, 6]


def test_a_label_runs_across_empty_cells_and_a_marked_cell_is_marked():
    table = replace(years(2), marked=frozenset({(13, 2)}))
    html = str(render_html(holding(table), paged=False, real_tables=True).body)
    assert html_rows(html)[13][0] == "Total 2027"
    assert html.count("<mark>") == 1
    assert re.search(r">14</th>[^\n]*<mark>1,375.00</mark>", html)


def test_decimals_of_any_length_stand_on_their_mark():
    texts = ["1.234,5", "0,123456", "17"]
    body = fives([("1", text) for text in texts])
    table = Table(((Head("n"), Head("x")),), ("stub", "decimals"), body, decimal_mark=",")
    (fitted,) = holding(table).parts[0].tables
    from_the_right = {
        fitted.indent(fitted.columns[1], text) + fitted.face.width(tail)
        for text, tail in zip(texts, [",5", ",123456", ""], strict=True)
    }
    assert len(from_the_right) == 1


@pytest.mark.parametrize("plain", [False, True])
def test_stub_heads_share_a_line(plain):
    boxhead = (
        (Head("Month", down=2), Head("Date", down=3), Head("Debt")),
        (Head("End"),),
        (Head("x"), Head("h")),
    )
    tiers = Table(boxhead, ("stub", "figures", "figures"), ((("1", "2", "3"),),)).tiers(plain)
    (shared,) = [tier for tier in tiers if tier[0][1].text == "Month"]
    assert shared[1][1] == replace(shared[0][1], text="Date")
    assert [head.text for _, head in tiers[2]] == ["x", "", "h"]


def test_figures_keep_half_an_em_from_the_rules_of_1914():
    book = document(tafelwerk.build("1914", only="p", errata=False))
    margins = [column.margin for part in book.tables[0] for column in part.sheet.fitted.columns]
    assert min(margins) >= 500


@pytest.mark.parametrize("height", [180, 184, 188, 192, 196])
def test_the_first_year_of_a_schedule_stays_with_its_subtotal(height):
    """On one of these papers, the first page has room for the months but not for their sum."""
    terms = {"years": 4, "per_year": 12, "in_service": "2027-01-01"}
    made = tafelwerk.schedule("straight-line", 6000, paper=f"148x{height}mm", **terms)
    (page,) = (page for page in pages_of(document(made)) if "Month by month" in page)
    assert "Total 2027" in page
