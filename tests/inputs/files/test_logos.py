import io
from pathlib import Path

import pytest
from PIL import Image, ImageCms, PngImagePlugin
from support import DATA, faults, write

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


def pages_with(logo):
    table = tafelwerk.table("compound", 3, 1, logo=logo)
    content = table.to_bytes("pdf")
    assert table.notes == ()
    return content


def opened(path):
    return Image.open(io.BytesIO(read_logo(Path(path), []).content))


def save_with_orientation(orientation):
    exif = Image.Exif()
    exif[0x0112] = orientation
    Image.linear_gradient("L").resize((40, 20)).save("logo.jpg", exif=exif)
    return Path("logo.jpg")


def test_a_cameras_two_pictures_in_one_file_are_used():
    assert (DATA / "camera.jpg").read_bytes() in pages_with(DATA / "camera.jpg")


def test_an_upright_jpeg_is_not_compressed_again():
    logo = save_with_orientation(1)
    assert logo.read_bytes() in pages_with(logo)


def test_a_picture_that_lies_on_its_side_is_turned_once():
    turned = opened(save_with_orientation(6))  # its top is to be at the right
    assert (turned.size, dict(turned.getexif())) == ((20, 40), {})
    assert turned.getpixel((19, 0)) < 20 < 235 < turned.getpixel((0, 0))


def test_a_colour_profile_is_applied_and_transparency_kept():
    assert opened(DATA / "wide-gamut.png").getpixel((0, 0)) == pytest.approx((0, 160, 80), abs=3)
    with Image.open(DATA / "wide-gamut.png") as original:
        original.putalpha(99)
        original.save("logo.png")
    assert opened("logo.png").getpixel((0, 0)) == pytest.approx((0, 160, 80, 99), abs=3)


def test_a_picture_in_srgb_stays_as_it_is():
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    Image.new("RGB", (9, 9), (71, 158, 88)).save("logo.jpg", icc_profile=profile)
    assert read_logo(Path("logo.jpg"), []).content == Path("logo.jpg").read_bytes()


def test_a_profile_that_cannot_be_read_gets_a_note():
    Image.new("RGB", (9, 9)).save("logo.png", icc_profile=b"no profile")
    assert "cannot be read" in tafelwerk.table("compound", 3, 1, logo="logo.png").notes[0]


def test_a_png_may_hold_much_metadata():
    texts = PngImagePlugin.PngInfo()
    texts.add_itxt("XML:com.adobe.xmp", "<x/>" * 300_000, zip=True)
    Image.new("RGB", (9, 9), "navy").save("logo.png", pnginfo=texts)
    assert opened("logo.png").getpixel((0, 0)) == (0, 0, 128)
    assert b"/Subtype /Image" in pages_with("logo.png")
