"""The forms and their answers, in this process."""

import inspect
import io
import re
import tempfile
import tomllib
from dataclasses import replace
from html import unescape
from pathlib import Path

import docx
import openpyxl
import pypdf
import pytest
from support import flowing, write
from web.ordering import ADDRESS, JOBS, download, example, faults, order, page, upload
from web.serving import TABLE

import tafelwerk
from tafelwerk import assets
from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.inputs.book.functions import OWN_OPTIONS, SHARED_OPTIONS
from tafelwerk.web import pictures
from tafelwerk.web.fields import list_fields
from tafelwerk.web.forms import make_form
from tafelwerk.web.questions import list_questions
from tafelwerk.web.wording import Wording

QUESTIONS = list_questions()
LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="3"/>'
LOAN = {"method": "annuity", "amount": "1000", "rate": "10", "periods": "2"}


@pytest.mark.parametrize(
    ("wanted", "path"), [("fr, de-CH;q=0.8, en;q=0.5", "/de/"), ("fr", "/en/")]
)
def test_the_first_page_is_in_the_browsers_language(client, wanted, path):
    response = client.get("/", base_url=ADDRESS, headers={"Accept-Language": wanted})
    assert response.location == path


@pytest.mark.parametrize("language", ["de", "en"])
@pytest.mark.parametrize("name", [name for name in JOBS if name != "report"])
def test_each_example_works(client, name, language):
    assert download(client, f"/{language}/{name}/xlsx", example(name, language)).startswith(b"PK")


@pytest.mark.parametrize("question", QUESTIONS.values(), ids=QUESTIONS)
def test_each_question_finds_whatever_is_sought(client, question):
    for sought in question.seeks or [""]:
        fields = example("problem", "de", question.name, sought=sought)
        write("book.toml", download(client, "/de/problem/toml", fields))
        found = {row["name"] for row in tafelwerk.build("book.toml").rows()}
        asked = {"periods", "years"} if sought == "term" else {sought}
        assert not sought or asked & found
        assert not any(f"given.{name}" in fields for name in asked)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_every_figure_of_a_problem_belongs_to_a_question(problem):
    asked = {name for each in QUESTIONS.values() if each.problem == problem for name in each.takes}
    assert asked == set(PROBLEMS[problem].takes) - {"find"}


def test_german_examples_are_written_the_german_way():
    fields = example("problem", "de", "mixed")
    assert (fields["given.rate"], fields["given.start"]) == ("3,5", "01.06.2021")


# What else must be filled in for a field to mean anything.
BESIDE = {
    "formula": {"quantity": "formula"},
    "where": {"quantity": "formula", "formula": "Y = u^n"},
    "mark": {"rates": "3..4 by 0.5"},
    "ages": {"quantity": "life-annuity", "life_table": "standard"},
    "stepped_rates": {"rate": "", "periods": "5"},
    "spot_rates": {"rate": "", "periods": "5", "alternatives": "A = -9; 5 x 2", "book": "mortgage"},
    "payments": {"method": "payments", "length_by": "payments"},
    "rate_change": {"start": "1.1.2027", "length_by": "years", "years": "20"},
    "extra": {"start": "1.1.2027", "years": "20"},
    "first_payment": {"start": "1.1.2027", "timing": ""},
    "year_end": {"start": "1.1.2027", "yearly": "yes", "in_service": ""},
    "start": {"in_service": ""},
    "until": {"start": "1.1.2027", "in_service": ""},
    "given.start": {"term_as": "dates", "given.end": "1.1.2030"},
    "given.end": {"term_as": "dates", "given.start": "1.1.2020"},
}
FORMS = [(name, "") for name in JOBS if name != "problem"]
FORMS += [("problem", name) for name in ("compound", "varying", "present-value", "npv")]


