"""All that reaches below WeasyPrint's public interface. The pinned major version keeps it stable.

WeasyPrint is imported within the functions, as HTML is written where it cannot be loaded.
"""

import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from copy import copy
from fractions import Fraction
from functools import cache, partial
from types import SimpleNamespace
from typing import Any, NamedTuple
from xml.sax.saxutils import escape

from tafelwerk import assets
from tafelwerk.layout.style.look import Look
from tafelwerk.layout.tables.table import upright
from tafelwerk.patching import replacing
from tafelwerk.render.pdf.row_tags import MarkedRows, RowTagger

COPY_BEFORE = "data-copy-before"
COPY_AFTER = "data-copy-after"
"""Attributes of an inline element: text that is not drawn, and is copied with the element's."""

_OF_STYLE_ATTRIBUTE = (1, 0, 0)
_POINTS_A_PIXEL = Fraction(3, 4)
_MAY_HANG_OVER = 4  # CSS pixels
_MORE_OF_FONTCONFIG = """
    FcConfig * FcConfigCreate (void);
    FcConfig * FcConfigReference (FcConfig *config);
    FcBool FcConfigSetCurrent (FcConfig *config);
    FcBool FcConfigBuildFonts (FcConfig *config);
    FcStrList * FcConfigGetFontDirs (FcConfig *config);
    FcStrList * FcConfigGetCacheDirs (FcConfig *config);
    void FcStrListDone (FcStrList *list);
"""


class ForeignFont(Exception):
    """Pango chose another font where one of the bundled ones was asked for."""

    def __init__(self, file: str) -> None:
        super().__init__(file)
        self.file = file


class _FontRequest(NamedTuple):
    """The values of the CSS properties that choose a font."""

    font_family: tuple[str]
    font_style: str
    font_weight: int


def _font_requests(look: Look) -> dict[str, _FontRequest]:
    """How the stylesheet names each font file of the look."""
    requests = {}
    for family in (look.heading, look.text, look.math):
        name = (f"Tafelwerk {family.name}",)
        requests[family.regular] = _FontRequest(name, "normal", 400)
        requests[family.italic] = _FontRequest(name, "italic", 400)
        requests[family.bold] = _FontRequest(name, "normal", 700)
    return {file: request for file, request in requests.items() if file}


@contextmanager
def _pango_font(look: Look, file: str, style: Any) -> Iterator[Any]:
    """The font that Pango chooses when it is asked for this file. It lives as long as its line."""
    from weasyprint.text.line_break import Layout

    style = style.copy()
    style.update(_font_requests(look)[file]._asdict())
    layout = Layout(style)
    layout.set_text("0")
    line, _ = layout.get_first_line()
    yield line.runs.data.item.analysis.font


def _require_file(file: str, content: bytes) -> None:
    if content != (assets.FONTS / file).read_bytes():
        raise ForeignFont(file)


def check_fonts(typeset: Any, look: Look) -> None:
    """Raise `ForeignFont` unless the pages were set in the fonts in which they were measured."""
    from weasyprint.text.fonts import get_hb_object_data, get_pango_font_hb_face

    for file, style in _font_uses(typeset, look):
        with _pango_font(look, file, style) as font:
            _require_file(file, get_hb_object_data(get_pango_font_hb_face(font)))


def _font_uses(typeset: Any, look: Look) -> Iterator[tuple[str, Any]]:
    """Each bundled font with a style for each of its sizes, as a system's rule may go by size."""
    from weasyprint.formatting_structure.boxes import TextBox

    files = {request: file for file, request in _font_requests(look).items()}
    seen = set()
    for page in typeset.pages:
        for box in page._page_box.descendants(placeholders=True):
            if not isinstance(box, TextBox):
                continue
            style = box.style
            first_family = style["font_family"][0]
            request = _FontRequest((first_family,), style["font_style"], style["font_weight"])
            use = (request, style["font_size"])
            if request in files and use not in seen:
                seen.add(use)
                yield files[request], style


