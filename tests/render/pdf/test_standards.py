"""The structures that PDF/A and PDF/UA ask for, and what a formula copies out as."""

from pathlib import Path
from xml.etree import ElementTree

import pypdf
import pytest
from support import faults, write

import tafelwerk

RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"
CFF_VERSION = b"\x01\x00"
UNASSIGNED = "\u0378"


def test_both_standards_are_named_in_one_rdf_element():
    path = tafelwerk.table("compound", 3, 1).write("t.pdf", archive=True, accessible=True)
    metadata = pypdf.PdfReader(path).root_object["/Metadata"].get_data()
    (rdf,) = ElementTree.fromstring(metadata).iter(f"{RDF}RDF")
    properties = {name: value for description in rdf for name, value in description.items()}
    assert properties["{http://www.aiim.org/pdfa/ns/id/}part"] == "3"
    assert properties["{http://www.aiim.org/pdfua/ns/id/}part"] == "1"
    assert b"<pdfaSchema:prefix>pdfuaid</pdfaSchema:prefix>" in metadata


@pytest.mark.parametrize("option", ["archive", "accessible"])
def test_cff_fonts_are_embedded_bare(option):
    path = tafelwerk.table("annuity-pv", 3, 1, style="1914").write("t.pdf", **{option: True})
    fonts = pypdf.PdfReader(path).pages[0]["/Resources"]["/Font"]
    assert len(fonts) == 5
    for key in fonts:
        program = fonts[key]["/DescendantFonts"][0]["/FontDescriptor"]["/FontFile3"]
        assert program["/Subtype"] == "/CIDFontType0C"
        assert program.get_data().startswith(CFF_VERSION)


@pytest.mark.parametrize("option", ["archive", "accessible"])
def test_a_character_that_no_font_has_is_refused(option):
    table = tafelwerk.table("compound", 3, 1, title=f"Sign {UNASSIGNED}")
    error = faults(table.write, "t.pdf", **{option: True})
    assert error.startswith(f"{option}: no font has")
    assert "U+0378" in error
    assert not Path("t.pdf").exists()


def test_elsewhere_such_a_character_gets_a_note():
    table = tafelwerk.table("compound", 3, 1, title=f"Sign {UNASSIGNED}")
    table.write("t.pdf")
    assert "U+0378" in " ".join(table.notes)


def actual_texts(path):
    texts = []
    for page in pypdf.PdfReader(path).pages:
        depth = 0
        for operands, operator in page.get_contents().operations:
            depth += {b"BDC": 1, b"BMC": 1, b"EMC": -1}.get(operator, 0)
            if operator == b"BDC" and "/ActualText" in operands[1]:
                texts.append(operands[1]["/ActualText"])
        assert depth == 0
    return texts


@pytest.mark.parametrize("accessible", [False, True])
def test_a_drawn_formula_copies_out_as_its_line(accessible):
    path = tafelwerk.table("annuity-fv", 3, 1).write("t.pdf", accessible=accessible)
    assert any(text.endswith("((1 + i)^n - 1) / i") for text in actual_texts(path))


def test_scripts_in_running_text_copy_out_with_their_signs():
    path = tafelwerk.build("1965", only=2, rates=3, periods="1..10").write("t.pdf")
    assert {"^n", "_n", "_0"} <= set(actual_texts(path))


def essay(markdown, css=None):
    chapter = {"kind": "text", "title": "Essay", "markdown": markdown}
    stylesheet = css and write("own.css", css)
    return tafelwerk.build({"cover": False, "stylesheet": stylesheet, "chapters": [chapter]})


def tags_below(element):
    for kid in element.get("/K", ()):
        if isinstance(kid.get_object(), dict) and "/S" in kid.get_object():
            yield kid.get_object()["/S"]
            yield from tags_below(kid.get_object())


def test_no_level_of_headings_is_skipped():
    path = essay("## Small\n\n# Large\n\n## Small").write("t.pdf", accessible=True)
    tags = tags_below(pypdf.PdfReader(path).root_object["/StructTreeRoot"])
    assert [tag for tag in tags if tag.startswith("/H")] == ["/H1", "/H2", "/H2", "/H3"]


@pytest.mark.parametrize(
    ("css", "reason"), [("li { opacity: 0.5 }", "opacity"), ("li { display: inline }", "a list")]
)
def test_a_stylesheet_that_would_make_the_claim_untrue_is_refused(css, reason):
    assert reason in faults(essay("- one", css).write, "t.pdf", accessible=True)


def test_another_stylesheet_keeps_the_claim():
    path = essay("- one", "li { color: navy }").write("t.pdf", accessible=True)
    assert b"pdfuaid" in pypdf.PdfReader(path).root_object["/Metadata"].get_data()
