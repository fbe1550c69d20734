"""The rates in a CSV, text or XLSX file."""

import re
from pathlib import Path

from tafelwerk.errors import Fault, error_at, raise_any
from tafelwerk.inputs.sheets.cells import Cell, CellRow, is_summary
from tafelwerk.inputs.sheets.datafile import read_sheets
from tafelwerk.inputs.values import numbers, series
from tafelwerk.inputs.values.series import RateRange, Rates
from tafelwerk.inputs.values.text import Unreadable, quoted

# The surest heads first: in German, Rate is an instalment, and Zins may be a sum of money.
_SURE_HEADS = (r"\w*zins(satz|sätze|fuss|füsse)|.*interest.?rates?", r"rates?|zins|taux")
_LIKELY_HEADS = (r".*(\brates?|_rates?|zins|zinsen|satz)|yield|rendite|apr|interest", r"|[piq]")
_UNIT = re.compile(r"[\s_]*[(\[]?(\bin )?(%|pe?r ?cent|prozent|v\. ?h\.)?\s*(p\. ?a\.?)?[)\]]?:?$")
_NO_RATES = re.compile(
    r"(?i).*\b(bps?|basis ?p\w+)\b.*|n[or]?\.?|id|years?|term|periods?|jahre?|laufzeit"
)
_MOST_FAULTS = 20


def read_rates(path: Path, notes: list[str]) -> Rates:
    sheets = [
        rows
        for rows in read_sheets(path, of_rates=True)
        if any(_is_figure(cell) for row in rows for cell in row.values())
    ]
    headed = [(rows, head) for rows in sheets if (head := _head(rows, path))]
    if len(headed or sheets) > 1:
        raise error_at(
            path, "several worksheets could hold the rates", "Head one column 'rate', and only one."
        )
    if not sheets:
        raise error_at(
            path,
            "there is no rate in the file",
            "Put one rate in each line, under the head 'rate'.",
        )
    rows, head = headed[0] if headed else (sheets[0], None)
    cells = _below(rows, *head, path, notes) if head else _unheaded(rows, path, notes)
    runs: list[RateRange] = []
    faults: list[Fault] = []
    for cell in cells:
        try:
            if cell.trouble:
                raise Unreadable(
                    cell.trouble, "Type the rate as a number, and save the file again."
                )
            several = ".." in cell.text or (len(cells) == 1 and not _is_rate(cell.text))
            runs += (
                series.rates(cell.text, notes).runs
                if several
                else [RateRange(numbers.rate(cell.text))]
            )
        except Unreadable as error:
            hint = (
                "Round the cell's value, as with ROUND()."
                if cell.stored and "decimals" in str(error)
                else error.hint
            )
            faults.append(Fault(f"{path}, {cell.place}", str(error), hint))
    raise_any(faults[:_MOST_FAULTS])
    return series.checked_rates(runs, notes)


def _is_rate(text: str) -> bool:
    try:
        numbers.rate(text)
    except Unreadable:
        return False
    return True


def _is_figure(cell: Cell) -> bool:
    """Whether the cell is meant as a number, sound or not."""
    is_date = re.match(r"[0-9]{4}-[0-9]|[0-9]+[./][0-9]+[./][0-9]{4}", cell.text)
    words = r"e[-+0-9]|by|p\. ?a|v\. ?h|percent|prozent"
    numeric = re.fullmatch(
        rf"(?i)[-+ ]*[.,]?[0-9{numbers.VULGAR}](?:[^a-zäöü]|{words})*", cell.text
    )
    return bool(cell.trouble or (numeric and not is_date))


def _in_percent(row: CellRow) -> set[int]:
    return {
        k
        for k, cell in row.items()
        if _is_figure(cell) and re.search("(?i)%|cent|zent|h", cell.text)
    }


def _name(head: Cell) -> str:
    """A head without its unit."""
    return _UNIT.sub("", head.text[:200].casefold())


