"""Logo, header, footer, page numbers and colophon, on the pages that they stand on."""

import io
import re
from pathlib import Path

import pdfplumber
import pypdf
import pypdfium2
import pytest
from PIL import Image
from support import html_body, html_text, layout_faults, page_texts, run, write

import tafelwerk

RED = (200, 0, 0)
SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 10">{}</svg>'
RED_BAR = '<rect width="30" height="10" fill="rgb(200,0,0)"/>'
NOTE = {"kind": "text", "title": "Terms", "paragraphs": ["Rents are paid yearly."]}
TABLE = {"kind": "table", "quantity": "discount", "rates": "3", "periods": "1..3"}


def logo(name):
    if name.endswith(".svg"):
        return write(name, SVG.format(RED_BAR))
    Image.new("RGB", (300, 100), RED).save(name)
    return Path(name)


def loan(**options):
    return tafelwerk.schedule("annuity", 9000, 4, periods=24, per_year=12, **options)


def red_boxes(path):
    """Where each page is red, in points from its top left corner."""
    pdf = pypdfium2.PdfDocument(path)
    pictures = [page.render().to_pil().convert("RGB").split() for page in pdf]
    pdf.close()
    masks = [
        Image.composite(red.point(lambda v: 255 * (v > 180)), Image.new("L", red.size), dark)
        for red, green, _ in pictures
        for dark in [green.point(lambda v: 255 * (v < 30))]
    ]
    return [mask.getbbox() for mask in masks]


@pytest.mark.parametrize(
    ("name", "style"), [("l.png", "1965"), ("l.jpg", "2005"), ("l.svg", "1914")]
)
def test_the_letterhead_is_on_every_page_and_clear_of_the_text(name, style):
    made = loan(logo=logo(name), header="Acme Ltd", footer="1 High St", style=style, paper="a5")
    path = made.write("loan.pdf")
    texts = page_texts(path)
    assert len(texts) > 1
    for number, text in enumerate(texts, 1):
        assert "Acme Ltd" in text
        assert "1 High St" in text
        assert "Annuity loan" in text
        assert f"Page {number} of {len(texts)}" in text
    assert [text.count("Tafelwerk") for text in texts] == [1] + [0] * (len(texts) - 1)
    with pdfplumber.open(path) as pdf:
        for page, (left, top, right, bottom) in zip(pdf.pages, red_boxes(path), strict=True):
            assert top > 20
            assert (right - left) / (bottom - top) == pytest.approx(3, abs=0.15)
            assert not page.crop((left, top, right, bottom)).chars
    assert (layout_faults(path, made), made.notes) == ([], ())


def test_a_book_has_the_logo_from_its_title_page_on_and_draws_it_once():
    book = {"title": "Ours", "logo": logo("l.svg"), "chapters": [NOTE, TABLE]}
    path = tafelwerk.build(book).write("book.pdf")
    assert [bool(box) for box in red_boxes(path)] == [True] * 4
    pages = pypdf.PdfReader(path).pages
    drawn = {tuple(re.findall(rb"/(x\d+) Do", page.get_contents().get_data())) for page in pages}
    assert len(drawn) == 1


def test_a_long_header_and_footer_move_the_text_and_stay_on_the_paper():
    words = "Wide Words " * 22
    made = tafelwerk.table("discount", 3, "1..70", header=words, footer=words, paper="a5")
    with pdfplumber.open(made.write("t.pdf")) as pdf:
        for page in pdf.pages:
            found = page.extract_words()
            wide = [word for word in found if word["text"] in ("Wide", "Words")]
            figures = [word for word in found if re.fullmatch(r"0\.\d{3,6}", word["text"])]
            assert len(wide) == 88
            assert all(20 < word["top"] < page.height - 20 for word in wide)
            assert wide[43]["bottom"] < min(word["top"] for word in figures) - 30
            assert wide[44]["top"] > max(word["bottom"] for word in figures)
        assert len(pdf.pages) == made.to_bytes("html").count(b'class="sheet"')


