"""A CSV or text file as rows of cells, whatever parts them."""

import csv
import io
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from tafelwerk.errors import error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.values.numbers import VULGAR
from tafelwerk.inputs.values.text import tidy

# In long form a line holds one cell of a table, and up to so many others that describe it.
_BESIDE = 8
_TITLE_LINES = 100
_SUMMARY = re.compile(
    r"(?i)(sum|summe|total|gesamt|mean|average|mittel|mittelwert|durchschnitt)s?:?"
)
_NO_DATA = re.compile(r"\s*+#|(?=.*(---|===))[-=|:+\s]++$")  # a comment, or a rule under a head
_ONE_NUMBER = re.compile(rf"[-+]?[0-9]*[.,]?[0-9]* ?([{VULGAR}]|[0-9]+/[0-9]+)? ?%?")


@dataclass(frozen=True, slots=True)
class Cell:
    """A spreadsheet's number is `stored`: it has a decimal point, and is shown with `places` if its format says so."""

    text: str
    place: str
    stored: bool = False
    places: int | None = None
    trouble: str = ""


CellRow = dict[int, Cell]
"""The cells that are not empty, by column."""


def is_summary(row: CellRow) -> bool:
    return any(_SUMMARY.fullmatch(cell.text) for cell in row.values())


def check_size(path: Path, lines: int, cells: int, of_rates: bool) -> None:
    """Hold a file to the limits by a mere count, before any of it is parsed."""
    if of_rates and lines > limits.LISTED_RATES + _TITLE_LINES:
        raise error_at(
            path,
            f"the file is above the limit of {limits.LISTED_RATES:,} rates",
            "Give fewer, or a range.",
        )
    if max(lines - _TITLE_LINES, cells - _BESIDE * lines) > limits.CELLS:
        raise error_at(path, f"the file is above the limit of {limits.CELLS:,} cells", "Split it.")


def text_rows(text: str, path: Path, of_rates: bool) -> list[CellRow]:
    text = (
        text.rstrip(" ,;\t\n") if text.endswith((",\n", ";\n", "\n\n")) else text
    )  # a spreadsheet's empty rows
    check_size(path, text.count("\n") + 1, max(map(text.count, ",;\t|")), of_rates)
    lines = ["" if _NO_DATA.match(line) else line for line in text.split("\n")]
    if declared := re.fullmatch('(?i)"?sep=(.)"?', lines[0]):
        separator, lines[0] = declared[1], ""
    else:
        separator = _separator([line for line in lines[:2000] if line.strip()])
    if len(separator) != 1:
        records = [(k, re.split(separator, line.strip())) for k, line in enumerate(lines, 1)]
    else:
        reader = csv.reader(
            io.StringIO("\n".join(lines)), delimiter=separator, skipinitialspace=separator != " "
        )
        try:
            records = [(reader.line_num, record) for record in reader]
        except (csv.Error, ValueError) as error:
            raise error_at(
                f"{path}, line {reader.line_num}", f"this is not CSV: {error}", "Check the quotes."
            ) from None
    rows = []
    for line, record in records:
        where = f"line {line}, column {{}}" if len(record) > 1 else f"line {line}"
        texts = (tidy(re.sub(r'^=?"(.*)"$|^\'', r"\1", field.strip())) for field in record)
        if row := {k: Cell(text, where.format(k + 1)) for k, text in enumerate(texts) if text}:
            rows.append(row)
    return rows


def _separator(lines: list[str]) -> str:
    """One character for `csv`, or a longer pattern."""
    bare = [re.sub('"[^"]*"', '""', line) for line in lines]
    figures = [line for line in bare if re.search('[0-9]|""', line)] or bare
    for mark in "\t;|":
        if 2 * sum(mark in line for line in figures) >= max(len(figures), 1):
            return mark
    wordless = [line for line in figures if not re.search(r"[^\W\d_¼-¾⅐-⅞]", line)]
    if len(wordless) >= len(figures) / 2 and all(
        _ONE_NUMBER.fullmatch(tidy(line)) for line in wordless
    ):
        # Lines such as `3,5` are one number each, unless a head right above names two columns.
        above = bare[: bare.index(wordless[0])] if wordless else []
        two_columns = bool(above) and re.fullmatch(r"[^,]+,[^,\s][^,]*", above[-1].strip())
        return "," if two_columns and all("," in line for line in wordless) else "(?!)"
    comma_parts = sum(
        bool(re.search(r"[^0-9],|,[^0-9]|,[0-9]+[.,]|\.[0-9]+,", line)) for line in figures
    )
    if 2 * sum(bool(re.search(r"[^\s,] {2,}[-0-9—]", line)) for line in figures) > len(figures):
        comma_parts = 0  # in aligned columns, commas only group digits
    spaced = sum(bool(re.search(r"[0-9%] +[-0-9]", line)) for line in figures)
    if 2 * comma_parts >= len(figures) or not spaced:
        return ","

    def regularity(pattern: str) -> int:
        counts = Counter(len(re.split(pattern, line.strip())) for line in figures)
        return max((seen for fields, seen in counts.items() if fields > 1), default=0)

    # Wide gaps come first: single spaces may only group digits.
    wide, single = r" {2,}", r"(?<![= ]) +(?![%= ])"
    return wide if regularity(wide) >= regularity(single) else single
