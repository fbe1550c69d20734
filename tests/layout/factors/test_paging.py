"""The rules of docs/tables.md on how a table uses its pages."""

import re
from fractions import Fraction
from itertools import combinations, pairwise

import pdfplumber
import pypdf
import pytest
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st
from support import ROOT, document, html_body, html_text, layout_faults, tight, write

import tafelwerk
from tafelwerk.layout.excerpts import View, cut_excerpt

BOOKS = ["1914", "1965", "2005", "valuation", "mortgage", "engineering", "life"]
BOOKS.append(ROOT / "examples" / "actuaries.toml")


def table_pages(made):
    return [section for section in made.sections if section.parts[0].sheet]


def rows_of(part):
    return len(part.sheet.fitted.table.rows)


def count_panels(part):
    """Each panel begins with a stub. One at the right edge only repeats the first."""
    return sum(column.is_stub for column in part.sheet.fitted.columns[:-1])


def lines_of(pdf, page):
    return pdf.pages[page - 1].extract_text().splitlines()


def table(quantity, **keys):
    return {"kind": "table", "quantity": quantity, "rates": "3; 4", "periods": "1..5", **keys}


def book(*chapters, **keys):
    return tafelwerk.build({"title": "Ours", "chapters": list(chapters), **keys})


@settings(max_examples=15, phases=[Phase.explicit, Phase.generate])
@given(
    name=st.sampled_from(BOOKS),
    count=st.sampled_from([1, 2, 3, 4, 5, 7, 9, 12, 17]),
    step=st.sampled_from([Fraction(1, 4), Fraction(1, 2), 1]),
    paper=st.sampled_from(["a4", "a5", "letter", "170x240mm", "297x210mm"]),
    last_term=st.sampled_from([None, None, 8, 52, 101]),
)
@example(name="1965", count=40, step=Fraction(1, 4), paper="a4", last_term=None)
def test_at_any_rates_the_tables_use_their_pages(name, count, step, paper, last_term):
    rates = [step * (k + 1) for k in range(count)]
    periods = last_term and f"1..{last_term}"
    edition = tafelwerk.build(name, rates=rates, paper=paper, periods=periods)
    made = document(edition)
    page = made.context.page
    sheets = [part.sheet for part in made.parts if part.sheet]
    cells = sum(len(s.axes.rates) * len(s.axes.terms) * len(s.axes.measures) for s in sheets)
    assert cells == len(edition.rows())
    assert made.smallest_type >= 7
    assert all(sheet.fitted.width * sheet.fitted.size <= 1000 * page.width for sheet in sheets)
    check_pages_are_shared(made)
    for parts in made.tables:
        check_nothing_is_left_over(parts)
        check_no_strip(parts, page)
    for one, other in combinations(made.tables, 2):
        if rates_and_rows(one) == rates_and_rows(other) != ():
            check_alike(one, other)


def check_pages_are_shared(made):
    """No page is too full, and no two would go on one."""
    page = made.context.page

    def height(parts):
        gaps = Fraction("2.2") * page.text_size * (len(parts) - 1)
        return gaps + sum(part.sheet.height for part in parts)

    assert all(height(section.parts) <= page.height for section in table_pages(made))
    for one, other in pairwise(made.sections):
        first, second = one.parts[0].sheet, other.parts[0].sheet
        if first and second and bool(first.tab) == bool(second.tab):
            assert height(one.parts + other.parts) > page.height - 1


def check_nothing_is_left_over(parts):
    assert 4 * min(map(rows_of, parts)) > max(map(rows_of, parts))
    columns = [part.sheet.fitted.table.roles.count("figures") for part in parts]
    assert min(columns) > 1 or max(columns) <= 2


def check_no_strip(parts, page):
    """No long table would go twice across its page, even with two ems between its columns."""
    for part in parts:
        if len(parts) == 1 and rows_of(part) > 20 and count_panels(part) == 1:
            width = sum(column.band + 2000 for column in part.sheet.fitted.columns)
            heads = sum(len(head.text) for head in part.sheet.fitted.table.boxhead[-1])
            assert 2 * max(width, 1000 * heads) * page.table_size > 1000 * page.width


