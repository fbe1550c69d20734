"""A solution's formulas hold for the figures that it prints beside their letters."""

import re
from fractions import Fraction
from functools import partial

import pytest
from equations import assert_true, evaluate, read
from support import (
    html_body,
    html_rows,
    html_text,
    layout_faults,
    mp,
    page_texts,
    spoken_formulas,
    tight,
)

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
            "capital=800 interest=90 rate=6",
            "final=800 interest=90 years=2",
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
    "annuity present=900 rate=6 years=7",
    "annuity present=900 rate=6 years=7 payment=80",
    "annuity payment=80 rate=6 years=7 find=future",
    *(
        f"annuity residual=100 {given}"
        for given in (
            "present=900 rate=6 years=7",
            "payment=80 rate=6 years=7",
            "present=900 payment=80 rate=6",
            "present=900 payment=180 years=7 per_year=2",
        )
    ),
    "mixed capital=800 rate=6 years=2",
    "mixed capital=800 rate=6 years=2 months=17",
    "least-rent land=300 building=400 rate=6 periods=7",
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


def legend(parts):
    """Each symbol below Given and Sought, with all that is set equal to it."""
    entries = []
    for line in (*parts["Given"], *parts["Sought"]):
        symbol, *sides = re.split(" [=≈] ", re.split("  +", line)[1])
        if not re.match("30E|actual", symbol):
            entries.append((symbol, sides))
    return entries


def working(parts):
    return [line for line in parts["Working"] if not line.endswith(":")]


def figure(text):
    return mp(Fraction(re.sub("[, ]", "", text)))


def printed_letters(case, parts):
    """What the solution itself says of each symbol, and nothing else."""
    letters = {}
    entries = legend(parts)
    for symbol, sides in entries:
        if symbol[1:] in ("_1, M_1, D_1", "_2, M_2, D_2"):
            letters |= DATE_LETTERS | ({"J_2": 2021} if "end=2021" in case else {})
        elif sides and ";" in sides[0]:
            row = map(figure, sides[0].split(";"))
            letters[symbol[:-1]] = dict(enumerate(row, 0 if "flows" in case else 1)).__getitem__
        elif len(sides) == 1 and re.fullmatch(r"-?[\d.,]+", sides[0]):
            letters[symbol] = figure(sides[0])
    for line in working(parts):
        if step := re.fullmatch(r"(1 / )?(\S+) (?:=.*)?[=≈] (-?[\d.,]+(?: / \d+)?)", line):
            letters.setdefault(step[2], 1 / figure(step[3]) if step[1] else figure(step[3]))
    for symbol, sides in entries:
        if symbol == "i_k":
            letters["i_"] = partial(defined_member, read(sides[0]), dict(letters))
        elif sides and re.search("[a-z]", sides[0]):
            letters[symbol] = evaluate(read(sides[0]), letters)
            assert_true(read(" = ".join([symbol, *sides])), letters)
    return letters


def defined_member(definition, letters, k):
    return evaluate(definition, letters | {"k": k})


@pytest.mark.parametrize("style", ["1914", "1965", "2005"])
@pytest.mark.parametrize("case", CASES)
def test_the_formulas_hold_with_no_letters_but_those_explained(case, style):
    parts = sections(solve(case, places=6, style=style, language="en"))
    symbols = [symbol for symbol, _ in legend(parts)]
    assert len(set(symbols)) == len(symbols)
    letters = printed_letters(case, parts)
    # Days are shown to one place, and interpolation reads a table of four places.
    rough = case.startswith("interpolate") or any(re.match("T .*≈", x) for x in working(parts))
    assert working(parts)
    for line in working(parts):
        assert_true(read(line), letters, 2e-3 if rough else 1e-5)
        assert "∑" not in line or "k" in symbols


@pytest.mark.parametrize("language", ["de", "en"])
def test_every_case_is_a_question_and_an_answer_on_the_page_and_in_the_terminal(language):
    for case in CASES:
        made = solve(case, language=language, currency="Fr.")
        question = " ".join(tight(made.text().split("\n\n")[1]).split())
        page = html_body(made)
        answer = html_text(re.search("<strong>(.*?)</strong>", page)[1])
        assert "?" in question and ".." not in question + answer, case
        assert question.replace(" ", "") in html_text(page).replace(" ", ""), case
        assert re.fullmatch(r"[A-Z].*\d.*\.", answer), case


@pytest.mark.parametrize(
    ("case", "english", "german"),
    [
        (
            "simple capital=800 rate=6 years=1 months=6",
            "What does a capital of 800 come to in one year and 6 months at 6 % a year?"
            "|The capital comes to 872.00.",
            "von 800 in einem Jahr und 6 Monaten bei 6 % im Jahr?|Das Endkapital beträgt 872,00.",
        ),
        (
            "simple capital=800 interest=12 rate=6",
            "take to earn 12 in interest at 6 % a year?|It takes 0.25 years, or 90 days.",
            "Zinsen von 12?|Es dauert 0,25 Jahre, also 90 Tage.",
        ),
        (
            "compound capital=100 final=121 months=6 per_year=4",
            "compounded quarterly.|10 % a quarter, which is a nominal rate of 40 % a year",
            "vierteljährlich zum Kapital|10 % im Quartal, nominell also 40 % im Jahr",
        ),
        (
            "annuity payment=100 rate=10 years=2 timing=advance",
            "at the start of each year for 2 years|worth 190.91 today, and come to 231.00",
            "für 2 Jahre zu Beginn jedes Jahres|Der Barwert beträgt 190,91, der Endwert 231,00.",
        ),
        (
            "annuity future=210 rate=10 periods=2",
            "210 is to be saved up at 10 % a period|Each payment is 100.00.",
            "bei 10 % je Periode in 2 Perioden|Jede Zahlung beträgt 100,00.",
        ),
        (
            "annuity present=100 residual=100 rate=10 years=2",
            "A debt of 100 is left at the end.|Each payment is 10.00.",
            "Am Ende bleibt eine Restschuld von 100.|Jede Zahlung beträgt 10,00.",
        ),
        (
            "effective nominal=6 per_year=365",
            "compounded 365 times a year|about 6.1831 % a year",
            "365-mal im Jahr|rund 6,1831 % im Jahr",
        ),
        (
            "yield flows=-100;230;-132",
            "is 0 at 10 % and 20 % a period.|several yields",
            "ist 0 bei 10 % und 20 % je Periode.|mehrere interne Zinssätze",
        ),
        (
            "npv flows=-100;55 rate=10",
            "does not pay: its net present value is -50.00|It yields -45 % a year.",
            "lohnt sich nicht: Der Kapitalwert beträgt -50,00|-45 % im Jahr",
        ),
    ],
)
def test_the_sentences_say_what_was_given_and_found(case, english, german):
    for language, sentences in (("en", english), ("de", german)):
        text = " ".join(solve(case, language=language, currency="").text().split())
        assert [each for each in sentences.split("|") if each not in text] == []


