"""Life tables and curves in files. All figures are invented; the layouts are those in use."""

import openpyxl
import pytest
from support import DATA, faults, html_body, html_text, tight, write

import tafelwerk

LIVES = DATA / "lives"
MEN, WOMEN = "2.05890", "2.59066"


def make(file, group=None, quantity="life-annuity-due", **options):
    path = write("table.csv", file) if isinstance(file, str) else file
    return tafelwerk.table(quantity, 4, life_table=path, group=group, places=5, **options)


def first_value(*arguments, **options):
    return str(make(*arguments, **options).rows()[0]["value"])


@pytest.mark.parametrize(
    ("file", "group", "value", "name"),
    [
        ("life.csv", None, MEN, "life.csv"),
        ("life-spaces.txt", None, MEN, "Life table (invented figures), period 1x1, 2026 (life-"),
        ("life-stacked.csv", "männlich", MEN, "Sterbetafel (erfundene Werte), männlich (life-"),
        ("life-stacked.csv", "Weib", WOMEN, "Sterbetafel (erfundene Werte), weiblich (life-"),
        ("life-side-by-side.csv", "male", MEN, "Life table (invented figures), Males (life-"),
        ("life-side-by-side.csv", "females", WOMEN, "Life table (invented figures), Females (life"),
    ],
)
def test_as_statistical_offices_publish_them(file, group, value, name):
    assert first_value(LIVES / file, group) == value
    assert f"Life table: {name}" in tight(make(LIVES / file, group).text().replace("\n", " "))


def lines(head, *columns, ages=(97, 98, 99, 100), separator=","):
    rows = [separator.join(map(str, row)) for row in zip(ages, *columns, strict=True)]
    return "\n".join([head, *rows]) + "\n"


LX, LX_WOMEN = (1000, 700, 350, 70), (1000, 800, 600, 300)
QX, QX_WOMEN = (0.3, 0.5, 0.8, 0.9), (0.2, 0.25, 0.5, 0.6)


@pytest.mark.parametrize(
    "text",
    [
        lines("x,q(x)", QX),
        lines("Age,qx per 1000", (300, 500, 800, 900)),
        lines("Age,1000qx", (300, 500, 800, 900)),
        lines("Alter;qx in ‰", ("300,0", "500,0", "800,0", "900,0"), separator=";"),
        lines("Age,qx", ("30%", "50%", "80%", "90%")),
        lines("Age,qx", ("300‰", "500‰", "800‰", "900‰")),
        lines("Age,qx", ("3E-01", "0.50000000000000011", 0.8, 1)),
        lines("Age,Lx,lx,Tx", (850, 525, 210, 35), LX, (1620, 770, 245, 35)),
        lines("Age,L(x),q(x)", (850, 525, 210, 35), QX),
        lines("Age (years),lx", ('"10,000"', '"7,000"', '"3,500"', 700)),
        lines("Alter;Überlebende", ("10.000", "7.000", "3.500", 700), separator=";"),
        lines("Alter;lx", ("10 000", "7 000", "3 500", 700), separator=";"),
        lines("Alter;lx", ("1,000", "0,700", "0,350", "0,070"), separator=";"),
        lines("Age,lx", LX, ages=("97–98", "98–99", "99–100", "100 and over")),
        lines("Age,Number surviving to age x", (*LX, 0), ages=range(97, 102)),
        lines("Age,qx", (0.3, 0.5, 0.8, 1, 1), ages=range(97, 102)),
        lines("Age,lx", (*LX, "."), ages=range(97, 102)),
    ],
)
def test_ways_to_write_the_same_lives(text):
    assert first_value(text) == MEN
    assert [row["n"] for row in make(text).rows()] == [97, 98, 99, 100]


def labelled(label, figures):
    return "".join(f"{label},{age},{q}\n" for age, q in zip(range(97, 101), figures, strict=True))


@pytest.mark.parametrize(
    ("text", "men", "women"),
    [
        (lines("age,qx male,qx female", QX, QX_WOMEN), "male", "female"),
        (lines("age,lx_m,lx_f,qx_m,qx_f", LX, LX_WOMEN, QX, QX_WOMEN), "m", "f"),
        (lines(",Male,,Female,\nAge,qx,lx,qx,lx", QX, LX, QX_WOMEN, LX_WOMEN), "male", "female"),
        (lines("Death probabilities\nAge,Men,Women", QX, QX_WOMEN), "men", "women"),
        (lines("Men\nage,lx", LX) + lines("\nWomen\nage,lx", LX_WOMEN), "men", "women"),
        ("Year,Age,qx\n" + labelled(2025, QX) + labelled(2026, QX_WOMEN), 2025, 2026),
        (
            "Year,Sex,Age,qx\n"
            + labelled("2025,M", QX_WOMEN)
            + labelled("2026,M", QX)
            + labelled("2026,F", QX_WOMEN),
            "m 2026",
            "f",
        ),
        (
            "age,sex,lx\n"
            + "".join(f"{97 + k},men,{LX[k]}\n{97 + k},women,{LX_WOMEN[k]}\n" for k in range(4)),
            "men",
            "women",
        ),
    ],
)
def test_a_group_is_chosen_by_a_word(text, men, women):
    assert (first_value(text, men), first_value(text, women)) == (MEN, WOMEN)
    assert "the file has several life tables\n  Choose group=" in faults(make, text)


