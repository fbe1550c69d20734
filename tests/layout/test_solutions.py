"""A solution's formulas hold for the figures that it prints beside their letters."""

import re
from fractions import Fraction

import pytest
from equations import assert_true, read
from support import html_body, html_rows, mp, spoken_formulas, tight

import tafelwerk
from tafelwerk import assets

DATES = "start=2021-06-11 end=2024-09-16"
DATE_LETTERS = {"J_1": 2021, "M_1": 6, "D_1": 11, "J_2": 2024, "M_2": 9, "D_2": 16}
SPANS = ["periods=3", "years=2 months=5 days=11", "per_year=4 years=2 months=6"]
# Each problem for each figure that it can find.
CASES = [
    *(
        f"{problem} {given}"
        for problem in ("simple", "discount", "compound")
        for given in (
            *(f"capital=800 rate=6 {span}" for span in SPANS),
            f"final=900 rate=6 {DATES}",
            "capital=800 final=900 periods=3",
            "capital=800 interest=90 per_year=4 years=3",
            "final=900 interest=90 rate=6",
            "capital=800 final=900 period_rate=2 per_year=4",
        )
    ),
    "mixed capital=800 rate=6 years=2 months=5",
    f"mixed final=900 rate=6 {DATES} convention=primer",
    f"savings-book capital=800 rate=6 {DATES}",
    f"savings-book final=900 rate=6 {DATES}",
    "savings-book capital=800 rate=6 start=2021-06-11 end=2021-09-16",
    "varying capital=800 rates=2;3;7;4",
    "varying final=900 rates=2;3;7;4",
    "equivalent rate=6 to_per_year=4",
    "equivalent period_rate=2 per_year=12 to_per_year=4",
    "effective nominal=6 per_year=4",
    "effective effective=6 per_year=4",
    *(
        f"{problem} {given} timing={timing}"
        for problem, term in (("annuity", "periods=7"), ("monthly-annuity", "years=7"))
        for timing in ("arrears", "advance")
        for given in (
            f"payment=80 rate=6 {term}",
            *(f"{value}=900 rate=6 {term}" for value in ("present", "future")),
            *(f"{value}=900 rate=6 payment=80" for value in ("present", "future")),
            f"present=400 payment=80 {term}",
            f"future=9000 payment=80 {term}",
        )
    ),
    "annuity present=900 rate=0 payment=80",
    "annuity present=900 rate=6 per_year=4 years=7",
    *(
        f"perpetuity {given} timing={timing}"
        for timing in ("arrears", "advance")
        for given in ("payment=80 rate=6", "present=900 rate=6", "present=900 payment=80")
    ),
    "present-value payments=200;350;400 rate=6",
    "least-rent land=300 building=400 costs=30 rate=6 periods=7",
    "payback outlay=400 income=80 periods=7",
    "yield flows=-100;60;70",
    "npv flows=-100;-60;-70 rate=6",
    "interpolate-term capital=400 final=900 rate=6",
    "interpolate-term capital=400 final=900 rate=6 per_year=2",
    "interpolate-rate capital=400 final=900 periods=17",
    f"days {DATES}",
]


def solve(case, **options):
    problem, *given = case.split()
    return tafelwerk.solve(problem, dict(pair.split("=") for pair in given), **options)


def sections(solution):
    """The lines under each of the terminal's headings."""
    paragraphs = [paragraph.splitlines() for paragraph in solution.text().split("\n\n")]
    return {heading: [line.strip() for line in lines] for heading, *lines in paragraphs}


def printed_letters(parts):
    """What the solution itself says of each symbol. A row of figures is a list."""
    letters = {}
    for line in (*parts["Given"], *parts["Result"]):
        if entry := re.search(r"  (\S+) [=≈] (.+)", line):
            figures = re.sub(r"[,%\s]", "", entry[2]).split(";")
            letters[entry[1]] = mp(figures[0]) if len(figures) == 1 else list(map(mp, figures))
    for line in parts["Substituting"]:
        if step := re.fullmatch(r"(1 / )?(\S+) (?:=.*)?[=≈] ([\d.,]+(?: / \d+)?)", line):
            value = mp(Fraction(re.sub("[, ]", "", step[3])))
            letters.setdefault(step[2], 1 / value if step[1] else value)
    return letters


def tacit_letters(case, letters, style):
    """What a reader knows without being told, such as the parts of the dates."""
    tacit = DATE_LETTERS | {"m": 1}
    if "end=2021" in case:
        tacit["J_2"] = 2021
    if case.startswith("monthly"):
        tacit |= {"m": 12, "n": letters["J"]}
    if case.startswith("mixed"):
        tacit["n"] = letters["J"] if "J" in letters else int(letters["T"] / 360)
    if "n_1" in letters:
        tacit["n_2"] = letters["n_1"] + 1
    percent = "q" if style == "1914" else "p"
    tacit |= rate_letters(letters, percent)
    for name, row in letters.items():
        if isinstance(row, list):
            first = 0 if "flows" in case else 1
            tacit[name[:-1]] = dict(enumerate(row, first)).__getitem__
            tacit["i_"] = dict(enumerate((figure / 100 for figure in row), 1)).__getitem__
            tacit["n"] = len(row) - 1 + first
    return tacit


def rate_letters(letters, percent):
    """The rates as fractions and, in the notation of 1914, as factors."""
    fractions = {}
    if percent in letters:
        fractions[""] = letters[percent] / 100 / letters.get("m", 1)
    for exact in (f"{percent}_m", f"{percent}′"):
        if exact in letters:
            fractions[""] = letters[exact] / 100
    for index in ("_1", "_2"):
        if percent + index in letters:
            fractions[index] = letters[percent + index] / 100
    if percent == "q":
        return {f"p{index}": 1 + i for index, i in fractions.items()}
    return {f"i{index}": i for index, i in fractions.items()}


