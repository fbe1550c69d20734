import gc
import logging
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pdfplumber
import pypdf
import pytest
from support import faults, flowing, layout_faults, page_texts, run, write

import tafelwerk
from tafelwerk.calc.problems import PROBLEMS


def loan(**options):
    return tafelwerk.schedule(
        "annuity", 427500, "3.875", periods=360, per_year=12, start="2026-01-31", **options
    )


def digits(path):
    with pdfplumber.open(path) as pdf:
        chars = [
            char
            for page in pdf.pages
            for char in page.chars
            if char["text"].isdigit() and char["y0"] > 70
        ]
    return sorted(
        (c["page_number"], round(c["matrix"][5]), c["matrix"][4], c["matrix"][5], c["text"])
        for c in chars
    )


@pytest.mark.parametrize("style", ["1914", "1965", "2005"])
def test_blocks_and_real_tables_put_the_same_figures_in_the_same_places(style):
    table = tafelwerk.table("annuity-fv", "-1; 2.5; 6 5/12; 30", "0..23; 60; inf", style=style)
    quick = digits(table.write("quick.pdf"))
    tagged = digits(table.write("tagged.pdf", accessible=True))
    assert [place[-1] for place in tagged] == [place[-1] for place in quick]
    assert [place[2] for place in tagged] == pytest.approx([place[2] for place in quick], abs=0.02)
    write("cells.css", "td { color: black }")  # a rule for cells asks for real tables
    book = write("real.toml", b'stylesheet = "cells.css"\n' + table.to_bytes("toml"))
    real = digits(tafelwerk.build(book).write("real.pdf"))
    assert len(quick) == len(real) > 800
    for page, _, x, y, text in quick:
        assert any(
            o[0] == page and abs(o[2] - x) < 0.15 and abs(o[3] - y) < 0.15 and o[4] == text
            for o in real
        )