def test_a_header_stays_text():
    header = 'A "B" \\ </style><b>C</b> }'
    made = loan(header=header, footer=header)
    assert page_texts(made.write("l.pdf"))[0].count(header) == 2
    html = made.to_bytes("html").decode()
    assert html.count("</style>") == 1
    assert html_text(html_body(made)).count(header) == 2


def test_a_letterhead_keeps_the_fast_form_of_tables():
    said = []
    made = tafelwerk.table("discount", "1..5", logo=logo("l.png"), header="Acme")
    (page,) = pypdf.PdfReader(made.write("t.pdf", progress=said.append)).pages
    assert page.get_contents().get_data().count(b"TJ") < 80  # and not one for each of 180 cells
    assert said == ["setting page 1", "writing"]


def test_without_a_colophon_the_pages_do_not_name_the_program():
    assert run("table", "discount", "--rates", 3, "--no-colophon", "-o", "t.pdf").returncode == 0
    assert "Tafelwerk" not in page_texts("t.pdf")[0]
    book = tafelwerk.build({"chapters": [NOTE]}, colophon=False)
    assert "Tafelwerk" not in html_text(html_body(book))


def test_a_drawing_fetches_nothing():
    secret = logo("red.png").resolve()
    write("own.css", "p { color: black }")
    write("l.svg", SVG.format(f'<image href="{secret.as_uri()}" width="30" height="10"/>'))
    keys = 'format = 1\ncover = false\nstylesheet = "own.css"\nlogo = "l.svg"\n'
    made = tafelwerk.build(write("b.toml", keys + 'chapters = [{kind = "text", title = "T"}]'))
    assert red_boxes(made.write("b.pdf")) == [None]
    assert "which is not fetched" in made.notes[0]


def test_an_archive_holds_the_logo_and_makes_the_pages_again():
    made = loan(logo=logo("l.png"), header="Acme")
    content = made.to_bytes("pdf", archive=True)
    assert re.findall(rb"/Interpolate (\w+)", content) == [b"false"]
    files = pypdf.PdfReader(io.BytesIO(content)).attachments
    for name, (content,) in files.items():
        write(f"again/{name}", content)
    assert html_body(tafelwerk.build("again/annuity.toml")) == html_body(made)


def test_formats_without_pages_say_that_they_have_no_letterhead():
    made = loan(header="Acme", footer="High St")
    made.to_bytes("csv")
    assert made.notes == ("This format has no pages for header and footer.",)


def test_a_title_stands_once_on_a_sheet():
    made = tafelwerk.table("discount", "1..12", "1..30", title="Appendix C")
    assert [text.count("Appendix C") for text in page_texts(made.write("t.pdf"))] == [1, 1]


@pytest.mark.parametrize("chapters", [[NOTE, TABLE], [TABLE, NOTE]])
def test_without_a_title_page_every_page_has_title_and_author_once(chapters):
    book = {"title": "Exam 3", "author": "Class 9b", "cover": False, "contents": False}
    for text in page_texts(tafelwerk.build({**book, "chapters": chapters}).write("b.pdf")):
        assert (text.count("Exam 3"), text.count("Class 9b")) == (1, 1)


def test_what_only_a_title_page_could_hold_is_noted():
    book = {"subtitle": "Spring", "imprint": ["Ours"], "cover": False, "chapters": [TABLE]}
    made = tafelwerk.build(book)
    made.to_bytes("html")
    assert [note.split()[1] for note in made.notes] == ["imprint", "subtitle"]


def test_html_has_links_in_place_of_page_numbers():
    html = html_body(tafelwerk.build("1965", only="1"))
    assert not re.search(r'<a href="#[^"]*">\d+</a>|S\.\s*<a', html)
    targets = re.findall(r'<a href="#([^"]*)">→</a>', html)
    assert len(targets) > 10
    assert all(f'id="{target}"' in html for target in targets)
