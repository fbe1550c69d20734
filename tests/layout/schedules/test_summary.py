"""A schedule's labels go with their figures, on the terminal and in HTML."""

import re

import pytest
from support import book_schedule, html_body, html_rows, html_text, layout_faults, tight

# No two figures of a case are alike, so that no two labels can change places unseen.
# 900 at 3 % a half-year: interest of 27.00, 16.50 and 7.50.
LOAN = {
    "method": "equal-principal",
    "amount": 900,
    "rate": 6,
    "payment": 300,
    "residual": 100,
    "per_year": 2,
    "start": "2024-01-31",
    "extra": {1: 50},
}
LOAN_ENTRIES = [
    ("Loan", "Darlehen", "K = 900"),
    ("Nominal yearly rate", "Nominalzinssatz", "p = 6 %"),
    ("Debt left at the end", "Restschuld am Ende", "k = 100"),
    ("Periods a year", "Perioden im Jahr", "m = 2"),
    ("Principal", "Tilgung", "a = 300"),
    ("Start", "Beginn", "2024-01-31", "31.01.2024"),
    ("Extra repayments", "Sondertilgungen", "50 in half-year 1", "50 in Halbjahr 1"),
    ("Periods in all", "Perioden insgesamt", "3"),
    ("Last date", "Letzter Termin", "2025-07-31", "31.07.2025"),
    ("First payment", "Erste Zahlung", "377.00"),
    ("Last payment", "Letzte Zahlung", "157.50"),
    ("Total interest", "Zinsen insgesamt", "51.00"),
    ("Total paid", "Zahlungen insgesamt", "851.00"),
    ("Effective yearly rate", "Effektiver Zinssatz", "6.090 %"),
]
# A quota of 200 at 10 % grows to 200, 420 and 662.
ASSET = {"method": "sinking-fund", "amount": 700, "rate": 10, "periods": 3, "residual": 38}
ASSET_ENTRIES = [
    ("Cost", "Anschaffungswert", "K = 700"),
    ("Nominal yearly rate", "Nominalzinssatz", "p = 10 %"),
    ("Residual value", "Restwert", "k = 38"),
    ("Periods", "Perioden", "n = 3"),
    ("First depreciation", "Erste Abschreibung", "200.00"),
    ("Last depreciation", "Letzte Abschreibung", "242.00"),
    ("Total interest", "Zinsen insgesamt", "62.00"),
    ("Total depreciation", "Abschreibung insgesamt", "662.00"),
]
# 30 % of 900 and of 630; then the 341 that are left, in two equal parts.
DECLINING = {
    "method": "declining-balance",
    "amount": 900,
    "rate": 30,
    "periods": 4,
    "residual": 100,
}
DECLINING_ENTRIES = [
    ("Cost", "Anschaffungswert", "K = 900"),
    ("Yearly depreciation rate", "Abschreibungssatz", "p = 30 %"),
    ("Residual value", "Restwert", "k = 100"),
    ("Periods", "Perioden", "n = 4"),
    ("First depreciation", "Erste Abschreibung", "270.00"),
    ("Last depreciation", "Letzte Abschreibung", "170.50"),
    ("Total depreciation", "Abschreibung insgesamt", "800.00"),
]
# Payments of 400 leave 480 and 128.
SHARE = {"method": "annuity", "amount": 800, "rate": 10, "repayment_rate": 40}
SHARE_ENTRIES = [
    ("Loan", "Darlehen", "K = 800"),
    ("Nominal yearly rate", "Nominalzinssatz", "p = 10 %"),
    ("First year’s share", "Satz im ersten Jahr", "t = 40 %"),
    ("Periods in all", "Perioden insgesamt", "3"),
    ("First payment", "Erste Zahlung", "400.00"),
    ("Last payment", "Letzte Zahlung", "140.80"),
    ("Total interest", "Zinsen insgesamt", "140.80"),
    ("Total paid", "Zahlungen insgesamt", "940.80"),
    ("Effective yearly rate", "Effektiver Zinssatz", "10.000 %"),
]
CASES = {
    "loan": (LOAN, LOAN_ENTRIES),
    "asset": (ASSET, ASSET_ENTRIES),
    "declining": (DECLINING, DECLINING_ENTRIES),
    "share": (SHARE, SHARE_ENTRIES),
}


def terminal_lines(made):
    return [tight(line).strip() for line in made.text().splitlines()]


def html_lines(made):
    return [" ".join(filter(None, row)) for row in html_rows(html_body(made))]


def unspaced(lines):
    """The page and the terminal differ in their spaces, as before a per cent sign."""
    return [line.replace(" ", "") for line in lines]


in_both_forms = pytest.mark.parametrize("lines_of", [terminal_lines, html_lines])