class Area(NamedTuple):
    """A rectangle, in points from the upper left corner of its page."""

    left: Fraction
    top: Fraction
    width: Fraction
    height: Fraction


def find_tabs(typeset: Any) -> list[list[Area]]:
    """For each page, the filled boxes in the margins of its sides: the tabs of a thumb index."""
    return [
        [
            Area(*(Fraction(length) * _POINTS_A_PIXEL for length in box.hit_area()))
            for margin in page._page_box.children
            if getattr(margin, "at_keyword", "") in ("@left-top", "@right-top")
            for box in margin.descendants(placeholders=True)
            if box.element_tag == "div" and box.background
        ]
        for page in typeset.pages
    ]


class Overrun(NamedTuple):
    """Text that ends to the right of the type area, on the page of this number."""

    page: int
    text: str
    is_off_paper: bool


def find_overruns(typeset: Any) -> Iterator[Overrun]:
    """All text that is too long for its line."""
    from weasyprint.formatting_structure.boxes import TextBox

    for number, page in enumerate(typeset.pages, 1):
        area = page._page_box
        edge = area.content_box_x() + area.width + _MAY_HANG_OVER
        for box in area.children[0].descendants(placeholders=True):
            if isinstance(box, TextBox) and box.position_x + box.width > edge:
                is_off_paper = box.position_x + box.width > page.width
                yield Overrun(number, box.text.strip(), is_off_paper)


@contextmanager
def shortcuts() -> Iterator[None]:
    """Within this context WeasyPrint sets the same boxes sooner, and has our list of hyphens."""
    import pyphen
    from weasyprint import css

    from tafelwerk.render.pdf.hyphenation import Hyphenator

    sharing = partial(_share_style_attributes, css.find_style_attributes)
    with replacing(css, "find_style_attributes", sharing), replacing(pyphen, "Pyphen", Hyphenator):
        yield


def _share_style_attributes(find: Callable[..., Iterator[Any]], *arguments: Any) -> Iterator[Any]:
    """WeasyPrint computes one style for all like elements, but goes by their rules' identity.

    So equal `style` attributes get the very same declarations.
    """
    first_read: dict[str, Any] = {}
    for specificity, element, declarations, base_url in find(*arguments):
        if specificity == _OF_STYLE_ATTRIBUTE:
            declarations = first_read.setdefault(element.get("style"), declarations)
        yield specificity, element, declarations, base_url


def root_element(source: Any) -> Any:
    """The root of a parsed document, as cssselect2 wraps it."""
    return source.wrapper_element


@contextmanager
def font_configuration(system_rules: bool) -> Iterator[Any]:
    """A configuration with the system's fonts, and with or without its rules for choosing one."""
    from weasyprint.text.ffi import ffi, pangoft2
    from weasyprint.text.fonts import FontConfiguration

    fonts = FontConfiguration()
    if system_rules:
        yield fonts
        return
    fontconfig = _whole_fontconfig()
    config = _config_without_rules(fonts._config)
    pangoft2.pango_fc_font_map_set_config(ffi.cast("PangoFcFontMap *", fonts.font_map), config)
    fonts._config = config
    # Pango also applies the rules of the process's default configuration.
    default = fontconfig.FcConfigReference(ffi.NULL)
    fontconfig.FcConfigSetCurrent(config)
    try:
        yield fonts
    finally:
        fontconfig.FcConfigSetCurrent(default)
        # These give up our two references. Pango and Fontconfig hold their own.
        fontconfig.FcConfigDestroy(default)
        fontconfig.FcConfigDestroy(config)


def _config_without_rules(system_config: Any) -> Any:
    fontconfig = _whole_fontconfig()
    folders = _as_elements("dir", fontconfig.FcConfigGetFontDirs(system_config))
    caches = _as_elements("cachedir", fontconfig.FcConfigGetCacheDirs(system_config))
    settings = f"<fontconfig>{folders}{caches}</fontconfig>"
    config = fontconfig.FcConfigCreate()
    fontconfig.FcConfigParseAndLoadFromMemory(config, settings.encode(), False)
    fontconfig.FcConfigBuildFonts(config)
    return config


