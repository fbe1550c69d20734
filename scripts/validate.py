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


def make_documents(folder: Path) -> Iterator[tuple[str, tafelwerk.Publication]]:
    """The built-in books, the examples, and the loose pages of each command."""
    for name in assets.names(assets.BOOKS):
        yield name, tafelwerk.build(name)
    for name in ("appendix", "treasury", "accounts", "exam"):
        yield name, tafelwerk.build(f"examples/{name}.toml")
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


def main(folder: Path) -> int:
    """Print a line for each file and standard. The exit status is 0 if all pass."""
    validator = shutil.which("verapdf")
    if not validator:
        sys.exit("veraPDF is not on PATH. It comes from verapdf.org, or from conda-forge.")
    for name, publication in make_documents(folder):
        for form, (options, _) in FORMS.items():
            publication.write(folder / f"{name}-{form}.pdf", **options)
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
