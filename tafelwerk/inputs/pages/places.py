"""Where a piece of a page's Markdown was written: in a file of its own, or in a book file."""

from bisect import bisect_right
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

from tafelwerk.messages import Argument, FilePlace, Place, Position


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
        key_line = self.start.position.line
        return replace(self.start, position=self._in_book_file(key_line, index, column))

    @staticmethod
    def _spell_argument(argument: Argument) -> str:
        return argument.name + "".join(f"[{key!r}]" for key in argument.keys)

    def _in_book_file(self, key_line: int, index: int, column: int) -> Position:
        """The position of a line of the string, found by its text, as tomllib keeps no positions.

        The string begins in the line of its key or the next. Escapes may move the rest either way.
        """
        line = self._lines[index]
        words = line.strip()
        expected = key_line + index
        later = range(key_line, min(expected + len(self._lines), len(self._book_lines)) + 1)
        nearest_first = [expected + 1, expected, *later]
        for number in nearest_first:
            typed = self._book_lines[number - 1] if 0 < number <= len(self._book_lines) else ""
            if words in typed:
                return Position(number, column + typed.index(words) - line.index(words))
            if words.replace("\\", "\\\\").replace('"', '\\"') in typed:
                return Position(number)
        return Position(key_line)

    @cached_property
    def _lines(self) -> list[str]:
        return self.text.split("\n")

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self._lines[:-1])]

    @cached_property
    def _book_lines(self) -> list[str]:
        return self.book_text.split("\n")
