"""Whatever the readers get, they answer or raise an error of ours. `make fuzz` runs these long."""

import io
import zipfile
from contextlib import suppress
from datetime import date

import openpyxl
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image
from random_formulas import formulas
from support import ROOT, document, html_body, html_text, page_texts, write

import tafelwerk
from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.variables import VARIABLES
from tafelwerk.calc.schedules.methods import METHODS
from tafelwerk.inputs.tex.reader import read_tex
from tafelwerk.inputs.tex.tokens import UnreadableTex
from tafelwerk.layout.style.look import load_look
from tafelwerk.render.formulas.setter import Setter
from tafelwerk.render.formulas.speech import spoken
from tafelwerk.render.formulas.words import plain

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


def lines_of(cells):
    return st.lists(st.lists(cells, max_size=4), max_size=5)


def write_rows(name, rows, separator):
    return write(name, "\n".join(map(separator.join, rows)).encode(errors="replace"))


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
    path = write_rows("any.csv", rows, separator)
    assert answers(tafelwerk.verify, path, quantity)
    assert answers(tafelwerk.table, "perpetuity", path)


FORMULAS = st.lists(
    st.sampled_from(
        [*"iunmgsk0129.,;+-*/^()[]%= ", "v(", "ln(", "sum(", "max(", "annuity_pv(", "exp("]
    )
    | st.text(max_size=1),
    max_size=12,
).map("".join)


@given(FORMULAS | formulas.map(lambda formula: formula.text), FORMULAS, st.booleans())
def test_formulas(formula, definition, as_entry):
    where = ["k = 2", f"s = {definition}" if as_entry else "s = 2 %"]
    assert answers(tafelwerk.table, f"Y = {formula}", "0; 5", where=where)
    entry = {"formula": formula, "where": definition, "symbol": definition}
    chapter = {"kind": "table", "quantity": "a", "rates": 5}
    assert answers(tafelwerk.build, {"quantities": {"a": entry}, "chapters": [chapter]})


FLOW_CELLS = st.sampled_from(["", "-", "Year", "Year 1", "Total", "NPV", "EUR", "A", "(5)", "2027"])


@given(
    lines_of(NUMBERS | FLOW_CELLS | TYPED),
    st.sampled_from(",;\t"),
    st.sampled_from([[], [["Year", "A", "B"], ["0", "-9", "-5"]], [["Year", "0", "1", "2"]]]),
)
def test_flow_files(rows, separator, start):
    path = write_rows("flows.csv", [*start, *rows], separator)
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


CHANGE_CELLS = st.sampled_from(
    ["", "Date", "Rate", "2027-01-01", "2027-02-28", "1.7.2027", "3/4/2027", "ND", "minus", "3,5 %"]
)


@given(
    lines_of(CHANGE_CELLS | NUMBERS | DATES | TYPED),
    st.sampled_from(",;\t "),
    st.sampled_from([[], [["Date", "Rate"], ["2027-01-01", "3"]]]),
    st.sampled_from([None, "actual/360"]),
)
def test_rate_change_files(rows, separator, start, day_count):
    path = write_rows("changes.csv", [*start, *rows], separator)
    terms = {"periods": 4, "per_year": 4, "start": "2027-01-01", "day_count": day_count}
    assert answers(tafelwerk.schedule, "annuity", 1000, 3, rate_change=path, **terms)


@given(
    st.sampled_from(["minus", "ca.", "SONIA +", "up", "bis"]),
    st.lists(st.booleans(), min_size=1, max_size=3).filter(any),
    st.sampled_from([",", ";", "\t", " ", "   "]),
    st.sampled_from([[], [["Date", "Rate"]]]),
)
def test_a_word_before_a_new_rate_is_never_passed_over(word, has_word, separator, heads):
    rows = [
        [f"{2028 + index}-01-01", f"{word} 0.5" if is_worded else "4.5"]
        for index, is_worded in enumerate(has_word)
    ]
    path = write_rows("changes.csv", [*heads, *rows], separator)
    with suppress(tafelwerk.TafelwerkError):
        made = tafelwerk.schedule("annuity", 1000, 3, years=5, start="2027-01-01", rate_change=path)
        assert any("left out" in note for note in made.notes)


