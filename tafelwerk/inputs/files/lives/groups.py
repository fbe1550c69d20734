"""The life tables of a file, one for each sex or year, and the one that is chosen."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs.files.cells import CellRow, first_cell
from tafelwerk.inputs.files.grids.grid import CellGrid
from tafelwerk.inputs.files.grids.kinds import kind_of
from tafelwerk.inputs.files.grids.spreadsheet import Spreadsheet
from tafelwerk.inputs.files.grids.vocabulary import TIME, means
from tafelwerk.inputs.files.lives.columns import (
    LifeColumn,
    find_age_column,
    find_life_columns,
    group_columns,
    words_of,
)
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Message


@dataclass(frozen=True)
class LifeGroup:
    """The lines and columns of one life table.

    Attributes:
        titles: The lines above it, and those further up that it shares with earlier ones.
        labels: What its own heads and lines say of whose figures these are.
    """

    grid: CellGrid
    lines: Sequence[CellRow]
    age_column: int
    columns: Sequence[LifeColumn]
    label_columns: Sequence[int]
    titles: Sequence[str]
    labels: Sequence[str]

    @property
    def texts(self) -> list[str]:
        """All that describes it, from the most general to the most special."""
        return [text for text in (self.grid.worksheet.title, *self.titles, *self.labels) if text]


def find_groups(file: Spreadsheet) -> list[LifeGroup]:
    """Every life table of the file. Raises BadCell."""
    groups = []
    titles_by_worksheet: dict[str, list[str]] = defaultdict(list)
    for grid in file.grids:
        titles = titles_by_worksheet[grid.worksheet.title]
        own = [first_cell(line).text for line in grid.titles]
        titles[max(len(titles) - len(own), 0) :] = own  # a subtitle replaces a subtitle
        ages = find_age_column(grid)
        columns = find_life_columns(grid)
        if ages is None or not columns:
            continue
        used = {ages, *(column.number for column in columns)}
        labelling = [c for c in grid.columns if c not in used and _has_labels(grid, c, ages)]
        side_by_side = group_columns(grid, columns)
        for of_lines, lines in _group_lines(grid, ages, labelling):
            for of_columns, members in side_by_side:
                is_alone = len(side_by_side) == 1
                heads = _find_sexes_and_years(grid, members[0]) if is_alone else [of_columns]
                labels = list(dict.fromkeys([*heads, *of_lines]))
                groups.append(LifeGroup(grid, lines, ages, members, labelling, [*titles], labels))
    return groups


def _find_sexes_and_years(grid: CellGrid, column: LifeColumn) -> list[str]:
    """The heads that say whose figures a grid's only life table has."""
    upper = [cell for line in grid.heads[:-1] for cell in line.values()]
    if all(len(line) == 1 for line in grid.heads[:-1]):
        named = [cell for cell in upper if cell is not column.head and not means(cell, "age")]
    else:
        named = []
    own = [cell for cell in grid.heads_over(column.number) if means(cell, "with_sex")]
    return [cell.text for cell in (*named, *own)]


def _group_lines(
    grid: CellGrid, ages: int, labelling: Sequence[int]
) -> Iterator[tuple[Sequence[str], list[CellRow]]]:
    """The lines of each sex or year, with its labels. A label holds until the next one."""
    latest = dict.fromkeys(labelling, "")
    lines: dict[tuple[str, ...], list[CellRow]] = defaultdict(list)
    for line in grid.body:
        if ages in line:
            latest |= {column: line[column].text for column in labelling if column in line}
        lines[tuple(filter(None, latest.values()))].append(line)
    yield from lines.items()


def _has_labels(grid: CellGrid, column: int, ages: int) -> bool:
    cells = grid.cells(column)
    if not cells or 2 * len({cell.text for cell in cells}) > len(grid.body):
        return False
    has_only_words = len(cells) == len(grid.body) and all(kind_of(each) == "word" for each in cells)
    return column < ages or has_only_words or grid.is_headed(column, *TIME, "sex")


def choose_group(file: Spreadsheet, groups: Sequence[LifeGroup], wanted: str | None) -> LifeGroup:
    """The only one, or the one that has all the wanted words."""
    found = groups if wanted is None else _match(groups, words_of(wanted))
    if len(found) == 1:
        return found[0]
    if wanted is None:
        message = Message("the file has several life tables")
    elif found:
        message = Message("{name} could mean several life tables", name=quoted(wanted))
    else:
        message = Message("no life table in the file is labelled {name}", name=quoted(wanted))
    raise _ask_for_group(file, message, found or groups, groups)


def _match(groups: Sequence[LifeGroup], wanted: Sequence[str]) -> Sequence[LifeGroup]:
    """Labels come before titles, and whole words before beginnings, as of "male" in "males"."""
    for with_titles in (False, True):
        for is_whole in (True, False):
            found = [
                group
                for group in groups
                if _has_words(group.texts if with_titles else group.labels, wanted, is_whole)
            ]
            if found:
                return found
    return []


def _has_words(texts: Sequence[str], wanted: Sequence[str], is_whole: bool) -> bool:
    words = words_of(" ".join(texts))
    if is_whole:
        return set(wanted) <= set(words)
    return all(any(word.startswith(each) for word in words) for each in wanted)


def _ask_for_group(
    file: Spreadsheet, message: Message, offered: Sequence[LifeGroup], groups: Sequence[LifeGroup]
) -> TafelwerkError:
    shared = find_shared_texts(groups)
    names = [" ".join(text for text in each.texts if text not in shared) for each in offered]
    if len(groups) == 1:
        return error_at(file.path, message, Message("It has only one. Leave the group out."))
    counts = Counter(names)
    if clear := [name for name in names if name and counts[name] == 1]:
        return file.ask_for_group(message, clear)
    return error_at(file.path, message, Message("Label each, or keep only one."))


def find_shared_texts(groups: Sequence[LifeGroup]) -> set[str]:
    """Those titles and labels that all have, and that so tell none apart."""
    return set(groups[0].texts).intersection(*(group.texts for group in groups))
