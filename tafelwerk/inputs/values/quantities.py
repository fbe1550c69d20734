"""The name of a quantity, which may be one that its trade uses."""

import re
from difflib import get_close_matches

from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.inputs.values.text import LONGEST_QUOTE, Unreadable, quoted, tidy
from tafelwerk.messages import Choice, Message, listed, sentences

_NOT_SPELLED = re.compile("[-_ ']")
_WITH_ARGUMENTS = re.compile(r"\(\s*([A-Za-z]\s*/\s*[A-Za-z])\s*(?:[,;][^()]*)?\)")  # (F/P, i, n)
_SEPARATOR = re.compile("[,;]")


class QuantityName(str):
    """A quantity's fixed name, which remembers the trade name that it was asked for by."""

    trade_name = ""


def _spell_plainly(name: str) -> str:
    letters = _NOT_SPELLED.sub("", tidy(name).lower())
    return letters.replace("ä", "ae").removesuffix("en")  # so that Barwertfaktoren is found too


def _name_quantity(name: str, trade_name: str = "") -> QuantityName:
    named = QuantityName(name)
    named.trade_name = trade_name
    return named


_BY_NAME = {name: _name_quantity(name) for name in QUANTITIES} | {
    trade_name: _name_quantity(name, trade_name)
    for name, quantity in QUANTITIES.items()
    for trade_name in quantity.trade_names
}
_BY_SPELLING = {_spell_plainly(name): named for name, named in _BY_NAME.items()}
ALL_NAMES = list(_BY_NAME)


def find_quantity(text: str) -> QuantityName | None:
    """The quantity that is meant, in whichever case and with whichever joints it was typed."""
    return _BY_SPELLING.get(_spell_plainly(_WITH_ARGUMENTS.sub(r"\1", text)))


def read_quantity(text: str) -> QuantityName:
    """The quantity that is meant, which must exist."""
    found = find_quantity(text)
    if found is not None:
        return found
    choices = listed(Choice("quantity", name) for name in QUANTITIES)
    hint = Message("Choose from: {choices}; or a trade name like P/A.", choices=choices)
    by_lower_case = {name.lower(): name for name in ALL_NAMES}
    similar = get_close_matches(text[:LONGEST_QUOTE].lower(), by_lower_case, n=1)
    if similar:
        meant = Choice("quantity", by_lower_case[similar[0]])
        hint = sentences(Message("Did you mean {name}?", name=meant), hint)
    raise Unreadable(Message("{text} is no quantity", text=quoted(text)), hint)


def split_names(text: str) -> list[str]:
    """The names in a list like `F/P, P/F`. A list without any name is one empty name."""
    names = [name.strip() for name in _SEPARATOR.split(_WITH_ARGUMENTS.sub(r"\1", text))]
    filled = [name for name in names if name] or [""]
    # Spaces may part the names too, unless they stand within one.
    return [part for name in filled for part in _split_at_spaces(name)]


def _split_at_spaces(text: str) -> list[str]:
    parts = text.split()
    return parts if parts and all(map(find_quantity, parts)) else [text]
