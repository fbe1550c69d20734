"""The form keeps what the user meant, and asks only what applies. In a real browser."""

from playwright.sync_api import expect
from support import flowing, write
from web.browsing import download, fill, settle, shown, visit

import tafelwerk


def test_a_change_of_language_changes_no_figure_currency_or_number_format(page):
    page.goto("/de/asset")
    fill(page, amount="48.600")
    expect(page.locator("#amount-reading")).to_have_text("48.600,00 €")
    visit(page, "English")
    expect(page.get_by_label("Cost")).to_have_value("48.600")
    assert "48.600,00 €" in flowing(download(page))

    fill(page, locale="de-CH")
    expect(page.locator("#amount-faults")).to_contain_text("meant as 48600?")


def test_a_file_outlasts_another_job_and_language_or_is_asked_for_again(page):
    page.goto("/en/loan")
    fill(page, start="2027-01-01", years="2")
    page.locator("#rate_change-file").set_input_files(
        write("rates.csv", "date,rate\n2028-01-01,7.25\n")
    )
    assert "7.25" in shown(page)
    visit(page, "Problem")
    page.go_back()
    visit(page, "Deutsch")
    assert "7.25" in shown(page)

    page.context.new_cdp_session(page).send(
        "Storage.clearDataForOrigin",
        {"origin": page.evaluate("location.origin"), "storageTypes": "indexeddb"},
    )
    page.reload()
    expect(page.locator("#rate_change-faults")).to_contain_text("rates.csv: Der Browser hat")


def test_a_book_file_displaces_the_example_and_nothing_that_was_typed(page):
    table = tafelwerk.table("compound", 25, 2, language="de")
    page.goto("/en/booklet")
    fill(page, header="Meier & Co")
    page.locator("#book-file").set_input_files(write("table.toml", table.to_bytes("toml")))
    assert "1,562500" in shown(page)
    fill(page, rates="50")
    page.locator("#book-file").set_input_files("table.toml")
    assert "2,250000" in shown(page)
    assert "Meier & Co" in shown(page)


def test_a_question_is_chosen_kept_emptied_and_reset_and_the_letterhead_stays(page):
    page.goto("/en/problem")
    with page.expect_navigation():
        page.get_by_label("Question").select_option(label="Saving for a sum")
    expect(page.get_by_label("Payment", exact=True)).to_be_hidden()
    page.get_by_label("Sought").select_option(label="Term")
    fill(page, **{"given.future": "3,310", "given.payment": "1,000"}, header="Meier & Co")
    expect(page.locator(".example input:visible")).to_have_id("given.rate")
    fill(page, **{"given.rate": "10"})
    assert "3 years" in shown(page)  # 1,210 + 1,100 + 1,000

    visit(page, "Table")
    page.get_by_role("link", name="Problem").click()
    expect(page.get_by_label("Question")).to_have_value("saving")
    assert "3 years" in shown(page)

    page.get_by_role("button", name="Empty the form").click()
    expect(page.get_by_label("Rate", exact=True)).to_have_value("")
    page.get_by_role("button", name="Back to the example").click()
    assert "50,000" in shown(page)
    assert "Meier & Co" in shown(page)


def test_a_loan_is_given_by_its_repayment_and_both_downloads_arrive(page):
    page.goto("/de/loan")
    page.get_by_label("Sie kennen").select_option("repayment_rate")
    expect(page.locator("#years")).to_be_hidden()
    fill(page, repayment_rate="2", fixed_years="10")
    assert "1.375,00" in shown(page)  # 5.5 % of 300,000, by the month
    assert "228.283," in shown(page)  # 300,000 - 500 x 143.4325 is left after ten years

    arrived = []
    page.on("download", lambda file: arrived.append(file.suggested_filename))
    with page.expect_download(lambda _: len(arrived) == 2):
        page.get_by_role("button", name="PDF").click()
        page.get_by_role("button", name="Excel").click()
    assert sorted(name.rpartition(".")[2] for name in arrived) == ["pdf", "xlsx"]

    page.get_by_label("Art des Darlehens").select_option("interest-only")
    expect(page.locator("#years")).to_be_visible()
    assert "875,00" in shown(page)


def test_a_factor_is_asked_only_what_it_takes_and_a_column_is_picked_from_a_list(page):
    page.goto("/en/table")
    page.locator("#quantity").select_option("perpetuity")
    expect(page.locator("#periods")).to_be_hidden()
    assert "25.0000" in shown(page)
    rates = write("rates.csv", "Date,1 Yr,10 Yr\n2026-01-02,2,8\n2026-01-05,5,10\n")
    page.locator("#rates-file").set_input_files(rates)
    page.locator("[data-name=column] .offers").select_option("10 Yr")
    assert "12.5000" in shown(page)


def test_a_fault_without_a_field_is_in_sight_and_the_pages_return_with_the_server(page):
    page.set_viewport_size({"width": 360, "height": 640})
    page.goto("/en/loan")
    settle(page)
    page.locator("#pages img").last.scroll_into_view_if_needed()
    page.route("**/en/loan/*", lambda route: route.abort("connectionrefused"))
    page.get_by_role("button", name="PDF").click()
    expect(page.get_by_text("Tafelwerk does not answer")).to_be_in_viewport(ratio=1)
    page.unroute_all()
    assert "1,739.88" in shown(page)