def _head(rows: list[CellRow], path: Path) -> tuple[int, int] | None:
    """Row and column of the head above the rates."""
    for pattern in (*_SURE_HEADS, *_LIKELY_HEADS):
        for index, row in enumerate(rows[:100]):
            below = next(
                (r for r in rows[index + 1 : index + 3] if any(map(_is_figure, r.values()))), None
            )
            if below is None or (len(row) == 1 and len(below) > 1):  # a title, not a head
                continue
            named = [k for k, cell in row.items() if re.fullmatch(pattern, _name(cell))]
            if len(row) == 1 and rows[index + 1] is not below:
                named = (
                    named
                    if re.fullmatch(r"(in )?\W*", next(iter(rows[index + 1].values())).text)
                    else []
                )
            if len(named) > 1:
                heads = " and ".join(quoted(row[k].text) for k in named)
                raise error_at(
                    path,
                    f"{heads} could each hold the rates",
                    "Keep one of these columns, or rename one.",
                )
            if named and not any(map(_is_figure, row.values())):
                if (
                    pattern in _LIKELY_HEADS
                    and (others := _in_percent(below) - set(named))
                    and not _in_percent(below) & set(named)
                ):
                    heads = f"{quoted(row[named[0]].text)} and column {min(others) + 1}"
                    raise error_at(
                        path, f"{heads} could each hold the rates", "Head the right column 'rate'."
                    )
                return index, named[0]
    return None


def _below(
    rows: list[CellRow], index: int, column: int, path: Path, notes: list[str]
) -> list[Cell]:
    head, body = rows[index], rows[index + 1 :]
    if len(head) > 1 and not any(re.fullmatch(sure, _name(head[column])) for sure in _SURE_HEADS):
        notes.append(f"The rates are read from the column headed {quoted(head[column].text)}.")
    for row in body:
        spilled = max(row) > max(head) and all(
            re.fullmatch("-?[0-9]+ ?%?", c.text) for c in _pair(row, column)
        )
        if spilled and "line" in row[max(row)].place:
            raise error_at(
                f"{path}, {row[max(row)].place}",
                "the line has more cells than the head, as when a decimal comma also parts the columns",
                "Save the file with semicolons, or put the rates in quotes.",
            )
    return _column(
        [row for row in body if column not in row or row[column].text != head[column].text],
        column,
        notes,
    )


def _pair(row: CellRow, column: int) -> list[Cell]:
    return [row.get(k, Cell("", "")) for k in (column, column + 1)]


def _column(rows: list[CellRow], column: int, notes: list[str]) -> list[Cell]:
    """The cells from the first line with a figure to the last; words before and after are titles and footnotes."""
    cells, figures = list[Cell](), []
    for row in rows:
        is_data = any(map(_is_figure, row.values()))
        if is_data and column not in row:
            notes.append(f"There is no rate beside {next(iter(row.values())).place}.")
        elif column in row and is_summary(row):
            notes.append(f"The summary in {row[column].place} is left out.")
        elif column in row:
            figures += [len(cells)] if is_data or re.match("[-(]?[0-9]", row[column].text) else []
            cells.append(row[column])
    if not figures:
        return cells
    for cell in cells[: figures[0]] + cells[figures[-1] + 1 :]:
        notes.append(f"The text {quoted(cell.text)} in {cell.place} is left out.")
    return cells[figures[0] : figures[-1] + 1]


def _unheaded(rows: list[CellRow], path: Path, notes: list[str]) -> list[Cell]:
    data = [row for row in rows if any(map(_is_figure, row.values()))]
    columns = sorted({k for row in data for k, cell in row.items() if _is_figure(cell)})
    if (
        len(data) > 1
        and len(columns) > 1
        and len(marked := set().union(*map(_in_percent, data))) == 1
    ):
        columns = list(marked)
        notes.append(f"The rates are read from column {columns[0] + 1}, the only one in percent.")
    if len(columns) == 1:
        first = rows.index(data[0])
        if first and (head := rows[first - 1].get(columns[0])) and _NO_RATES.fullmatch(head.text):
            message = (
                f"the only numbers stand under {quoted(head.text)}, which names no rate in percent"
            )
            raise error_at(
                f"{path}, {head.place}",
                message,
                "Give the rates in percent, under the head 'rate'.",
            )
        return _column(rows[first:], columns[0], notes)
    if len(data) > 1:
        raise error_at(
            path,
            f"columns {', '.join(str(k + 1) for k in columns[:10])} all hold numbers, and none is headed as the rate",
            "Head the right column 'rate'.",
        )
    cells = [cell for k, cell in data[0].items() if k >= columns[0]]
    if path.suffix.lower() != ".xlsx" and all(cell.text.isdigit() for cell in cells):
        try:  # `3,5,4,5` is as ambiguous in a file as on the command line
            series.rates(",".join(cell.text for cell in cells), notes)
        except Unreadable as error:
            raise error_at(
                f"{path}, {cells[0].place}", str(error), "Put each rate in a line of its own."
            ) from None
    return cells
