import io
from pathlib import Path

import pytest
from PIL import Image
from support import faults, write

import tafelwerk
from tafelwerk.audience import PYTHON
from tafelwerk.inputs.files.logos import read_logo

SVG = '<svg xmlns="http://www.w3.org/2000/svg">{}</svg>'
DOUBLINGS = "".join(
    f'<g id="g{n}"><use href="#g{n + 1}"/><use href="#g{n + 1}"/></g>' for n in range(14)
)


def picture(kind, mode="RGB", size=(40, 20)):
    stream = io.BytesIO()
    Image.linear_gradient("L").resize(size).convert(mode).save(stream, kind)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"", "no PNG, JPEG or SVG"),
        (b"<html/>", "no PNG, JPEG or SVG"),
        (picture("GIF"), "no PNG, JPEG or SVG"),
        (picture("PNG")[:60], "damaged"),
        (picture("JPEG")[:-40], "damaged"),
        (picture("PNG") + bytes(5_000_000), "limit of 5 MB"),
        (picture("PNG", "1", (5001, 5000)), "25,000,000 pixels"),
        ('<!DOCTYPE svg [<!ENTITY a "b">]>' + SVG.format("&a;"), "entities"),
        (SVG.format(DOUBLINGS), "10,000 elements"),
        (SVG.format('<g id="a"><use href="#a"/></g>'), "32 levels"),
    ],
    ids=range(10),
)
def test_what_is_no_sound_picture_is_refused_with_the_other_faults(content, said):
    message = faults(tafelwerk.table, "discount", "x", logo=write("logo.png", content))
    assert "logo.png: " in message
    assert said in message
    assert "rates: " in message


def test_the_content_says_what_a_picture_is():
    assert read_logo(write("logo.png", picture("JPEG")), []).media_type == "image/jpeg"


def test_print_colours_are_converted_with_a_note():
    notes = []
    logo = read_logo(write("logo.jpg", picture("JPEG", "CMYK")), notes)
    assert Image.open(io.BytesIO(logo.content)).mode == "RGB"
    assert "CMYK" in PYTHON.word(notes[0])


@pytest.mark.parametrize(
    ("inside", "count"),
    [
        ('<style>@import "fonts.css";</style>', 1),
        ('<rect style="fill: url( other.svg#a )"/>', 1),
        ('<rect fill="url(#shade)"/><a href="page.html"/><image href="data:,"/>', 0),
    ],
)
def test_what_a_drawing_would_fetch_is_noted(inside, count):
    notes = []
    read_logo(write("logo.svg", SVG.format(inside)), notes)
    assert len(notes) == count


def test_a_book_files_logo_lies_in_its_folder():
    write("logo.png", picture("PNG"))
    book = write("book/b.toml", 'format = 1\nbased_on = "2005"\nlogo = "../logo.png"')
    assert "line 3, logo: '../logo.png' lies outside" in faults(tafelwerk.build, book)


@pytest.mark.parametrize("text", ["x" * 251, "a\nb\nc\nd\ne"])
def test_a_header_has_a_limit(text):
    assert "header: the text is above" in faults(tafelwerk.table, "discount", 3, header=text)


def test_content_is_no_path():
    assert "Pass the file's path" in faults(tafelwerk.table, "P/A", 5, logo=picture("PNG"))


def test_grey_of_16_bits_keeps_its_shade():
    Image.new("I;16", (2, 2), 0x8000).save("logo.png")
    logo = read_logo(Path("logo.png"), [])
    assert Image.open(io.BytesIO(logo.content)).getpixel((0, 0)) == 0x80


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (picture("PNG").replace(b"IEND", b" IEND"), "damaged"),
        (SVG.format("<g>"), "damaged"),
        ("<svg/>", "Add xmlns="),
        (SVG.replace("<svg", '<svg viewBox="0 0 x 9"'), "not four numbers"),
    ],
    ids=["chunk", "unclosed", "namespace", "frame"],
)
def test_a_flaw_that_would_stop_the_typesetting_is_named(content, said):
    assert said in faults(read_logo, write("logo.svg", content), [])
