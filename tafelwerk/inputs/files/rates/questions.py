"""How a message names the columns of a rate file, and asks for one."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from tafelwerk.errors import Advice, TafelwerkError, error_at
from tafelwerk.inputs.files.cells import CellRow
from tafelwerk.inputs.values.text import quoted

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
        message = f"{list_columns(heads, columns)} all hold numbers, and none is headed as the rate"
    else:
        message = f"{list_columns(heads, columns)} could each hold the rates"
    argument = f'"{example}"' if isinstance(example, str) else example
    hint = Advice(
        python=f'Choose one by its head or its number, like column="{example}".',
        command=f"Choose one by its head or its number, like --column {argument}.",
    )
    return error_at(path, message, hint)


def list_columns(heads: CellRow, columns: Sequence[int]) -> str:
    """These columns for a message, by their heads or else by their numbers."""
    names = _name_columns(heads, columns).values()
    return _join_names([quoted(n) if isinstance(n, str) else f"column {n}" for n in names])


def _name_columns(heads: CellRow, columns: Sequence[int]) -> dict[int, str | int]:
    """Each column's head, or its number where no head tells it from the others."""
    texts = {column: heads[column].text for column in columns if column in heads}
    counts = Counter(texts.values())
    distinct = {column: text for column, text in texts.items() if counts[text] == 1}
    return {column: distinct.get(column, column + 1) for column in columns}


def _join_names(names: list[str]) -> str:
    if len(names) > _MOST_COLUMNS_NAMED:
        names = [*names[:_MOST_COLUMNS_NAMED], f"{len(names) - _MOST_COLUMNS_NAMED:,} more"]
    if len(names) == 1:
        return names[0]
    return f"{', '.join(names[:-1])} and {names[-1]}"