@cache
def _whole_fontconfig() -> Any:
    from weasyprint.text.ffi import ffi, fontconfig

    ffi.cdef(_MORE_OF_FONTCONFIG, override=True)
    return fontconfig


def _as_elements(tag: str, paths: Any) -> str:
    """One of Fontconfig's lists of paths as XML. The list is used up."""
    from weasyprint.text.ffi import ffi, fontconfig

    elements = ""
    while path := fontconfig.FcStrListNext(paths):
        elements += f"<{tag}>{escape(ffi.string(path).decode(errors='replace'))}</{tag}>"
    fontconfig.FcStrListDone(paths)
    return elements


def missing_characters(written: Any) -> list[str]:
    """The characters that no font had when the document was drawn."""
    codes = {code for font in written.fonts.values() for code in font.missing}
    return [chr(code) for code in sorted(codes)]


def seal_drawing(image: Any) -> None:
    """Have an SVG image fetch nothing, and be written once however many pages show it."""
    from weasyprint.images import SVGImage
    from weasyprint.urls import URLFetcher

    if not isinstance(image, SVGImage):
        return
    fetcher = URLFetcher(allowed_protocols=["data"])
    image._svg.url_fetcher = fetcher
    context = image._context = copy(image._context)
    context.get_image_from_uri = partial(context.get_image_from_uri, url_fetcher=fetcher, cache={})
    draw = image.draw
    groups: dict[tuple[Any, Any], Any] = {}  # by size

    def draw_once(stream: Any, width: Any, height: Any, style: Any) -> None:
        if (width, height) not in groups:
            groups[width, height] = stream.add_group(0, 0, width, height)
            draw(groups[width, height], width, height, style)
        stream.draw_x_object(groups[width, height].id)

    image.draw = draw_once


class EmbeddedFont:
    """A bundled font within the PDF that is being drawn."""

    def __init__(self, font: Any) -> None:
        self._font = font
        self.name: str = font.hash

    def use_glyph(self, glyph: int, text: str, width: int) -> None:
        """Have the glyph embedded, with the text that it stands for."""
        self._font.widths.setdefault(glyph, width)
        self._font.to_unicode.setdefault(glyph, text)


class Canvas:
    """Where an image is drawn, in the colour of its text and with the origin at its foot."""

    def __init__(self, stream: Any, style: Any, height: Any) -> None:
        self._stream = stream
        self._style = style
        stream.set_color(style["color"])
        stream.transform(f=height)

    def embed_font(self, look: Look, file: str) -> EmbeddedFont:
        """Raises `ForeignFont` rather than give a font in which the glyph numbers differ."""
        with _pango_font(look, file, self._style) as chosen:
            font, _ = self._stream.add_font(chosen)
        _require_file(file, font.file_content)
        return EmbeddedFont(font)

    def new_mark(self) -> int:
        """The number under which a piece of this page's content can be tagged."""
        number = len(self._stream._tags)
        self._stream._tags[number] = None  # WeasyPrint counts these, and has its boxes as keys
        return number

    def draw(self, operators: str, copied_as: str) -> None:
        """Add PDF operators. If `copied_as` is given, it stands for the text that they show."""
        with _actual_text(self._stream, copied_as):
            self._stream.stream.append(operators.encode())


@contextmanager
def _actual_text(stream: Any, text: str) -> Iterator[None]:
    if not text:
        yield
        return
    digits = text.encode("utf-16-be").hex()
    stream.stream.append(f"/Span <</ActualText <feff{digits}>>> BDC".encode())
    yield
    stream.stream.append(b"EMC")


def make_copyable(typeset: Any) -> None:
    """Have the text copy out with `COPY_BEFORE` and `COPY_AFTER`, and in ordinary letters."""
    for page in typeset.pages:
        page.paint = partial(_paint_with_copied_texts, page.paint, _copied_texts(page._page_box))


