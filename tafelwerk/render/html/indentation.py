"""A Jinja extension that keeps the layout of a template's source out of its output."""

from collections.abc import Iterator

from jinja2.ext import Extension
from jinja2.lexer import TOKEN_DATA, Token, TokenStream


class SourceIndentation(Extension):
    """Joins a line that ends in a backslash to the next, and drops the indentation of HTML.

    A space between inline elements moves ink, so none may come from the way a template is laid out.
    """

    def filter_stream(self, stream: TokenStream) -> Iterator[Token]:
        """The template's tokens, with its text joined and unindented."""
        is_html = (stream.name or "").endswith(".html")
        previous_line = 0
        for token in stream:
            if token.type == TOKEN_DATA:
                text = _strip_after(token.value, "\\\n", joint="")
                if is_html:
                    text = _strip_after(text, "\n", joint="\n")
                    # Jinja has already taken the line break that follows a tag or a comment.
                    if token.lineno > previous_line:
                        text = text.lstrip(" ")
                yield Token(token.lineno, TOKEN_DATA, text)
            else:
                yield token
            previous_line = token.lineno


def _strip_after(text: str, line_end: str, joint: str) -> str:
    """The text with `joint` in place of each such line end and the spaces after it."""
    first, *others = text.split(line_end)
    return joint.join([first, *(line.lstrip(" ") for line in others)])