SHEET_CELLS = st.sampled_from(["", "-", "n", "F/P", "P/A", "perpetuity", "8 %", "1.0800", "inf"])


@given(
    lines_of(SHEET_CELLS | NUMBERS | TYPED),
    st.sampled_from(",;\t "),
    st.sampled_from([[], [["n", "F/P", "P/A"], ["1", "1.08", "0.93"]], [["F/P", "n", "P/A"]]]),
    st.sampled_from([None, "F/P", "F/P, P/A"]),
    st.sampled_from(["8", "0", "-50"]),
)
def test_sheets_for_one_rate(rows, separator, start, quantity, rate):
    path = write_rows("sheet.csv", [*start, *rows], separator)
    assert answers(tafelwerk.verify, path, quantity, rate=rate)


SOUND_DEFAULTS = {
    "logo": "logo.svg",
    "header": "Acme",
    "footer": "Street",
    "title": "Ours",
    "colophon": "false",
    "style": "1914",
    "language": "de",
    "locale": "de-CH",
    "currency": "€",
    "paper": "a5",
    "layout": "book",
    "archive": "true",
    "accessible": "false",
    "sheet": "a3",
}


@given(st.lists(st.sampled_from(list(SOUND_DEFAULTS)), unique=True, max_size=3), st.data())
def test_defaults_files(keys, data):
    lines = []
    for key in keys:
        sound = st.just(repr(SOUND_DEFAULTS[key]))
        lines.append(f"{key} = {data.draw(sound | VALUES | TYPED | TYPED.map(repr))}")
    write("logo.svg", DRAWING)
    path = write("firm.toml", "\n".join(lines).encode(errors="replace"))
    assert answers(tafelwerk.schedule, "annuity", 100, 3, periods=2, defaults=path)


def saved_picture(kind, mode):
    stream = io.BytesIO()
    Image.linear_gradient("L").resize((16, 8)).convert(mode).save(stream, kind)
    return stream.getvalue()


DRAWING = (
    b'<svg xmlns="http://www.w3.org/2000/svg" width="40" height="10" viewBox="0 0 40 10">'
    b'<style>.a{fill:#a11}</style><linearGradient id="g"><stop offset="0.5"/></linearGradient>'
    b'<g transform="scale(0.9) rotate(2)" opacity="0.8"><rect class="a" width="9" height="9"/>'
    b'<path id="p" d="M1 1L8 8A2 2 0 0 1 4 4z" fill="url(#g)" stroke-width="2" stroke="red"/></g>'
    b'<use href="#p" x="9"/><text x="20" y="8" font-size="6">Acme</text></svg>'
)
LOGOS = [
    DRAWING,
    *(saved_picture("PNG", mode) for mode in ("RGBA", "P", "1", "I;16")),
    *(saved_picture("JPEG", mode) for mode in ("RGB", "CMYK")),
]
JUNK = st.binary(max_size=2) | st.sampled_from([b"0", b"-", b"%", b" ", b"e9", b"x"])


@st.composite
def damaged_logos(draw):
    content = draw(st.just(DRAWING) | st.sampled_from(LOGOS))
    at = draw(st.sampled_from(range(len(content))))
    if draw(st.integers(0, 4)) == 4:
        return content[:at]
    return content[:at] + draw(JUNK) + content[at + 1 :]


@given(damaged_logos())
def test_damaged_logos(content):
    assert answers(tafelwerk.table, "P/A", 5, 1, logo=write("logo.png", content))


