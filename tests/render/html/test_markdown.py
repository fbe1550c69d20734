import re

import pytest
from support import faults, html_body, html_text, page_texts

import tafelwerk


def book(**keys):
    chapter = {"kind": "text", "title": "Terms", **keys}
    return tafelwerk.build({"cover": False, "colophon": False, "chapters": [chapter]})


def test_emphasis_lists_and_subheads():
    text = """
        ### Rents
        They are *net* and **fixed**.

        - first
        - second

        #### Costs
    """
    html = html_body(book(markdown=text))
    assert "<em>net</em> and <strong>fixed</strong>" in html
    assert re.findall("<li>(.*)</li>", html) == ["first", "second"]
    assert re.findall(r"<h(\d)>(\w+)", html) == [("2", "Rents"), ("3", "Costs")]


def test_a_numbered_list_begins_where_it_was_typed():
    (page,) = page_texts(book(markdown="7. seven\n8. eight").write("b.pdf", accessible=True))
    assert re.findall(r"\d\.", page) == ["7.", "8."]


def test_all_other_markup_stays_as_typed():
    text = "<b>x</b> <script>y</script> [a](b) ![c](d) `e` &amp; {{ 1 }} 2 * 3 * 4"
    assert text in html_text(html_body(book(markdown=text)))


def test_paragraphs_have_no_markup_and_come_first():
    text = html_text(html_body(book(markdown="*two*", paragraphs=["*one*"])))
    assert "*one* two" in text


def test_lists_too_deep_to_keep_are_refused():
    assert "deep" in html_body(book(markdown="- " * 5 + "deep"))
    assert "limit of 5 levels" in faults(book, markdown="- " * 6 + "deep")


@pytest.mark.parametrize("text", ["2*3*4", "K*q*n", "P*(1+i)*n", "2**3 + 4**2", "(1)*a or b*(2)"])
def test_the_stars_of_a_product_stay(text):
    assert text in html_text(html_body(book(markdown=text)))


def test_emphasis_may_end_within_a_word_but_not_within_a_product():
    html = html_body(book(markdown="the *n*th (**a**), *so 2*3 it is*"))
    assert "the <em>n</em>th (<strong>a</strong>), <em>so 2*3 it is</em>" in html


def test_a_table_gets_a_note():
    assert "running text" in book(markdown="| a | b |\n|---|--:|\n| 1 | 2 |").notes[0]
    assert not book(markdown="a | b\n\n---").notes
