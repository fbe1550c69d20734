"""What is asked of both the valuation and the mortgage booklet."""

import re
from decimal import Decimal

from support import document, page_texts

from tafelwerk.inputs.pages.elements import walk

CITATION = re.compile(r"(?:Table|Tafel) \d \((?:p|S)\. ?(\d+)\) ?(\d+[.,]\d+)")


def assert_factors_are_on_the_cited_pages(path, count):
    pages = page_texts(path)
    cited = CITATION.findall(" ".join(pages).replace("\n", " "))
    assert len(cited) == count
    assert [each for each in cited if each[1] not in pages[int(each[0]) - 1].split()] == []


def assert_cited_factors_are_cells(made):
    """Each factor for which an example names a table stands there, at its rate and term."""
    cells = {
        (f"table/{row['table']}", row["rate"], row["n"], row["value"])
        for row in made.rows()
        if row["value"] is not None
    }
    elements = (each for part in document(made).parts for each in walk(part.elements))
    lines = [line for each in elements if each.name == "working" for line in each.lines]
    assert lines
    for line in (line for line in lines if line.origin.name == "citation"):
        digits = Decimal(re.sub(r"[^\d.]", "", line.figure))
        assert (line.origin.target, *line.origin.cell, digits) in cells
