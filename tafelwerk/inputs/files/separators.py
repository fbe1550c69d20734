"""What parts the columns of a text file: one character, or a pattern of spaces."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import TypeAlias

from tafelwerk.inputs.values.numbers import VULGAR
from tafelwerk.inputs.values.text import tidy

Separator: TypeAlias = str | re.Pattern[str]

_ONE_COLUMN = re.compile("(?!)")  # matches nowhere
_WIDE_GAP = re.compile(" {2,}")
_ANY_GAP = re.compile("(?<![= ]) +(?![%= ])")  # but none within `p = 5 %`

_QUOTED = re.compile('"[^"]*"')
_DIGIT_OR_QUOTES = re.compile('[0-9]|""')
# `31.3.2026` or `2026-03-31` as a title
_DATE_LINE = re.compile(r"[0-9]{1,4}([-./])[0-9]{1,2}\1[0-9]{2,4}")
_LETTER = re.compile(r"[^\W\d_¼-¾⅐-⅞]")
# `3,5`, `3½ %` or `6 5/12`
_ONE_NUMBER = re.compile(rf"[-+]?[0-9]*[.,]?[0-9]* ?([{VULGAR}]|[0-9]+/[0-9]+)? ?%?")
# `year,rate`, but not the title `Rates, yearly`
_TWO_HEADS = re.compile(r"[^,]+,[^,\s][^,]*")
# A comma that is no decimal mark: it lacks a digit on one side, or its number has another mark.
_PARTING_COMMA = re.compile(r"[^0-9],|,[^0-9]|,[0-9]+[.,]|\.[0-9]+,")
_ALIGNED_FIGURE = re.compile(r"[^\s,] {2,}[-0-9—]")
_SPACED_FIGURES = re.compile(r"[0-9%] +[-0-9]")


def find_separator(lines: Sequence[str]) -> Separator:
    """The separator of these lines, none of which is empty."""
    unquoted = [_QUOTED.sub('""', line) for line in lines]
    data = list(filter(_is_data, unquoted)) or unquoted
    for mark in "\t;|":
        if 2 * sum(mark in line for line in data) >= max(len(data), 1):
            return mark
    wordless = [line for line in data if not _LETTER.search(line)]
    if 2 * len(wordless) >= len(data) and all(map(_is_one_number, wordless)):
        return "," if _has_two_columns(unquoted, wordless) else _ONE_COLUMN
    if _is_parted_by_commas(data):
        return ","
    # Wide gaps come first: single spaces may only group digits.
    return max((_WIDE_GAP, _ANY_GAP), key=lambda gap: _count_regular_lines(data, gap))


def _is_data(line: str) -> bool:
    return bool(_DIGIT_OR_QUOTES.search(line)) and not _DATE_LINE.fullmatch(line.strip())


def _is_one_number(line: str) -> bool:
    return bool(_ONE_NUMBER.fullmatch(tidy(line)))


def _has_two_columns(lines: list[str], numbers: list[str]) -> bool:
    """Lines such as `3,5` are one number each, unless a head right above names two columns."""
    if not numbers or not all("," in line for line in numbers):
        return False
    if all(line.endswith(",") for line in numbers):  # a second column that is empty
        return True
    above = lines[: lines.index(numbers[0])]
    return bool(above and _TWO_HEADS.fullmatch(above[-1].strip()))


def _is_parted_by_commas(lines: list[str]) -> bool:
    if not _count_matches(_SPACED_FIGURES, lines):
        return True
    if 2 * _count_matches(_ALIGNED_FIGURE, lines) > len(lines):
        return False  # in aligned columns, commas only group digits
    return 2 * _count_matches(_PARTING_COMMA, lines) >= len(lines)


def _count_matches(pattern: re.Pattern[str], lines: list[str]) -> int:
    return sum(1 for line in lines if pattern.search(line))


def _count_regular_lines(lines: list[str], gap: re.Pattern[str]) -> int:
    """The most lines that this gap parts into equally many cells."""
    widths = Counter(len(gap.split(line.strip())) for line in lines)
    return max((count for width, count in widths.items() if width > 1), default=0)
