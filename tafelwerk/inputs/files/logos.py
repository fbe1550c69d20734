"""A logo: a PNG, JPEG or SVG file that is a real picture, and needs nothing beside it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError

from tafelwerk.errors import error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.files.access import read_bytes
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Message

SVG = "image/svg+xml"
LOGO_SUFFIXES = (".png", ".jpg", ".jpeg", ".svg")
_SIGNATURES = {b"\x89PNG\r\n\x1a\n": "PNG", b"\xff\xd8\xff": "JPEG"}
_SVG_NAMESPACE = "{http://www.w3.org/2000/svg}"
_LINKS = ("href", "{http://www.w3.org/1999/xlink}href")
_EXPORT_AGAIN = Message("Export it as plain SVG, or as PNG.")
_NUMBER = r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]{1,2})?"
_VIEW_BOX = re.compile(rf"\s*{_NUMBER}(?:[\s,]+{_NUMBER}){{3}}\s*")
_ADDRESS_IN_CSS = re.compile(r"""(?:url\(\s*["']?|@import\s*["'])([^"')]*)""")


@dataclass(frozen=True)
class Logo:
    """A picture, and the name of the file that it came from."""

    name: str
    media_type: str
    content: bytes = field(repr=False)


def read_logo(path: Path, notes: list[Message]) -> Logo:
    """The picture in a file. Its content says what it is, whatever its name."""
    content = read_bytes(path, limits.LOGO_BYTES, too_large=Message("Save it with fewer pixels."))
    for signature, kind in _SIGNATURES.items():
        if content.startswith(signature):
            from tafelwerk.inputs.files.pixels import read_pixels  # most runs need no Pillow

            return Logo(path.name, f"image/{kind.lower()}", read_pixels(content, kind, path, notes))
    _check_drawing(_parse_svg(content, path), path, notes)
    return Logo(path.name, SVG, content)


def _parse_svg(content: bytes, path: Path) -> Element:
    from defusedxml import DefusedXmlException, ElementTree

    try:
        root: Element = ElementTree.fromstring(content)
    except DefusedXmlException:
        message = Message("the drawing defines XML entities, which are not read")
        raise error_at(path, message, _EXPORT_AGAIN) from None
    except (ParseError, LookupError, ValueError):
        if b"<svg" in content:
            raise error_at(path, Message("the drawing is damaged"), _EXPORT_AGAIN) from None
        root = Element("")
    if root.tag == "svg":
        hint = Message('Add xmlns="{name}" to its svg element.', name=_SVG_NAMESPACE.strip("{}"))
        raise error_at(path, Message("the drawing does not say that it is SVG"), hint)
    if root.tag != f"{_SVG_NAMESPACE}svg":
        raise error_at(
            path,
            Message("this is no PNG, JPEG or SVG picture"),
            Message("Save it as one of these."),
        )
    return root


def _check_drawing(root: Element, path: Path, notes: list[Message]) -> None:
    if not _is_within_limits(root):
        message = Message(
            "the drawing is above the limit of {limit:,} elements or {levels} levels",
            limit=limits.LOGO_ELEMENTS,
            levels=limits.NESTING,
        )
        raise error_at(path, message, Message("Export it as PNG."))
    frame = root.get("viewBox")
    if frame and not _VIEW_BOX.fullmatch(frame):
        message = Message(
            "the drawing's viewBox, {frame}, is not four numbers", frame=quoted(frame)
        )
        raise error_at(path, message, _EXPORT_AGAIN)
    outside = [address for address in _addresses(root) if not address.startswith(("#", "data:"))]
    if outside:
        notes.append(
            Message(
                "{name} refers to {address}, which is not fetched. Embed what the logo needs, or "
                "export it as PNG.",
                name=path.name,
                address=quoted(outside[0]),
            )
        )


def _is_within_limits(root: Element) -> bool:
    """An element counts as often as it is used, so a few lines cannot stand for millions."""
    by_link = {f"#{element.get('id')}": element for element in root.iter()}
    level = [root]
    count = 0
    for _ in range(limits.NESTING):
        below: list[Element] = []
        for element in level:
            below += element
            below += [by_link[link] for link in _links(element) if link in by_link]
            if count + len(below) > limits.LOGO_ELEMENTS:
                return False
        count += len(below)
        level = below
    return not level


def _links(element: Element) -> list[str]:
    """What an element draws from elsewhere. The target of a hyperlink is not drawn."""
    if element.tag == f"{_SVG_NAMESPACE}a":
        return []
    return [element.attrib[name].strip() for name in _LINKS if name in element.attrib]


def _addresses(root: Element) -> Iterator[str]:
    for element in root.iter():
        yield from _links(element)
        for text in (element.text or "", *element.attrib.values()):
            yield from _ADDRESS_IN_CSS.findall(text)
