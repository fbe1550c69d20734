"""What several test files share."""

import csv
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import mpmath
import pdfplumber
import pypdf
import pytest
from hypothesis import strategies as st

import tafelwerk
from tafelwerk.layout.assembly import assemble
from tafelwerk.layout.style.context import make_context

ROOT = Path(__file__).parents[1]
DATA = ROOT / "tests" / "data"
COMMAND = [sys.executable, "-m", "tafelwerk"]
mpmath.mp.dps = 150


def percents(least=-50, most=100):
    return st.fractions(least, most, max_denominator=200)


def mp(value):
    value = Fraction(value)
    return mpmath.mpf(value.numerator) / value.denominator


def tsv(name):
    with (DATA / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def run(*arguments, **options):
    """The time limit only ends a run that hangs."""
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(
        command, capture_output=True, encoding="utf-8", timeout=300, check=False, **options
    )


def faults(function, *arguments, **options):
    with pytest.raises(tafelwerk.TafelwerkError) as raised:
        function(*arguments, **options)
    return str(raised.value)


def write(name, text):
    path = Path(name)
    path.parent.mkdir(exist_ok=True, parents=True)
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return path


def document(publication):
    return assemble(publication._source, publication._items, make_context(publication._source))


def tight(text):
    """Without the thin spaces that group digits, and with one plain space for any other."""
    return re.sub(r"[^\S\n]+", " ", text.replace("\u202f", ""))


def page_texts(path):
    return [tight(page.extract_text()) for page in pypdf.PdfReader(path).pages]


def flowing(path):
    """All text in one line, with the words that the lines broke made whole."""
    return re.sub(r"\s+", " ", " ".join(page_texts(path)).replace("‐\n", ""))


def fonts(path):
    resources = pypdf.PdfReader(path).pages[0]["/Resources"]
    return {
        font.get_object()["/BaseFont"].partition("+")[2] for font in resources["/Font"].values()
    }


def layout_faults(path, publication):
    """Ink outside the type area, and lines that end far too early in a hyphen."""
    page, found = document(publication).context.page, []
    with pdfplumber.open(path) as pdf:
        for sheet in pdf.pages:
            left = page.inner if sheet.page_number % 2 else page.outer
            right, foot = left + page.width, page.top + page.height
            for char in (char for char in sheet.chars if char["text"].strip()):
                baseline = sheet.height - char["matrix"][5]
                in_margin = (
                    baseline < page.top - 8 or baseline > foot + 8
                )  # running head, folio or colophon
                if (
                    char["x0"] < left - 1
                    or char["x1"] > right + 1
                    or not (in_margin or page.top < baseline <= foot)
                ):
                    found.append((sheet.page_number, char["text"], "outside"))
                if char["text"] == "‐" and char["x1"] < right - 30:
                    found.append((sheet.page_number, char["text"], "early break"))
            for rule in sheet.rects + sheet.lines:
                if rule["x0"] < left - 1.5 or rule["x1"] > right + 1.5 or rule["bottom"] > foot + 1:
                    found.append((sheet.page_number, "rule", "outside"))
            sheet.close()
    return found


def evaluate(node, values):
    """A printed formula's value, read as a reader would. `values` has the letters, like a or K_0."""
    if node.shape == "row":
        return _row(list(node.parts), values)
    parts = node.parts
    if node.shape == "fraction":
        return evaluate(parts[0], values) / evaluate(parts[1], values)
    if node.shape == "root":
        return evaluate(parts[0], values) ** (1 / evaluate(parts[1], values))
    if node.shape == "fence":
        return evaluate(parts[0], values)
    if node.shape == "script":
        index = "".join(part.text for part in parts[1].walk())
        base = values[f"{parts[0].text}_{index}"] if index else evaluate(parts[0], values)
        return base ** evaluate(parts[2], values) if parts[2].parts else base
    if node.shape == "number":
        return mpmath.mpf(node.text.replace("\u202f", "").replace("−", "-"))
    return values[node.text]


def _row(items, values):
    total, term, divide = 0, None, False
    while items:
        item = items.pop(0)
        if item.text in ("+", "−") and item.shape == "operator":
            total, term = total + (term or 0), mpmath.mpf(1 if item.text == "+" else -1)
        elif item.text in ("·", "/"):
            divide = item.text == "/"
        else:
            factor = (
                mpmath.log(evaluate(items.pop(0), values))
                if item.text == "ln"
                else evaluate(item, values)
            )
            term, divide = (1 if term is None else term) * (1 / factor if divide else factor), False
    return total + term


def sides(node):
    """The parts of an equation between its equals signs."""
    found = [[]]
    for part in node.parts:
        found.append([]) if part.text == "=" else found[-1].append(part)
    return [type(node)("row", parts=tuple(side)) for side in found]
