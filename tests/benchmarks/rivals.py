"""The 48 large sheets of the 1965 book, set the plain way by WeasyPrint, and by Typst."""

import csv
import sys
from itertools import groupby
from operator import itemgetter
from pathlib import Path

ROOT = Path(__file__).parents[2]
FONTS = ROOT / "styles" / "fonts"
PLAIN = """<style>
@font-face { font-family: Plain; src: url("{{ font }}"); }
@page { size: A4; margin: 20mm; }
body { font: 9pt Plain; }
table { border-collapse: collapse; width: 100%; break-after: page; }
td, th { border: 0.4pt solid; text-align: right; font-weight: normal; }
</style>
{% for rows in sheets %}<table>
{% for row in rows %}<tr>{% for cell in row %}<td>{{ cell }}</td>{% endfor %}</tr>{% endfor %}
</table>{% endfor %}"""


def sheets():
    with (ROOT / "tests" / "data" / "1965.tsv").open(encoding="utf-8") as file:
        cells = [cell for cell in csv.DictReader(file, delimiter="\t") if cell["n"]]
    for _, sheet in groupby(cells, lambda cell: (cell["table"], cell["sheet"])):
        sheet = list(sheet)
        down, across = ("rate", "n") if sheet[0]["table"] == "6" else ("n", "rate")
        rows = [
            [key, *(c["transcribed"] for c in row)] for key, row in groupby(sheet, itemgetter(down))
        ]
        yield [[down, *dict.fromkeys(cell[across] for cell in sheet)], *rows]


def plain(target):
    import jinja2
    import weasyprint
    from weasyprint.text.fonts import FontConfiguration

    html = jinja2.Template(PLAIN).render(
        sheets=sheets(), font=(FONTS / "STIXTwoText-Regular.otf").as_uri()
    )
    weasyprint.HTML(string=html).write_pdf(target, font_config=FontConfiguration())


def with_typst(target):
    import typst

    tables = (
        f"#table(columns: (1fr,) * {len(rows[0])}, "
        + ",".join(f'"{cell}"' for row in rows for cell in row)
        + ")"
        for rows in sheets()
    )
    head = (
        '#set text(font: "STIX Two Text", size: 9pt)\n#set table(align: right, '
        "inset: 3pt, stroke: 0.4pt)\n"
    )
    source = Path(target).with_suffix(".typ")
    source.write_text(head + "\n#pagebreak()\n".join(tables), "utf-8")
    typst.compile(str(source), output=target, font_paths=[str(FONTS)], ignore_system_fonts=True)


if __name__ == "__main__":
    {"plain": plain, "typst": with_typst}[sys.argv[1]](sys.argv[2])
