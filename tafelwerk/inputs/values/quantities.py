"""The name of a quantity, which may be one that its trade uses."""

import re
from collections.abc import Collection, Iterable
from difflib import get_close_matches

from tafelwerk.calc.factors import QUANTITIES, Quantity
from tafelwerk.calc.lives import LifeTable
from tafelwerk.inputs.values.definitions import split_list
from tafelwerk.inputs.values.text import LONGEST_QUOTE, Unreadable, quoted, tidy
from tafelwerk.messages import Choice, Message, listed, sentences

_NOT_SPELLED = re.compile("[-_ ']")
_WITH_ARGUMENTS = re.compile(r"\(\s*([A-Za-z]\s*/\s*[A-Za-z])\s*(?:[,;][^()]*)?\)")  # (F/P, i, n)
_LIKE_A_FORMULA = re.compile(r"[+*^]|[\d)] ?/|/ ?[\d(]")


class QuantityName(str):
    """A quantity's fixed name, with the quantity and the trade name that it was asked for by."""

    quantity: Quantity
    trade_name = ""


def name_quantity(quantity: Quantity, trade_name: str = "") -> QuantityName:
    """The name of the quantity."""
    named = QuantityName(quantity.name)
    named.quantity = quantity
    named.trade_name = trade_name
    return named


def with_life_table(name: QuantityName, life_table: LifeTable | None) -> QuantityName:
    """The name of the same quantity for this life table, if it needs one."""
    return name_quantity(name.quantity.with_life_table(life_table), name.trade_name)


def _spell_plainly(name: str) -> str:
    letters = _NOT_SPELLED.sub("", tidy(name).lower())
    return letters.replace("ä", "ae").removesuffix("en")  # so that Barwertfaktoren is found too


def _list_names(quantities: Iterable[Quantity]) -> dict[str, QuantityName]:
    """Each fixed name, and then each trade name."""
    names = {quantity.name: name_quantity(quantity) for quantity in quantities}
    for name in list(names.values()):
        for trade_name in name.quantity.trade_names:
            names.setdefault(trade_name, name_quantity(name.quantity, trade_name))
    return names


_BUILT_IN = _list_names(QUANTITIES.values())
_BY_SPELLING = {_spell_plainly(name): named for name, named in _BUILT_IN.items()}
ALL_NAMES = list(_BUILT_IN)


def find_quantity(text: str, own: Iterable[Quantity] = ()) -> QuantityName | None:
    """The quantity that is meant, in whichever case and with whichever joints it was typed.

    The user's `own` come before those that are built in.
    """
    names = _list_names(own)
    wanted = _spell_plainly(_WITH_ARGUMENTS.sub(r"\1", text))
    alike = (named for name, named in names.items() if _spell_plainly(name) == wanted)
    return names.get(text) or next(alike, None) or _BY_SPELLING.get(wanted)


def read_quantity(text: str, own: Collection[Quantity] = ()) -> QuantityName:
    """The quantity that is meant, which must exist."""
    found = find_quantity(text, own)
    if found is not None:
        return found
    if _LIKE_A_FORMULA.search(text):
        hint = Message("A formula needs a name before it, like Y = (1 - v(n)) / i.")
        raise Unreadable(Message("{text} is no quantity", text=quoted(text)), hint)
    own_names = [quantity.name for quantity in own]
    choices = listed(Choice("quantity", name) for name in (*own_names, *QUANTITIES))
    hint = Message("Choose from: {choices}; or a trade name like P/A.", choices=choices)
    by_lower_case = {name.lower(): name for name in (*ALL_NAMES, *own_names)}
    similar = get_close_matches(text[:LONGEST_QUOTE].lower(), by_lower_case, n=1)
    if similar:
        meant = Choice("quantity", by_lower_case[similar[0]])
        hint = sentences(Message("Did you mean {name}?", name=meant), hint)
    raise Unreadable(Message("{text} is no quantity", text=quoted(text)), hint)


def split_names(text: str) -> list[str]:
    """The entries of a list like `F/P, P/F`. A list without any is one empty name."""
    entries = split_list(text) or [""]
    filled = [each if "=" in each else _WITH_ARGUMENTS.sub(r"\1", each) for each in entries]
    # Spaces may part the names too, unless they stand within one.
    return [part for name in filled for part in _split_at_spaces(name)]


def _split_at_spaces(text: str) -> list[str]:
    parts = text.split()
    return parts if parts and all(map(find_quantity, parts)) else [text]
