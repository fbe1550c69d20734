"""The last touches to a lesson, which can be made only once its figures are filled in."""

import re
from collections.abc import Iterable, Iterator

from markupsafe import Markup

from tafelwerk.render.html.tokens import HtmlToken, split_html

# These patterns see text only, never a tag.
_SECOND_FULL_STOP = re.compile(r"(?<=[^\W\d]\.)\.(?!\S)")
_ABBREVIATION_AT_END = re.compile(r"[^\W\d]\.\Z")
_FULL_STOP_AT_START = re.compile(r"\A\.(?!\S)")
_LONG_LAST_WORD = re.compile(r" \S{7,}\Z")

_TAKES_A_SPACE = ("var", "b", "strong", "em", "a")
_TAKES_NO_SPACE = ("img", "span")


def polish_prose(html: Markup) -> Markup:
    """A lesson without doubled full stops, hyphenated last words and spaces that break lines."""
    tokens = split_html(str(html))
    for touch in (_drop_second_full_stops, _end_paragraphs, _move_last_spaces):
        tokens = list(touch(tokens))
    return Markup("".join(token.source for token in tokens))


def _drop_second_full_stops(tokens: list[HtmlToken]) -> Iterator[HtmlToken]:
    """A sentence that ends in an abbreviated currency, such as M., takes no second full stop."""
    for index, token in enumerate(tokens):
        if token.kind != "text":
            yield token
            continue
        text = _SECOND_FULL_STOP.sub("", token.source)
        if _follows_bold_abbreviation(tokens, index):
            text = _FULL_STOP_AT_START.sub("", text)
        yield HtmlToken("text", text)


def _follows_bold_abbreviation(tokens: list[HtmlToken], index: int) -> bool:
    if index < 2 or not any(map(tokens[index - 1].closes, ("b", "strong"))):
        return False
    return _ABBREVIATION_AT_END.search(tokens[index - 2].source) is not None


def _end_paragraphs(tokens: list[HtmlToken]) -> Iterator[HtmlToken]:
    """A paragraph ends without a space, and its last word is not hyphenated."""
    for text, tag in _texts_and_tags(tokens):
        if tag.closes("p"):
            text = text.rstrip()
            last_word = _LONG_LAST_WORD.search(text)
            if last_word:
                yield HtmlToken("text", text[: last_word.start()])
                yield from _span(last_word[0], '<span class="whole">')
                yield tag
                continue
        yield HtmlToken("text", text)
        yield tag


def _move_last_spaces(tokens: list[HtmlToken]) -> Iterator[HtmlToken]:
    """No text ends in a space: it moves into the next element, or gets one of its own.

    If all but a last space of some text fits its line, WeasyPrint breaks the line in the first
    word instead.
    """
    for text, tag in _texts_and_tags(tokens):
        words = text.rstrip()
        space = text[len(words) :]
        if words and space and tag.opens(*_TAKES_A_SPACE):
            yield from (HtmlToken("text", words), tag, HtmlToken("text", space))
        elif words and space and tag.opens(*_TAKES_NO_SPACE):
            yield from (HtmlToken("text", words), *_span(space), tag)
        else:
            yield from (HtmlToken("text", text), tag)


def _texts_and_tags(tokens: Iterable[HtmlToken]) -> Iterator[tuple[str, HtmlToken]]:
    """Each tag with the text before it. The text after the last tag comes with an empty token."""
    text = ""
    for token in tokens:
        if token.kind == "text":
            text += token.source
        else:
            yield text, token
            text = ""
    yield text, HtmlToken("text", "")


def _span(text: str, start_tag: str = "<span>") -> list[HtmlToken]:
    return [
        HtmlToken("start", start_tag, "span"),
        HtmlToken("text", text),
        HtmlToken("end", "</span>", "span"),
    ]
