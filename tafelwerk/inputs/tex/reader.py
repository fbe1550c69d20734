r"""Reads the TeX that a lecturer types, and that of our own templates.

Beyond TeX, brackets pair up by themselves, a number is one token, so that `x^10` needs no braces,
and `\angle{n}` is the actuarial angle. A template also has `#name` for a figure and `*` for a
product, and its round brackets turn square around others.
"""

import re
from collections import deque
from collections.abc import Collection
from difflib import get_close_matches

from tafelwerk.inputs import limits
from tafelwerk.inputs.tex import nodes, vocabulary
from tafelwerk.inputs.tex.nodes import EMPTY, NO_BRACKET, Node, row
from tafelwerk.inputs.tex.tokens import END, Token, UnreadableTex, tokens_of
from tafelwerk.inputs.tex.vocabulary import ACCENTS, BARS, CLOSING, OPENING, PARTNERS, SIGNS
from tafelwerk.inputs.values.text import LONGEST_QUOTE, quoted, suggestion
from tafelwerk.messages import Message

_FRACTIONS = (r"\frac", r"\dfrac", r"\tfrac", r"\cfrac")
_ANGLES = (r"\angle", r"\angl", r"\actuarialangle")
_UPRIGHT = (r"\text", r"\textrm", r"\mbox", r"\mathrm", r"\operatorname")
_ITALIC = (r"\mathit", r"\textit")
_BUILDERS = (*_FRACTIONS, *_ANGLES, *_UPRIGHT, *_ITALIC, *vocabulary.ALPHABETS, *ACCENTS)
_COMMANDS = (*_BUILDERS, *SIGNS, r"\sqrt", r"\binom", r"\left", r"\right")

_NEXT_CELL = "&"
_NEXT_LINE = "\\\\"
_BEGIN = "\\begin{"
_ALIGNED = "rl"
# How each environment aligns its columns.
_ENVIRONMENTS = {
    **dict.fromkeys(("aligned", "align", "align*", "split"), _ALIGNED),
    **dict.fromkeys(("gathered", "gather", "gather*", "equation", "equation*"), "c"),
    "cases": "l",
}
_ENDINGS = {*CLOSING, "}", r"\right", _NEXT_CELL, _NEXT_LINE, END}
_BAR = Node("operator", "|")
_SAMPLE_BRACKETS = r"\left( a + b \right)"

_DECIMAL = re.compile(r"[0-9]+(\.|\{,\})[0-9]+")
_LIKE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}\{,\}[0-9]{3}")
_ESCAPED_IN_WORDS = re.compile(r"\\([%$#&_ ,;])|~")


def read_tex(text: str) -> Node:
    """The tree of a user's formula. Raises `UnreadableTex`, and nothing else."""
    if len(text) > limits.TEX_CHARACTERS:
        message = Message("the formula has over {limit:,} characters", limit=limits.TEX_CHARACTERS)
        raise UnreadableTex(0, message, Message("Make several formulas of it."))
    formula = _Reader(text, is_template=False).formula()
    if not _has_ink(formula):
        raise UnreadableTex(0, Message("the formula is empty"), Message("Write it, or remove it."))
    return formula


def read_template(text: str) -> Node:
    """The tree of one of our own formulas, with its slots still open."""
    return _Reader(text, is_template=True).formula()


