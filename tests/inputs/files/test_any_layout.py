"""Known figures in random ordinary layouts give those figures or a refusal, and never others."""

import csv
import random
from datetime import date, timedelta
from fractions import Fraction
from itertools import zip_longest
from pathlib import Path

import openpyxl
import pytest

import tafelwerk

LAYOUTS = 150
TITLES = [["Annual report"], ["Anlage 3"], ["Interest rates", None, "(in %)"], ["31.12.2026"]]
FOOTNOTES = [["Source: our own records"], ["Stand: 01.01.2027"], ["Quelle", "eigene Angaben"]]


def turned(rows):
    return [list(column) for column in zip_longest(*rows)]


def beside(left, right):
    width = max(map(len, left)) + 1
    pairs = zip_longest(left, right, fillvalue=[])
    return [[*one, *[None] * (width - len(one)), *other] for one, other in pairs]


def save(rows, rng):
    """The rows as a file, perhaps with titles, footnotes and a margin."""
    above = rng.sample(TITLES, rng.choice([0, 0, 1, 2])) + [[]] * rng.randrange(2)
    below = [[]] * rng.randrange(2) + rng.sample(FOOTNOTES, rng.choice([0, 0, 1, 2]))
    margin = [None] * rng.choice([0, 0, 0, 1])
    rows = [margin + row for row in above + rows + below]
    if rng.random() < 0.15:
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save("any.xlsx")
        return Path("any.xlsx")
    separator = rng.choice(",;\t")
    width = max(map(len, rows))
    with Path("any.csv").open("w", encoding="utf-8", newline="") as file:
        for row in rows:
            if separator == ";":
                row = [str(cell).replace(".", ",") if type(cell) is float else cell for cell in row]
            csv.writer(file, delimiter=separator).writerow(row + [None] * (width - len(row)))
    return Path("any.csv")


def make_rates(rng):
    rates = [each / 100 for each in rng.sample(range(50, 900), rng.randint(2, 6))]
    head, key = rng.choice(
        [
            ("Year", lambda k: 2020 + k),
            ("Laufzeit", lambda k: k + 1),
            ("Maturity", lambda k: f"{k + 1}Y"),
            ("Datum", lambda k: date(2026, k + 1, 1)),
            ("Bank", lambda k: "Bank " + "ABCDEFGH"[k]),
        ]
    )
    name = rng.choice(["Rate", "Zinssatz (%)", "Sollzins p.a.", "Euro"])
    write = rng.choice([float, float, "{} %".format])
    lines = [[key(k), write(rate)] for k, rate in enumerate(rates)]
    if rng.random() < 0.3:
        lines.insert(rng.randint(0, len(lines)), [key(7), rng.choice([None, "n/a", "."])])
    rows = [[head, name], *lines]
    if rng.random() < 0.3:
        rows = [[*row, 100 * k or "Volume"] for k, row in enumerate(rows)]
    shape = rng.choice(["plain", "plain", "turned", "repeated", "stacked", "beside"])
    other = [["Year", "Index"], [2020, 101.5], [2021, 103.25]]
    if shape == "turned":
        rows = turned(rows)
    elif shape == "repeated":
        rows[2:2] = [[], rows[0]]
    else:
        rows[1:1] = rng.choice([[], [], [[None, "in %"]], [["Decimals", 2], ["Unit", "percent"]]])
        rows += rng.choice([[], [[rng.choice(["Mean", "Durchschnitt"]), 9.99]]])
        rows = {"stacked": [*rows, [], *other], "beside": beside(rows, other)}.get(shape, rows)
    options = {"column": name} if name == "Euro" and shape != "turned" else {}
    return save(rows, rng), options, sorted(Fraction(str(rate)) for rate in rates)


def read_rates(path, options):
    return [row["rate"] for row in tafelwerk.table("perpetuity", path, **options).rows()]


def make_changes(rng):
    rates = [each / 10 for each in rng.sample(range(10, 90), 3)]
    days = [date(2027, month, 1) for month in (1, 2, 3, 4)]
    before = timedelta(days=1)
    form = rng.choice(["%Y-%m-%d", "%d.%m.%Y", "%d/%m/%Y", "%b %d, %Y", "%d %b %y", "%d.%m.%y"])
    columns = {
        rng.choice(["Valid from", "gültig ab", "Date"]): days[:3],
        rng.choice(["Valid until", "bis"]): [day - before for day in days[1:]],
    }
    chosen = rng.sample(sorted(columns.items()), rng.randint(1, 2))
    chosen += rng.choice([[], [("Decision date", [day - 45 * before for day in days[:3]])]])
    table = [[head, *(day.strftime(form) for day in dates)] for head, dates in chosen]
    table.append([rng.choice(["Rate", "Zinssatz in %"]), *rates])
    rng.shuffle(table)
    heads, *lines = turned(table)
    rows = [heads, *lines[:: rng.choice([1, -1])]]
    return save(rows, rng), {}, [Fraction(str(rate)) * 100 for rate in rates]


