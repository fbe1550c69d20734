import io
import tomllib

import pypdf
import pytest
from support import faults, html_body, html_text, run, write

import tafelwerk

FIRM = 'header = "Acme"\nlogo = "logo.svg"\ncurrency = "£"\nlanguage = "en"\ncolophon = false\n'
TEXT = '[[chapters]]\nkind = "text"\ntitle = "Terms"'


@pytest.fixture
def firm():
    write("firm/logo.svg", '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>')
    return write("firm/ours.toml", FIRM)


def keys_of(made):
    return tomllib.loads(made.to_bytes("toml").decode())


def test_defaults_stand_in_for_options_and_are_written_into_the_book_file(firm):
    made = tafelwerk.schedule("annuity", 100, 3, periods=2, defaults=str(firm))
    text = html_text(html_body(made))
    assert "£100" in text
    assert "Acme" in text
    assert "Tafelwerk" not in text
    assert [path.name for path in made.inputs] == ["ours.toml", "logo.svg"]
    assert keys_of(made).items() >= tomllib.loads(FIRM).items()
    assert "defaults" not in keys_of(made)


def test_options_come_before_defaults_and_can_switch_them_off(firm):
    words = ["--defaults", firm, "--header", "", "--logo", "", "--colophon", "-o", "t.html"]
    assert run("table", "discount", "--rates", 3, *words).returncode == 0
    html = firm.parent.with_name("t.html").read_text()
    body = html.partition("<body>")[2]
    assert "Acme" not in body
    assert "Logo" not in body
    assert "Tafelwerk" in body


def test_a_users_book_comes_before_the_defaults_and_a_built_in_one_after(firm):
    own = write("firm/b.toml", f'format = 1\ndefaults = "ours.toml"\nheader = "Mine"\n{TEXT}')
    assert keys_of(tafelwerk.build(own))["header"] == "Mine"
    assert keys_of(tafelwerk.build(own))["currency"] == "£"
    assert keys_of(tafelwerk.build("2005", defaults=firm))["language"] == "en"


def test_the_layout_holds_for_schedules_alone():
    defaults = write("d.toml", 'layout = "book"')
    loan = tafelwerk.schedule("annuity", 100, 3, periods=2, defaults=defaults)
    assert loan.text() == tafelwerk.schedule("annuity", 100, 3, periods=2, layout="book").text()
    assert tafelwerk.table("discount", 3, defaults=defaults).notes == ()


def test_options_of_a_pdf_hold_where_they_can():
    defaults = write("d.toml", 'archive = true\nsheet = "a3"\nheader = "Acme"')
    made = tafelwerk.table("discount", 3, "1..3", defaults=defaults)
    made.to_bytes("csv")
    assert made.notes == ()
    assert "discount.csv" in pypdf.PdfReader(io.BytesIO(made.to_bytes("pdf"))).attachments
    booklet = pypdf.PdfReader(io.BytesIO(made.to_bytes("pdf", booklet=True)))
    assert round(booklet.pages[0].mediabox.width) == 1191


def test_every_fault_is_placed_in_the_defaults_file():
    defaults = write("d.toml", 'heder = "A"\npaper = "a55"\nlogo = "../l.png"\nrates = 3')
    message = faults(tafelwerk.table, "discount", 3, defaults=defaults)
    assert (
        "d.toml, line 1, heder: the key 'heder' is unknown here\n  Did you mean header?" in message
    )
    assert all(f"d.toml, line {line}" in message for line in (2, 3, 4))


@pytest.mark.parametrize("named", ['"missing.svg"', '"../outside.svg"', "[1]"])
def test_a_logo_that_is_replaced_need_not_be_sound(firm, named):
    defaults = write("d.toml", f"logo = {named}")
    made = tafelwerk.table("discount", 3, defaults=defaults, logo=firm.with_name("logo.svg"))
    assert keys_of(made)["logo"] == "logo.svg"
    assert [path.name for path in made.inputs] == ["d.toml", "logo.svg"]


def test_no_output_replaces_a_logo(firm):
    logo = write("logo.pdf", firm.with_name("logo.svg").read_text())
    assert "input" in faults(tafelwerk.table("discount", 3, logo=logo).write, logo)


def test_a_switch_that_is_off_in_quotes_is_off():
    defaults = write("ours.toml", 'archive = "false"')
    content = tafelwerk.table("compound", 3, 1, defaults=defaults).to_bytes("pdf")
    assert not pypdf.PdfReader(io.BytesIO(content)).attachments
