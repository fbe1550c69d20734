"""HTML read as a flat list of tags and text, or as its text alone."""

from dataclasses import dataclass
from html.parser import HTMLParser
from itertools import accumulate, pairwise
from typing import Literal

HtmlTokenKind = Literal["text", "start", "end", "comment"]


@dataclass(frozen=True)
class HtmlToken:
    """A tag or a run of text. `source` is as it was written, with its character references."""

    kind: HtmlTokenKind
    source: str
    tag: str = ""

    def opens(self, *tags: str) -> bool:
        """Whether this is the start tag of one of these elements."""
        return self.kind == "start" and self.tag in tags

    def closes(self, tag: str) -> bool:
        """Whether this is the end tag of such an element."""
        return self.kind == "end" and self.tag == tag


class _TokenFinder(HTMLParser):
    """Notes the offset, the kind and the tag of each token."""

    def __init__(self, html: str) -> None:
        super().__init__()
        self._line_offsets = [0, *accumulate(len(line) + 1 for line in html.split("\n"))]
        self.offsets: list[int] = []
        self.kinds_and_tags: list[tuple[HtmlTokenKind, str]] = []
        self.feed(html)
        self.close()

    def _note(self, kind: HtmlTokenKind, tag: str = "") -> None:
        line, column = self.getpos()
        self.offsets.append(self._line_offsets[line - 1] + column)
        self.kinds_and_tags.append((kind, tag))

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._note("start", tag)

    def handle_startendtag(self, tag: str, attrs: object) -> None:
        self._note("start", tag)

    def handle_endtag(self, tag: str) -> None:
        self._note("end", tag)

    def handle_data(self, data: str) -> None:
        self._note("text")

    def handle_comment(self, data: str) -> None:
        self._note("comment")


class _TextCollector(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []

    def handle_data(self, data: str) -> None:
        self.pieces.append(data)


def split_html(html: str) -> list[HtmlToken]:
    """The tokens of a fragment of HTML. Their sources, joined, give it back."""
    finder = _TokenFinder(html)
    extents = pairwise([*finder.offsets, len(html)])
    return [
        HtmlToken(kind, html[start:stop], tag)
        for (kind, tag), (start, stop) in zip(finder.kinds_and_tags, extents, strict=True)
    ]


def extract_text(html: str) -> str:
    """All that a reader sees of the HTML, with every kind of space kept."""
    collector = _TextCollector()
    collector.feed(html)
    collector.close()
    return "".join(collector.pieces)
