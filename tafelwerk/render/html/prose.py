"""A Jinja extension for the shorthand in which the lessons are written."""

import re
from collections.abc import Iterator
from functools import cache

from jinja2 import Environment, TemplateSyntaxError, lexer
from jinja2.ext import Extension
from jinja2.lexer import Token, TokenStream

from tafelwerk import assets

_LESSONS = "lessons/"
_WORD = re.compile(r"\w+")
_SWISS_SPELLING = str.maketrans({"ß": "ss", "„": "«", "“": "»"})


class LessonProse(Extension):
    """In a lesson, `$…$` is a formula and `~` a no-break space, and some words are kept whole.

    Users' text reaches a template only as a value, so none of this ever touches it.

    Attributes:
        language: The language whose list of whole words holds.
        swiss: Whether the text is respelled for Switzerland.
    """

    def __init__(self, environment: Environment, language: str, swiss: bool) -> None:
        super().__init__(environment)
        self.language = language
        self.swiss = swiss

    def filter_stream(self, stream: TokenStream) -> Iterator[Token]:
        """The template's tokens, with a lesson's shorthand written out."""
        if not (stream.name or "").startswith(_LESSONS):
            yield from stream
            return
        for token in stream:
            if token.type == lexer.TOKEN_DATA:
                yield from self._expand_text(token, stream)
            elif token.type == lexer.TOKEN_STRING:  # such as a subheading
                yield Token(token.lineno, token.type, self._respell(token.value))
            else:
                yield token

    def _expand_text(self, token: Token, stream: TokenStream) -> Iterator[Token]:
        pieces = token.value.split("$")
        if len(pieces) % 2 == 0:
            message = "a formula lacks its closing $"
            raise TemplateSyntaxError(message, token.lineno, stream.name, stream.filename)
        line = token.lineno
        for index, piece in enumerate(pieces):
            is_formula = index % 2 == 1
            if is_formula:
                yield from _inline_call(piece, line)
            else:
                text = _WORD.sub(self._protect_word, piece)
                yield Token(line, lexer.TOKEN_DATA, self._respell(text))
            line += piece.count("\n")

    def _protect_word(self, match: re.Match[str]) -> str:
        word = match[0]
        if word in _whole_words(self.language):
            return f'<span class="whole">{word}</span>'
        return word

    def _respell(self, text: str) -> str:
        if self.swiss:
            text = text.translate(_SWISS_SPELLING)
        return text.replace("~", "\N{NO-BREAK SPACE}")


def _inline_call(formula: str, line: int) -> list[Token]:
    """The tokens of `{{ inline(formula) }}`."""
    return [
        Token(line, lexer.TOKEN_VARIABLE_BEGIN, "{{"),
        Token(line, lexer.TOKEN_NAME, "inline"),
        Token(line, lexer.TOKEN_LPAREN, "("),
        Token(line, lexer.TOKEN_STRING, formula),
        Token(line, lexer.TOKEN_RPAREN, ")"),
        Token(line, lexer.TOKEN_VARIABLE_END, "}}"),
    ]


@cache
def _whole_words(language: str) -> frozenset[str]:
    """The words that must not be hyphenated. A language need not have such a list."""
    path = assets.TEMPLATES / _LESSONS / f"whole-words.{language}.txt"
    if not path.exists():
        return frozenset()
    lines = path.read_text("utf-8").splitlines()
    return frozenset(line for line in lines if not line.startswith("#"))
