"""Reads what stands in braces on a page."""

import re
from typing import Any

from tafelwerk.inputs.pages.elements import FigureCondition, Reference
from tafelwerk.inputs.values.text import Unreadable, quoted
from tafelwerk.messages import Message, Place

IF = "if"
ELSE = "else"
END = "end"
_ROLES = ("formula", "table", "eq", "exact")
_CONDITIONS = ("table", "rounded-up")
RESERVED = (IF, ELSE, END, *_ROLES, *_CONDITIONS)
LABEL_FIGURE = re.compile(r"\{(\w+)\}")  # in the label of a flow

_FIGURE = r"[\w-]+\.\w+"
_SIDE = rf"-?[0-9]{{1,18}}(?:\.[0-9]{{1,12}})?|{_FIGURE}"
_COMPARISON = re.compile(rf"({_SIDE}) *(<=|>=|<|>|=) *({_SIDE})")
_NAME = re.compile(r"[\w-]+(?:\.\w+)?")
_STEPS = re.compile(r"\w+(?: *, *\w+)*")
_SAMPLE_CONDITIONS = "{if table:discount}, {if shop.value > shop.price}"
_ESCAPED_BRACE = "\\{"


def is_name(text: str) -> bool:
    """Whether braces around this text would refer to it."""
    return text[:1].isalpha() and "." not in text and _NAME.fullmatch(text) is not None


def read_reference(text: str, place: Place) -> Reference:
    """The reference that this text between braces is."""
    word, colon, rest = (part.strip() for part in text.partition(":"))
    role: Any = word
    if colon and word in _ROLES and rest:
        return Reference(role, rest, place)
    if colon and _NAME.fullmatch(word) and _STEPS.fullmatch(rest):
        return Reference("", word, place, steps=tuple(map(str.strip, rest.split(","))))
    if not colon and _NAME.fullmatch(word):
        return Reference("", word, place)
    raise refers_to_nothing(text)


def read_condition(text: str, place: Place) -> Reference | FigureCondition:
    """The condition that follows the word `if`."""
    word, _, rest = (part.strip() for part in text.partition(":"))
    role: Any = word
    if word in _CONDITIONS and rest:
        return Reference(role, rest, place)
    if found := _COMPARISON.fullmatch(text):
        return FigureCondition(_read_side(found[1], place), found[2], _read_side(found[3], place))
    message = Message("{text} is no condition", text=quoted(text))
    raise Unreadable(message, Message("Write it like {example}.", example=_SAMPLE_CONDITIONS))


def _read_side(text: str, place: Place) -> Reference | str:
    return Reference("", text, place) if text[0].isalpha() else text


def refers_to_nothing(text: str) -> Unreadable:
    """The fault of braces around something unknown."""
    message = Message("{text} refers to nothing", text=quoted("{" + text + "}"))
    return Unreadable(message, Message("To print it, write {sign}.", sign=_ESCAPED_BRACE))