@pytest.mark.parametrize("style", ["1914", "1965", "2005"])
@pytest.mark.parametrize("case", CASES)
def test_the_formulas_and_the_figures_put_in_give_the_result(case, style):
    parts = sections(solve(case, places=6, style=style, language="en"))
    letters = printed_letters(parts)
    single = {name: value for name, value in letters.items() if not isinstance(value, list)}
    values = tacit_letters(case, letters, style) | single
    # Days are shown to one place, and interpolation reads a table of four places.
    rough = case.startswith("interpolate") or any(
        re.match("Days.*≈", line) for line in parts["Result"]
    )
    assert len(parts["Formula"]) == len(parts["Substituting"]) > 0
    for line in (*parts["Formula"], *parts["Substituting"]):
        assert_true(read(line), values, 2e-3 if rough else 1e-5)


def test_every_problem_has_a_case():
    problems = assets.data(assets.LANGUAGES, "en")["problems"]
    assert {case.split()[0] for case in CASES} == set(problems)


@pytest.mark.parametrize(
    ("case", "english", "german"),
    [
        (
            "simple capital=800 rate=6 years=2 months=6",
            "Initial capital K0 = 800|Rate p = 6%|Years J = 2|Months M = 6"
            "|Final capital Kn = 920.00",
            "Anfangskapital K0 = 800|Zinssatz p = 6%|Jahre J = 2|Monate M = 6"
            "|Endkapital Kn = 920,00",
        ),
        (
            "annuity payment=100 rate=10 periods=2 timing=advance",
            "Payment R = 100|Periods n = 2|Payments fall in advance"
            "|Present value Bn ≈ 190.91|Future value En = 231.00",
            "Zahlung R = 100|Perioden n = 2|Zahlweise vorschüssig"
            "|Barwert Bn ≈ 190,91|Endwert En = 231,00",
        ),
        (
            "effective nominal=8 per_year=2",
            "Nominal rate p = 8%|Periods a year m = 2|Effective rate peff = 8.16%",
            "Nomineller Zinssatz p = 8%|Perioden im Jahr m = 2|Effektiver Zinssatz peff = 8,16%",
        ),
        (
            "least-rent land=300 building=210 costs=30 rate=10 periods=2",
            "Value of the land L = 300|Cost of the building H = 210|Yearly running costs A = 30"
            "|Yearly income E = 181.00",
            "Landwert L = 300|Baukosten H = 210|Jährliche Kosten A = 30"
            "|Jährlicher Ertrag E = 181,00",
        ),
        (
            "interpolate-rate capital=100 final=112 periods=2 lower=5 upper=6",
            "Lower table rate p1 = 5%|Upper table rate p2 = 6%"
            "|Table entry below (1 + i1)n = 1.1025|Table entry above (1 + i2)n = 1.1236",
            "Unterer Tafelsatz p1 = 5%|Oberer Tafelsatz p2 = 6%"
            "|Unterer Tafelwert (1 + i1)n = 1,1025|Oberer Tafelwert (1 + i2)n = 1,1236",
        ),
        (
            "savings-book capital=100 rate=5 start=2021-06-11 end=2024-09-16",
            "Days in the first year T1 = 199|Whole years n = 2|Days in the last year T2 = 256",
            "Tage im ersten Jahr T1 = 199|Ganze Jahre n = 2|Tage im letzten Jahr T2 = 256",
        ),
        (
            "payback outlay=400 income=80 periods=10",
            "Outlay C = 400|Payback period P = 5|Capital turns k = 2",
            "Kapitaleinsatz C = 400|Payback-Periode P = 5|Kapitalumschlag k = 2",
        ),
    ],
)
def test_each_label_has_its_letter_and_its_figure(case, english, german):
    for language, entries in (("en", english), ("de", german)):
        made = solve(case, style="2005", language=language, currency="")
        expected = set(entries.replace(" ", "").split("|"))
        on_terminal = re.sub("[ _^]", "", tight(made.text())).splitlines()
        on_page = ["".join(row).replace(" ", "") for row in html_rows(html_body(made))]
        assert expected - set(on_terminal) == set()
        assert expected - set(on_page) == set()


@pytest.mark.parametrize(
    ("language", "formula", "figures"),
    [
        (
            "en",
            "K sub 0 equals K sub n times open bracket 1 minus n times d close bracket",
            "K sub 0 equals 900 times open bracket 1 minus 3 times 0.06 close bracket",
        ),
        (
            "de",
            "K Index 0 gleich K Index n mal Klammer auf 1 minus n mal d Klammer zu",
            "K Index 0 gleich 900 mal Klammer auf 1 minus 3 mal 0,06 Klammer zu",
        ),
    ],
)
def test_the_page_has_the_formula_and_then_its_figures(language, formula, figures):
    made = solve("discount final=900 rate=6 periods=3", style="2005", language=language)
    assert spoken_formulas(html_body(made)) == [formula, figures]


@pytest.mark.parametrize(
    ("convention", "english", "german", "days"),
    [
        ("30E/360", "30E/360", "30E/360", 360),
        ("primer", "without the first and the last day", "ohne den ersten und den letzten", 359),
        ("actual", "actual days, 365 a year", "Kalendertage, 365 im Jahr", 365),
    ],
)
def test_the_day_count_that_is_named_is_the_one_used(convention, english, german, days):
    case = f"days start=2021-03-10 end=2022-03-10 convention={convention}"
    for language, name in (("en", english), ("de", german)):
        text = solve(case, language=language).text()
        assert name in text
        assert text.rstrip().endswith(f"T = {days}")