def rates_and_rows(parts):
    """The rates and the terms of a table whose terms run down. Nothing for any other."""
    axes = [part.sheet.axes for part in parts]
    if parts[0].sheet.fitted.table.boxhead[0][0].text != "𝑛":
        return ()
    return {r for each in axes for r in each.rates}, {n for each in axes for n in each.terms}


def check_alike(one, other):
    fitted = [part.sheet.fitted for part in one + other]
    largest = max(each.size for each in fitted)
    assert len({each.size for each in fitted if each.size >= largest * 4 / 5}) == 1
    assert len({each.leading for each in fitted}) == 1
    if {count_panels(part) for part in one + other} == {1}:
        assert {part.sheet.axes.terms for part in one} == {part.sheet.axes.terms for part in other}


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("1914", [[31, 31, 30, 30, 30, 30, 10, 10]]),
        ("2005", [[34]] * 4 + [[30]]),
        ("valuation", [[50] * 4] * 5 + [[20]] * 2),
        ("mortgage", [[48, 41], [48]]),
        ("engineering", [[37] * 18, [31]]),
    ],
)
def test_an_original_keeps_its_pages(name, rows):
    made = document(tafelwerk.build(name))
    assert [list(map(rows_of, parts)) for parts in made.tables] == rows
    assert all(len(page.parts) == 1 and page.start != "here" for page in table_pages(made))


def test_narrow_tables_are_folded_in_spite_of_their_breaks():
    made = document(tafelwerk.build("valuation", rates="2; 3.25"))
    assert [[count_panels(part) for part in parts] for parts in made.tables[:5]] == [[5]] * 5
    assert table_pages(made)[0].running_head.split("\u2003")[0] == "Tafel 1, Tafel 2"
    assert len(table_pages(made)) <= 4


def test_the_long_tables_of_1965_take_one_small_page_each():
    made = document(tafelwerk.build("1965", rates="0.5..3 by 0.5", paper="a5"))
    long = [made.tables[number - 1] for number in (1, 2, 3, 4, 7)]
    assert [list(map(rows_of, parts)) for parts in long] == [[47], [47], [48], [48], [47]]
    assert len({parts[0].sheet.fitted.size for parts in long}) == 1
    assert len(table_pages(made)) == 8


def test_like_tables_are_cut_alike_though_one_would_fit_a_page():
    wide = {"rates": "1..9", "periods": "1..55"}
    alone = document(book(table("compound", **wide)))
    assert len(alone.tables[0]) == 1
    wordy = table("discount", **wide, explanation="Many words. " * 60)
    made = document(book(table("compound", **wide), wordy))
    assert [list(map(rows_of, parts)) for parts in made.tables] == [[30, 25], [30, 25]]


def test_a_table_s_own_breaks_begin_pages():
    made = document(book(table("compound", breaks=3), table("discount")))
    assert [list(map(rows_of, page.parts)) for page in table_pages(made)] == [[2], [3], [5]]


def test_breaks_go_with_the_terms_that_they_were_meant_for():
    made = document(tafelwerk.build("valuation", periods="1..52", only="1"))
    assert list(map(rows_of, made.tables[0])) == [52, 52]


def test_no_row_is_left_over_from_a_long_folded_table():
    made = document(tafelwerk.table("discount", 3, "0..1100", places=2))
    assert min(len(part.sheet.axes.terms) for part in made.parts) > 150


def test_a_tab_names_all_rates_of_its_page():
    made = document(book(table("F/P, P/F", rates="1..6", thumb_index=True), table("P/A")))
    *tabbed, other = table_pages(made)
    labels = [[part.sheet.tab and part.sheet.tab.label for part in page.parts] for page in tabbed]
    assert labels == [["1\u202f% to 3\u202f%", None, None], ["4\u202f% to 6\u202f%", None, None]]
    assert [part.sheet.tab for part in other.parts] == [None]


