"""A Jinja extension for the shorthand in which the lessons are written."""

from collections.abc import Iterator

from jinja2 import Environment, TemplateSyntaxError, lexer
from jinja2.ext import Extension
from jinja2.lexer import Token, TokenStream

_LESSONS = "lessons/"
_SWISS_SPELLING = str.maketrans({"ß": "ss", "„": "«", "“": "»"})


class LessonProse(Extension):
    """In a lesson, `$…$` is a formula and `~` a no-break space.

    Users' text reaches a template only as a value, so none of this ever touches it.

    Attributes:
        swiss: Whether the text is respelled for Switzerland.
    """

    def __init__(self, environment: Environment, swiss: bool) -> None:
        super().__init__(environment)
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
                yield Token(line, lexer.TOKEN_DATA, self._respell(piece))
            line += piece.count("\n")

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
