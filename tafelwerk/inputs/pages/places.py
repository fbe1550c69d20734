"""Where a piece of a page's Markdown was written: in a file of its own, or in a book file."""

from bisect import bisect_right
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

from tafelwerk.messages import Argument, FilePlace, Place, Position

_LINES_SEARCHED = 100


@dataclass(frozen=True)
class PageSource:
    """A text in Markdown, and the place of its file or its key.

    Attributes:
        book_text: That of the book file, if the Markdown is a string in it.
    """

    text: str
    start: Place = None
    book_text: str = ""

    def offset_of_line(self, index: int) -> int:
        """How many characters stand before a line, which is counted from 0."""
        return self._line_starts[min(index, len(self._line_starts) - 1)]

    def line(self, index: int) -> str:
        """A line, counted from 0."""
        return self._lines[index]

    def place(self, offset: int) -> Place:
        """The place of the character that so many others precede."""
        index = bisect_right(self._line_starts, offset) - 1
        column = offset - self._line_starts[index] + 1
        if isinstance(self.start, Argument) and len(self._lines) > 1:
            return FilePlace(self._spell_argument(self.start), Position(index + 1, column))
        if not isinstance(self.start, FilePlace):
            return self.start
        if not self.book_text:
            return replace(self.start, position=Position(index + 1, column))
        if index not in self._found:
            self._found[index] = self._in_book_file(self.start.position.line, index)
        line, indent = self._found[index]
        return replace(
            self.start, position=Position(line, 0 if indent is None else indent + column)
        )

    @staticmethod
    def _spell_argument(argument: Argument) -> str:
        return argument.name + "".join(f"[{key!r}]" for key in argument.keys)

    def _in_book_file(self, key_line: int, index: int) -> tuple[int, int | None]:
        """The file's line that has a line of the string and, if known, what precedes it there.

        It is found by its text, as tomllib keeps no positions. The string begins in the line of
        its key or the next, and escapes may move the rest either way.
        """
        line = self._lines[index]
        words = line.strip()
        escaped = words.replace("\\", "\\\\").replace('"', '\\"')
        expected = key_line + index
        for number in (expected + 1, expected, *range(key_line, key_line + _LINES_SEARCHED)):
            typed = self._book_lines[number - 1] if 0 < number <= len(self._book_lines) else ""
            if words in typed:
                return number, typed.index(words) - line.index(words)
            if escaped in typed:
                return number, None
        return key_line, None

    @cached_property
    def _found(self) -> dict[int, tuple[int, int | None]]:
        return {}

    @cached_property
    def _lines(self) -> list[str]:
        return self.text.split("\n")

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self._lines[:-1])]

    @cached_property
    def _book_lines(self) -> list[str]:
        return self.book_text.split("\n")
