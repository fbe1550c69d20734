"""Have veraPDF check one of each kind of document, as PDF/A, as PDF/UA and as both."""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from PIL import Image

import tafelwerk
from tafelwerk import assets

FIRM = "examples/firm.toml"
# The arguments of `write`, and the standards that such a file claims, as veraPDF names them.
FORMS = {
    "archive": ({"archive": True}, ["3u"]),
    "accessible": ({"accessible": True}, ["ua1"]),
    "both": ({"archive": True, "accessible": True}, ["3a", "ua1"]),
}
BOOK = """format = 1
title = "Pages"
stylesheet = "own.css"
cover_picture = "field.png"
appendix = "B"
[[chapters]]
kind = "page"
title = "Ours"
file = "page.md"
[[chapters]]
kind = "table"
quantity = "discount"
rates = "3; 4"
"""
PAGE = r"""## A small subhead first

Some *words* with $a_n$, a footnote,[^a] {eq:one} and {table:discount}.

[^a]: It has $x^2$.

# A large one

$$y = \sum_{k=1}^n \frac{1}{k}$$ (one)

1. one
   - within

> A rule.

$i$
: the rate

| name | share |
|:--|--:|
| one | 1.5 |

![A green field](field.png "Its caption")
"""


def make_documents(folder: Path) -> Iterator[tuple[str, tafelwerk.Publication]]:
    """The built-in books, the examples, and the loose pages of each command."""
    for name in assets.names(assets.BOOKS):
        yield name, tafelwerk.build(name)
    for file in sorted(Path("examples").glob("*.toml")):
        if file != Path(FIRM):
            yield file.stem, tafelwerk.build(file)
    logo = folder / "logo.png"
    Image.new("RGBA", (90, 30), (0, 0, 128, 200)).save(logo)
    yield "table", tafelwerk.table("P/A", "3..5", mark="4:10", apply=1000, logo=logo)
    yield "loan", tafelwerk.schedule("annuity", 9000, 4, years=3, per_year=12, defaults=FIRM)
    yield "asset", tafelwerk.schedule("sinking-fund", 9000, 4, years=8, style="1914")
    yield "solution", tafelwerk.solve("npv", {"flows": "-900; 5 x 250", "rate": 4})
    yield "comparison", tafelwerk.compare(["A=-900; 5 x 250", "B=-700; 4 x 240"], 4)
    theirs = folder / "theirs.csv"
    theirs.write_text("n,5\n1,1.0500\n2,1.1026\n3,1.1576\n", "utf-8")
    yield "errata", tafelwerk.verify(theirs, "compound")
    yield "pages", tafelwerk.build(write_pages(folder))


def write_pages(folder: Path) -> Path:
    """A book file with a stylesheet, and with a page that has every kind of block."""
    Image.new("RGB", (90, 30), "green").save(folder / "field.png")
    (folder / "own.css").write_text("h1 { color: navy } td { color: black }", "utf-8")
    (folder / "page.md").write_text(PAGE, "utf-8")
    book = folder / "pages.toml"
    book.write_text(BOOK, "utf-8")
    return book


def join_reports(folder: Path) -> None:
    """Attach to our own reports in each way after which they still claim their standards."""
    appendix = tafelwerk.table("P/A", "3..5").write(folder / "a.pdf", archive=True, appendix="A")
    report = folder / "loan-archive.pdf"
    added = (appendix, folder / "pages-archive.pdf")
    tafelwerk.attach(report, *added, to=folder / "appended-archive.pdf")
    for form in FORMS:
        report = folder / f"loan-{form}.pdf"
        tafelwerk.attach(report, appendix, to=folder / f"embedded-{form}.pdf", embed=True)


def main(folder: Path) -> int:
    """Print a line for each file and standard. The exit status is 0 if all pass."""
    validator = shutil.which("verapdf")
    if not validator:
        sys.exit("veraPDF is not on PATH. It comes from verapdf.org, or from conda-forge.")
    for name, publication in make_documents(folder):
        for form, (options, _) in FORMS.items():
            publication.write(folder / f"{name}-{form}.pdf", **options)
    join_reports(folder)
    status = 0
    for form, (_, standards) in FORMS.items():
        files = sorted(folder.glob(f"*-{form}.pdf"))
        for standard in standards:
            command = [validator, "--format", "text", "--verbose", "--flavour", standard, *files]
            status |= subprocess.run(command, check=False).returncode
    return status


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        sys.exit(main(Path(temporary)))
