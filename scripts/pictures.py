"""The README's pictures, from the built books."""

from pathlib import Path

import pdfplumber

import tafelwerk

HEIGHT = 700
FOLDER = Path("docs/pictures")

loan = tafelwerk.schedule("annuity", 100000, 4, periods=10, currency="€").write("build/loan.pdf")
PAGES = {
    "1965-formulas": ("build/1965.pdf", 25),
    "1965-table": ("build/1965.pdf", 26),
    "1914-essay": ("build/1914.pdf", 6),
    "loan": (loan, 1),
}

FOLDER.mkdir(exist_ok=True)
for name, (file, number) in PAGES.items():
    with pdfplumber.open(file) as pdf:
        image = pdf.pages[number - 1].to_image(height=HEIGHT, antialias=True).original
        image.convert("L").quantize(16).save(FOLDER / f"{name}.png", optimize=True)
