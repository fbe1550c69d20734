"""Each job in a real browser, down to the figures in what it downloads."""

import re
import unicodedata
from pathlib import Path

import openpyxl
import pypdf
import pytest
from PIL import Image
from playwright.sync_api import expect
from support import flowing, page_texts, write
from web.browsing import download, fill, shown
from web.serving import ENDLESS

import tafelwerk

NOTE_FIRST_PICTURE = """
addEventListener("DOMContentLoaded", () => {
  const pages = document.getElementById("pages");
  const note = () => (window.firstPicture ??= pages.children[0].alt);
  new MutationObserver(note).observe(pages, { childList: true });
});
"""


def test_a_table_from_the_first_page_by_keyboard_alone(page):
    page.goto("/")
    page.get_by_role("link", name="A table of factors").press("Enter")
    assert "23.1148" in shown(page)  # the example: 3 %, 40 years
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")  # skips to the form
    for _ in ("Empty the form", "Back to the example", "Factor"):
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
    text = unicodedata.normalize("NFKC", flowing(download(page)))
    assert "2 1,5625 0,6400" in text
    assert "F/P" in text
    assert "P/F" in text
    page.get_by_role("button", name="entfernen").click()
    assert "1,0609" in shown(page)  # 3 %, as typed before


def test_a_life_annuity_from_an_uploaded_table_and_on_a_curve(page):
    page.goto("/en/table")
    expect(page.locator("#life_table")).to_be_hidden()
    page.locator("#quantity").select_option("life-annuity-due")
    expect(page.locator("#periods")).to_be_hidden()
    file = write("lives.csv", "age,lx men,lx women\n97,1000,1000\n98,700,800\n")
    page.locator("#life_table-file").set_input_files(file)
    page.locator(".offers").select_option("women")
    fill(page, rates="25", stepped_rates="Ours=1..: 100")
    assert "97 1.6400 1.4000" in flowing(download(page))


def test_a_formula_is_typeset_as_it_is_typed_and_asks_only_for_its_letters(page):
    page.goto("/en/table")
    expect(page.locator("#formula")).to_be_hidden()
    page.locator("#quantity").select_option("formula")
    fill(page, formula="Y = 2n")
    expect(page.locator("#formula-faults")).to_contain_text("2▸n")

    fill(page, formula="d = i / (u + s)", where="s = 0", rates="25")
    expect(page.locator("#formula-reading img").first).to_have_attribute(
        "alt", re.compile("d equals")
    )
    expect(page.locator("#periods")).to_be_hidden()
    assert "25 0.2000" in flowing(download(page))

    fill(page, formula="Y = n * i + s")
    expect(page.locator("#periods")).to_be_visible()
    expect(page.locator("#growth")).to_be_hidden()
    assert "40 10.0000" in flowing(download(page))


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
    faults = page.locator("#depreciation_rate-faults")
    expect(faults).to_contain_text("Give it in percent a year, like 25.")
    fill(page, depreciation_rate="<img src=x>")
    expect(faults).to_contain_text("'<img src=x>' is not a rate")
    expect(page.locator("#depreciation_rate")).to_have_attribute("aria-invalid", "true")
    fill(page, depreciation_rate="25")
    assert "9,750.00" in shown(page)  # a quarter of the 39,000 that nine months leave

    page.get_by_label("Method").select_option("straight-line")  # for which 25 % is no interest
    expect(page.locator("#depreciation_rate")).to_be_hidden()
    assert "4,500.00" in shown(page)
    assert "25" not in shown(page).replace("25,500", "")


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
    page.locator("#file").click()
    page.keyboard.insert_text("n\t10 %\t20 %\n1\t1.100\t1.200\n2\t1.210\t1.440\n3\t1.313\t1.728")
    text = flowing(download(page))
    assert "1.313 1.331" in text
    assert "Cells checked: 6." in text  # and none of the example
    assert "table.txt: Compound amount factors" in text


def test_pdfs_are_added_to_a_report_ordered_and_removed(page):
    page.goto("/en/report")
    assert "Valuation report" in shown(page)
    report = tafelwerk.table("compound", 10, 2, title="Our report").write("ours.pdf")
    page.locator("#report").set_input_files(report)
    expect(page.locator("#tables-faults")).to_contain_text("This is needed")
    for rate in (25, 50, 100):
        page.locator("#tables").set_input_files(
            tafelwerk.table("discount", rate, 2).write(f"{rate}.pdf")
        )
    page.get_by_role("button", name="50.pdf: remove").click()
    page.get_by_role("button", name="100.pdf: move up").click()
    joined = download(page)
    first, second, third = page_texts(joined)
    assert joined.name == "ours-complete.pdf"
    assert "1.210000" in first
    assert "0.250000" in second
    assert "0.640000" in third


def test_a_book_is_cancelled_and_then_folded_at_other_rates(page):
    page.add_init_script(NOTE_FIRST_PICTURE)
    page.goto("/en/booklet")
    page.locator("#pages img").first.wait_for()
    assert not page.evaluate("firstPicture").startswith("Page 1 of")  # as no count is known yet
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
    expect(page.locator("#advice")).to_contain_text("fold")
    fill(page, places="3")
    assert "1.953" in shown(page)
    expect(page.locator("#advice")).to_contain_text("fold")


def test_cancel_also_stops_the_order_that_waits_for_the_typing_to_end(page):
    page.clock.install(time=0)
    page.clock.pause_at(60)
    page.route("**/preview", lambda route: None)  # no order is answered
    page.goto("/en/booklet")
    while page.get_by_role("progressbar").is_hidden():
        page.clock.run_for(1000)
    fill(page, rates="4")
    page.get_by_role("button", name="Cancel").click()
    page.clock.run_for(5000)
    assert page.get_by_role("status").inner_text() == "Cancelled."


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