class _Reader:
    def __init__(self, source: str, is_template: bool) -> None:
        self._source = source
        self._is_template = is_template
        self._tokens = deque(tokens_of(source))
        self._depth = 0

    @property
    def _next(self) -> Token:
        return self._tokens[0]

    def _take(self) -> Token:
        return self._next if self._next.text == END else self._tokens.popleft()

    def formula(self) -> Node:
        formula = self._lines(_ALIGNED)
        if self._next.text != END:
            raise _closes_nothing(self._next)
        return row(formula)

    def _lines(self, alignment: str) -> Node:
        """Lines of cells, or the row itself if there is only one."""
        lines = [[self._row()]]
        while self._next.text in (_NEXT_CELL, _NEXT_LINE):
            if self._take().text == _NEXT_LINE:
                self._skip_line_distance()
                lines.append([])
            lines[-1].append(self._row())
        if len(lines) > 1 and lines[-1] == [EMPTY]:
            lines.pop()
        if len(lines) == 1 and len(lines[0]) == 1:
            return lines[0][0]
        if len(lines) > limits.TEX_LINES:
            message = Message("the formula has over {limit} lines", limit=limits.TEX_LINES)
            raise UnreadableTex(0, message, Message("Make several formulas of it."))
        if all(len(cells) == 1 for cells in lines) and alignment == _ALIGNED:
            alignment = "c"
        return Node("lines", alignment, tuple(Node("line", parts=tuple(line)) for line in lines))

    def _skip_line_distance(self) -> None:
        distance = re.compile(r"\[[0-9.]+(pt|mm|ex|em)\]").match(self._source, self._next.offset)
        if distance:
            self._skip_to(distance.end())

    def _skip_to(self, offset: int) -> None:
        while self._next.offset < offset:
            self._take()

    def _row(self, until: Collection[str] = ()) -> Node:
        items: list[Node] = []
        while not (_is_ending(self._next.text) or self._next.text in until):
            token = self._take()
            if token.text in ("_", "^"):
                base = items.pop() if items else EMPTY
                items.append(_with_script(base, token, self._argument(token)))
            elif SIGNS.get(token.text) != EMPTY:
                items.append(self._item(token))
        return row(*items)

    def _argument(self, command: Token) -> Node:
        if _is_ending(self._next.text) or self._next.text in ("_", "^"):
            message = Message("something must follow {command}", command=command.text)
            raise UnreadableTex(command.offset, message, _braces_hint())
        return row(self._item(self._take()))

    def _item(self, token: Token) -> Node:
        self._depth += 1
        if self._depth > limits.NESTING:
            message = Message("the formula has over {limit} levels", limit=limits.NESTING)
            raise UnreadableTex(token.offset, message, Message("Make several formulas of it."))
        item = self._enclosed(token) or self._command(token) or self._leaf(token)
        self._depth -= 1
        return item

    def _enclosed(self, token: Token) -> Node | None:
        """What the token opens, if it is a bracket of any kind."""
        text = token.text
        if text == "{":
            return self._group(token, "}")
        if text in OPENING:
            return self._brackets(token)
        if text in BARS:
            return self._bars(token)
        if text == r"\left":
            return self._left_and_right(token)
        if text.startswith(_BEGIN):
            return self._environment(token)
        return None

    def _command(self, token: Token) -> Node | None:
        """What the token makes, if it is a command with arguments."""
        text = token.text
        if text in _FRACTIONS:
            return Node("fraction", parts=self._two_arguments(token))
        if text == r"\binom":
            lines = tuple(Node("line", parts=(part,)) for part in self._two_arguments(token))
            return Node("fence", "()", (row(Node("lines", "c", lines)),))
        if text == r"\sqrt":
            index = self._group(self._take(), "]") if self._next.text == "[" else EMPTY
            return Node("root", parts=(self._argument(token), index))
        if text in _ANGLES:
            return Node("angle", parts=(self._argument(token),))
        if text in ACCENTS:
            return self._accent(token)
        if text in (*_UPRIGHT, *_ITALIC, *vocabulary.ALPHABETS):
            return self._words(token)
        return None

    def _group(self, opening: Token, closing: str) -> Node:
        body = self._row()
        self._close(opening, closing)
        return body

    def _close(self, opening: Token, closing: str) -> None:
        if self._take().text != closing:
            message = Message("{bracket} is not closed", bracket=opening.text)
            raise UnreadableTex(opening.offset, message, Message("Add {sign}.", sign=closing))

    def _brackets(self, opening: Token) -> Node:
        body = self._row()
        is_interval = opening.text in "([" and any(item.text in (",", ";") for item in body.parts)
        closing = PARTNERS[opening.text]
        if is_interval and self._next.text in (")", "]"):
            closing = self._next.text
        self._close(opening, closing)
        if self._is_template and opening.text == "(":
            return Node("fence", parts=(body,))
        return Node("fence", OPENING[opening.text] + CLOSING[closing], (body,))

    def _bars(self, opening: Token) -> Node:
        """An amount between two bars, or one bar alone, as in P(A|B)."""
        bar = BARS[opening.text]
        if not self._has_partner(opening):
            return Node("operator", bar)
        body = self._row(until=[opening.text])
        self._close(opening, opening.text)
        return Node("fence", bar + bar, (body,))

    def _has_partner(self, bar: Token) -> bool:
        depth = 0
        for text, _ in self._tokens:
            if depth == 0 and text == bar.text:
                return True
            if text in OPENING or text == "{" or text.startswith(_BEGIN):
                depth += 1
            elif depth == 0 and _is_ending(text):
                return False
            elif text in CLOSING or text == "}":
                depth -= 1
        return False

    def _left_and_right(self, left: Token) -> Node:
        opening = self._delimiter(left)
        body = self._row()
        right = self._next
        self._close(left, r"\right")
        return Node("fence", opening + self._delimiter(right), (body,))

    def _delimiter(self, command: Token) -> str:
        known = OPENING | CLOSING | BARS | {".": NO_BRACKET}
        if self._next.text not in known:
            message = Message("a bracket must follow {command}", command=command.text)
            hint = Message("Write it like {example}.", example=_SAMPLE_BRACKETS)
            raise UnreadableTex(command.offset, message, hint)
        return known[self._take().text]

    def _two_arguments(self, command: Token) -> tuple[Node, Node]:
        digits = self._next.text
        if len(digits) == 2 and digits.isascii() and digits.isdigit():  # as in \frac12
            self._take()
            return row(nodes.number(digits[0])), row(nodes.number(digits[1]))
        return self._argument(command), self._argument(command)

    def _accent(self, command: Token) -> Node:
        r"""A letter with its mark. `\overline{n}|` is how most people write the actuarial angle."""
        body = self._argument(command)
        if command.text == r"\overline":
            if body.parts[-1:] == (_BAR,):
                return Node("angle", parts=(row(*body.parts[:-1]),))
            if self._next.text in ("|", r"\rceil"):
                self._take()
                return Node("angle", parts=(body,))
        return Node("accent", ACCENTS[command.text], (body,))

    def _words(self, command: Token) -> Node:
        words, offset = self._literal_argument(command)
        if command.text in vocabulary.ALPHABETS:
            letters = [vocabulary.in_alphabet(command.text, character) for character in words]
            if None in letters:
                message = Message("{command} takes Latin letters and digits", command=command.text)
                raise UnreadableTex(offset, message, Message("Put the rest outside its braces."))
            return Node("number", "".join(filter(None, letters)))
        words = _ESCAPED_IN_WORDS.sub(_unescape, re.sub(r"\s+", " ", words))
        if any(character in words for character in "\\{^"):
            message = Message("{command} takes plain words", command=command.text)
            raise UnreadableTex(offset, message, Message("Put the rest outside its braces."))
        for character in words:
            if not vocabulary.is_writable(character):
                raise _unwritable(Token(character, self._source.index(character, offset)))
        return Node("letter" if command.text in _ITALIC else "word", words) if words else EMPTY

    def _literal_argument(self, command: Token) -> tuple[str, int]:
        """The argument as it was typed, with its spaces, and its offset."""
        first = self._take()
        if first.text.isalnum():
            return first
        if first.text != "{":
            message = Message("something must follow {command}", command=command.text)
            raise UnreadableTex(command.offset, message, _braces_hint())
        start = first.offset + 1
        while self._next.text not in ("}", END):
            self._take()
        stop = self._next.offset
        self._close(first, "}")
        return self._source[start:stop], start

    def _environment(self, begin: Token) -> Node:
        name = begin.text.removeprefix(_BEGIN).removesuffix("}")
        if name not in _ENVIRONMENTS:
            message = Message("{command} is not part of the TeX that is set", command=begin.text)
            raise UnreadableTex(begin.offset, message, suggestion(name, _ENVIRONMENTS))
        lines = self._lines(_ENVIRONMENTS[name])
        self._close(begin, f"\\end{{{name}}}")
        return Node("fence", "{" + NO_BRACKET, (row(lines),)) if name == "cases" else lines

    def _leaf(self, token: Token) -> Node:
        text = token.text
        if self._is_template and text == "*":
            return nodes.PRODUCT
        if self._is_template and text.startswith("#"):
            return Node("slot", text.removeprefix("#"))
        if text in SIGNS:
            return SIGNS[text]
        if text[0] in "0123456789":
            return _number(text)
        if text.startswith("\\"):
            raise _unknown_command(token)
        if text[0] in "#$":
            message = Message("{sign} has no meaning in a formula", sign=text[0])
            hint = Message("To print it, write {sign}.", sign="\\" + text[0])
            raise UnreadableTex(token.offset, message, hint)
        if text.isalpha() and vocabulary.is_writable(text):
            return Node("letter", text)
        raise _unwritable(token)


