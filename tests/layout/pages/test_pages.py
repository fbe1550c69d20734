"""Pages of the user's own, from their Markdown to what is printed."""

import re
from pathlib import Path

import pypdf
import pytest
from PIL import Image
from support import ROOT, faults, html_body, html_text, page_texts, spoken_formulas, write

import tafelwerk

OWN_BOOK = ROOT / "tests/data/own-book.toml"
TABLE = {"kind": "table", "quantity": "annuity-pv", "rates": "4; 6", "periods": "10", "places": 2}
SHOP = {
    "rates": {"rate": 6},
    "terms": {"years": 10},
    "amounts": {"rent": 1000, "price": 8000},
    "steps": {
        "factor": {"label": "Factor $Y$ at {shop.rate}", "quantity": "annuity-pv"},
        "value": {"label": "Value", "formula": "rent * factor", "places": 0},
    },
}


def page(text, **keys):
    return {"kind": "page", "title": "Ours", "text": text, "examples": {"shop": SHOP}, **keys}


def book(*chapters, **keys):
    bare = {"cover": False, "contents": False, "colophon": False}
    return tafelwerk.build({**bare, "chapters": list(chapters), **keys})


def said(text, *others, **keys):
    """The words of a page, as the terminal has them."""
    return " ".join(book(page(text), *others, **keys).text().split())


@pytest.mark.parametrize(
    ("rates", "rate", "factor", "value"),
    [(None, "6", "11.8026", "£141,631"), ("5; 9", "5", "13.3820", "£160,584")],
)
def test_an_example_follows_the_rates(rates, rate, factor, value):
    made = tafelwerk.build(OWN_BOOK, rates=rates)
    text = " ".join(made.text().split())
    assert f"for 40 years, and the rate is {rate} %." in text
    assert f"Years' purchase Table 1 {factor} Value 12,000 × {factor} {value}" in text
    assert f"By (1) it is worth {value}." in text
    assert f"[{factor}]" in text  # the cell is marked
    assert "Y = 1 / (i + s / ([(1 + s)^n - 1](1 - t))); s = 2.5 %; t = 40 %" in text


def test_the_table_is_cited_with_the_page_that_has_the_cell():
    pages = page_texts(tafelwerk.build(OWN_BOOK).write("own.pdf"))
    own = next(" ".join(text.split()) for text in pages if "A shop yields" in text)
    folio = int(re.search(r"purchase Table 1 \(p\. (\d+)\)", own)[1])
    assert "11.8026" in pages[folio - 1]


def test_the_blocks_of_markdown():
    text = """
# Rents
They are *net*[^why] for 12~years, or ~5.

> **Rule.** Multiply.

$R$
: the rent

| Lease | Rent |
|---|--:|
| Shop | {shop.rent} |
| **All** | 7 |

[^why]: After costs.
"""
    html = html_body(book(page(text)))
    assert "<h2>Rents</h2>" in html
    assert re.search(r'<div class="rule"><p><strong>Rule.</strong>', html)
    assert "<dt><var>R</var></dt>" in html
    assert '<td class="right">1,000</td>' in html
    assert html.count('<tr class="result">') == 1
    assert "12\N{NO-BREAK SPACE}years" in html
    assert html_text(html).endswith(
        "or ~5. Rule. Multiply. R the rent Lease Rent Shop 1,000 All 7 1) After costs."
    )
    assert said(text).endswith("Lease Rent ------------ Shop 1,000 All 7 1) After costs.")


@pytest.mark.parametrize(
    "text",
    [
        "$5,000 or $6,000",
        "from $5-$6",
        "<b>x</b> <script>y</script> [a](b) `e` &amp;",
        "{{ 7*7 }} {% raw %} {1}",
        "2*3*4",
    ],
)
def test_what_is_no_markup_stays_as_typed(text):
    assert text in html_text(html_body(book(page(text))))


def test_an_equation_needs_no_blank_lines_and_takes_the_decimal_mark():
    made = book(page("So\n$$ a = 0.5 $$\nand $b = 1.25$."), language="de")
    assert spoken_formulas(html_body(made)) == ["a gleich 0,5"]
    assert "b = 1,25" in html_text(html_body(made))


def test_equations_are_numbered_by_chapter_or_through_the_book():
    first = page("$$ a $$ (one)\n\n$$ b $$\n\n{formula:discount} (two)\n\n{eq:four} {eq:one}")
    second = page("$$ c $$ (13)\n\n$$ d $$ (four)")
    lettered = page("$$ e $$ (one)\n\nSee {eq:one}, {eq:two}.", number="B")
    text = book(first, second, lettered).text()
    assert re.findall(r"\(([B.\d]+)\)", text) == [
        "1",
        "2",
        "14",
        "1",
        "13",
        "14",
        "B.1",
        "B.1",
        "2",
    ]


