"""The README's pictures: pages of the built books and of commands, and a form in Chromium."""

import io
import shutil
import subprocess
import sys
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps
from playwright.sync_api import sync_playwright

import tafelwerk

HEIGHT_IN_PIXELS = 700
COLOURS = 32
MARGIN_IN_PIXELS = 60
FOLDER = Path("docs/pictures")
FIRM = "examples/firm.toml"


def save(image: Image.Image, name: str) -> None:
    """Write a picture, with few colours to keep it small."""
    image.convert("RGB").quantize(COLOURS).save(FOLDER / f"{name}.png", optimize=True)


def draw_page(pdf: str | bytes, number: int) -> Image.Image:
    """One page of a PDF, counted from 1."""
    page = pypdfium2.PdfDocument(pdf)[number - 1]
    return page.render(scale=HEIGHT_IN_PIXELS / page.get_height()).to_pil()


def add_margin(png: bytes) -> Image.Image:
    """A page that was cropped to its ink, with white around it."""
    return ImageOps.expand(Image.open(io.BytesIO(png)).convert("RGB"), MARGIN_IN_PIXELS, "white")


def photograph_form() -> Image.Image:
    """The form for a loan, once its first page has arrived."""
    command = [sys.executable, "-m", "tafelwerk", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = server.stdout.readline().split()[-1]
            with sync_playwright() as playwright:
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                page = browser.new_page(viewport={"width": 1280, "height": 800}, locale="en-GB")
                page.goto(f"{address}en/loan")
                page.wait_for_selector("img[src^='data:']")
                return Image.open(io.BytesIO(page.screenshot()))
        finally:
            server.terminate()


appendix = tafelwerk.table(
    "annuity-pv", "3..4.5 by 0.25", "31..60", places=2, mark="3.75:42", apply=48600, defaults=FIRM
)
loan = tafelwerk.schedule(
    "annuity", 300000, "3.5", years=20, per_year=12, start="2026-12-31", defaults=FIRM
)
formula = tafelwerk.table(
    "Y = 1 / (i + s / ((1 + s)^n - 1))", "4..8", "10..50 by 10", where="s = 2.5 %", paper="a5"
)
FOLDER.mkdir(exist_ok=True)
save(draw_page("build/1914.pdf", 6), "1914-essay")
save(draw_page("build/1965.pdf", 25), "1965-formulas")
save(draw_page("build/engineering.pdf", 25), "engineering")
save(draw_page(appendix.to_bytes("pdf"), 1), "appendix")
save(draw_page(loan.to_bytes("pdf"), 1), "loan")
save(add_margin(formula.to_bytes("png")), "formula")
save(photograph_form(), "form")
