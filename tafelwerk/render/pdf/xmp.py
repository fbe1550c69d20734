"""A PDF's XMP metadata, in which it names the standards that it keeps."""

from collections.abc import Iterator
from xml.dom import XMLNS_NAMESPACE
from xml.dom.minidom import Attr, Document, Element, Text

from defusedxml.minidom import parseString

_RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"


class XmpPacket:
    """Metadata to read and change. Prefixes stay as they are, since PDF/A prescribes them."""

    def __init__(self, content: bytes) -> None:
        self._document: Document = parseString(content.strip(b"\0 \t\r\n"))

    def content(self) -> bytes:
        """The packet in UTF-8, which has no XML declaration."""
        return "\n".join(node.toxml() for node in self._document.childNodes).encode()

    def get(self, namespace: str, name: str) -> str:
        """The value of a simple property, or nothing."""
        for node in self._properties(namespace):
            if node.localName == name:
                texts = (child.data for child in node.childNodes if isinstance(child, Text))
                return "".join(texts).strip()
        return ""

    def remove(self, namespace: str, name: str | None = None) -> None:
        """Take out a property or, without a name, all of the namespace."""
        for node in list(self._properties(namespace)):
            if name in (None, node.localName):
                _detach(node)
        if name is None:
            for declaration in list(self._properties(XMLNS_NAMESPACE)):
                if declaration.nodeValue == namespace:
                    _detach(declaration)

    def include(self, other: "XmpPacket") -> None:
        """Add the other's descriptions. A validator reads only one rdf:RDF."""
        for node in other._root().childNodes:
            self._root().appendChild(self._document.importNode(node, deep=True))

    def _root(self) -> Element:
        return self._document.getElementsByTagNameNS(_RDF, "RDF")[0]

    def _properties(self, namespace: str) -> Iterator[Element | Attr]:
        """XMP may write a property as an element or as an attribute."""
        for element in self._document.getElementsByTagName("*"):
            for node in (element, *element.attributes.values()):
                if isinstance(node, Element | Attr) and node.namespaceURI == namespace:
                    yield node


def _detach(node: Element | Attr) -> None:
    if isinstance(node, Attr):
        if node.ownerElement:
            node.ownerElement.removeAttributeNode(node)
    elif node.parentNode:
        node.parentNode.removeChild(node)