def test_the_name_of_the_women_is_not_the_title_of_the_men():
    text = lines("Our table\nMen\nage,lx", LX) + lines("\nWomen\nage,lx", LX_WOMEN)
    said = tight(make(text, "women").text().replace("\n", " "))
    assert "Life table: Our table, Women (table.csv)." in said


def test_a_worksheet_is_a_group_too():
    workbook = openpyxl.Workbook()
    workbook.active.append(["Notes"])
    for title, chances in (("2025", QX), ("2026", QX_WOMEN)):
        worksheet = workbook.create_sheet(title)
        for row in (["age", "qx"], *zip(range(97, 101), chances, strict=True)):
            worksheet.append(row)
    path = write("table.xlsx", b"")
    workbook.save(path)
    assert (first_value(path, 2026), first_value(path, worksheet="2025")) == (WOMEN, MEN)


def test_a_file_with_only_ex_serves_what_needs_only_that():
    text = "Alter;Lebenserwartung\n65;17,25\n66;16,5\n"
    assert first_value(text, quantity="E = e(x)") == "17.25000"
    assert "the life table has only ex" in faults(make, text)


@pytest.mark.parametrize(
    ("text", "group", "fault"),
    [
        (lines("age,lx", (1000, 700, 750, 70)), None, "line 4, column 2: lx rises"),
        (lines("age,qx", (0.3, 5, 0.8, 1)), None, "line 3, column 2: qx is above 1"),
        (lines("age,qx", (0.3, -0.5, 0.8, 1)), None, "line 3, column 2: qx is below 0"),
        (lines("age,qx", (0.3, "", 0.8, 1)), None, "line 3, column 2: this cell is empty"),
        (lines("age,qx", (0.3, "n/a", 0.8, 1)), None, "line 3, column 2: 'n/a' is no figure"),
        (lines("age,lx", (0, 0, 0, 0)), None, "line 2, column 2: nobody is living"),
        (lines("age,lx", LX, ages=(96, 97, 99, 100)), None, "line 4, column 1: the age 99 stands"),
        (lines("age,lx", LX, ages=(0, 5, 10, 15)), None, "a line for every year of age"),
        (lines("age,lx", LX, ages=(0, "1-4", "5-9", "10+")), None, "line 3, column 1: '1-4' is a"),
        (lines("age,dx", LX), None, "no column of figures is headed lx, qx or ex"),
        (lines("no,lx", LX), None, "no column is headed as that of the ages"),
        (lines("Men\nage,lx", LX), "women", "no life table in the file is labelled 'women'"),
        (
            lines(",,Men,,Women\nage,qx,ex,qx,ex", QX, QX, QX_WOMEN, QX_WOMEN),
            "men",
            "Label each, or keep only one.",
        ),
        (
            "Women,,Men,\nage,lx,Age,lx\n97,10,96,10\n98,8,97,7\n",
            "men",
            "line 2, column 3: it is not clear which figures",
        ),
        (lines("age,lx,lx", LX, LX_WOMEN), None, "Label each, or keep only one."),
    ],
)
def test_what_is_no_life_table(text, group, fault):
    assert fault in faults(make, text, group)


def discounts(key, text, periods):
    made = tafelwerk.table("discount", periods=periods, **{key: write("curve.csv", text)})
    return [str(row["value"]) for row in made.rows()]


@pytest.mark.parametrize(
    "text",
    [
        "Maturity,Spot rate\n1Y,2.00\n2Y,2.30\n5Y,2.90\n",
        "Laufzeit;Zins\n3M;1,5\n24 Monate;2,3\n5 Jahre;2,9\n10 Jahre;-\n",
        "Months,Rate\n24,2.3\n60,2.9\n",
        "term,rate\n5,2.9\n2,2.3\n",
        "Date,1Y,2Y,5Y\n2026-12-01,2.00,2.30,2.90\n",
        "Term,1,2,5\nRate,2.00,2.30,2.90\n",
        ",Euro\nLLP,20\nUFR,3.3\n1,2%\n2,2.3%\n5,2.9%\n",
    ],
)
def test_spot_rates(text):
    assert discounts("spot_rates", text, "3; 5") == ["0.928599", "0.866808"]


