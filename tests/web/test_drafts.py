"""Of a book, the pages in view are set before the whole."""

import json
from contextlib import suppress

import pytest
from web.ordering import JOBS

from tafelwerk.web.answers import answer_order
from tafelwerk.web.orders import Upload, read_order

# The title leaf, the contents, two texts that share a page, and two sheets
BOOK = f"""
format = 1
title = "Ours"
paper = "a5"
header = "Meier & Co"
[[chapters]]
kind = "text"
title = "Preface"
paragraphs = {["Words, and more words. " * 30] * 5}
[[chapters]]
kind = "text"
title = "Use"
paragraphs = ["This runs on below the preface."]
[[chapters]]
kind = "table"
quantity = "compound"
rates = "1..6"
periods = "1..30"
[[chapters]]
kind = "table"
quantity = "discount"
rates = "1..6"
periods = "1..30"
"""


class SeenEnough(Exception):
    pass


def preview(view, until):
    events = []

    def send(line):
        events.append(json.loads(line))
        if events[-1]["kind"] == until:
            raise SeenEnough

    book = {"book": [Upload("ours.toml", BOOK.encode())]}
    with suppress(SeenEnough):
        texts = {"view": [json.dumps(view)]}
        answer_order(read_order(JOBS["booklet"], "en", "preview", texts, book), send)
    return events


@pytest.fixture(scope="module")
def whole():
    """The picture of each page, and the page of each heading."""
    events = preview({}, until="done")
    pictures = {event["number"]: event["src"] for event in events if event["kind"] == "page"}
    return pictures, events[-1]["folios"]


@pytest.mark.parametrize(("first", "last"), [(1, 1), (3, 4), (5, 5), (6, 7)])
def test_a_draft_has_the_very_pages_of_the_whole_book(whole, first, last):
    pictures, folios = whole
    draft = preview({"first": first, "last": last, "folios": folios}, until="draft")[-1]
    same = {page["number"]: page["src"] == pictures[page["number"]] for page in draft["pages"]}
    assert same == dict.fromkeys(range(first, last + 1), True)


def test_a_sheet_that_is_new_follows_the_one_before_it(whole):
    pictures, folios = whole
    last = max(pictures)
    older = {heading: folio for heading, folio in folios.items() if folio < last}
    (page,) = preview({"first": last, "last": last, "folios": older}, until="draft")[-1]["pages"]
    is_same = page["src"] == pictures[last]
    assert is_same


def test_there_is_no_draft_where_it_is_not_known_what_is_in_view():
    events = preview({"first": 5, "last": 5, "folios": {}}, until="page")
    assert "draft" not in [event["kind"] for event in events]
    assert events[-1]["number"] == 5