def test_figures_steps_and_sources():
    assert "Factor Y at 6 % Table 1 7.36 Value 1,000 × 7.36 7,360" in said("{shop}", TABLE)
    assert "Ours Value 1,000 × 7.36 7,360" in said("{shop: value}", TABLE)
    assert "7.36 from Table 1" in said("{shop.factor} from {table:shop.factor}", TABLE)
    assert "7.3601, computed" in said("{shop.factor}, {table:shop.factor}")
    assert "8,110 or 8,111" in said("{shop.value} or {exact:shop.value}", TABLE, rates="4")
    assert "Table 1 and Table 1" in said("{table:P/A} and {table:1}", TABLE)


def test_a_sentence_is_left_out_with_its_table():
    text = "One.{if table:annuity-pv} See {table:annuity-pv}.{end}\n\n{if table:discount}Two.{end}"
    assert said(text, TABLE).startswith("Ours One. See Table 1. Present")
    assert html_body(book(page(text))).count("<p>") == 1


@pytest.mark.parametrize(("rates", "words"), [("4", "cheap at a low"), ("6", "dear at a high")])
def test_words_follow_the_figures(rates, words):
    text = "{if shop.value >= shop.price}*cheap*{else}dear{end} at a "
    text += "{if shop.rate < 5}low{else}high{end} rate"
    assert words in said(text, TABLE, rates=rates)


@pytest.mark.parametrize("round_up", [True, False])
def test_words_follow_the_rounding(round_up):
    text = said("{if rounded-up:shop.factor}Safe.{end}", TABLE | {"round_up": round_up})
    assert ("Safe." in text) == round_up


def test_an_exercise_has_its_working_in_the_key_and_marks_no_cell():
    exercise = page(
        "What is {shop.rent} worth?\n\n{shop}", examples={"shop": SHOP | {"exercise": True}}
    )
    assert "7,360" not in book(exercise, TABLE).text()
    assert "[7.36]" not in book(exercise, TABLE).text()
    made = book(exercise, TABLE, {"kind": "answers"})
    question, key = (" ".join(text.split()) for text in page_texts(made.write("key.pdf")))
    assert "What is 1,000 worth? Answer 1 (p. 2)" in question
    assert "7,360" not in question
    assert "Answer 1 What is 1,000 worth? Factor Y at 6% Table 1 (p. 1) 7.36" in key
    assert "no page has an exercise" in book(page("Words."), TABLE, {"kind": "answers"}).notes[0]


def test_a_schedule_follows_the_tables_and_tells_its_figures():
    loan = {"method": "annuity", "amount": 1000, "rate": 9, "periods": 2, "table": "annuity-pv"}
    text = "{loan.rate}: {loan.payment}, {loan.interest}, {loan.total_interest}"
    text += "\n\n{loan}\n\n{loan.chart}"
    made = book(page(text, schedules={"loan": loan}), TABLE)
    # 1000 · 0.06 / (1 - 1.06^-2) = 545.437
    assert "6 %: 545.44, 60.00, 90.87" in made.text()
    html = html_body(made).partition("</section>")[0]
    assert "514.56" in html
    assert html.count("<svg") == 1


def test_curves_are_drawn_from_the_quantity():
    curves = {"chart": {"quantity": "discount", "rates": "0; 100", "periods": "0..4"}}
    html = html_body(book(page("{chart}", curves=curves)))
    lines = [re.findall(r",([\d.]+)", points) for points in re.findall(r'points="(.*?)"', html)]
    halving, level = ([float(y) for y in line] for line in lines if len(line) == 5)
    assert len(set(level)) == 1
    drops = [y - level[0] for y in halving]
    assert [drop / drops[1] for drop in drops] == pytest.approx([0, 1, 1.5, 1.75, 1.875], abs=0.01)


def test_a_diagram_has_its_examples_figures():
    flows = [{"at": 1, "until": "years", "amount": "rent", "label": "R = {rent}"}]
    diagrams = {"rents": {"of": "shop", "flows": flows}}
    assert "from 1 to 10: R = 1,000." in book(page("{rents}", diagrams=diagrams)).text()
    assert "does not show rents" in book(page("Words.", diagrams=diagrams)).notes[0]