def _copied_texts(page_box: Any) -> dict[Any, str]:
    """The boxes of text that are copied otherwise than they are drawn."""
    from weasyprint.formatting_structure.boxes import InlineBox, TextBox

    texts: dict[Any, str] = {}
    # Inner elements come first, so that the outer ones enclose what those have added.
    for box in reversed(list(page_box.descendants(placeholders=True))):
        if not isinstance(box, InlineBox) or COPY_BEFORE not in box.element.attrib:
            continue
        inner = [child for child in box.descendants() if isinstance(child, TextBox)]
        if inner:
            first = inner[0]
            last = inner[-1]
            texts[first] = box.element.get(COPY_BEFORE) + texts.get(first, first.text)
            texts[last] = texts.get(last, last.text) + box.element.get(COPY_AFTER, "")
    return texts


def _paint_with_copied_texts(
    paint: Callable[[Any, Any], None], texts: dict[Any, str], stream: Any, scale: Any
) -> None:
    """WeasyPrint draws each box of text within `stream.marked`, in a tagged PDF or not."""
    tagged = stream.marked

    @contextmanager
    def marked(box: Any, tag: str) -> Iterator[None]:
        if _marked_rows(box) is not None:
            yield  # it marks its cells itself
            return
        with tagged(box, tag), _actual_text(stream, upright(texts.get(box, ""))):
            yield

    stream.marked = marked
    # After an empty string, Chromium's viewer loses a stretched space at a change of font.
    show_text = stream.show_text
    stream.show_text = lambda text: show_text(text.replace("<>", " "))
    paint(stream, scale)
    for font in stream._fonts.values():
        font.to_unicode.update({glyph: upright(text) for glyph, text in font.to_unicode.items()})


@contextmanager
def tagging_rows() -> Iterator[None]:
    """Within this context, a block of rows is tagged as its rows and cells, not as a picture."""
    import pydyf
    from weasyprint.pdf import tags

    build = partial(_build_tags, tags._build_box_tree, [])
    # pydyf asks for zlib's highest level, which is slow on thousands of like elements.
    usual_level = SimpleNamespace(compressobj=lambda level: zlib.compressobj())
    with replacing(tags, "_build_box_tree", build), replacing(pydyf, "zlib", usual_level):
        yield


def _build_tags(
    build: Callable[..., Iterator[Any]],
    waiting: list[RowTagger],
    box: Any,
    parent: Any,
    file: Any,
    page_index: int,
    owners: dict[int, bytes],
    annotations: Any,
    marks: dict[Any, Any],
) -> Iterable[Any]:
    """The elements for a box, which WeasyPrint's `build` makes unless it is a row with a block.

    The block's cells are `waiting` until their table is done, as only then its heads have names.
    """
    if box.element_tag == "tr" and box.element.get("class") == "block":
        for cell in box.children:
            cell.mark = {"A": {}}  # where WeasyPrint notes the heads of a cell
        rows = [row for child in box.descendants() for row in _marked_rows(child) or ()]
        waiting.append(RowTagger(file, page_index, parent, rows))
        return waiting[-1].elements
    elements = build(box, parent, file, page_index, owners, annotations, marks)
    if not box.is_table_wrapper:
        return elements
    tables = list(elements)
    for tagger in waiting:
        for number, owner in tagger.add_cells(_heads_by_column(box.get_wrapped_table())):
            owners[number] = owner
            del marks[number]
    waiting.clear()
    return tables


def _marked_rows(box: Any) -> MarkedRows | None:
    """What has been drawn in this box, if it shows a block of tagged rows."""
    return getattr(getattr(box, "replacement", None), "marked_rows", None)


def _heads_by_column(table: Any) -> dict[int, list[Any]]:
    """The names of all the heads that stand above each column."""
    heads: dict[int, list[Any]] = defaultdict(list)
    tiers = (tier for group in table.children if group.is_header for tier in group.children)
    for cell in (cell for tier in tiers for cell in tier.children if cell.element_tag == "th"):
        for column in range(cell.grid_x, cell.grid_x + cell.colspan):
            heads[column].append(cell.mark["ID"])
    return heads
