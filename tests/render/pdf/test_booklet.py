import re

import pdfplumber
import pytest
from support import faults, write

import tafelwerk


def book(pages, paper="a5"):
    chapters = "".join(
        f'[[chapters]]\nkind="table"\ntitle="Leaf{n}"\nquantity="perpetuity"\nrates="1..20"\n'
        for n in range(1, pages + 1)
    )
    return tafelwerk.build(
        write("b.toml", f"format = 1\ncover = false\ncontents = false\n{chapters}"), paper=paper
    )


def leaves(path):
    with pdfplumber.open(path) as pdf:
        assert not any(page.images for page in pdf.pages)
        halves = [
            p.crop((x, 0, x + p.width / 2, p.height)) for p in pdf.pages for x in (0, p.width / 2)
        ]
        found = [re.search(r"Leaf(\d+)", half.extract_text()) for half in halves]
        return [int(match[1]) if match else 0 for match in found], (
            round(pdf.pages[0].width),
            round(pdf.pages[0].height),
        )


def test_saddle_stitch_order_with_blanks_at_the_end():
    made = book(6)
    assert leaves(made.write("b.pdf", booklet=True)) == ([0, 1, 2, 0, 6, 3, 4, 5], (842, 595))
    (advice,) = made.notes
    assert "2 sheets" in advice
    assert "short edge" in advice


def test_signatures():
    order, _ = leaves(book(11).write("b.pdf", booklet=True, signature=8))
    assert order == [8, 1, 2, 7, 6, 3, 4, 5, 0, 9, 10, 11]


def test_the_sheet_follows_the_paper_and_small_type_is_named():
    assert leaves(book(1, "letter").write("b.pdf", booklet=True))[1] == (792, 612)
    shrunk, whole = (tafelwerk.build("1965", only=5) for _ in range(2))
    shrunk.write("b.pdf", booklet=True)
    assert leaves(whole.write("b.pdf", booklet=True, sheet="a3"))[1] == (1191, 842)
    assert ["below 7 pt" in " ".join(made.notes) for made in (shrunk, whole)] == [True, False]


@pytest.mark.parametrize(
    ("name", "options", "reason"),
    [
        ("b.pdf", {"booklet": True, "signature": 6}, "no multiple of 4"),
        ("b.pdf", {"sheet": "a3"}, "only for a booklet"),
        ("b.csv", {"booklet": True}, "only for a PDF"),
        ("b.pdf", {"booklet": True, "accessible": True}, "only for the printer"),
        ("b.doc", {}, "no ending that names a format"),
    ],
)
def test_options_that_do_not_go_together(name, options, reason):
    assert reason in faults(book(1).write, name, **options)
