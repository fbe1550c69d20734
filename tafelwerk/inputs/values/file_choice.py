"""What a user chooses within a file of figures."""

from typing import NamedTuple


class FileChoice(NamedTuple):
    """The options of these names. Each is a name or, but for the group, a number from 1."""

    worksheet: str | None = None
    column: str | None = None
    date_column: str | None = None
    group: str | None = None
