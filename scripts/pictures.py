"""The README's pictures, from the built books."""

from pathlib import Path

import pdfplumber

import tafelwerk

HEIGHT_IN_PIXELS = 700
SHADES_OF_GREY = 16
FOLDER = Path("docs/pictures")

loan = tafelwerk.schedule("annuity", 100000, 4, periods=10, currency="€").write("build/loan.pdf")
# Each picture's name, with its file and the number of its page.
PAGES = {
    "1965-formulas": ("build/1965.pdf", 25),
    "1965-table": ("build/1965.pdf", 26),
    "1914-essay": ("build/1914.pdf", 6),
    "loan": (loan, 1),
}

FOLDER.mkdir(exist_ok=True)
for name, (file, number) in PAGES.items():
    with pdfplumber.open(file) as pdf:
        page = pdf.pages[number - 1]
        image = page.to_image(height=HEIGHT_IN_PIXELS, antialias=True).original
    grey = image.convert("L").quantize(SHADES_OF_GREY)
    grey.save(FOLDER / f"{name}.png", optimize=True)