def test_each_rate_stands_above_its_sheet_on_a_shared_page():
    made = tafelwerk.table("F/P, P/F", "100; 200; 300", "1..3", places=0)
    assert len(table_pages(document(made))) == 1
    with pdfplumber.open(made.write("t.pdf")) as pdf:
        text = tight(" ".join(lines_of(pdf, 1)))
    assert re.search("100 %.* 3 8 .*200 %.* 3 27 .*300 %.* 3 64 ", text)


def test_shared_pages_are_named_truly_in_the_pdf():
    words = "Words and more words. " * 20
    edition = book(
        {"kind": "text", "title": "Short", "paragraphs": [words]},
        table("compound", title="Below the text"),
        {"kind": "page", "title": "Long", "text": "\n\n".join([words] * 7)},
        table("discount", title="Overleaf"),
        table("P/A", title="Wide", rates="1..14", periods="1..3"),
        sheet_index=True,
    )
    reader = pypdf.PdfReader(edition.write("t.pdf"))
    assert layout_faults("t.pdf", edition) == []
    with pdfplumber.open("t.pdf") as pdf:
        contents, index, short, long, tables = (lines_of(pdf, page) for page in range(3, 8))
        assert len(pdf.pages) == 7
    assert "Table 1 Below the text" in short
    assert not any("Table" in line for line in long)
    assert tables[0] == "Table 2, Table 3"
    assert sum(line.startswith("Table 3 Wide") for line in tables) == 1
    assert [line[-1] for line in contents if line.startswith("Table")] == ["5", "7", "7"]
    assert "1 % to 7 % 7 8 % to 14 % 7" in index
    *_, last_table, its_sheets = reader.outline
    assert last_table.title == "Table 3 Wide"
    assert [reader.get_destination_page_number(mark) + 1 for mark in its_sheets] == [7, 7]


@pytest.mark.parametrize("first", [table("P/G"), {"kind": "text", "paragraphs": ["Words."]}])
def test_an_excerpt_counts_a_shared_page_once(first):
    wide = table("P/A", rates="1..5", periods="1..40")
    made = document(book(first, table("compound"), table("discount"), wide))
    before = {"chapter-1": 4, "chapter-2": 4, "chapter-3": 4, "chapter-4": 5}
    excerpt = cut_excerpt(made, View(5, 5, before))
    assert excerpt.folios == before
    assert excerpt.excerpt.first_folio == 5
    assert [part.heading.id for part in excerpt.excerpt.sections[0].parts] == ["chapter-4"]


@pytest.mark.parametrize(
    ("name", "language", "claim"),
    [
        ("1914", "de", "Anordnung der Tabelle"),
        ("1914", "en", "A recomputed edition"),
        ("1965", "de", "Beispielen und Anordnung"),
        ("1965", "en", "examples and the arrangement"),
        ("2005", "de", "die Zahlen der Beispiele"),
        ("2005", "en", "the figures of the examples"),
    ],
)
def test_only_the_original_figures_are_claimed_to_be_the_original_s(name, language, claim):
    def title_leaf(**options):
        only = {"1914": "p", "1965": "8", "2005": "A1"}[name]
        made = document(tafelwerk.build(name, language=language, only=only, **options))
        return " ".join((made.edition, *made.imprint))

    assert claim in title_leaf(paper="letter")
    for change in ({"rates": 4}, {"places": 2}):
        adapted = title_leaf(**change)
        assert claim not in adapted
        assert name in adapted


def test_the_user_s_own_imprint_stands_at_any_rates():
    keys = 'format = 1\nbased_on = "1965"\nonly = "8"\nimprint = ["Ours."]\n[tables.8]\nrates = 4'
    text = html_text(html_body(tafelwerk.build(write("ours.toml", keys))))
    assert "Ours." in text
    assert "Statistischen Bureaus" not in text
    assert "Ausgabe mit eigenen Tabellen" in text
