from pathlib import Path

import pypdf
import pytest
from pypdf.annotations import Link
from pypdf.generic import ArrayObject, DictionaryObject, NameObject, TextStringObject
from support import faults, page_texts, run, write

import tafelwerk


def report(change=lambda writer: None):
    writer = pypdf.PdfWriter()
    for _ in range(2):
        writer.add_blank_page(300, 300)
    writer.add_outline_item(title="Findings", page_number=1)
    writer.add_named_destination("chapter-1", 1)
    writer.add_annotation(0, Link(rect=(0, 0, 9, 9), url="https://example.org/"))
    writer.add_metadata({"/Title": "Valuation", "/Author": "Office", "/Case": "17"})
    change(writer)
    writer.write("report.pdf")
    return Path("report.pdf")


@pytest.fixture
def tables():
    return tafelwerk.build("1965", only=5, errata=False).write("tables.pdf")


def test_the_report_keeps_all_it_had(tables):
    before = report().read_bytes()
    assert run("attach", "report.pdf", tables, "-o", "out.pdf").returncode == 0
    out = pypdf.PdfReader("out.pdf")
    assert Path("report.pdf").read_bytes() == before
    assert page_texts("out.pdf") == ["", "", *page_texts(tables)]
    marks = [(mark.title, out.get_destination_page_number(mark)) for mark in out.outline[:2]]
    assert marks == [("Findings", 1), ("Investitionsrechnung", 2)]
    assert out.outline[2][0].title == "Inhalt"
    assert (out.metadata.title, out.metadata.author, out.metadata["/Case"]) == (
        "Valuation",
        "Office",
        "17",
    )
    assert out.pages[0].annotations[0].get_object()["/A"]["/URI"] == "https://example.org/"
    assert out.page_labels[:4] == ["1", "2", "A-1", "A-2"]
    # Both files have a place named chapter-1.
    assert out.get_destination_page_number(out.named_destinations["chapter-1"]) == 1
    assert out.pages[4].annotations[0].get_object()["/Dest"][0] == out.pages[6].indirect_reference


def test_embedding(tables):
    tafelwerk.attach(report(), tables, tables, to="out.pdf", embed=True)
    out = pypdf.PdfReader("out.pdf")
    assert len(out.pages) == 2
    assert dict(out.attachments) == {
        name: [tables.read_bytes()] for name in ("tables.pdf", "tables-2.pdf")
    }


def sign(writer):
    def named(**entries):
        return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})

    field = named(FT=NameObject("/Sig"), T=TextStringObject("S"), V=named(Type=NameObject("/Sig")))
    writer.root_object[NameObject("/AcroForm")] = named(
        Fields=ArrayObject([writer._add_object(field)])
    )


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (lambda: report(lambda writer: writer.encrypt("secret")), "is encrypted"),
        (lambda: report(lambda writer: writer.encrypt("", "owner")), "is encrypted"),
        (lambda: report(sign), "is signed"),
        (lambda: write("report.pdf", report().read_bytes()[:400]), "is damaged"),
        (lambda: write("report.pdf", "words"), "not a PDF"),
        (lambda: Path("missing.pdf"), "cannot be read"),
    ],
)
def test_a_report_that_cannot_be_used(make, reason):
    tafelwerk.table("compound", 3).write("t.pdf")
    assert reason in faults(tafelwerk.attach, make(), "t.pdf", to="out.pdf")
    assert not Path("out.pdf").exists()


def test_the_report_is_never_the_output():
    Path("link.pdf").symlink_to(report())
    for target in ("report.pdf", "link.pdf"):
        assert "overwrite an input" in faults(
            tafelwerk.attach, "report.pdf", "report.pdf", to=target, force=True
        )
