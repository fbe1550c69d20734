"""The tags of an accessible PDF that WeasyPrint has made, held to what PDF/UA asks of them."""

import re
from collections.abc import Iterator
from typing import Any

import pydyf

from tafelwerk.errors import error_at
from tafelwerk.messages import Argument, Message, Setting

_HEADING = re.compile("/H([1-6])")
_ROW_GROUPS = ("/THead", "/TBody", "/TFoot")
# What an element may hold, where PDF/UA limits that. Each of these can stand nowhere else.
_CHILDREN = {
    "/Table": ("/TR", *_ROW_GROUPS, "/Caption"),
    **dict.fromkeys(_ROW_GROUPS, ("/TR",)),
    "/TR": ("/TH", "/TD"),
    "/L": ("/LI", "/L", "/Caption"),
    "/LI": ("/Lbl", "/LBody"),
}
_NEED_THEIR_PARENT = (*_ROW_GROUPS, "/TR", "/TH", "/TD", "/LI", "/LBody")


def close_gaps_in_headings(file: Any) -> None:
    """Raise each heading to the level next below that of the one under which it stands."""
    above: list[int] = []
    for _, element in _walk(file):
        if heading := _HEADING.fullmatch(element["S"]):
            level = int(heading[1])
            above = [*(other for other in above if other < level), level]
            element["S"] = f"/H{len(above)}"


def refuse_untrue_claim(file: Any) -> None:
    """Raise an error if a user's stylesheet has made the file break a rule of PDF/UA."""
    reason = _find_lost_tags(file) or _find_broken_structure(file)
    if reason:
        raise error_at(
            Argument("accessible"),
            Message("with this stylesheet the PDF would not be PDF/UA: {reason}", reason=reason),
            Message(
                "Take that rule out, or leave out {accessible}.",
                accessible=Setting(Argument("accessible")),
            ),
        )


def _find_lost_tags(file: Any) -> Message | None:
    streams = [item for item in file.objects if isinstance(item, pydyf.Stream)]
    for stream in streams:
        is_group = stream.extra.get("Subtype") == "/Form"
        if is_group and any(b"/MCID" in _as_bytes(operator) for operator in stream.stream):
            return Message("text with an opacity loses its tags")
    return None


def _find_broken_structure(file: Any) -> Message | None:
    for parent, element in _walk(file):
        tag = element["S"]
        if tag == "/Figure" and "Alt" not in element:
            return Message("a picture has no description")
        allowed = _CHILDREN.get(parent["S"])
        is_in_place = tag in allowed if allowed else tag not in _NEED_THEIR_PARENT
        if not is_in_place:
            return Message("a table or a list is set as something else")
    return None


def _walk(file: Any) -> Iterator[tuple[Any, Any]]:
    """Each element with its parent, in the order of reading."""
    root = _resolve(file, file.catalog["StructTreeRoot"])
    document = _resolve(file, root["K"][0])
    waiting = [(document, kid) for kid in reversed(document["K"])]
    while waiting:
        parent, reference = waiting.pop()
        element = _resolve(file, reference) if isinstance(reference, bytes) else {}
        if isinstance(element, dict) and "S" in element:  # the rows of a block need no check
            yield parent, element
            waiting += [(element, kid) for kid in reversed(element["K"])]


def _resolve(file: Any, reference: bytes) -> Any:
    return file.objects[int(reference.split()[0])]


def _as_bytes(operator: Any) -> bytes:
    if isinstance(operator, bytes):
        return operator
    return bytes(operator.data) if isinstance(operator, pydyf.Object) else str(operator).encode()