@pytest.mark.parametrize("language", ["de", "en"])
@pytest.mark.parametrize(("job", "question"), FORMS)
def test_every_example_of_every_help_text_is_taken(client, job, question, language):
    html = page(client, f"/{language}/{job}?problem={question}")
    helps = re.findall(r'id="([\w.]+)-help">(.*?)</p>', html, re.DOTALL)
    assert helps
    for name, text in helps:
        assert not re.search(r"\b(like|etwa) -?\d", text, re.IGNORECASE), (
            "Declare it as an example."
        )
        if name in SHARED_OPTIONS and job != "table":
            continue  # they are the same in every job
        for typed in map(unescape, re.findall("<kbd>(.*?)</kbd>", text)):
            beside = {"book": "2005", "rates": "3", **BESIDE.get(name, {})}
            if name == "places":
                beside["quantity"] = ["compound", "discount", "annuity-pv"]
            fields = example(job, language, question, **{**beside, name: typed})
            assert fields[name] == typed
            is_for_booklet = name in ("sheet", "signature")
            if not is_for_booklet or job == "table":
                action = "booklet" if is_for_booklet else "xlsx" if job == "check" else "toml"
                download(client, f"/{language}/{job}/{action}", fields)


@pytest.mark.parametrize("function", sorted({job.function for job in JOBS.values()}))
def test_every_argument_has_a_field(client, function):
    pages = "".join(page(client, f"/en/{name}") for name in JOBS if JOBS[name].function == function)
    arguments = set(inspect.signature(getattr(tafelwerk, function)).parameters)
    assert arguments - set(re.findall(r'data-name="(\w+)"', pages)) <= {"given", "to", "force"}


@pytest.mark.parametrize("name", JOBS)
def test_a_job_names_only_fields_that_exist(name):
    job = JOBS[name]
    words = assets.data(assets.LANGUAGES, "en")["web"]["jobs"][name].get("fields", {})
    folded = [field for fold in job.folds.values() for field in fold]
    named = {*job.usual, *folded, *job.example, *words}
    assert named <= {field.name for field in list_fields(job, "annuity")}
    assert set(job.without) <= set(OWN_OPTIONS[job.function])


@pytest.mark.parametrize("language", ["de", "en"])
def test_every_field_has_help(language):
    forms = [(name, "") for name in JOBS] + [("problem", question) for question in QUESTIONS]
    without_help = {
        (name, field.name)
        for name, problem in forms
        for field in list_fields(JOBS[name], problem)
        if not Wording(language, name).help(field)
    }
    assert without_help == set()


@pytest.mark.parametrize("name", ["booklet", "table", "loan", "comparison", "check"])
def test_the_figures_come_before_the_look_and_the_printing(name):
    assert list(make_form(JOBS[name], "en", "", []).folds)[-3:] == ["more", "look", "print"]


@pytest.mark.parametrize(
    ("path", "wanted", "customs"),
    [
        ("/de/loan", "de-CH, de", ["CHF", "de-CH", ""]),
        ("/de/loan", "en-GB, de, zz-??", ["€", "de-DE", ""]),
        ("/en/loan", "en-GB", ["£", "en-GB", ""]),
        ("/en/loan", "en-US", ["$", "en-US", "letter"]),
        ("/en/loan", "en-NA", ["$", "en-NA", ""]),  # the Namibian dollar, not the rand
        ("/en/loan", "pl, en-US", ["PLN", "pl-PL", ""]),
        ("/de/problem", "de", ["€", "de-DE", ""]),
    ],
)
def test_a_form_opens_with_the_customs_of_the_readers_country(client, path, wanted, customs):
    html = page(client, path, **{"Accept-Language": wanted})
    opened = dict(re.findall(r'data-name="(\w+)"[^>]*data-opening="(.*?)"', html))
    assert [opened[name] for name in ("currency", "locale", "paper")] == customs
    assert html.index('id="currency"') < html.index("<details")