def _is_ending(text: str) -> bool:
    return text in _ENDINGS or text.startswith("\\end{")


def _has_ink(formula: Node) -> bool:
    leaves = (node for node in formula.walk() if node.shape != "lines")
    return any(node.text.strip(NO_BRACKET).strip() for node in leaves)


def _with_script(node: Node, sign: Token, script: Node) -> Node:
    if sign.text == "^" and set(script.parts) == {nodes.PRIME}:  # it is raised by itself
        return row(node, script)
    base, below, above = node.parts if node.shape == "script" else (node, EMPTY, EMPTY)
    if (below if sign.text == "_" else above).parts:
        message = Message("{sign} stands twice at one letter", sign=sign.text)
        example = "a^{b^c}" if sign.text == "^" else "a_{b_c}"
        hint = Message("Write it like {example}.", example=example)
        raise UnreadableTex(sign.offset, message, hint)
    if sign.text == "_":
        return Node("script", parts=(base, script, above))
    return Node("script", parts=(base, below, script))


def _number(text: str) -> Node:
    """A decimal, or a number as it was typed if its marks may be those of thousands."""
    if _DECIMAL.fullmatch(text) and not _LIKE_THOUSANDS.fullmatch(text):
        return Node("decimal", text.replace("{,}", "."))
    return nodes.number(text.replace("{,}", ",").replace(r"\,", "\N{NARROW NO-BREAK SPACE}"))


def _unescape(match: re.Match[str]) -> str:
    return " " if match[1] in (None, ",", ";") else match[1]


def _braces_hint() -> Message:
    return Message("Put what belongs to it into braces.")


def _closes_nothing(token: Token) -> UnreadableTex:
    message = Message("{bracket} closes nothing", bracket=token.text)
    return UnreadableTex(token.offset, message, Message("Remove it, or add its partner."))


def _unwritable(token: Token) -> UnreadableTex:
    message = Message("{character} cannot be set in a formula", character=quoted(token.text))
    return UnreadableTex(token.offset, message, Message("Write it outside the formula."))


def _unknown_command(token: Token) -> UnreadableTex:
    name = "".join(filter(str.isprintable, token.text[:LONGEST_QUOTE]))
    message = Message("{command} is not part of the TeX that is set", command=name)
    similar = get_close_matches(name, _COMMANDS, n=1, cutoff=0.75)
    if similar:
        return UnreadableTex(
            token.offset, message, Message("Did you mean {name}?", name=similar[0])
        )
    return UnreadableTex(
        token.offset, message, Message("The manual lists the commands under Pages.")
    )
