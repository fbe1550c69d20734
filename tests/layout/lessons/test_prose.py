"""The lessons say the same in both languages."""

import re

import pytest
from support import book_chapters, html_text

from tafelwerk import assets


def figures(html):
    """The digits of each figure that is too long to be a page or to be spelt out."""
    digits = (re.sub(r"\D", "", figure) for figure in re.findall(r"\d[\d.,]*", html_text(html)))
    return sorted(figure for figure in digits if len(figure) > 2)


def displayed(html):
    """The pictures and the number of each equation that has a line of its own."""
    lines = re.findall(r'<p class="equation">.*?</p>', html, re.DOTALL)
    return [(re.findall(r'src="([^"]*)"', line), html_text(line)) for line in lines]


def explained(html):
    """The letters in a list of notation, apart from those that are pictures."""
    return [html_text(term) for term in re.findall("<dt><var.*?</dt>", html)]


@pytest.mark.parametrize("book", assets.names(assets.BOOKS))
def test_both_languages_have_the_same_figures_and_equations(book):
    german = book_chapters(book, "de")
    english = book_chapters(book, "en")
    for title, translated in zip(german, english.values(), strict=True):
        assert figures(german[title]) == figures(translated), title
        assert displayed(german[title]) == displayed(translated), title
        assert explained(german[title]) == explained(translated), title
