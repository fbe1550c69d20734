"""What several test files share."""

import csv
import re
import subprocess
import sys
from fractions import Fraction
from functools import cache, lru_cache
from html import unescape
from io import BytesIO
from pathlib import Path

import mpmath
import pypdf
import pypdfium2
import pytest
from equations import evaluate as evaluate
from equations import sides as sides
from hypothesis import strategies as st

import tafelwerk
from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.layout.assembly import assemble
from tafelwerk.layout.style.context import make_context
from tafelwerk.render.html.document import render_html

ROOT = Path(__file__).parents[1]
DATA = ROOT / "tests" / "data"
COMMAND = [sys.executable, "-m", "tafelwerk"]
mpmath.mp.dps = 150

# Those that need no life table
OF_INTEREST = {name: each for name, each in QUANTITIES.items() if not each.needs_life_table}


def percents(least=-50, most=100):
    return st.fractions(least, most, max_denominator=200)


def mp(value):
    value = Fraction(value)
    return mpmath.mpf(value.numerator) / value.denominator


def tsv(name):
    with (DATA / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def run(*arguments, **options):
    """The time limit only ends a run that hangs."""
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(
        command, capture_output=True, encoding="utf-8", timeout=300, check=False, **options
    )


def faults(function, *arguments, **options):
    with pytest.raises(tafelwerk.TafelwerkError) as raised:
        function(*arguments, **options)
    return str(raised.value)


def beyond_the_account(notes):
    """The notes, without those that say which cells were read and which columns were not."""
    usual = re.compile(
        r"(Rates|Dates and rates|Cash flows|Figures) in \S+: |Columns that are left out"
    )
    return [note for note in notes if not usual.match(note)]


def write(name, text):
    path = Path(name)
    path.parent.mkdir(exist_ok=True, parents=True)
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return path


def document(publication):
    return assemble(publication._source, publication._items, make_context(publication._source))


def html_body(publication):
    """The body of the .html file, without the time that its fonts take."""
    return str(render_html(document(publication), paged=False, real_tables=True).body)


def html_text(html):
    """The words of some HTML in one line."""
    words = unescape(re.sub("<[^>]*>", "", re.sub("</t[dh]>", " ", html)))
    return re.sub(r"\s+", " ", tight(words)).strip()


def html_rows(html):
    """The texts of the cells, for each row of each table."""
    return [
        [html_text(cell) for cell in re.findall(r"<t[dh]\b.*?</t[dh]>", row, re.DOTALL)]
        for row in re.findall(r"<tr\b.*?</tr>", html, re.DOTALL)
    ]


def spoken_formulas(html):
    """How each formula that is a picture is read aloud."""
    return [unescape(words) for words in re.findall(r'<img[^>]* alt="([^"]*)"', html)]


@cache
def book_chapters(book, language):
    """The HTML from each heading that has a bookmark to the next, by the bookmark's title."""
    html = html_body(tafelwerk.build(book, language=language))
    pieces = re.split(r'<h\d[^>]* data-mark="([^"]*)"[^>]*>', html)
    return dict(zip(map(html_text, pieces[1::2]), pieces[2::2], strict=True))


def book_chapter(book, language, start):
    """The HTML of the first chapter whose bookmark starts so."""
    chapters = book_chapters(book, language)
    return next(html for title, html in chapters.items() if title.startswith(start))


def book_schedule(method, amount, rate, **options):
    """A schedule with the columns a to h of the 1914 book, its formulas and its checks."""
    return tafelwerk.schedule(method, amount, rate, layout="book", **options)


def tight(text):
    """Without the thin spaces that group digits, and with one plain space for any other."""
    return re.sub(r"[^\S\n]+", " ", text.replace("\u202f", ""))


def page_texts(path):
    return list(_page_texts(Path(path).read_bytes()))


@lru_cache(maxsize=8)
def _page_texts(pdf):
    return [tight(page.extract_text()) for page in pypdf.PdfReader(BytesIO(pdf)).pages]


def flowing(path):
    """All text in one line, with the words that the lines broke made whole."""
    return re.sub(r"\s+", " ", " ".join(page_texts(path)).replace("‐\n", ""))


def fonts(path):
    resources = pypdf.PdfReader(path).pages[0]["/Resources"]
    return {
        font.get_object()["/BaseFont"].partition("+")[2] for font in resources["/Font"].values()
    }


def layout_faults(path, publication):
    """Ink outside the type area, and lines that end far too early in a hyphen."""
    page = document(publication).context.page
    found = []
    with pypdfium2.PdfDocument(Path(path).read_bytes()) as pdf:
        for number, sheet in enumerate(pdf, 1):
            left = float(page.inner if number % 2 else page.outer)
            top = sheet.get_height() - float(page.top)
            area = (left, top - float(page.height), left + float(page.width), top)
            faults = [*_text_faults(sheet.get_textpage(), *area), *_rule_faults(sheet, *area)]
            found += [(number, *fault) for fault in faults]
    return found


def _text_faults(text, left, foot, right, top):
    """Whole runs of type are measured, as that is much faster than each character."""
    for index in range(text.count_rects()):
        x0, y0, x1, y1 = run = text.get_rect(index)
        in_margin = y0 > top + 5 or y1 < foot - 2  # running head, folio or colophon
        in_height = y0 > foot - 4 and y1 < top + 4
        if x0 < left - 1.5 or x1 > right + 1.5 or not (in_margin or in_height):
            yield text.get_text_bounded(*run), "outside"
    hyphens = text.search("‐")
    while hyphen := hyphens.get_next():
        if text.get_charbox(hyphen[0])[2] < right - 30:
            yield "‐", "early break"


def _rule_faults(sheet, left, foot, right, top):
    for rule in sheet.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_PATH], max_depth=1):
        x0, y0, x1, _ = rule.get_bounds()
        if x0 < left - 1.5 or x1 > right + 1.5 or y0 < foot - 1:
            yield "rule", "outside"