def test_years_that_are_the_term_have_its_letter_and_nothing_sought_is_given():
    parts = sections(solve("annuity payment=80 rate=6 years=7 find=present", language="en"))
    assert [" ".join(line.split()) for line in parts["Given"]] == [
        "Payment d = 80",
        "Rate in % p = 6",
        "As a fraction i = p/100 = 0.06",
        "Term in years n = 7",
    ]


def test_a_repeated_payment_is_printed_once_with_its_count():
    text = tight(solve("yield flows=-9000;59x215;500", language="en").text())
    assert "-9,000; 59 × 215; 500" in text
    assert text.count("215") == 3  # and twice in the equation


def test_short_solutions_share_a_page_of_a_booklet_and_none_is_split():
    short = {"kind": "example", "problem": "effective", "given": {"nominal": 8, "per_year": 2}}
    given = {"present": 20000, "rate": 6, "years": 5, "per_year": 12, "residual": 3000}
    long = {"kind": "example", "problem": "annuity", "given": given}
    keys = {"paper": "a5", "style": "1914", "language": "en", "cover": False, "contents": False}
    book = tafelwerk.build({"format": 1, **keys, "chapters": [short, short, long]})
    book.write("booklet.pdf")
    counts = [(page.count("Given"), page.count("Answer")) for page in page_texts("booklet.pdf")]
    assert counts == [(2, 2), (1, 1)]
    assert layout_faults("booklet.pdf", book) == []


def test_every_problem_has_a_case():
    problems = assets.data(assets.LANGUAGES, "en")["problems"]
    assert {case.split()[0] for case in CASES} == set(problems)


@pytest.mark.parametrize(
    ("case", "english", "german"),
    [
        (
            "simple capital=800 rate=6 years=2 months=6",
            "Initial capital K0 = 800|Rate in % p = 6|Years J = 2|Months M = 6|Final capital Kn",
            "Anfangskapital K0 = 800|Zinssatz in % p = 6|Jahre J = 2|Monate M = 6|Endkapital Kn",
        ),
        (
            "annuity payment=100 rate=10 periods=2 timing=advance",
            "Payment R = 100|Term in periods n = 2|Present value Bn|Future value En",
            "Zahlung R = 100|Laufzeit in Perioden n = 2|Barwert Bn|Endwert En",
        ),
        (
            "effective nominal=8 per_year=2",
            "Nominal rate in % p = 8|Periods a year m = 2|Effective rate in % peff",
            "Nomineller Zinssatz in % p = 8|Perioden im Jahr m = 2|Effektiver Zinssatz in % peff",
        ),
        (
            "least-rent land=300 building=210 costs=30 rate=10 periods=2",
            "Value of the land L = 300|Cost of the building H = 210|Yearly running costs A = 30"
            "|Yearly income E",
            "Landwert L = 300|Baukosten H = 210|Jährliche Kosten A = 30|Jährlicher Ertrag E",
        ),
        (
            "interpolate-rate capital=100 final=112 periods=2 lower=5 upper=6",
            "Lower table rate in % p1 = 5|Upper table rate in % p2 = 6"
            "|Table entry below (1 + i1)n = 1.1025|Table entry above (1 + i2)n = 1.1236",
            "Unterer Tafelsatz in % p1 = 5|Oberer Tafelsatz in % p2 = 6"
            "|Unterer Tafelwert (1 + i1)n = 1,1025|Oberer Tafelwert (1 + i2)n = 1,1236",
        ),
        (
            "savings-book capital=100 rate=5 start=2021-06-11 end=2024-09-16",
            "Days in the first year T1 = 199|Whole years n = 2|Days in the last year T2 = 256",
            "Tage im ersten Jahr T1 = 199|Ganze Jahre n = 2|Tage im letzten Jahr T2 = 256",
        ),
        (
            "payback outlay=400 income=80 periods=10",
            "Outlay C = 400|Payback period P|Capital turns k",
            "Kapitaleinsatz C = 400|Payback-Periode P|Kapitalumschlag k",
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
            "equals 900 times open bracket 1 minus 3 times 0.06 close bracket",
        ),
        (
            "de",
            "K Index 0 gleich K Index n mal Klammer auf 1 minus n mal d Klammer zu",
            "gleich 900 mal Klammer auf 1 minus 3 mal 0,06 Klammer zu",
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
        assert re.search(rf"= {days}\n\nA\w+\n.* {days}\s", text)
