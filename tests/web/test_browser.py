"""Each job in a real browser, down to the figures in what it downloads."""

import os
import re
import shutil
from pathlib import Path

import openpyxl
import pypdf
import pytest
from PIL import Image
from playwright.sync_api import expect, sync_playwright
from support import flowing, page_texts, tight, write
from web.serving import ENDLESS, PATIENCE

import tafelwerk

# The browser is to speak to nobody but the server.
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
expect.set_options(timeout=PATIENCE * 1000)


@pytest.fixture(scope="module")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)), None)
    if not program:
        give_up = pytest.fail if os.environ.get("TAFELWERK_NEEDS_BROWSER") else pytest.skip
        give_up("no Chromium is on PATH, so the forms were not tried in a browser")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@pytest.fixture
def page(browser, server):
    """A tab in which no script may fail, and which may ask only the server for anything."""
    with browser.new_context(base_url=server.address, locale="en-GB") as context:
        tab = context.new_page()
        tab.set_default_timeout(PATIENCE * 1000)
        errors = []
        addresses = []
        tab.on("pageerror", lambda error: errors.append(error))
        tab.on("console", lambda line: line.type == "error" and errors.append(line.text))
        tab.on("request", lambda request: addresses.append(request.url))
        yield tab
    assert errors == []
    assert [url for url in addresses if not url.startswith((server.address, "blob:"))] == []


def settle(page):
    # This looks at every frame, where `expect` would sleep for up to a second.
    page.wait_for_function("() => document.querySelector('#pages')?.ariaBusy === 'false'")


def shown(page):
    """The text of the pages beside the form, once they have followed the typing."""
    settle(page)
    assert page.locator(".fault").all_inner_texts() == []
    texts = page.locator("#pages img").evaluate_all("all => all.map(img => img.alt)")
    return tight(" ".join(texts))


def fill(page, **texts):
    for name, text in texts.items():
        field = page.locator(f'[id="{name}"]')
        field.evaluate("field => field.closest('details')?.setAttribute('open', '')")
        field.fill(text)


def download(page, button="PDF"):
    with page.expect_download() as started:
        page.locator(".downloads").get_by_role("button", name=button).click()
    path = Path(started.value.suggested_filename)
    started.value.save_as(path)
    return path


def test_a_table_from_the_first_page_by_keyboard_alone(page):
    page.goto("/")
    page.get_by_role("link", name="A table of factors").press("Enter")
    assert "23.1148" in shown(page)  # the example: 3 %, 40 years
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")  # skips to the form
    page.keyboard.press("Tab")
    page.keyboard.press("Home")  # the compound amount
    page.keyboard.press("Tab")  # a further factor
    for text in ("3.5", None, "2", "5"):  # between them lies the upload
        page.keyboard.press("Tab")
        page.keyboard.type(text or "")
    assert "1.07123" in shown(page)
    with page.expect_download() as started:
        page.get_by_role("button", name="PDF").press("Enter")
    assert "2 1.07123" in flowing(started.value.path())


def test_a_table_of_two_factors_at_uploaded_rates(page):
    page.goto("/de/table")
    page.locator("#quantity").select_option("compound")
    page.locator(".further").select_option("discount")
    page.locator("#rates-file").set_input_files(write("Zinsen.csv", "Zinssatz\n25\n"))
    fill(page, periods="2")
    expect(page.locator("#rates")).to_be_disabled()
    assert "2 1,5625 0,6400" in flowing(download(page))
    page.get_by_role("button", name="entfernen").click()
    assert "1,0609" in shown(page)  # 3 %, as typed before


def test_a_loan_with_a_letterhead_in_every_format(page):
    page.goto("/de/loan")
    assert "1.739,88" in shown(page)
    Image.new("RGB", (60, 20), "navy").save("logo.png")
    fill(page, amount="100.000", rate="6", years="30", header="<b>Meier & Co</b>")
    page.locator("#logo").set_input_files("logo.png")
    pdf = download(page)
    assert "599,55" in flowing(pdf)
    assert "<b>Meier & Co</b>" in flowing(pdf)
    assert [image.image.size for image in pypdf.PdfReader(pdf).pages[0].images] == [(60, 20)]

    workbook = openpyxl.load_workbook(download(page, "Excel"))
    assert 100000 in [cell for sheet in workbook for row in sheet.values for cell in row]
    assert "599,55" in tafelwerk.build(download(page, "Buchdatei")).text()


def test_an_asset_and_a_fault_at_its_field(page):
    page.goto("/en/asset")
    assert "4,500.00" in shown(page)  # nine months of an eighth of 48,000
    page.get_by_label("Method").select_option("declining-balance")
    expect(page.locator("#rate-faults")).to_contain_text("Give it in percent a year, like 25.")
    fill(page, rate="<img src=x>")
    expect(page.locator("#rate-faults")).to_contain_text("'<img src=x>' is not a rate")
    expect(page.locator("#rate")).to_have_attribute("aria-invalid", "true")
    fill(page, rate="25")
    assert "9,000.00" in shown(page)
    assert "9,750.00" in flowing(download(page))  # a quarter of the 39,000 that are left


def test_a_problem_brings_its_own_fields(page):
    page.goto("/en/problem")
    page.get_by_label("Problem").select_option("compound")
    page.get_by_label("Final capital").fill("")
    page.get_by_label("Rate", exact=True).fill("3")
    assert "1,343.92" in shown(page)
    assert "1,343.92" in flowing(download(page))