@pytest.mark.parametrize(
    "text",
    [
        "from,to,rate\n0,30,3.5\n31,75,3\n76,125,2.5\n",
        "von;bis;Zinssatz\n1;30;3,5\n31;75;3\n76;;2,5\n",
        "Years,Discount rate\n0–30,3.5%\n31–75,3.0%\n76+,2.5%\n",
        "Period of years,0–30,31–75,76–125\nDiscount rate,3.5%,3.0%,2.5%\n",
        "from,to,rate\n0.0,30.0,3.5\n31.0,75.0,3.0\n76.0,,2.5\n",
        "From year,Rate\n1,3.5\n31,3\n76,2.5\n",
        "Up to,Rate\n30,3.5\n75,3\n125,2.5\n",
    ],
)
def test_stepped_rates(text):
    assert discounts("stepped_rates", text, "31; 125") == ["0.345901", "0.027411"]


@pytest.mark.parametrize(
    ("key", "text", "fault"),
    [
        ("spot_rates", "rate\n2\n3\n", "the rates have no terms beside them"),
        ("spot_rates", "date,rate\n2026-01-01,2\n2027-01-01,3\n", "the rates have no terms"),
        ("spot_rates", "term,rate\n1,2\n1,3\n", "line 3, column 1: the term 1 has two rates"),
        ("spot_rates", "term,rate\n1W,2\n1Y,3\n", "line 2, column 1: the term '1W' is neither"),
        ("spot_rates", "from,to,rate\n1,30,3.5\n31,75,3\n", "these are steps"),
        ("stepped_rates", "term,rate\n1Y,2\n2Y,2.3\n5Y,3\n", "line 4, column 1: a step begins"),
        ("stepped_rates", "term,rate\n1M,2\n2M,3\n", "'1M' is not a range of periods"),
    ],
)
def test_what_is_no_curve(key, text, fault):
    assert fault in faults(discounts, key, text, 1)


@pytest.mark.parametrize(
    ("text", "is_curve"),
    [
        ("Maturity,Spot rate\n1Y,2.00\n5Y,2.90\n", True),
        ("from,to,rate\n0,30,2\n31,75,2.9\n", True),
        ("from,rate\n2026-01-01,2\n2027-01-01,2.9\n", False),
        ("year,rate\n2026,2\n2027,2.9\n", False),
    ],
)
def test_a_curve_as_flat_rates_gets_a_note(text, is_curve):
    made = tafelwerk.table("discount", write("rates.csv", text), 1)
    assert len(made.rows()) == 2
    assert any("spot_rates or stepped_rates" in note for note in made.notes) == is_curve


@pytest.mark.parametrize("text", [lines("age,lx", LX), "qx\n0.3\n0.5\n", lines("Age,ex", QX)])
def test_a_life_table_as_rates_is_refused(text):
    fault = faults(tafelwerk.table, "discount", write("rates.csv", text))
    assert "Give the file as life_table." in fault


SHORT = {"name": "Invented", "first_age": 97, "lx": list(LX)}
CURVES = {"stepped_rates": "Treasury=1..2: 3.5; 3..: 3", "spot_rates": "1: 2; 5: 2.9"}


@pytest.mark.parametrize("format", ["csv", "xlsx"])
@pytest.mark.parametrize(
    ("quantity", "shape", "bases"),
    [
        ("life-annuity", {"rates": "3; 4", "ages": "20; 99..101"}, {"life_table": "standard"}),
        ("life-insurance", {"rates": 3}, {"life_table": SHORT, **CURVES}),
        ("annuity-pv", {"periods": "1..4"}, CURVES),
    ],
)
def test_our_own_tables_are_verified(quantity, shape, bases, format):
    made = tafelwerk.table(quantity, **shape, **bases)
    proof = tafelwerk.verify(made.write(f"ours.{format}"), quantity, **bases)
    assert (proof.checked, proof.agrees) == (len(made.rows()), True)


def test_a_printed_table_by_age_is_checked_against_the_chosen_group():
    printed = write("printed.csv", "Age,4 %\n97,2.591\n98,2.086\n99,1.481\n")
    file = LIVES / "life-stacked.csv"
    proof = tafelwerk.verify(printed, "life-annuity-due", life_table=file, group="weiblich")
    assert [(row["n"], str(row["exact"])) for row in proof.rows()] == [(98, "2.068")]
    assert proof.inputs == (printed, file)
    assert "Life table: Sterbetafel (erfundene Werte), weiblich" in html_text(html_body(proof))
    assert "needs a life table" in faults(tafelwerk.verify, printed, "life-annuity-due")


def test_a_difference_on_a_curve_names_the_curve():
    printed = write("printed.csv", "n,Discount factor\n1,0.9662\n2,0.9353\n3,0.9063\n")
    proof = tafelwerk.verify(printed, "discount", stepped_rates=CURVES["stepped_rates"])
    (row,) = proof.rows()
    assert (row["rate"], row["curve"], str(row["exact"])) == (None, "Treasury", "0.9335")
    assert "Treasury" in proof.text()


def test_a_curve_that_a_file_names_must_be_given():
    ours = tafelwerk.table("discount", periods=1, **CURVES).write("ours.csv")
    assert "the curve 'Treasury' is not given" in faults(tafelwerk.verify, ours)
