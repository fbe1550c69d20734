"""An edition that is the user's: their chapters where they want them, and their title page."""

import pypdf
import pytest
from PIL import Image
from support import faults, html_body, html_text, page_texts, write

import tafelwerk


def text(title, **keys):
    return {"kind": "text", "title": title, "paragraphs": ["Words."], **keys}


def test_chapters_stand_before_those_that_they_name():
    chapters = [text("Last"), text("Hint", before="c"), text("Preface", before="first")]
    chapters.append(text("Thanks", before="first"))
    made = tafelwerk.build({"based_on": "mortgage", "only": "A; C", "chapters": chapters})
    titles = ["Preface", "Thanks", "The monthly payment", "Hint", "The debt left", "Last"]
    assert [line for line in made.text().splitlines() if line in titles] == titles


def test_before_a_chapter_that_is_not_there():
    book = {"based_on": "mortgage", "chapters": [text("Preface", before="Z")]}
    assert "no chapter has the number 'Z'" in faults(tafelwerk.build, book)


@pytest.mark.parametrize("author", ["", "Ann Lee"])
def test_the_title_page_of_an_edition_does_not_name_the_program(author):
    keys = {"author": author} if author else {}
    made = tafelwerk.build({"based_on": "mortgage", "only": "2", "publisher": "Lee & Co", **keys})
    cover = html_text(html_body(made).split("</section>")[0])
    assert "Tafelwerk" not in cover
    assert author in cover
    assert "Lee & Co" in cover


def test_the_cover_picture_is_printed_and_archived(tmp_path):
    (tmp_path / "art").mkdir()
    Image.new("RGB", (30, 2000), "red").save(tmp_path / "art/house.png")
    keys = 'format = 1\ntitle = "Ours"\npublisher = "Lee"\ncover_picture = "art/house.png"\n'
    write("ours.toml", keys + '[[chapters]]\nkind = "text"\nparagraphs = ["Words."]')
    path = tafelwerk.build("ours.toml").write("ours.pdf", archive=True)
    assert page_texts(path)[0].split() == ["Ours", "Lee"]
    reader = pypdf.PdfReader(path)
    assert [each.image.size for each in reader.pages[0].images] == [(30, 2000)]
    (tmp_path / "again").mkdir()
    for name, (content,) in reader.attachments.items():
        (tmp_path / "again" / name).write_bytes(content)
    again = tafelwerk.build("again/ours.toml")
    assert html_body(again) == html_body(tafelwerk.build("ours.toml"))


def test_a_publisher_without_a_title_page_gets_a_note():
    made = tafelwerk.build({"cover": False, "publisher": "Lee", "chapters": [text("Terms")]})
    made.to_bytes("html")
    assert "publisher is not printed" in made.notes[0]


def test_rows_of_several_schedules_get_a_note():
    loan = {"kind": "schedule", "method": "annuity", "amount": 100, "rate": 5, "periods": 2}
    made = tafelwerk.build({"chapters": [loan, loan]})
    assert len(made.rows()) == 2
    assert "only the first" in made.notes[0]
    alone = tafelwerk.build({"chapters": [loan]})
    assert len(alone.rows()) == 2
    assert not alone.notes
