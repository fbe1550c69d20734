import re

import pytest
from support import html_body, html_text, page_texts

import tafelwerk
from tafelwerk import assets
from tafelwerk.render.pdf.hyphenation import Hyphenator, listed_breaks


def beginnings(word):
    return [start for start, _ in Hyphenator("de_CH", 3, 3).iterate(word)]


def test_a_listed_compound_breaks_at_its_joint_and_others_by_the_patterns():
    assert beginnings("Grundstück") == ["Grund"]
    assert beginnings("Reinertrag") == ["Rein"]
    assert beginnings("Sonnenblume") == ["Sonnen", "Son"]


def test_the_list_reaches_the_page():
    chapter = {"kind": "text", "paragraphs": [" ".join("x" * n + " Zinsspalte" for n in range(40))]}
    made = tafelwerk.build({"cover": False, "chapters": [chapter]}, language="de", paper="a5")
    assert set(re.findall(r"(\w+)‐\n", "".join(page_texts(made.write("b.pdf"))))) == {"Zins"}


@pytest.mark.parametrize("book", assets.names(assets.BOOKS))
def test_the_list_has_every_word_of_the_german_books(book):
    html = html_body(tafelwerk.build(book, language="de"))
    text = " ".join(map(html_text, re.findall(r"<p\b.*?</p>", html, re.DOTALL)))
    words = set(re.findall("[a-zäöüß]{6,}", text.lower()))
    assert words - set(listed_breaks("de")) == set(), "Add these to languages/de/hyphens.txt."


def test_the_rest_of_a_broken_word_needs_no_patterns_either():
    assert listed_breaks("de")["wertfaktor"] == (4, 7)
