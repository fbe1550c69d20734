"""A page as PNG."""

import io

import pytest
from PIL import Image, ImageChops
from support import faults

import tafelwerk


def picture(publication, **options):
    return Image.open(io.BytesIO(publication.to_bytes("png", **options)))


def test_a_short_table_is_cropped_to_its_ink():
    table = tafelwerk.table("compound", "1..8", "1..5")
    png = picture(table)
    assert png.info["dpi"] == pytest.approx((300, 300), abs=0.01)
    assert ImageChops.invert(png).getbbox() == (0, 0, *png.size)
    assert png.width / 300 * 25.4 == pytest.approx(166, abs=3)  # the type area of A4
    assert png.height / 300 * 25.4 < 90
    assert table.notes == ()


def test_of_several_pages_it_is_the_first_unless_one_is_named():
    table = tafelwerk.table("F/P, P/F", "3; 4", "1..40")
    second = picture(table, page=2)
    assert table.notes == ()
    assert picture(table).tobytes() != second.tobytes()
    assert table.notes == ("The picture shows page 1 of 2. Choose another with page=2.",)
    assert "page: there are only 2 pages" in faults(picture, table, page=3)


@pytest.mark.parametrize(
    ("format", "options", "said"),
    [
        ("pdf", {"page": 1}, "page: this is only for a PNG"),
        ("png", {"press": True}, "press: this is only for a PDF"),
        ("png", {"page": 0}, "page: "),
    ],
)
def test_its_options(format, options, said):
    assert faults(tafelwerk.table("compound", 3, 1).to_bytes, format, **options).startswith(said)