@pytest.mark.parametrize(
    ("text", "column", "fault"),
    [
        (r"Then $a + \farc12$.", 11, r"Did you mean \frac?"),
        ("See {table:discount}.", 5, "no table of 'discount'"),
        ("See {eq:none}.", 5, "no equation has the label"),
        ("So {formula:disconut}", 4, "Did you mean discount?"),
        ("It is {shpo.rent}.", 7, "Did you mean shop?"),
        ("It is {shop.rnet}.", 7, "Did you mean rent?"),
        ("It is {a set}.", 7, "refers to nothing"),
        ("Within {shop} a line.", 8, "a paragraph to itself"),
        ("{shop: rent}", 1, "no step 'rent'"),
        ("A {if shop.rent > 1}b", 3, "has no end"),
        ("A {end}", 3, "belongs to no condition"),
        ("{if it rains}a{end}", 1, "is no condition"),
        ("{if table:disconut}a{end}", 1, "Did you mean discount?"),
        ("So $$ a $$ is.", 4, "its lines to itself"),
        ("$$ a", 1, "its lines to itself"),
        ("A claim.[^1]", 9, "has no text"),
        ("[^1]: Unused.", 1, "nothing refers to"),
        ("![A](missing.png)", 1, "cannot be read"),
        ("![A](../outside.png)", 1, "outside this file's folder"),
        ("![A](https://example.org/a.png)", 1, "no file in the book's folder"),
        ("![A](page.md)", 1, "no PNG, JPEG or SVG"),
        ("::: side-by-side\nOne.\n:::", 1, "exactly two"),
        ("> " * 20 + "deep", 1, "nest deeper"),
    ],
)
@pytest.mark.parametrize("in_file", [True, False])
def test_a_fault_has_its_file_and_line(text, column, fault, in_file):
    markdown = f"One.\n\nTwo\nlines.\n\n{text}\n"
    write("page.md", markdown)
    key = 'file = "page.md"' if in_file else f"text = '''\n{markdown}'''"
    example = "amounts.rent = 1\nsteps.twice = { label = 'Twice', formula = '2 * rent' }"
    write(
        "b.toml",
        f'format = 1\n[[chapters]]\nkind = "page"\n{key}\n[chapters.examples.shop]\n{example}',
    )
    with pytest.raises(tafelwerk.TafelwerkError) as raised:
        tafelwerk.build("b.toml")
    first = raised.value.diagnostics[0]
    line = "page.md, line 6" if in_file else "b.toml, line 10"
    assert first.place.startswith(f"{line}, column {column}")
    assert fault in str(first)


def test_all_faults_come_at_once_from_every_language():
    write("de.md", "| a |\n|---|\n| 1 | 2 |\n\n> $$\n> a \\\\\n> b^\n> $$")
    write("en.md", "{none}\n\n$$ a $$ (x)\n\n$$ b $$ (x)")
    write(
        "b.toml", 'format = 1\n[[chapters]]\nkind = "page"\nfile = { en = "en.md", de = "de.md" }'
    )
    places = re.findall(r"(\w+)\.md, line (\d+)", faults(tafelwerk.build, "b.toml"))
    assert places == [("de", "3"), ("de", "7"), ("en", "1"), ("en", "5")]


@pytest.mark.parametrize("tex", [r"\frac12", r"a \times b"])
def test_a_backslash_that_toml_has_eaten_is_explained(tex):
    write("b.toml", f'format = 1\n[[chapters]]\nkind = "page"\ntext = "So ${tex}$."')
    assert "a backslash stays as it is" in faults(tafelwerk.build, "b.toml")


@pytest.mark.parametrize(
    ("chapters", "fault"),
    [
        ([page("a" * 50_001)], "50,000 characters"),
        ([page("a" * 50_000)] * 11, "500,000 characters"),
        ([page("![A](a.png)\n\n" * 101)], "100 pictures"),
        ([page("|a" * 13 + "|\n" + "|-" * 13 + "|")], "12 columns"),
    ],
)
def test_limits(chapters, fault):
    Image.new("L", (1, 1)).save("a.png")
    assert fault in faults(book, *chapters)


def test_an_archive_has_the_files_that_make_the_pages_again():
    Path("pages").mkdir()
    Path("again").mkdir()
    Image.new("RGB", (40, 20), "red").save("pages/rents.png")
    write(
        "pages/en.md",
        "## Small\n\n# Large\n\n![Rents](pages/rents.png)\n\nSo[^a] $\\bar x$.\n\n[^a]: Note.",
    )
    write("pages/de.md", "Worte.")
    chapter = 'kind = "page"\ntitle = "T"\nfile = { en = "pages/en.md", de = "pages/de.md" }'
    write("b.toml", f"format = 1\n[[chapters]]\n{chapter}")
    made = tafelwerk.build("b.toml")
    assert {path.name for path in made.inputs} == {"b.toml", "en.md", "de.md", "rents.png"}
    reader = pypdf.PdfReader(made.write("b.pdf", archive=True, accessible=True))
    assert [each.image.size for each in reader.pages[-1].images] == [(40, 20)]
    for name, (content,) in reader.attachments.items():
        Path("again", name).write_bytes(content)
    assert html_body(tafelwerk.build("again/b.toml")) == html_body(made)
    assert re.findall(r"<h(\d)>(?:Small|Large)", html_body(made)) == ["2", "2"]


@pytest.mark.parametrize("keys", [{"markdown": "$$ a $$"}, {"paragraphs": ["![A](a.png)"]}])
def test_a_chapter_of_text_points_to_the_kind_page(keys):
    assert 'kind = "page"' in book({"kind": "text", **keys}).notes[0]


def test_a_page_in_another_language_gets_a_note():
    assert "has no text in" in book(page({"de": "Worte."}, examples={})).notes[0]
    assert not book(page("Words.", examples={}), language="de").notes