@pytest.mark.parametrize(
    ("job", "name", "typed", "line"),
    [
        ("loan", "amount", "350.000", "350.000,00 €"),
        ("loan", "start", "3.4.2027", "3. April 2027"),
        ("loan", "until", "120", "Periode 120"),
        (
            "loan",
            "extra",
            "12 bis 24 Schritt 12:2.000",
            "Periode 12: 2.000,00 €; Periode 24: 2.000,00 €",
        ),
        ("loan", "rate_change", "1.1.2040:3,9", "3,9 % ab 1. Januar 2040"),
        ("table", "rates", "3,5 4", "2 Zinssätze: 3,5 %; 4 %"),
        ("table", "periods", "1 bis 30; inf", "31 Laufzeiten: 1; 2; 3; …; ∞"),
        (
            "comparison",
            "alternatives",
            "<A>=-9; 2 x 5",
            "&lt;A&gt; – 3 Beträge: −9,00 €; 2 × 5,00 €",
        ),
    ],
)
def test_a_field_says_how_it_was_read_even_beside_a_fault(client, job, name, typed, line):
    events = order(client, f"/de/{job}/preview", example(job, "de", **{name: typed}, paper="x"))
    assert " ".join(events["readings"]["readings"][name].split()) == line


@pytest.mark.parametrize(
    ("locale", "name", "typed", "is_asked"),
    [
        ("de-CH", "amount", "350.000", True),
        ("en-US", "amount", "$350.000", True),
        ("de-DE", "amount", "350,000", True),
        ("en-GB", "extra", "12:5000; 24:5.000", True),
        ("en-GB", "amount", "350,000", False),
        ("de-DE", "amount", "350.000", False),
        ("en-GB", "amount", "1,350.125", False),
        ("en-GB", "rate", "3.125", False),
    ],
)
def test_three_decimals_that_may_be_thousands_are_asked_about(
    client, locale, name, typed, is_asked
):
    fields = example("loan", "en", locale=locale, **{name: typed})
    found = order(client, "/en/loan/toml", fields).get("faults", {"faults": []})["faults"]
    asked = [fault["fields"] for fault in found if " meant as " in fault["message"]]
    assert asked == ([[name]] if is_asked else [])


@pytest.mark.parametrize(
    ("path", "changes", "name"),
    [
        ("/de/loan/toml", {}, "Annuitätendarlehen-300000-3,5.toml"),
        ("/de/loan/toml", {"title": "Haus / Meier"}, "Haus-Meier.toml"),
        ("/en/problem/xlsx", {}, "Annuity-100000-8.xlsx"),
    ],
)
def test_a_download_is_named_for_its_content(client, path, changes, name):
    _, language, job, _ = path.split("/")
    assert order(client, path, example(job, language, **changes))["file"]["name"] == name


def test_a_check_carries_its_verdict_and_warning_in_the_words_of_the_form(client):
    fields = example("check", "de", quantity="discount")
    workbook = openpyxl.load_workbook(io.BytesIO(download(client, "/de/check/xlsx", fields)))
    in_workbook = " ".join(row[0] for row in workbook["Ergebnis"].values)
    on_page = flowing(write("check.pdf", download(client, "/de/check/pdf", fields)))
    for text in (in_workbook, on_page):
        assert "Tafel.txt: Abzinsungsfaktoren" in text
        assert "Geprüfte Werte: 15. Vom genauen Wert abweichend: 15" in text
        assert "„Aufzinsungsfaktoren“" in text  # which is what it looks like
        assert "compound" not in text


def test_a_first_payment_meets_no_date_of_the_example(client):
    fields = example("loan", "en", first_payment="2028-06-01")
    assert "Add “Paid out on”" in faults(client, "/en/loan/toml", fields)["first_payment"]


def test_a_name_from_a_mac_keeps_its_umlauts(client):
    content = tafelwerk.table("compound", 3, 1).to_bytes("pdf")
    fields = {"report": upload("Mu\u0308ller.pdf", content), "tables": upload("t.pdf", content)}
    assert order(client, "/en/report/pdf", fields)["file"]["name"] == "M\xfcller-complete.pdf"


def test_all_faults_come_at_once_each_at_its_field(client):
    found = faults(client, "/en/loan/pdf", {**LOAN, "rate": "x", "per_year": "0"})
    assert set(found) == {"rate", "per_year"}
    assert found["rate"].startswith("'x' is not a rate. Write it like 3.5")