@in_both_forms
@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize("case", CASES)
def test_each_label_has_its_figure(case, language, lines_of):
    conditions, entries = CASES[case]
    if language == "en":
        expected = [f"{label} {figure}" for label, _, figure, *_ in entries]
    else:
        expected = [
            f"{label} {german[0] if german else figure.replace('.', ',')}"
            for _, label, figure, *german in entries
        ]
    lines = unspaced(lines_of(book_schedule(**conditions, language=language)))
    first = lines.index(unspaced(expected)[0])
    assert lines[first : first + len(expected)] == unspaced(expected)


@in_both_forms
@pytest.mark.parametrize(
    ("conditions", "language", "spanners", "names"),
    [
        (LOAN, "en", "In the period|Running totals|Debt", "Principal Interest Payment"),
        (LOAN, "de", "In der Periode|Aufgelaufen|Schuld", "Tilgung Zinsen Zahlung"),
        (ASSET, "en", "In the year|Running totals|Book value", "Quota Interest Depreciation"),
        (ASSET, "de", "Im Jahr|Aufgelaufen|Buchwert", "Quote Zinsen Abschreibung"),
    ],
)
def test_the_heads_stand_in_the_order_of_the_columns(
    conditions, language, spanners, names, lines_of
):
    lines = lines_of(book_schedule(**conditions, language=language))
    letters = next(k for k, line in enumerate(lines) if line.endswith("a b c d e f g h"))
    balances = {"en": "Opening Closing", "de": "Anfang Ende"}[language]
    assert lines[letters - 2].endswith(spanners.replace("|", " "))
    assert lines[letters - 1].replace("- ", "").endswith(f"{names} {names} {balances}")


@in_both_forms
def test_a_line_and_the_totals_have_their_figures_in_that_order(lines_of):
    lines = lines_of(book_schedule(**LOAN, language="en"))
    assert "2 2025-01-31 300.00 16.50 316.50 650.00 43.50 693.50 550.00 250.00" in lines
    assert "Σ 800.00 51.00 851.00" in lines


# Interest of 5.005 and 2.505 is booked as 5.01 and 2.51, but comes to 7.51 in one step.
UNEVEN = {
    "method": "equal-principal",
    "amount": "100.10",
    "rate": 5,
    "payment": 50,
    "residual": "0.10",
}


@in_both_forms
@pytest.mark.parametrize(
    ("language", "rounding", "checks"),
    [
        (
            "en",
            "booked",
            [
                "Principal repaid 100.00 100.00 agrees",
                "Interest charged 7.52 7.51 rounding difference 0.01",
                "Sum paid 107.52 107.52 agrees",
            ],
        ),
        (
            "de",
            "booked",
            [
                "Tilgung 100,00 100,00 stimmt",
                "Zinsen 7,52 7,51 Rundungsrest 0,01",
                "Zahlungen 107,52 107,52 stimmt",
            ],
        ),
        (
            "en",
            "exact",
            [
                "Principal repaid 100.00 100.00 agrees",
                "Interest charged 7.51 7.51 agrees",
                "Sum paid 107.51 107.51 agrees",
            ],
        ),
    ],
)
def test_a_check_agrees_only_if_its_two_sums_do(language, rounding, checks, lines_of):
    lines = lines_of(book_schedule(**UNEVEN, rounding=rounding, language=language))
    pattern = r"([\w ]+?)(?::| =|(?= [^\w])).*?(\d[\d.,]+\d)\b.* = ([\d.,]+);? (\D.*)"
    found = [re.fullmatch(pattern, line) for line in lines if line.count(" = ") == 2]
    assert [" ".join(match.groups()) for match in found if match][-3:] == checks


@pytest.mark.parametrize(
    ("conditions", "english", "german"),
    [
        (ASSET, "Each amount is rounded to 2 decimal places", "beim Buchen auf 2 Stellen"),
        (
            ASSET | {"rounding": "exact", "places": 3},
            "carried exact and only shown to 3 decimal",
            "exakt fortgeführt und nur auf 3 Stellen",
        ),
        (DECLINING, "From year 3 on, the straight line", "Ab Jahr 3 wird linear"),
        (DECLINING | {"per_year": 2}, "writes 1/2 of the yearly rate", "1/2 des Jahressatzes"),
        (
            {
                "method": "equal-principal",
                "amount": 900,
                "rate": 5,
                "periods": 3,
                "extra": {1: 300},
            },
            "after only 2 of the 3 periods",
            "nach 2 der 3 Perioden",
        ),
    ],
)
def test_the_remarks_fit_the_schedule(conditions, english, german):
    for language, remark in (("en", english), ("de", german)):
        made = book_schedule(**conditions, language=language)
        assert remark in " ".join(terminal_lines(made))
        assert remark in html_text(html_body(made))


@pytest.mark.parametrize(("paper", "has_room"), [("a5", True), ("120x180mm", False)])
def test_a_check_keeps_its_sums_on_one_line_where_the_page_has_room(paper, has_room):
    options = {"years": 12, "style": "1914", "language": "de", "currency": "€", "paper": paper}
    made = book_schedule("annuity", 1_000_000, "4.5", **options)
    made.write("t.pdf")
    assert not layout_faults("t.pdf", made)
    assert ("whole-sums" in html_body(made)) == has_room
