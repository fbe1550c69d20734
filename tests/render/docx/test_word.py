"""Word files, read back with python-docx."""

import io
import re
import zipfile
from typing import get_args

import docx
import pytest
from PIL import Image
from support import ROOT, faults, html_body, html_rows, tight, write

import tafelwerk
from tafelwerk.inputs import limits
from tafelwerk.inputs.tex.nodes import Shape
from tafelwerk.inputs.tex.reader import read_tex
from tafelwerk.render.docx.equations import write_equation

PAGE = r"""
Some *slanted* and **bold** words,[^a] then {eq:one} and {table:discount}.

[^a]: A note on $x$.

$$y = \frac{1}{2}$$ (one)

3. three
4. four
   - within

> A rule.

| name | share |
|:--|--:|
| one | 1.5 |

![A green field](field.png "Its caption")
"""


def word(publication, **options):
    return docx.Document(io.BytesIO(publication.to_bytes("docx", **options)))


def rows(table):
    """The texts of the cells as they are in the file, where python-docx would repeat a span."""
    return [
        [tight(" ".join(cell.xpath("string(.)").split(" "))) for cell in row.tc_lst]
        for row in table._tbl.tr_lst
    ]


def test_a_table_has_its_figures_its_repeated_heads_and_its_mark():
    file = word(tafelwerk.table("compound", "3.5; 100", "1..4", places=5, mark="3.5:2"))
    (table,) = file.tables
    assert rows(table)[2] == ["2", "1.07123", "4.00000"]
    assert rows(table)[4] == ["4", "1.14752", "16.00000"]
    assert [bool(row._tr.xpath("w:trPr/w:tblHeader")) for row in table.rows[:2]] == [True, False]
    marked = table.cell(2, 1).paragraphs[0].runs[0]
    assert (marked.style.name, marked.style.font.bold) == ("Tafelwerk Marked", True)
    assert table.cell(1, 1).paragraphs[0].runs[0].style is None
    figures = [cell.paragraphs[0].paragraph_format for cell in table.column_cells(2)[1:]]
    assert len({(each.alignment.name, each.right_indent) for each in figures}) == 1
    assert figures[0].alignment.name == "RIGHT"
    assert table.cell(4, 0)._tc.xpath("w:tcPr/w:tcBorders/w:bottom")
    assert file.element.xpath("//m:oMathPara//m:sSup")


KINDS = {
    "sheets": lambda: tafelwerk.table("F/P, P/A", "3; 4", "1..3"),
    "loan": lambda: tafelwerk.schedule("annuity", 9000, 4, years=2, per_year=4),
    "asset": lambda: tafelwerk.schedule("sinking-fund", 9000, 4, years=3, style="1914"),
    "solution": lambda: tafelwerk.solve("compound", {"capital": 100, "rate": 5, "periods": 3}),
    "comparison": lambda: tafelwerk.compare(["A=-900; 5 x 250", "B=-700; 4 x 240"], 4),
    "check": lambda: tafelwerk.verify(write("t.csv", "n,5\n1,1.05\n2,1.11\n"), "compound"),
}


@pytest.mark.parametrize("make", KINDS.values(), ids=KINDS)
def test_each_kind_has_the_figures_of_its_pages_in_sound_tables(make):
    publication = make()
    notes = publication.notes
    file = word(publication)
    assert publication.notes == notes
    text = tight(" ".join(each.xpath("string(.)") for each in file.element.xpath("//w:p")))
    cells = [cell for row in html_rows(html_body(publication)) for cell in row]
    figures = re.findall(r"\d[\d,]*\.\d+|\d+", " ".join(cells))
    assert figures
    assert [figure for figure in figures if figure not in text] == []
    for table in file.tables:
        spans = {sum(cell.grid_span for cell in row.tc_lst) for row in table._tbl.tr_lst}
        assert spans == {len(table.columns)}
    named = file.element.xpath("//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val")
    assert set(named) <= {style.style_id for style in file.styles}
    assert not file.element.xpath("//w:p[not(w:pPr/w:pStyle)] | //w:r/w:rPr/w:rFonts")


def test_a_chart_is_a_picture_with_its_description():
    file = word(KINDS["loan"]())
    (shape,) = file.inline_shapes
    assert "debt" in shape._inline.docPr.get("descr")
    assert 140 < shape.width.mm <= 166
    assert shape.height.mm < 60


def test_the_letterhead_and_the_appendix_are_on_every_page():
    logo = ROOT / "examples" / "logo.svg"
    table = tafelwerk.table("compound", 3, 1, logo=logo, header="Miller", footer="17", paper="a5")
    section = word(table, appendix="B").sections[0]
    assert (round(section.page_width.mm), round(section.page_height.mm)) == (148, 210)
    for header in (section.first_page_header, section.header):
        assert header.tables[0].cell(0, 1).text == "Appendix B\nMiller"
        assert header.part.element.xpath("//wp:docPr/@descr") == ["Logo"]
    footer = section.footer.part.element
    assert footer.xpath("string(.)") == "17Page B-1 of B-1"
    assert footer.xpath("//w:fldSimple/@w:instr") == ["PAGE", "NUMPAGES"]