def test_a_figure_of_a_problem_has_its_fault(client):
    fields = example("problem", "en", "compound", **{"given.per_year": "x"})
    assert set(faults(client, "/en/problem/pdf", fields)) == {"given.per_year"}


def test_a_problem_that_lacks_figures_marks_them_and_shows_no_command(client):
    found = faults(client, "/en/problem/pdf", {"problem": "compound", "given.capital": "1"})
    assert {"given.final", "given.rate"} <= set(found)
    assert "tafelwerk solve" not in found["given.final"]


def test_a_files_fault_stands_at_its_field_and_names_fields_not_flags(client):
    two_columns = upload(
        "Zinssätze.csv", "Date,1 Yr,10 Yr\n2026-01-02,3.5,4.1\n2026-01-05,3.6,4.2\n"
    )
    found = faults(client, "/en/table/pdf", {**TABLE, "rates": two_columns})
    assert found["rates"].startswith("Zinssätze.csv")
    assert "“Column of the file”" in found["rates"]


def test_a_problems_flows_are_uploaded(client):
    flows = upload("flows.csv", "year,Press\n0,-1000\n1,605\n2,606\n")
    book = download(client, "/en/problem/toml", {"problem": "yield", "given.flows": flows})
    assert tomllib.loads(book.decode())["chapters"][0]["given"] == {"flows": "-1000; 605; 606"}


def test_alternatives_are_pasted_from_a_spreadsheet(client):
    cells = "Press\tLathe\r\n-1000\t-900\r\n600\t500\r\n650\t550\r\n"
    book = download(client, "/en/comparison/toml", {"alternatives": cells, "rate": "5"})
    alternatives = tomllib.loads(book.decode())["chapters"][0]["alternatives"]
    assert alternatives == "Press=-1000; 600; 650\nLathe=-900; 500; 550"


@pytest.mark.parametrize(
    ("cells", "name"),
    [
        ("t\tn=1\n0\t-10000\n1\t3000", "n=1"),
        ("Press\n-10000\n3000", "Press"),
        ("\tPress\nYear\tEUR\n0\t-10000\n1\t3000", "Press"),
        ("-10,000\t3,000", "A"),
        ("Press=-10,000\t3,000", "Press"),
    ],
)
def test_cells_are_pasted_in_any_shape(client, cells, name):
    fields = {"alternatives": cells, "rate": "5", "locale": "en-GB"}
    book = tomllib.loads(download(client, "/en/comparison/toml", fields).decode())
    assert book["chapters"][0]["alternatives"] == f"{name}=-10000; 3000"


def test_the_choices_within_a_file_are_offered(client):
    dates = upload("base.csv", "Fixing,Value,Rate\n2026-11-10,2027-01-01,2.4\n")
    events = order(client, "/en/loan/xlsx", {**example("loan", "en"), "rate_change": dates})
    assert events["faults"]["faults"][0]["offers"] == {"date_column": ["Fixing", "Value"]}


def test_a_faulty_alternative_is_shown_at_its_field_as_it_was_typed(client):
    fields = {"alternatives": "A: -9; 10\r\nB = -9; 11", "rate": "5"}
    assert faults(client, "/en/comparison/pdf", fields)["alternatives"].startswith("'A: -9; 10' ")


@pytest.mark.parametrize("named", ["logo.svg", "pictures/M & M.svg", "../old.png"])
def test_an_uploaded_logo_stands_in_for_the_one_that_the_defaults_name(client, named):
    defaults = upload("firm.toml", f"logo = '{named}'\nheader = 'Müller'\n".encode("utf-16"))
    fields = {**TABLE, "defaults": defaults, "logo": upload("logo.svg", LOGO)}
    book = tomllib.loads(download(client, "/en/table/toml", fields).decode())
    assert (book["logo"], book["header"]) == ("logo.svg", "Müller")