def read_changes(path, options):
    terms = {"periods": 3, "per_year": 12, "start": "2027-01-01", "rate_change": path}
    made = tafelwerk.schedule("interest-only", 120_000, **terms, **options)
    return [row["interest"] for row in made.rows()]


def make_flows(rng):
    years = rng.randint(2, 5)
    names = rng.sample(["Pump", "Mühle", "ABC 320", "Plan B", "Option 2"], rng.randint(1, 3))
    flows = {name: [-rng.randint(500, 900), *rng.sample(range(10, 400), years)] for name in names}
    head = rng.choice(["Year", "Jahr", "t", None])
    key = rng.choice([int, lambda k: 2027 + k, "Year {}".format, lambda k: date(2027 + k, 1, 1)])
    has_years = rng.random() < 0.8
    gap = rng.choice([None, 1])
    if gap:
        for row in flows.values():
            row[gap] = None

    def block(names):
        rows = turned([[name, *flows[name]] for name in names])
        if has_years:
            rows = [[head if k < 0 else key(k), *row] for k, row in enumerate(rows, -1)]
        return rows

    rows = block(names)
    shape = rng.choice(["plain", "plain", "turned", "stacked", "beside"]) if has_years else "plain"
    sums = [sum(filter(None, row)) for row in flows.values()]
    if shape == "plain":
        label = [rng.choice(["Total", "Summe", "NPV at 6 %", None])] if has_years else []
        rows[1:1] = rng.choice([[], [[None] * len(label) + ["EUR"] * len(names)]])
        rows += rng.choice([[], [], [label + sums]])
    elif shape == "turned":
        rows = turned(rows + rng.choice([[], [["Total", *sums]]]))
    elif names[1:]:
        first, second = block(names[:1]), block(names[1:])
        rows = beside(first, second) if shape == "beside" else [*first, [], *second]
    worth = [sum(Fraction(flow or 0, 2**k) for k, flow in enumerate(row)) for row in flows.values()]
    return save(rows, rng), {}, list(zip(names, worth, strict=True))


def read_flows(path, options):
    made = tafelwerk.compare(path, 100, places=5, **options)
    return [(row["alternative"], row["npv"]) for row in made.rows()]


def make_table(rng):
    """Compound factors, of which one is wrong."""
    rates = sorted(rng.sample([2, 3.5, 4, 5.25, 8, 10], rng.randint(2, 4)))
    terms = sorted(rng.sample(range(11, 30), rng.randint(3, 5)))
    wrong = (rng.choice(rates), rng.choice(terms))
    factor = {
        (p, n): f"{(1 + p / 100) ** n + (0.5 if (p, n) == wrong else 0):.4f}"
        for p in rates
        for n in terms
    }
    corner = rng.choice(["n", "Jahre", "Years", None])
    as_rate = rng.choice([lambda p: p, "{} %".format, "p = {}%".format])
    as_term = rng.choice([int, int, "Year {}".format, "{} Jahre".format])

    def block(rates):
        lines = [[as_term(n), *(factor[p, n] for p in rates)] for n in terms]
        return [[corner, *map(as_rate, rates)], *lines]

    rows = {
        "plain": block(rates) + rng.choice([[], [["Total", *["99.1234"] * len(rates)]]]),
        "turned": turned(block(rates)),
        "stacked": [*block(rates[:1]), [], ["continued"], *block(rates[1:])],
        "beside": beside(block(rates[:1]), block(rates[1:])),
        "long": [["Zinssatz", "n", "Faktor"], *([*key, text] for key, text in factor.items())],
    }[rng.choice(["plain", "turned", "stacked", "beside", "long"])]
    return save(rows, rng), {}, (len(factor), [wrong])


def read_table(path, options):
    proof = tafelwerk.verify(path, "compound", **options)
    return proof.checked, [(row["rate"], row["n"]) for row in proof.rows()]


KINDS = {
    "rates": (make_rates, read_rates),
    "changes": (make_changes, read_changes),
    "flows": (make_flows, read_flows),
    "table": (make_table, read_table),
}


@pytest.mark.parametrize("kind", KINDS)
def test_a_layout_gives_its_figures_or_a_refusal(kind):
    make, read = KINDS[kind]
    refused = 0
    for seed in range(LAYOUTS):
        path, options, expected = make(random.Random(seed))
        try:
            assert read(path, options) == expected, seed
        except tafelwerk.TafelwerkError:
            refused += 1
    assert refused < LAYOUTS / 4