@settings(max_examples=settings().max_examples // 10)
@given(damaged_logos(), st.booleans())
def test_a_damaged_logo_is_refused_or_printed(content, archive):
    with suppress(tafelwerk.TafelwerkError):
        made = tafelwerk.table("P/A", 5, 1, logo=write("logo.png", content))
        assert "0.952381" in page_texts(made.write("logo.pdf", archive=archive))[0]


MARKDOWN = st.sampled_from(
    [*"*_#-+>`\\|[]()<&\n\t ", "**", "\n\n", "1. ", "- ", "  ", "# ", "word", "Z", "9" * 10 + "."]
)


@given(st.lists(MARKDOWN, max_size=14).map("".join))
def test_markdown_loses_no_word(text):
    chapter = {"kind": "text", "title": "T", "markdown": text}
    with suppress(tafelwerk.TafelwerkError):
        made = tafelwerk.build({"cover": False, "colophon": False, "chapters": [chapter]})
        printed = html_text(html_body(made))
        assert [printed.count(word) for word in ("word", "Z")] == [
            text.count(word) for word in ("word", "Z")
        ]


MARK_PARTS = st.sampled_from(["0", "5", "2", "inf", "P/A", "F/P", "", "5 %"])


@given(
    st.lists(st.lists(MARK_PARTS | TYPED, min_size=1, max_size=3).map(":".join), max_size=2),
    st.none() | NUMBERS | TYPED,
    st.sampled_from(["P/A", "P/A, F/P", "perpetuity", "effective-rate", "payment-per-1000"]),
)
def test_marks(marks, amount, quantity):
    terms = None if quantity in ("perpetuity", "effective-rate") else "0; 2; inf"
    assert answers(tafelwerk.table, quantity, "0; 5", terms, mark=marks, apply=amount)


NEAR_DAYS = st.dates(date(2026, 12, 1), date(2030, 3, 1)).map(str)
WHEN = st.sampled_from(["1", "2", "5", "99"]) | NEAR_DAYS
PAIRS = st.tuples(WHEN | st.just("1..9 by 2"), NUMBERS).map(":".join)
LOAN_OPTIONS = {
    "timing": st.just("advance"),
    "grace": NUMBERS,
    "first_payment": NEAR_DAYS,
    "extra": PAIRS,
    "recast": st.booleans(),
    "round_up": st.booleans(),
    "rate_change": PAIRS,
    "compounding": NUMBERS,
    "day_count": st.sampled_from(["actual/360", "30E/360"]),
    "fee": NUMBERS,
    "start": NEAR_DAYS,
}
ASSET_OPTIONS = {
    "in_service": NEAR_DAYS,
    "first_year": st.sampled_from(["months", "days", "half"]),
    "switch": st.booleans(),
}
SHARED_OPTIONS = {
    "until": WHEN,
    "yearly": st.booleans(),
    "year_end": st.sampled_from(["02-29", "03-31", "01-01"]),
    "per_year": st.sampled_from([2, 12, 26]),
    "residual": NUMBERS,
    "layout": st.just("book"),
    "rounding": st.just("exact"),
}


@given(st.sampled_from(list(METHODS)), st.sampled_from([None, "0", "5", "-1", "90"]), st.data())
def test_schedule_options(method, rate, data):
    is_loan = METHODS[method].subject == "loan"
    kinds = SHARED_OPTIONS | (LOAN_OPTIONS if is_loan else ASSET_OPTIONS)
    options = {"payments": "400; 300"} if method == "payments" else {"years": 2}
    if is_loan:
        options["start"] = "2027-01-31"
    for name in data.draw(st.lists(st.sampled_from(list(kinds)), unique=True, max_size=4)):
        options[name] = data.draw(kinds[name], label=name)
    assert answers(tafelwerk.schedule, method, 5000, rate, **options)


TEX_PIECES = [
    *"ax12.,^_{}()[]|&'+-=*#$%~ äϑ利",
    *[
        "\\\\",
        "\\",
        "\\{",
        "\\}",
        "\\,",
        "\\left",
        "\\right",
        "\\frac",
        "\\sqrt",
        "\\text",
        "\\overline",
        "\\ddot",
        "\\mathbb",
    ],
    *[
        "\\sum",
        "\\int",
        "\\lim",
        "\\angle",
        "\\quad",
        "\\binom",
        "{,}",
        "{}",
        "{a}",
        "\\begin{cases}",
        "\\end{cases}",
    ],
]
TEX = st.lists(st.sampled_from(TEX_PIECES), max_size=12).map(" ".join) | st.text(max_size=8)


@given(TEX, st.sampled_from(["1914", "1965"]), st.booleans())
def test_any_tex(source, look, display):
    try:
        formula = read_tex(source)
    except UnreadableTex as fault:
        assert 0 <= fault.offset <= len(source)
        return
    assert Setter(load_look(look), display).box(formula).ink
    assert plain(formula)
    spoken(formula, "de")


PAGE_PIECES = [
    *"a1 ~*_$\\{}[]|!#ä",
    *("\n", "\n\n", "\n> ", "\n- ", "\n1. ", "\n: ", "\n# ", "\n\n::: side-by-side\n", "\n:::\n"),
    *("**", "$$", "$a$", "\n\n$$ a $$ (a)\n\n", "[^a]", "\n\n[^a]: ", "![a](a)", "\n|a|\n|-|\n|"),
    *(
        "{e}",
        "\n\n{e}\n\n",
        "\n\n{d}\n\n",
        "{e.x}",
        "{exact:e.f}",
        "{table:e.f}",
        "{e: f}",
        "{eq:a}",
    ),
    *("{formula:discount}", "{table:1}", "{if e.x > 1}", "{if table:2}", "{else}", "{end}"),
]
PAGE_TEXT = st.lists(st.sampled_from(PAGE_PIECES), max_size=10).map("".join)


@given(PAGE_TEXT, st.just("F") | PAGE_TEXT, st.booleans())
def test_any_page(text, label, is_exercise):
    step = {"label": label, "quantity": "discount", "term": 1}
    example = {"rates": {"x": 5}, "steps": {"f": step}, "exercise": is_exercise}
    diagram = {"of": "e", "flows": [{"at": 1, "amount": "x"}]}
    page = {"kind": "page", "text": text, "examples": {"e": example}, "diagrams": {"d": diagram}}
    table = {"kind": "table", "quantity": "discount", "rates": 5, "periods": 1}
    with suppress(tafelwerk.TafelwerkError):
        made = tafelwerk.build({"cover": False, "chapters": [page, table, {"kind": "answers"}]})
        made.text()
        assert html_body(made)


AGES = st.sampled_from(["0", "1", "2", "0-1", "2+", "1 Jahre", "200", "1Y", "6M", "3..", ""])
LIFE_HEADS = st.sampled_from(
    ["age", "lx", "qx", "ex", "qx per 1000", "Men", "Women", "Year", "from", "to", "rate", "term"]
)


@given(lines_of(AGES | LIFE_HEADS | NUMBERS | TYPED), st.sampled_from(",;\t"), st.data())
def test_files_of_lives_and_curves(rows, separator, data):
    heads = data.draw(st.lists(LIFE_HEADS, max_size=4))
    first = data.draw(st.sampled_from([[], [["0", "0.5", "1"], ["1", "0.5", "1"]]]))
    path = write_rows("any.csv", [heads, *first, *rows], separator)
    group = data.draw(st.sampled_from([None, None, "men", "1", "?"]))
    assert answers(tafelwerk.table, "life-annuity", 3, life_table=path, group=group)
    assert answers(tafelwerk.table, "discount", periods=1, spot_rates=path)
    assert answers(tafelwerk.table, "discount", periods=1, stepped_rates=path)


@given(st.lists(st.tuples(AGES | TYPED, NUMBERS | TYPED).map(":".join), max_size=3), TYPED)
def test_typed_curves_and_ages(entries, text):
    for key in ("stepped_rates", "spot_rates"):
        curve = {key: "; ".join(entries)}
        assert answers(tafelwerk.table, "annuity-pv", periods="0..2", **curve)
        assert answers(tafelwerk.compare, "A=-2; 1; 2", **curve)
        assert answers(tafelwerk.table, "discount", periods=1, mark=text, **{key: f"{text}=1: 2"})
    lives = {"name": text, "first_age": 0, "qx": [text, "0.5"]}
    assert answers(tafelwerk.table, "life-insurance", 3, life_table=lives, ages=text or None)
