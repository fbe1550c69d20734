"""The content of a paragraph: words, emphasis, formulas, links and footnotes."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import TypeAlias

from tafelwerk.render.docx.equations import write_equation
from tafelwerk.render.docx.markup import Xml, paragraph, runs, w
from tafelwerk.render.docx.markup import field as word_field
from tafelwerk.render.docx.outline import Html, Outline, classes

Inline: TypeAlias = str | Html

_FORMATS = {"b": "b", "strong": "b", "em": "i", "i": "i", "var": "i"}
_SCRIPTS = {"sub": "subscript", "sup": "superscript"}
_SPACES = re.compile(r"[ \t\n]+")
_SPACES_IN_A_LINE = re.compile(r"[ \t]+")


def contents_of(element: Html) -> Iterator[Inline]:
    """The texts and the elements within an element, in their order."""
    if element.text:
        yield element.text
    for child in element:
        yield child
        if child.tail:
            yield child.tail


def bookmark_name(anchor: str) -> str:
    """What Word calls the place with this id. The underscore hides it from the user's own."""
    return "_" + re.sub(r"\W", "_", anchor)


@dataclass
class TextWriter:
    """Writes the runs of one document, and gathers its footnotes."""

    outline: Outline
    footnotes: list[Xml] = field(default_factory=list)

    def write(self, content: Iterable[Inline], keeps_lines: bool = False) -> list[Xml]:
        """The runs of a paragraph. Unless it `keeps_lines`, a new line is a space, as in HTML."""
        items = list(content)
        if items and isinstance(items[0], str):
            items[0] = items[0].lstrip(" \t\n")
        if items and isinstance(items[-1], str):
            items[-1] = items[-1].rstrip(" \t\n")
        return list(self._write(items, (), _SPACES_IN_A_LINE if keeps_lines else _SPACES))

    def _write(
        self, content: Iterable[Inline], formats: tuple[str, ...], spaces: re.Pattern[str]
    ) -> Iterator[Xml]:
        for item in content:
            if isinstance(item, str):
                yield from runs(spaces.sub(" ", item), "", *formats)
            elif formula := self.outline.formula_of(item):
                yield write_equation(formula)
            elif item.tag == "br":
                yield from runs("\n")
            elif "footnote" in classes(item):
                yield self._footnote(item)
            elif item.tag == "a":
                yield self._link(item, list(self._write(contents_of(item), formats, spaces)))
            else:
                added = (_FORMATS | _SCRIPTS).get(item.tag, "")
                yield from self._write(contents_of(item), (*formats, added), spaces)

    def _link(self, link: Html, words: list[Xml]) -> Xml:
        """Only Word knows on which page a place will be, so a page's number is a field."""
        name = bookmark_name(link.attrib["href"].removeprefix("#"))
        if "counted" in classes(link):
            words.append(word_field(f"PAGEREF {name} \\h", "→", is_stale=True))
        return w("hyperlink", *words, anchor=name)

    def _footnote(self, element: Html) -> Xml:
        content = [_raised(w("footnoteRef")), *runs(" "), *self.write(contents_of(element))]
        number = len(self.footnotes) + 1
        self.footnotes.append(w("footnote", paragraph("FootnoteText", content), id=number))
        return _raised(w("footnoteReference", id=number))


def _raised(mark: Xml) -> Xml:
    return w("r", w("rPr", w("rStyle", val="FootnoteReference")), mark)