@pytest.mark.parametrize(
    ("chosen", "line", "field", "remedy"),
    [
        ("defaults", "logo = 'pictures/a.png'", "logo", "Choose it here"),
        ("book", "logo = 'a.svg'", "logo", "Choose it here"),
        ("book", "defaults = 'a.toml'", "defaults", "Choose it here"),
        ("book", "rates = 'a.csv'", "book", "Add it here"),
        ("book", "stylesheet = 'a.css'", "book", "Add it here"),
    ],
)
def test_a_file_that_an_upload_names_is_asked_for(client, chosen, line, field, remedy):
    if chosen == "book":
        line += "\nformat = 1\nbased_on = '1914'"
    fields = {"book": "1914", chosen: upload("ours.toml", line)}
    found = faults(client, "/en/booklet/toml", fields)
    assert list(found) == [field]
    assert "names another, a." in found[field]
    assert remedy in found[field]


FILE_FIELDS = [
    (name, field.name)
    for name, job in JOBS.items()
    for field in list_fields(job)
    if field.takes_file
] + [("problem", "given.flows")]


@pytest.mark.parametrize(("name", "field"), FILE_FIELDS)
def test_no_field_reads_a_path_that_is_typed(client, name, field, monkeypatch):
    private = write("private.csv", "rate\n7.77\n").resolve()
    opened = []
    real_open = Path.open
    monkeypatch.setattr(
        Path, "open", lambda path, *a, **k: opened.append(path) or real_open(path, *a, **k)
    )
    fields = {**example(name, "en", "npv"), field: str(private)}
    assert field in faults(client, f"/en/{name}/pdf", fields)
    assert private not in opened


def test_nor_is_a_path_read_that_the_form_does_not_know_for_one(client, monkeypatch):
    private = write("private.csv", "rate\n7.77\n").resolve()
    options = OWN_OPTIONS["table"]
    monkeypatch.setitem(options, "rates", replace(options["rates"], file=None))
    found = faults(client, "/en/table/toml", {**TABLE, "rates": str(private)})
    assert "not among those that were given" in found[""]


@pytest.mark.parametrize("key", ["rates", "stylesheet", "logo"])
def test_nor_one_that_an_uploaded_book_names(client, key):
    private = write("private.csv", "rate\n7.77\n").resolve()
    book = upload("book.toml", f"format = 1\nbased_on = '1914'\n{key} = '{private}'\n")
    assert "outside" in faults(client, "/en/booklet/toml", {"book": book})["book"]


@pytest.mark.parametrize(
    "name", ["../../rates.csv", "C:\\in\\rates.csv", "con.csv", "ü" * 300 + ".csv"]
)
def test_an_upload_is_used_whatever_its_name_and_not_kept(client, name, tmp_path, monkeypatch):
    temporary = tmp_path / "a" / "b"
    temporary.mkdir(parents=True)
    monkeypatch.setattr(tempfile, "tempdir", str(temporary))
    book = download(client, "/en/table/toml", {**TABLE, "rates": upload(name, "rate\n7.25\n")})
    assert b'rates = "7.25"' in book
    assert sorted(tmp_path.rglob("*")) == [temporary.parent, temporary]


def test_uploads_of_one_name_stay_apart(client):
    def blank(width):
        writer = pypdf.PdfWriter()
        writer.add_blank_page(width, 300)
        writer.write(content := io.BytesIO())
        return upload("same.pdf", content.getvalue())

    fields = {"report": blank(100), "tables": [blank(200), blank(300)]}
    joined = pypdf.PdfReader(io.BytesIO(download(client, "/en/report/pdf", fields)))
    assert [sheet.mediabox.width for sheet in joined.pages] == [100, 200, 300]


def test_the_example_is_never_added_to_a_real_report(client):
    assert set(faults(client, "/en/report/pdf", {"report": upload("r.pdf", "%PDF")})) == {"tables"}


