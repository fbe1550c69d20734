"""The ages and the figures in the cells of a life table."""

import re
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from tafelwerk.inputs import limits
from tafelwerk.inputs.files.cells import BadCell, Cell, read_cell
from tafelwerk.inputs.files.grids.vocabulary import means
from tafelwerk.inputs.values.lives import read_life_figure
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Message

EVERY_AGE = Message("Take the complete life table, which has a line for every year of age.")

# `97`, `97 years`, `100+`, `100 and over` or `0-1`
_AGE = re.compile(
    r"(?P<first>[0-9]{1,4})(?:[.,]0+)?(?:(?: ?- ?| [^\W\d]+ )(?P<last>[0-9]{1,3}))?(?:[ +][^0-9]*)?"
)
_SPACED_GROUPS = re.compile(r"(?<=[0-9])[ '](?=[0-9]{3})")
_GROUPED = {
    mark: re.compile(rf"(0|[1-9][0-9]{{0,2}}(\{mark}[0-9]{{3}})*)(\{other}[0-9]+)?")
    for mark, other in (",.", ".,")
}
_NUMBER_IN_HEAD = re.compile(r"[0-9]+(?:[ .,'][0-9]{3})*")
_SIGNS = {"%": 100, "‰": 1000}


def read_age(cell: Cell) -> int:
    """The age in whole years. Raises BadCell."""
    if cell.text.replace(" ", "") == "<1" or means(cell, "first_year_of_life"):
        return 0
    match = _AGE.fullmatch(cell.text)
    if not match or cell.day or int(match["first"]) > limits.AGE:
        message = Message("{text} is not an age", text=quoted(cell.text))
        raise BadCell(cell, message, Message("Write whole years, up to {limit}.", limit=limits.AGE))
    age = int(match["first"])
    if match["last"] and int(match["last"]) != age + 1:
        message = Message("{text} is a band of several ages", text=quoted(cell.text))
        raise BadCell(cell, message, EVERY_AGE)
    return age


def find_scale(heads: Sequence[Cell]) -> int:
    """What chances under these heads are stated for, such as 1000."""
    for head in heads:
        for number in _NUMBER_IN_HEAD.findall(head.text):
            digits = re.sub("[^0-9]", "", number)
            if re.fullmatch("10{2,6}", digits):
                return int(digits)
        if "‰" in head.text or means(head, "per_thousand"):
            return 1000
        if "%" in head.text or means(head, "per_hundred"):
            return 100
    return 1


def find_group_mark(cells: Sequence[Cell]) -> str:
    """The mark that groups the digits of the living, if they can all be read so and never rise."""
    texts = [_SPACED_GROUPS.sub("", cell.text) for cell in cells if not cell.stored]
    for mark, grouped in _GROUPED.items():
        if any(mark in text for text in texts) and all(map(grouped.fullmatch, texts)):
            figures = [Fraction(text.replace(mark, "").replace(",", ".")) for text in texts]
            if all(earlier >= later for earlier, later in pairwise(figures)):
                return mark
            if any(mark not in text for text in texts):
                return mark  # so that the rise is reported at its own place
    return ""


def read_figure(cell: Cell, scale: int, group_mark: str) -> Fraction:
    """The cell's figure, divided by the scale or as its own sign says. Raises BadCell."""
    if cell.trouble:
        raise BadCell(cell, cell.trouble, Message("Give a number for each age."))
    text = _SPACED_GROUPS.sub("", cell.text)
    if text[-1] in _SIGNS:
        scale = _SIGNS[text[-1]]
        text = text[:-1].rstrip()
    if group_mark and not cell.stored:
        text = text.replace(group_mark, "")
    if text.count(",") == 1 and "." not in text:
        text = text.replace(",", ".")
    return read_cell(cell, lambda _: read_life_figure(text)) / scale
