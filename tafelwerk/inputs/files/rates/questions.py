"""How a message names the columns of a rate file, and asks for one."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs.files.cells import CellRow
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import (
    Argument,
    Message,
    Setting,
    and_list,
)

_MOST_COLUMNS_NAMED = 20


def ask_for_column(
    heads: CellRow, columns: Sequence[int], line: CellRow, path: Path
) -> TafelwerkError:
    """The error for several columns that could hold the rates. `line` is one of their figures."""
    names = _name_columns(heads, columns)
    # The example should be no column of codes or of years.
    with_decimals = [each for each in columns if each in line and not line[each].text.isdigit()]
    example = names[(with_decimals or columns)[-1]]
    if all(isinstance(name, int) for name in names.values()):
        message = Message(
            "{columns} all hold numbers, and none is headed as the rate",
            columns=list_columns(heads, columns),
        )
    else:
        message = Message(
            "{columns} could each hold the rates", columns=list_columns(heads, columns)
        )
    hint = Message(
        "Choose one by its head or its number, like {setting}.",
        setting=Setting(Argument("column"), str(example)),
    )
    return error_at(path, message, hint)


def list_columns(heads: CellRow, columns: Sequence[int]) -> Message:
    """These columns for a message, by their heads or else by their numbers."""
    names = _name_columns(heads, columns).values()
    return _join_names(
        [quoted(n) if isinstance(n, str) else Message("column {number}", number=n) for n in names]
    )


def _name_columns(heads: CellRow, columns: Sequence[int]) -> dict[int, str | int]:
    """Each column's head, or its number where no head tells it from the others."""
    texts = {column: heads[column].text for column in columns if column in heads}
    counts = Counter(texts.values())
    distinct = {column: text for column, text in texts.items() if counts[text] == 1}
    return {column: distinct.get(column, column + 1) for column in columns}


def _join_names(names: list[Message]) -> Message:
    if len(names) > _MOST_COLUMNS_NAMED:
        names = [
            *names[:_MOST_COLUMNS_NAMED],
            Message("{count:,} more", count=len(names) - _MOST_COLUMNS_NAMED),
        ]
    return and_list(names)