def test_each_button_takes_only_its_own_options(client):
    fields = {**TABLE, "archive": "yes", "sheet": "a3"}
    booklet = pypdf.PdfReader(io.BytesIO(download(client, "/en/table/booklet", fields)))
    assert round(booklet.pages[0].mediabox.width) == 1191
    assert pypdf.PdfReader(io.BytesIO(download(client, "/en/table/pdf", fields))).attachments


def test_a_preview_says_that_it_is_cut_short(client, monkeypatch):
    monkeypatch.setattr(pictures, "MOST_PAGES", 1)
    events = order(client, "/en/table/preview", {**TABLE, "rates": "1..16", "periods": "1..40"})
    assert events["page"]["number"] == 1
    assert events["done"]["text"].startswith("The first 1 of 2 pages")


def test_a_long_text_is_refused(client):
    body = f'--x\r\nContent-Disposition: form-data; name="file"\r\n\r\n{"1" * 1_000_001}\r\n--x--'
    headers = {"Origin": ADDRESS, "Content-Type": "multipart/form-data; boundary=x"}
    response = client.post("/en/check/pdf", data=body, base_url=ADDRESS, headers=headers)
    assert response.status_code == 413


@pytest.mark.parametrize("path", ["/de/", *(f"/de/{name}" for name in JOBS)])
def test_a_page_names_no_other_site_and_lacks_no_phrase(client, path):
    html = unescape(page(client, path))
    assert all(
        link[0] in "/#" and link[1] != "/" for link in re.findall(r'(?:href|src)="(.*?)"', html)
    )
    assert not re.search(r"\b(jobs|folds|status|faults|downloads)\.[a-z]", html)


def test_a_book_file_comes_with_the_files_that_it_names(client):
    table = '[[chapters]]\nkind = "table"\nquantity = "discount"\nrates = 5'
    book = f'format = 1\n[[chapters]]\nkind = "page"\nfile = "pages/a.md"\n{table}'
    files = [upload("a.md", "![Us](us.svg)"), upload("b.toml", book), upload("us.svg", LOGO)]
    assert download(client, "/en/booklet/xlsx", {"book": files}).startswith(b"PK")
    files = [upload("a.md", "Words."), upload("us.svg", LOGO)]
    assert "must be a book file" in faults(client, "/en/booklet/xlsx", {"book": files})["book"]


def test_a_lease_may_have_unequal_payments_and_accrue(client):
    stepped = {"method": "payments", "payments": "3 x 0; 9 x 1000; 12 x 1030", "rate": "6"}
    fields = example("lease", "de", **stepped, start="1.7.2027", accrue="yes")
    assert not {"payment", "length_by", "years"} & set(fields)
    book = openpyxl.load_workbook(io.BytesIO(download(client, "/de/lease/xlsx", fields)))
    rows = [row[:2] for row in book.worksheets[1].values]
    assert ("Barwert", 20020.54) in rows
    assert any("am letzten Tag jedes Jahres" in str(text) for text, _ in rows)


def test_each_download_takes_the_options_that_are_meant_for_it(client):
    fields = example("table", "en", appendix="B", press="yes", page="1", periods="1 to 3")
    word = docx.Document(io.BytesIO(download(client, "/en/table/docx", fields)))
    assert word.sections[0].header.paragraphs[0].text == "Appendix B"
    assert download(client, "/en/table/png", fields).startswith(b"\x89PNG")
    pdf = pypdf.PdfReader(io.BytesIO(download(client, "/en/table/pdf", fields)))
    assert (pdf.page_labels, pdf.pages[0].mediabox.left < 0) == (["B-1"], True)
    assert download(client, "/en/table/xlsx", fields).startswith(b"PK")


@pytest.mark.parametrize("name", ["life_table", "spot_rates"])
def test_a_name_before_a_path_does_not_let_a_form_read_it(client, tmp_path, name):
    path = tmp_path / "ours.csv"
    path.write_text("age,lx\n97,2\n98,1\n")
    fields = {"quantity": "life-annuity", "rates": "3", "life_table": "standard"}
    found = faults(client, "/en/table/xlsx", {**fields, name: f"A={path}"})
    assert "would be the name of a file" in found[name]
