"""Whatever the readers get, they answer or raise an error of ours. `make fuzz` runs these long."""

import io
import zipfile
from contextlib import suppress

import openpyxl
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT, document, write

import tafelwerk
from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.variables import VARIABLES
from tafelwerk.calc.schedules.methods import METHODS

PIECES = [
    *"0123456789.,;-/' %:\n\t\"=e½−∞€x",
    "..",
    " by ",
    "inf",
    "00",
    "1e9",
    "rate",
    "n",
    "value",
    "2026-",
    "²",
    "٣",
]
TYPED = st.lists(st.sampled_from(PIECES), max_size=9).map("".join) | st.text(max_size=8)
NUMBERS = st.sampled_from(
    ["0", "1", "2", "12", "0.5", "-1", "-99.9", "1000", "365", "3 1/3", "1e-12", "1e17", "50"]
)
DATES = st.dates().map(str)
BOOK = (
    (ROOT / "tests/released/files/format-1.toml")
    .read_text("utf-8")
    .replace('stylesheet = "format-1.css"', "")
    .splitlines()
)
VALUES = st.sampled_from(
    [
        "1",
        "-1",
        "0.5",
        "nan",
        "true",
        "[]",
        "[[]]",
        "{}",
        "{a = 1}",
        '""',
        '"x"',
        "07:00:00",
        "[1, 2]",
    ]
)


def answers(function, *arguments, **options):
    """Returns whether it did; an error of ours must say something."""
    try:
        made = function(*arguments, **options)
        return bool(made.text() and document(made).sections is not None)
    except tafelwerk.TafelwerkError as error:
        return all(diagnostic.message for diagnostic in error.diagnostics) and bool(
            error.diagnostics
        )


@given(TYPED, st.booleans())
def test_rates_and_periods(text, as_rates):
    with suppress(tafelwerk.TafelwerkError):
        made = (
            tafelwerk.table("perpetuity", text)
            if as_rates
            else tafelwerk.table("compound", 0, text)
        )
        assert all(-100 < row["rate"] <= 1000 for row in made.rows())


@given(
    st.sampled_from(list(METHODS)),
    NUMBERS,
    NUMBERS | st.none(),
    st.sampled_from(["periods", "payment", "repayment_rate", "payments"]),
    NUMBERS.filter(lambda text: text != "1000") | TYPED,
    st.dictionaries(
        st.sampled_from(["residual", "per_year", "start", "extra", "places"]),
        NUMBERS | TYPED | DATES,
        max_size=2,
    ),
)
def test_schedules(method, amount, rate, length, value, options):
    assert answers(tafelwerk.schedule, method, amount, rate, **{length: value}, **options)


@given(st.sampled_from(list(PROBLEMS.values())), st.data())
def test_problems(problem, data):
    def typed(name):
        variable = VARIABLES[name]
        rows = st.lists(NUMBERS, min_size=1, max_size=4).map("; ".join)
        kinds = {
            "date": DATES,
            "choice": st.sampled_from(variable.choices or [""]),
            "amounts": rows,
            "percents": rows,
        }
        return data.draw(kinds.get(variable.kind, NUMBERS))

    usual = [name for name in problem.takes if f"{name.replace('_', '-')}=" in problem.example]
    changed = data.draw(st.sets(st.sampled_from(problem.takes), max_size=2))
    assert answers(
        tafelwerk.solve, problem.name, {name: typed(name) for name in sorted(set(usual) ^ changed)}
    )


@given(
    st.lists(
        st.lists(NUMBERS | TYPED | st.sampled_from(["rate", "n", "value", "1.05"]), max_size=4),
        max_size=5,
    ),
    st.sampled_from(",;\t "),
    st.sampled_from(list(QUANTITIES)),
)
def test_grids_and_rate_files(rows, separator, quantity):
    path = write("any.csv", "\n".join(map(separator.join, rows)).encode(errors="replace"))
    assert answers(tafelwerk.verify, path, quantity)
    assert answers(tafelwerk.table, "perpetuity", path)


FLOW_CELLS = st.sampled_from(["", "-", "Year", "Year 1", "Total", "NPV", "EUR", "A", "(5)", "2027"])


@given(
    st.lists(st.lists(NUMBERS | FLOW_CELLS | TYPED, max_size=4), max_size=5),
    st.sampled_from(",;\t"),
    st.sampled_from([[], [["Year", "A", "B"], ["0", "-9", "-5"]], [["Year", "0", "1", "2"]]]),
)
def test_flow_files(rows, separator, start):
    text = "\n".join(map(separator.join, [*start, *rows]))
    path = write("flows.csv", text.encode(errors="replace"))
    assert answers(tafelwerk.compare, path, 5)


@given(st.lists(st.lists(NUMBERS, min_size=2, max_size=4), min_size=1, max_size=3), NUMBERS)
def test_comparisons(rows, rate):
    assert answers(tafelwerk.compare, {f"A{k}": row for k, row in enumerate(rows)}, rate)


@given(st.integers(0, 20), st.integers(0, 3000), st.binary(max_size=4))
def test_damaged_workbooks(member, at, junk):
    book = openpyxl.Workbook()
    for row in (["rate", "n", "value"], [5, 1, 1.05]):
        book.active.append(row)
    book.save(sound := io.BytesIO())
    with zipfile.ZipFile(sound) as source, zipfile.ZipFile("any.xlsx", "w") as target:
        for index, name in enumerate(names := source.namelist()):
            content = source.read(name)
            cut = at % len(content)
            target.writestr(
                name,
                content[:cut] + junk + content[cut + 1 :]
                if index == member % len(names)
                else content,
            )
    assert answers(tafelwerk.verify, "any.xlsx", "compound")
    assert answers(tafelwerk.compare, "any.xlsx", 5)


@given(
    st.dictionaries(
        st.integers(0, len(BOOK) - 1), VALUES | st.none() | TYPED.map(repr), min_size=1, max_size=3
    )
)
def test_book_files(changes):
    lines = list(BOOK)
    for index, value in changes.items():
        lines[index] = "" if value is None else f"{lines[index].partition(' = ')[0]} = {value}"
    assert answers(tafelwerk.build, write("any.toml", "\n".join(lines).encode(errors="replace")))
