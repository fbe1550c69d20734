"""What a program could rely on in each kind of output, as named pieces of text."""

import hashlib
import io
import json
import tomllib
from datetime import datetime
from itertools import groupby, takewhile
from pathlib import Path

import openpyxl
import pypdf

MOST_LINES = 40
LINES_BEFORE_A_HASH = 4
ROW_OF_HEADS = 4
MM_PER_POINT = 25.4 / 72
REPORT_WIDTH = 300


def abridge(text):
    """A short text as it is; of a long one the first lines and a hash of the whole."""
    lines = text.splitlines()
    if len(lines) <= MOST_LINES:
        return text
    digest = hashlib.sha256(text.encode()).hexdigest()
    return "\n".join([*lines[:LINES_BEFORE_A_HASH], f"({len(lines)} lines, sha256 {digest})"])


def describe_solution(content):
    """The JSON of a solution. Each given is a piece of its own, so that others may join it."""
    remarks = content["remarks"]
    are_texts = isinstance(remarks, list) and all(isinstance(remark, str) for remark in remarks)
    return {
        "problem": content["problem"],
        **{f"given-{name}": json.dumps(value) for name, value in content["given"].items()},
        "json-results": json.dumps(content["results"]),
        "remarks-are-texts": are_texts,
    }


def describe_file(name, data):
    """A written file, by its ending."""
    match Path(name).suffix.lower():
        case ".csv":
            return {name: abridge(data.decode())}
        case ".xlsx":
            return _describe_workbook(name, data)
        case ".pdf":
            return _describe_pdf(name, data)
        case ".html":
            return {f"{name} is HTML": data.lower().startswith(b"<!doctype html")}
        case ".toml":
            return {f"{name} is based on": tomllib.loads(data.decode()).get("based_on", "")}
        case ".json":
            return {f"{name} is a schema": "properties" in json.loads(data)}
    return {}


def _describe_workbook(name, data):
    seen = {}
    for number, sheet in enumerate(openpyxl.load_workbook(io.BytesIO(data)), 1):
        seen[f"{name} {number} name"] = sheet.title
        is_for_reading = sheet.freeze_panes is None  # one for programs has its heads frozen
        if is_for_reading:
            seen[f"{name} {number} figures"] = abridge(_describe_figures(sheet))
            continue
        # The title and the explanation stand above the heads, the colophon below an empty row.
        rows = _read_table(sheet, ROW_OF_HEADS)
        values = "\n".join(" ".join(_describe_cell(cell) for cell in row) for row in rows)
        seen[f"{name} {number} values"] = abridge(values)
        seen[f"{name} {number} formats"] = abridge(_describe_formats(rows))
    return seen


def _describe_figures(sheet):
    """The numbers and dates in the main table of a worksheet for reading. Its words may change."""
    row_of_heads = int(sheet.print_title_rows.rpartition("$")[2])
    lines = []
    for row in _read_table(sheet, row_of_heads + 1):
        figures = [cell for cell in row if cell.value is not None and cell.data_type != "s"]
        lines.append(" ".join(_describe_cell(cell) for cell in figures))
    return "\n".join(lines)


def _read_table(sheet, first_row):
    """The rows from this one to the next that is empty."""
    below = sheet.iter_rows(min_row=first_row)
    rows = takewhile(lambda row: any(cell.value is not None for cell in row), below)
    return [_drop_empty_end(row) for row in rows]


def _drop_empty_end(row):
    cells = list(row)
    while cells[-1].value is None:
        cells.pop()
    return cells


def _describe_cell(cell):
    """Text is in quotes; numbers, dates and formulas are not."""
    if cell.value is None:
        return "_"
    if cell.data_type == "s":
        return repr(cell.value)
    if isinstance(cell.value, datetime):
        return cell.value.isoformat().removesuffix("T00:00:00")
    return str(cell.value)


def _describe_formats(rows):
    lines = []
    for formats, alike in groupby(rows, lambda row: [cell.number_format for cell in row]):
        numbers = [row[0].row for row in alike]
        runs = [f"{len(list(run))} x {code}" for code, run in groupby(formats)]
        lines.append(f"rows {numbers[0]}-{numbers[-1]}: {' | '.join(runs)}")
    return "\n".join(lines)


def _describe_pdf(name, data):
    """What the flags ask of a PDF. What is on its pages, and how many they are, may change."""
    reader = pypdf.PdfReader(io.BytesIO(data))
    first = reader.pages[0].mediabox
    width = round(first.width * MM_PER_POINT)
    height = round(first.height * MM_PER_POINT)
    seen = {f"{name} paper": f"{width} x {height} mm"}
    if first.width == REPORT_WIDTH:
        pages = zip(reader.page_labels, reader.pages, strict=True)
        widths = [f"{label}: {round(page.mediabox.width)} pt" for label, page in pages]
        seen[f"{name} pages"] = ", ".join(widths)
    if "/StructTreeRoot" in reader.root_object:
        seen[f"{name} is tagged"] = True
    if "/OutputIntents" in reader.root_object:
        seen[f"{name} has an output intent"] = True
    for attached, contents in reader.attachments.items():
        is_csv = attached.endswith(".csv")
        seen[f"{name} holds {attached}"] = abridge(contents[0].decode()) if is_csv else True
    return seen
