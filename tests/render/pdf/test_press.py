"""PDFs for the print shop."""

import pypdf
import pypdfium2
import pytest
from PIL import Image
from support import faults, write

import tafelwerk

MM = 72 / 25.4
PIXELS_A_MM = 10


@pytest.fixture(scope="module")
def tabbed(tmp_path_factory):
    """Two A5 sheets with a thumb index."""
    chapter = {"kind": "table", "quantity": "discount", "thumb_index": True}
    chapter["sheets"] = [{"rates": 3, "periods": "1..3"}, {"rates": 4, "periods": "1..3"}]
    book = tafelwerk.build({"cover": False, "paper": "a5", "chapters": [chapter]})
    path = book.write(tmp_path_factory.mktemp("press") / "t.pdf", press=True)
    assert book.notes == ()
    return path


def in_mm(box):
    return [round(float(side) / MM, 1) for side in box]


def test_the_boxes_lie_around_the_page(tabbed):
    for page in pypdf.PdfReader(tabbed).pages:
        assert in_mm(page.trimbox) == [0, 0, 148, 210]
        assert in_mm(page.bleedbox) == [-3, -3, 151, 213]
        assert in_mm(page.mediabox) == [-9, -9, 157, 219]


def test_all_is_in_the_black_ink(tabbed):
    operations = pypdf.PdfReader(tabbed).pages[0].get_contents().operations
    colours = [(name, values) for values, name in operations if name.lower() in (b"rg", b"k")]
    assert {(name.lower(), tuple(values)) for name, values in colours} == {
        (b"k", (0, 0, 0, 1)),
        (b"k", (0, 0, 0, 0)),
    }


def inked_rows(picture, x):
    """The heights at which there is ink, so many mm from the trimmed page's left edge."""
    column = round((x + 9) * PIXELS_A_MM)
    return [y for y in range(picture.height) if picture.getpixel((column, y)) < 200]


@pytest.mark.parametrize(("index", "edge", "outwards"), [(0, 148, 1), (1, 0, -1)])
def test_the_tab_runs_into_the_bleed_and_the_marks_begin_beyond(tabbed, index, edge, outwards):
    with pypdfium2.PdfDocument(tabbed.read_bytes()) as pdf:
        picture = pdf[index].render(PIXELS_A_MM / MM).to_pil().convert("L")
    tab = inked_rows(picture, edge - outwards * 0.5)
    assert len(tab) > 5 * PIXELS_A_MM
    bleed = inked_rows(picture, edge + outwards * 2.7)
    assert (bleed[0], bleed[-1]) == pytest.approx((tab[0], tab[-1]), abs=1)
    marks = inked_rows(picture, edge + outwards * 3.5)
    assert {round(y / PIXELS_A_MM) - 9 for y in marks} == {0, 210}


def test_a_coloured_logo_gets_a_note():
    Image.new("RGB", (9, 9), "navy").save("logo.png")
    table = tafelwerk.table("compound", 3, 1, logo="logo.png")
    table.to_bytes("pdf", press=True)
    assert "stay in RGB" in table.notes[0]


@pytest.mark.parametrize("other", ["booklet", "archive"])
def test_what_it_cannot_go_with(other):
    error = faults(tafelwerk.table("compound", 3, 1).to_bytes, "pdf", press=True, **{other: True})
    assert "Write one PDF with" in error


def test_a_key_asks_for_it_unless_an_argument_cannot_go_with_it():
    table = tafelwerk.table("compound", 3, 1, defaults=write("shop.toml", "press = true"))
    assert pypdf.PdfReader(table.write("t.pdf")).pages[0].mediabox.left < 0
    assert pypdf.PdfReader(table.write("t.pdf", archive=True)).pages[0].mediabox.left == 0
