"""A formula as one of Word's own equations."""

from collections.abc import Iterator, Sequence

from tafelwerk.inputs.tex.nodes import (
    BIG_SIGNS,
    EMPTY,
    INTEGRAL,
    OVERLINE,
    PRODUCT,
    TIMES,
    Node,
    base_of,
    row,
)
from tafelwerk.render.docx.markup import Xml, m, w, with_text
from tafelwerk.render.formulas.spacing import (
    RELATIONS,
    brackets,
    gap_before,
    is_upright,
)

_LIMITS_BELOW = ("lim", "min", "max", "sup", "inf")
_END_OF_TERM = ("+", "−", "±", "∓", ",", ";", *RELATIONS)
_ALIGNMENTS = {"l": "left", "c": "center", "r": "right"}
# Word spaces these by itself, and LibreOffice reads them as signs. Any other is set as text.
_SIGNS = (*"+−·×÷±∓=≥≠≈<>≤≡∼≃∝∈∉⊂→←⇒⇔",)
_NOTHING = "\N{ZERO WIDTH SPACE}"


def write_equation(node: Node) -> Xml:
    """The formula, to stand within a paragraph."""
    return m("oMath", *_write(node))


def _write(node: Node) -> list[Xml]:
    """A formula that may be empty. LibreOffice takes a sign without its operands for a fault."""
    items = list(row(node).parts)
    while items and items[0] == EMPTY:
        del items[0]
    if not items:
        return [_text(_NOTHING)]
    before = [_text(_NOTHING)] if items[0].text in _SIGNS else []
    after = [_text(_NOTHING)] if items[-1].text in _SIGNS else []
    return [*before, *_write_row(items), *after]


def _write_row(items: Sequence[Node]) -> Iterator[Xml]:
    index = 0
    while index < len(items):
        item = items[index]
        if _needs_space(items, index):
            yield _text("\N{THIN SPACE}")
        # In Word, a big sign holds its term, and a script before a letter holds that letter.
        end = index + 1
        if base_of(item) in BIG_SIGNS:
            end = _end_of_term(items, end)
            yield _big_sign(item, row(*items[index + 1 : end]))
        elif item.shape == "script" and item.parts[0] == EMPTY:
            end += 1
            _, below, above = item.parts
            base = row(*items[index + 1 : end])
            yield m("sPre", _slot("sub", below), _slot("sup", above), _slot("e", base))
        else:
            yield from _write_item(item)
        index = end


def _needs_space(items: Sequence[Node], index: int) -> bool:
    if not index or {items[index - 1].text, items[index].text} & {*_SIGNS}:
        return False
    return gap_before(items, index) > 0


def _end_of_term(items: Sequence[Node], start: int) -> int:
    for index in range(start + 1, len(items)):
        item = items[index]
        if item.shape == "space" or (item.shape == "operator" and item.text in _END_OF_TERM):
            return index
    return len(items)


def _write_item(node: Node) -> list[Xml]:
    if node.shape in ("row", "line"):
        return list(_write_row(node.parts))
    return [_write_structure(node) if node.parts else _write_sign(node)]


def _write_sign(node: Node) -> Xml:
    text = TIMES.text if node == PRODUCT else node.text
    if node.shape == "space":
        return _text("\N{EM SPACE}")
    if node.shape in ("letter", "slot") and not all(map(is_upright, text)):
        return m("r", _math_font(), with_text(m("t"), text)) if len(text) == 1 else _name(text)
    if text.isdecimal() or (node.shape == "operator" and text in _SIGNS):
        return m("r", m("rPr", m("sty", val="p")), _math_font(), with_text(m("t"), text))
    return _text(text)  # a figure too, as Word would put a space after its comma


def _write_structure(node: Node) -> Xml:
    body = node.parts[0]
    match node.shape:
        case "fraction":
            return m("f", _slot("num", body), _slot("den", node.parts[1]))
        case "script":
            return _script(*node.parts)
        case "root":
            return _root(*node.parts)
        case "fence":
            return _fence(*brackets(node), _slot("e", body))
        case "angle":
            return _fence("", "|", m("e", _overline(body)))
        case "accent" if node.text == OVERLINE:
            return _overline(body)
        case "accent":
            return m("acc", m("accPr", m("chr", val=node.text)), _slot("e", body))
    assert node.shape == "lines", node.shape
    return _lines(node)


def _root(body: Node, index: Node) -> Xml:
    if index == EMPTY:
        return m("rad", m("radPr", m("degHide", val=1)), m("deg"), _slot("e", body))
    return m("rad", _slot("deg", index), _slot("e", body))


def _script(base: Node, below: Node, above: Node) -> Xml:
    if above == EMPTY and base.shape == "word" and base.text in _LIMITS_BELOW:
        return m("limLow", _slot("e", base), _slot("lim", below))
    if above == EMPTY:
        return m("sSub", _slot("e", base), _slot("sub", below))
    if below == EMPTY:
        return m("sSup", _slot("e", base), _slot("sup", above))
    return m("sSubSup", _slot("e", base), _slot("sub", below), _slot("sup", above))


def _big_sign(item: Node, term: Node) -> Xml:
    sign = base_of(item)
    _, below, above = item.parts or (sign, EMPTY, EMPTY)
    properties = m(
        "naryPr",
        m("chr", val=sign.text),
        m("limLoc", val="subSup" if sign == INTEGRAL else "undOvr"),
        m("subHide", val=1) if below == EMPTY else None,
        m("supHide", val=1) if above == EMPTY else None,
    )
    return m("nary", properties, _slot("sub", below), _slot("sup", above), _slot("e", term))


def _fence(opening: str, closing: str, body: Xml) -> Xml:
    return m("d", m("dPr", m("begChr", val=opening), m("endChr", val=closing)), body)


def _overline(body: Node) -> Xml:
    return m("bar", m("barPr", m("pos", val="top")), _slot("e", body))


def _lines(node: Node) -> Xml:
    """Lines whose cells are aligned, as a matrix."""
    count = max(len(line.parts) for line in node.parts)
    letters = (node.text * count)[:count]
    columns = (
        m("mc", m("mcPr", m("count", val=1), m("mcJc", val=_ALIGNMENTS[letter])))
        for letter in letters
    )
    lines = []
    for line in node.parts:
        cells = [*line.parts, *[EMPTY] * (count - len(line.parts))]
        lines.append(m("mr", *(_slot("e", cell) for cell in cells)))
    return m("m", m("mPr", m("mcs", *columns)), *lines)


def _slot(tag: str, node: Node) -> Xml:
    return m(tag, *_write(node))


def _text(text: str) -> Xml:
    return m("r", m("rPr", m("nor")), _math_font(), with_text(m("t"), text))


def _name(text: str) -> Xml:
    """Several letters that are one variable."""
    return m("r", m("rPr", m("nor")), w("rPr", w("i")), with_text(m("t"), text))


def _math_font() -> Xml:
    return w("rPr", w("rFonts", ascii="Cambria Math", hAnsi="Cambria Math"))