def test_a_comparison_typed_and_uploaded(page):
    page.goto("/en/comparison")
    fill(page, alternatives="Press = -1000; 2 x 605\nLathe = -1000; 0; 1452", rate="10")
    assert "50.00" in shown(page)
    flows = write("flows.csv", "year,Press,Lathe\n0,-1000,-1000\n1,605,0\n2,605,1573\n")
    page.locator("#alternatives-file").set_input_files(flows)
    assert "300.00" in flowing(download(page))


def test_a_pasted_table_is_checked(page):
    page.goto("/en/check")
    assert "1.2763" in shown(page)
    fill(page, file="n\t10 %\t20 %\n1\t1.100\t1.200\n2\t1.210\t1.440\n3\t1.313\t1.728")
    assert "1.313 1.331" in flowing(download(page))


def test_a_table_is_added_to_a_report(page):
    page.goto("/en/report")
    assert "Valuation report" in shown(page)
    report = tafelwerk.table("compound", 10, 2, title="Our report").write("ours.pdf")
    table = tafelwerk.table("discount", 25, 2).write("table.pdf")
    page.locator("#report").set_input_files(report)
    expect(page.locator("#tables-faults")).to_contain_text("This is needed")
    page.locator("#tables").set_input_files(table)
    joined = download(page)
    first, second = page_texts(joined)
    assert joined.name == "ours-complete.pdf"
    assert "1.210000" in first
    assert "0.640000" in second


def test_a_book_is_cancelled_and_then_folded_at_other_rates(page):
    page.goto("/en/booklet")
    page.locator("#book").select_option("1965")
    fill(page, only="3", rates=ENDLESS["rates"], periods=ENDLESS["periods"])
    expect(page.get_by_role("progressbar")).to_be_visible()
    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_role("status")).to_have_text("Cancelled.")
    expect(page.get_by_role("progressbar")).to_be_hidden()

    fill(page, only="1", rates="25", periods="1 to 3", places="4")
    booklet = download(page, "Booklet")
    sheet = pypdf.PdfReader(booklet).pages[0].mediabox
    assert sheet.width > sheet.height
    assert "1.9531" in flowing(booklet)
    expect(page.locator("#notes")).to_contain_text("fold")


def test_cancel_also_stops_the_order_that_waits_for_the_typing_to_end(page):
    page.clock.install(time=0)
    page.clock.pause_at(60)
    page.route("**/preview", lambda route: None)  # no order is answered
    page.goto("/en/booklet")
    page.clock.run_for(1000)
    fill(page, rates="4")
    page.get_by_role("button", name="Cancel").click()
    page.clock.run_for(5000)
    assert page.get_by_role("status").inner_text() == "Cancelled."


def test_a_book_file_makes_its_own_pages_and_not_the_examples(page):
    table = tafelwerk.table("compound", 25, 2, language="de")
    page.goto("/en/booklet")
    page.locator("#book-file").set_input_files(write("table.toml", table.to_bytes("toml")))
    assert "1,562500" in shown(page)


def test_what_is_typed_outlasts_a_change_of_language_and_is_reset(page):
    page.goto("/en/table")
    fill(page, periods="7", footer="File 12")
    page.get_by_role("link", name="Deutsch").click()
    expect(page.get_by_label("Laufzeiten", exact=True)).to_have_value("7")
    page.get_by_role("button", name="Zurück zum Beispiel").click()
    expect(page.get_by_label("Laufzeiten", exact=True)).to_have_value("1 bis 40")


def test_a_change_of_language_changes_no_figure_currency_or_number_format(page):
    page.goto("/de/asset")
    fill(page, amount="48.600")
    page.get_by_role("link", name="English").click()
    expect(page.get_by_label("Cost")).to_have_value("48.600")
    assert "48.600,00 €" in flowing(download(page))


def test_a_firms_defaults_replace_what_the_form_opened_with_and_the_logo_is_kept(page):
    Image.new("RGB", (60, 20), "navy").save("ours.png")
    defaults = write("firm.toml", 'logo = "pictures/logo.png"\ncurrency = "CHF"\n')
    page.goto("/en/table")
    fill(page, mark="4:1", apply="1,000")
    page.locator("#defaults").set_input_files(defaults)
    expect(page.locator("#logo-faults")).to_contain_text("logo.png")
    page.locator("#logo").set_input_files("ours.png")
    expect(page.locator("#currency")).to_have_value("")
    assert re.search(r"CHF\s*961\.50", shown(page))  # 1,000 x 0.9615

    page.goto("/en/problem")
    pdf = pypdf.PdfReader(download(page))
    assert [image.image.size for image in pdf.pages[0].images] == [(60, 20)]


def test_too_large_a_file_is_refused_at_its_field(page):
    with Path("huge.pdf").open("wb") as file:
        file.truncate(100_000_001)
    page.goto("/en/report")
    page.locator("#report").set_input_files("huge.pdf")
    expect(page.locator("#report-faults")).to_contain_text("100 MB")


@pytest.mark.parametrize("path", ["/de/", "/de/loan", "/de/check"])
def test_nothing_is_wider_than_a_phone(page, path):
    page.set_viewport_size({"width": 320, "height": 640})
    page.goto(path)
    page.locator("details").evaluate_all("all => all.forEach(fold => fold.open = true)")
    assert (
        page.evaluate("document.fonts.ready.then(() => document.documentElement.scrollWidth)")
        == 320
    )