@pytest.mark.parametrize("options", [{}, {"style": "1914", "paper": "a5", "language": "de"}])
def test_a_long_loan_paginates_cleanly(options):
    made = loan(**options)
    pages = page_texts(made.write("loan.pdf"))
    dated = [re.findall(r"^(\d+) [\d.-]{10} ", page, re.MULTILINE) for page in pages]
    periods = [int(period) for page in dated for period in page]
    assert periods == list(range(1, 361)) * (len(periods) // 360)
    assert all(
        re.search("Month|Monat", page) for page, rows in zip(pages, dated, strict=True) if rows
    )
    assert all(dated[1:-1])
    assert re.search("Sum of the repayments|Proben", pages[0] if options else pages[-1])
    assert re.search(r"Σ 427.500,00|Total 723,695.87 296,195.87 427,500.00", "".join(pages))
    assert layout_faults("loan.pdf", made) == []


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_solution_is_one_page(name):
    made = tafelwerk.solve(
        name, dict(word.split("=") for word in shlex.split(PROBLEMS[name].example)), paper="a5"
    )
    page, *others = page_texts(made.write("s.pdf"))
    assert all(word in page for word in ("Given", "Sought", "Answer"))
    assert len(others) == (1 if name == "npv" else 0)  # its chart and its flows
    assert (layout_faults("s.pdf", made), made.notes) == ([], ())


def test_the_command_in_the_properties_makes_the_document_again():
    first = tafelwerk.table("discount", "2; 3½", "1..5", title="It's ours").write("first.pdf")
    _, *command = shlex.split(pypdf.PdfReader(first).metadata["/Command"])
    assert "--rates" not in flowing(first)
    assert run(*command, "-o", "discount.pdf").returncode == 0
    assert Path("discount.pdf").read_bytes() == first.read_bytes()


def test_an_archive_holds_the_figures_and_a_book_file_that_makes_them_again():
    made = tafelwerk.table("discount", write("rates.txt", "2\n3,5"), "1..5")
    reader = pypdf.PdfReader(first := made.write("a.pdf", archive=True))
    assert first.read_bytes() == made.write("b.pdf", archive=True).read_bytes()
    assert re.search(rb'pdfaid:part="3"', reader.root_object["/Metadata"].get_data())
    assert reader.attachments["discount.csv"] == [made.write("t.csv").read_bytes()]
    assert (
        tafelwerk.build(write("again/b.toml", reader.attachments["discount.toml"][0])).rows()
        == made.rows()
    )
    assert {file.get_object()["/AFRelationship"] for file in reader.root_object["/AF"]} == {
        "/Data",
        "/Source",
    }
    assert reader.root_object["/OutputIntents"]


def elements(node):
    node = node.get_object()
    if isinstance(node, dict) and "/S" in node:
        yield node
        for child in node["/K"]:
            yield from elements(child)


@pytest.mark.parametrize("archive", [False, True])
def test_accessible_tables_have_heads_and_formulas_have_words(archive):
    made = tafelwerk.table("annuity-pv", "3; 4", "1..5", style="1914")
    root = pypdf.PdfReader(made.write("t.pdf", accessible=True, archive=archive)).root_object
    tree = list(elements(root["/StructTreeRoot"]["/K"][0]))
    heads = [node["/ID"] for node in tree if node["/S"] == "/TH"]
    cells = [node["/A"]["/Headers"] for node in tree if node["/S"] == "/TD"][
        1:
    ]  # after the blank corner
    assert (len(heads), len(cells)) == (9, 10)
    assert all(
        heads[2 + k % 2] in found and heads[4 + k // 2] in found for k, found in enumerate(cells)
    )
    (spoken,) = [node["/Alt"] for node in tree if node["/S"] == "/Figure"]
    assert "p to the power n" in spoken
    assert b'pdfuaid:part="1"' in root["/Metadata"].get_data()
    assert made.notes == ()


def test_a_book_with_footnotes_and_a_chart_can_be_tagged():
    made = tafelwerk.build("1914", periods="1..20", rates=4)
    root = pypdf.PdfReader(made.write("t.pdf", accessible=True)).root_object
    figures = [
        node for node in elements(root["/StructTreeRoot"]["/K"][0]) if node["/S"] == "/Figure"
    ]
    assert len(figures) > 40
    assert all(node["/Alt"] for node in figures)
    assert made.notes == ()


def test_a_call_leaves_the_process_as_it_was():
    def state():
        loggers = [
            logging.getLogger(name) for name in ("", "weasyprint", "weasyprint.progress", "pypdf")
        ]
        return (
            gc.isenabled(),
            dict(os.environ),
            Path.cwd(),
            [(logger.level, logger.handlers[:]) for logger in loggers],
        )

    table = tafelwerk.table("compound", 3)
    table.write("first.pdf")  # importing WeasyPrint sets its own logger up
    before, steps = state(), []
    tafelwerk.attach(table.write("t.pdf", progress=steps.append), "first.pdf", to="both.pdf")
    assert (state(), steps) == (before, ["setting page 1", "writing"])


def without(library, *arguments):
    script = f"""
import cffi, tafelwerk.cli
real = cffi.FFI.dlopen
def dlopen(self, name, *rest):
    if {library!r} in name:
        raise OSError(name)
    return real(self, name, *rest)
cffi.FFI.dlopen = dlopen
tafelwerk.cli.main()
"""
    command = [sys.executable, "-c", script, "table", "compound", "--rates", "3", "-o", *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def test_without_pango():
    result = without("pango", "t.pdf")
    assert (result.returncode, result.stdout) == (2, "")
    assert re.fullmatch(
        r"error: a PDF needs .*Pango.*\n  Install it with: .*pango.*\n.*\n", result.stderr
    )
    assert [without("pango", f"t.{ending}").returncode for ending in ("html", "csv")] == [0, 0]


def test_without_harfbuzz_subset():
    assert [without("subset", name).stderr for name in ("a.pdf", "b.pdf")] == [
        "Wrote a.pdf\n",
        "Wrote b.pdf\n",
    ]
    assert Path("a.pdf").read_bytes() == Path("b.pdf").read_bytes()
    assert "2.427262" in flowing("a.pdf")


def test_a_result_too_wide_for_the_page_is_refused():
    assert "too wide" in faults(
        tafelwerk.solve("compound", {"capital": 1, "rate": 900, "periods": 200}).write, "s.pdf"
    )
