"""What is drawn, as against what the text layer says."""

import io
import os
import re
import shutil
from pathlib import Path

import pdfplumber
import pypdf
import pytest
from fontTools.cffLib import CFFFontSet
from fontTools.pens.recordingPen import RecordingPen
from fontTools.ttLib import TTFont
from support import faults, run, write

import tafelwerk
from tafelwerk import assets
from tafelwerk.layout.style.look import load_look
from tafelwerk.render.html.resources import Stylesheet
from tafelwerk.render.pdf import internals

TABLE = ["table", "annuity-pv", "--rates", "3..5", "--periods", "1..10", "--style", "1965"]
RULES = {
    "another family first": """
        <match target="pattern">
          <edit name="family" mode="prepend" binding="strong"><string>Old Standard</string></edit>
        </match>""",
    "all bold": """
        <match target="pattern"><edit name="weight" mode="assign"><const>bold</const></edit></match>
    """,
    "another family for small type": """
        <match target="pattern">
          <test name="pixelsize" compare="less"><double>13</double></test>
          <edit name="family" mode="assign" binding="strong"><string>Old Standard</string></edit>
        </match>""",
}


def pixels(path):
    with pdfplumber.open(path) as pdf:
        return [page.to_image(resolution=100).original.tobytes() for page in pdf.pages]


def outline(glyph):
    pen = RecordingPen()
    glyph.draw(pen)
    return pen.value


def embedded_glyphs(program):
    """By their numbers, which are the codes on the page."""
    data = program.get_data()
    if program["/Subtype"] == "/OpenType":
        data = TTFont(io.BytesIO(data)).getTableData("CFF ")
    fonts = CFFFontSet()
    fonts.decompile(io.BytesIO(data), None)
    return [fonts[0].CharStrings[name] for name in fonts[0].charset]


@pytest.mark.parametrize("archive", [False, True])
def test_each_figure_is_drawn_with_its_own_glyph(archive):
    table = tafelwerk.table("annuity-pv", "3..5", "1..10", style="1965")
    fonts = pypdf.PdfReader(table.write("t.pdf", archive=archive)).pages[0]["/Resources"]["/Font"]
    (font,) = [fonts[key] for key in fonts if fonts[key]["/BaseFont"].endswith("STIX-Two-Text")]
    embedded = embedded_glyphs(font["/DescendantFonts"][0]["/FontDescriptor"]["/FontFile3"])
    bundled = TTFont(io.BytesIO((assets.FONTS / "STIXTwoText-Regular.otf").read_bytes()))
    digits = re.findall(r"<(\w{4})> <003(\d)>", font["/ToUnicode"].get_data().decode())
    assert {digit for _, digit in digits} == set("0123456789")
    for code, digit in digits:
        expected = bundled.getGlyphSet()[bundled.getBestCmap()[ord(digit)]]
        assert outline(embedded[int(code, 16)]) == outline(expected)


@pytest.mark.parametrize("rule", RULES)
def test_the_systems_font_rules_change_no_pixel(rule):
    installed = Path("installed").resolve()
    installed.mkdir()
    shutil.copy(assets.FONTS / "OldStandard-Regular.otf", installed)
    folders = f"<dir>{installed}</dir><cachedir>{installed}/cache</cachedir>"
    settings = write("fonts.conf", f"<fontconfig>{folders}{RULES[rule]}</fontconfig>")
    environment = {**os.environ, "FONTCONFIG_FILE": str(settings.resolve())}

    assert run(*TABLE, "-o", "forced.pdf", env=environment).stderr == "Wrote forced.pdf\n"
    tafelwerk.table("annuity-pv", "3..5", "1..10", style="1965").write("usual.pdf")
    assert pixels("forced.pdf") == pixels("usual.pdf")


def test_a_block_is_never_drawn_in_another_font(monkeypatch):
    requests = internals._font_requests(load_look("1965"))
    requests["STIXTwoText-Regular.otf"] = requests["STIXTwoText-Bold.otf"]
    monkeypatch.setattr(internals, "_font_requests", lambda look: requests)
    monkeypatch.setattr(internals, "check_fonts", lambda typeset, look: None)
    error = faults(tafelwerk.table("compound", 3, style="1965").write, "t.pdf")
    assert "STIXTwoText-Regular.otf: Pango does not use this font" in error
    assert not Path("t.pdf").exists()


def test_an_installation_and_a_book_on_a_windows_share(monkeypatch):
    write("book/more.css", "h1, h2 { color: red }")
    write("book/own.css", '@import "more.css";')
    book = write(
        "book/b.toml",
        'format = 1\ncover = false\ncontents = false\nstylesheet = "own.css"\n'
        '[[chapters]]\nkind = "table"\nquantity = "compound"\nrates = 3\n',
    )
    tafelwerk.build(book).write("local.pdf")

    as_uri = Path.as_uri
    monkeypatch.setattr(
        Path, "as_uri", lambda path: as_uri(path).replace("file://", "file://server/share")
    )
    shared = tafelwerk.build(book)
    shared.write("shared.pdf")
    assert shared.notes == ()
    assert pixels("shared.pdf") == pixels("local.pdf")

    stylesheet = Stylesheet(folder=book.parent)
    for elsewhere in ("file://other/share/more.css", f"{book.resolve().parent.as_uri()}/../x.css"):
        with pytest.raises(ValueError, match="a stylesheet may"):
            stylesheet.read(elsewhere)


def test_a_justified_line_with_variables_is_flush_in_chromiums_viewer():
    chapter = {"kind": "text", "paragraphs": ["in 𝑛 Jahren 𝑎 " * 4 + "w" * 30]}
    book = tafelwerk.build({"cover": False, "chapters": [chapter]}, style="1914")
    with pdfplumber.open(book.write("b.pdf")) as pdf:
        line = pdf.pages[0].extract_text_lines()[0]
        picture = pdf.pages[0].to_image(resolution=72).original.convert("L")
    ink = picture.crop((0, line["top"], picture.width, line["bottom"])).point(lambda v: v < 160)
    assert line["x1"] > 500
    assert ink.getbbox()[2] == pytest.approx(line["x1"], abs=2)