def test_a_users_text_stays_text():
    title = '<w:p/> & {PAGE} $x$ <img data-formula="0">' + " long" * 60
    file = word(tafelwerk.compare({"<b>A</b>": [-9, 10], "=B": [-9, 11]}, 4, title=title))
    assert (file.paragraphs[0].text, file.paragraphs[0].style.name) == (title, "Heading 1")
    assert any("<b>A</b>" in row for table in file.tables for row in rows(table))


@pytest.fixture
def page():
    Image.new("RGB", (96, 48), "green").save("field.png")
    chapters = [
        {"kind": "page", "title": "Ours", "text": PAGE},
        {"kind": "table", "quantity": "discount", "rates": "1..7", "periods": "1..45"},
    ]
    return tafelwerk.build({"cover": False, "contents": False, "chapters": chapters})


def test_a_page_has_words_own_lists_pictures_and_links(page):
    file = word(page)
    styles = {each.text: each.style.name for each in file.paragraphs}
    assert [styles[text] for text in ("three", "within", "A rule.", "Its caption")] == [
        "List Number",
        "List Bullet",
        "Tafelwerk Rule",
        "Caption",
    ]
    assert file.part.numbering_part.element.xpath("//w:start/@w:val") == ["3", "1"]
    runs = {
        run.text.strip(): (run.italic, run.bold) for each in file.paragraphs for run in each.runs
    }
    assert (runs["slanted"], runs["bold"]) == ((True, None), (None, True))
    equation, small, _ = map(rows, file.tables)
    assert (equation, small) == ([["y=12", "(1)"]], [["name", "share"], ["one", "1.5"]])
    (picture,) = file.inline_shapes
    assert (picture.width.inches, picture._inline.docPr.get("descr")) == (1, "A green field")
    (target,) = file.element.xpath("//w:hyperlink/@w:anchor")
    assert file.element.xpath("//w:fldSimple/@w:instr") == [f"PAGEREF {target} \\h"]
    (heading,) = file.element.xpath(f"//w:p[w:bookmarkStart/@w:name='{target}']")
    assert heading.text.startswith("Table")
    assert heading.pPr.pageBreakBefore_val


def test_a_footnote_is_one_of_words_own(page):
    with zipfile.ZipFile(io.BytesIO(page.to_bytes("docx"))) as package:
        footnotes = package.read("word/footnotes.xml").decode()
        body = package.read("word/document.xml").decode()
    assert re.search(r'<w:footnote w:id="1">.*A note on.*<m:oMath', footnotes)
    assert '<w:footnoteReference w:id="1"/>' in body
    assert "A note on" not in body


def test_the_old_lessons_are_left_out_with_a_note():
    book = tafelwerk.build("1965", only=2, rates=3, periods="1..3")
    file = word(book)
    assert book.notes[-1] == "1 lesson is left out of the Word file. The PDF has it."
    places = file.element.xpath("//w:bookmarkStart/@w:name")
    assert set(file.element.xpath("//w:hyperlink/@w:anchor")) <= set(places)


def test_there_is_a_limit_of_cells(monkeypatch):
    monkeypatch.setattr(limits, "WORD_CELLS", 5)
    assert "6 cells are above" in faults(word, tafelwerk.table("compound", 3, "1..3"))


def outline(element):
    """An equation as its tags and texts. Of the properties, only the characters are kept."""
    tag = element.tag.rpartition("}")[2]
    if tag == "r":
        return "".join(element.itertext()).strip("\u200b\u2009")
    if tag.endswith("Pr"):
        signs = (each for each in element if each.tag.lower().endswith("chr"))
        return "".join(value for sign in signs for value in sign.attrib.values())
    within = "".join(map(outline, element))
    return within if tag == "oMath" else f"{tag}[{within}]"


EQUATIONS = {
    r"\frac{a}{1.5}": "f[num[a]den[1.5]]",
    r"a_1 b^2 c_3^4": "sSub[e[a]sub[1]]sSup[e[b]sup[2]]sSubSup[e[c]sub[3]sup[4]]",
    r"{}_k p": "sPre[sub[k]sup[]e[p]]",
    r"\sqrt{x}\sqrt[3]{y}": "rad[deg[]e[x]]rad[deg[3]e[y]]",
    r"\left[ x \right)": "d[[)e[x]]",
    r"\angl{n}": "d[|e[bar[e[n]]]]",
    r"\hat a \overline{b}": "acc[\u0302e[a]]bar[e[b]]",
    r"\sum_{k=1}^n k v + 1": "nary[∑sub[k=1]sup[n]e[kv]]+1",
    r"\lim_{n} \ln x": "limLow[e[lim]lim[n]]lnx",
    r"a \quad b \, 2": "a\u2003b2",
    r"\begin{aligned} a &= b \\ c \end{aligned}": "m[mr[e[a]e[=b]]mr[e[c]e[]]]",
}


@pytest.mark.parametrize(("tex", "expected"), EQUATIONS.items())
def test_a_formula_is_an_equation_of_the_same_shape(tex, expected):
    assert outline(write_equation(read_tex(tex))) == expected


def test_every_shape_that_is_printed_is_among_these():
    shapes = {node.shape for tex in EQUATIONS for node in read_tex(tex).walk()}
    assert set(get_args(Shape)) - shapes == {"slot"}
