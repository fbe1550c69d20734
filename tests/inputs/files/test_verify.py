from fractions import Fraction
from itertools import groupby

import openpyxl
import pdfplumber
import pypdf
import pytest
from support import DATA, OF_INTEREST, faults, flowing, html_body, html_text, run, tsv, write

import tafelwerk
from tafelwerk.calc.factors import QUANTITIES, TERM

GRID = [
    ["n", "5", "10"],
    ["1", "1.0500", "1.1000"],
    ["2", "1.1025", "1.2100"],
    ["3", "1.1577", "1.3810"],
]
FOUND = [(5, 3, "1.1576", 1, "last-digit"), (10, 3, "1.3310", 500, "gross")]


def found(path, quantity="compound"):
    rows = tafelwerk.verify(path, quantity).rows()
    return [
        (row["rate"], row["n"], str(row["exact"]), row["units_off"], row["kind"]) for row in rows
    ]


def text(rows, separator=","):
    return "\n".join(separator.join(row) for row in rows) + "\n"


def listed(book):
    cells = (cell for cell in tsv("differences.tsv") if cell["book"] == book)
    return sorted(
        (c["quantity"], Fraction(c["rate"]), c["n"], c["exact"], int(c["units_off"])) for c in cells
    )


def as_listed(proof):
    return [
        (r["quantity"], r["rate"], str(r["n"] or ""), str(r["exact"]), r["units_off"])
        for r in proof.rows()
    ]


@pytest.mark.parametrize("book", ["1914", "1965"])
def test_the_transcriptions_in_long_form(book):
    cells = tsv(f"{book}.tsv")
    proofs = [
        tafelwerk.verify(DATA / f"{book}.tsv", quantity)
        for quantity in {cell["quantity"] for cell in cells}
    ]
    assert sum(proof.checked for proof in proofs) == len(cells)
    assert sorted(row for proof in proofs for row in as_listed(proof)) == listed(book)


@pytest.mark.parametrize("book", ["1914", "1965"])
def test_the_transcriptions_as_bare_grids(book):
    """Nothing tells the reader the way round, the places or the scale."""
    rows, checked, cells = [], 0, tsv(f"{book}.tsv")
    by_sheet = sorted(cells, key=lambda cell: (cell["table"], cell["sheet"], cell["quantity"]))
    for (table, _, quantity), sheet in groupby(
        by_sheet, lambda cell: (cell["table"], cell["sheet"], cell["quantity"])
    ):
        sheet = list(sheet)
        down, across = ("rate", "n") if table in "5689" else ("n", "rate")
        lines = [
            [key, *(cell["transcribed"] for cell in line)]
            for key, line in groupby(sheet, lambda c, k=down: c[k])
        ]
        proof = tafelwerk.verify(
            write("g.txt", text([["", *dict.fromkeys(c[across] for c in sheet)], *lines], "\t")),
            quantity,
        )
        rows, checked = rows + as_listed(proof), checked + proof.checked
    assert (sorted(rows), checked) == (listed(book), len(cells))


@pytest.mark.parametrize(
    "content",
    [
        text(GRID),
        text(zip(*GRID, strict=True)),
        text(GRID, ";").replace(".", ","),
        text(GRID, "   "),
        text([GRID[0], ["---"] * 3, *GRID[1:]], "|"),
        text([GRID[0], ["-----"] * 3, *GRID[1:]], "  "),
        text(GRID, " ").removeprefix("n"),
        "Table 1\n\n"
        + text([["Jahre", "p = 5 %", "p = 10 %", "Jahre"], *([*r, r[0]] for r in GRID[1:])], ";")
        + "Source: ours",
        text(row[:2] for row in GRID) + "\n" + text(row[::2] for row in GRID),
        text(GRID).replace("1.1000", "1.1").replace("1.2100", "1.21").replace("1.0500", "1.05"),
        "quantity,rate,n,value\n,%,years,\nCompound,5,3,1.1577\ncompound,10,3,1.3810\ndiscount,5,1,0.9\n",
        text([*GRID, ["Total", "3.3102", "3.6910"]]),
        "Zins;Jahre;Faktor\n5;2;1,1025\n5;3;1,1577\n10;3;1,3810\n",
        text(GRID, "\t").replace("\n", "\r\n").encode("utf-16"),
    ],
)
def test_any_way_of_saving_a_table(content):
    assert found(write("theirs.csv", content)) == FOUND


def test_a_spreadsheet_is_checked_as_it_is_shown():
    book = openpyxl.Workbook()
    for row in (["n", 0.05, 0.1], [1, 1.05, 1.1], [2, 1.1025, 1.21], [3, 1.15768, 1.381]):
        book.active.append(row)
        for cell in book.active[book.active.max_row][1:]:
            cell.number_format = "0%" if row[0] == "n" else "0.0000"
    book.save("theirs.xlsx")
    assert found("theirs.xlsx") == FOUND


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
@pytest.mark.parametrize("quantity", OF_INTEREST)
def test_our_own_files_agree(quantity, ending):
    growth = 2 if quantity == "growing-pv" else None
    terms = "0..9; 80; inf" if QUANTITIES[quantity].along is TERM else None
    ours = tafelwerk.table(quantity, "-1; 0; 2.5; 6 5/12; 60", terms, growth=growth)
    proof = tafelwerk.verify(ours.write(f"ours.{ending}"), quantity, growth=growth)
    assert (proof.agrees, proof.checked) == (True, len(ours.rows()))


def test_a_slip_of_the_pen_and_the_wrong_quantity():
    assert found(write("t.csv", text(GRID[:3]).replace("1.1025", "1.1O25")))[0][-1] == "unreadable"
    assert "It looks like compound" in " ".join(
        tafelwerk.verify(write("t.csv", text(GRID[:3])), "discount").notes
    )
    assert "no table" in faults(tafelwerk.verify, write("t.csv", "nothing here"), "compound")


def test_the_command_exits_1_and_writes_an_errata_sheet():
    assert (
        run("verify", write("right.csv", text(GRID[:3])), "--quantity", "compound").returncode == 0
    )
    result = run("verify", write("t.csv", text(GRID)), "--quantity", "compound")
    assert (result.returncode, "line 4, column 3" in result.stdout) == (1, True)
    assert (
        run("verify", "t.csv", "--quantity", "compound", "-o", "errata.pdf", "--archive").returncode
        == 1
    )
    assert pypdf.PdfReader("errata.pdf").attachments["checked-t.csv"] == [text(GRID).encode()]
    assert "10 3 1.3810 1.3310 +500 gross" in flowing("errata.pdf")


def test_the_list_is_aligned_on_the_decimal_mark_and_says_that_it_goes_on():
    """Every figure is wrong. The file has commas, and its columns have 2 and 5 places."""
    lines = [f"{n};{n + 50},25;{n + 50},12345" for n in range(1, 41)]
    proof = tafelwerk.verify(write("t.csv", "\n".join(["n;1;2", *lines])), "compound")
    with pdfplumber.open(proof.write("errata.pdf")) as pdf:
        marks = [char for char in pdf.pages[1].chars if char["text"] == "." and char["top"] < 500]
        assert "List of differences (continued)" in pdf.pages[1].extract_text()
    assert len(marks) > 20
    assert len({round(char["x0"]) for char in marks}) == 2


def test_our_terminal_table_agrees():
    ours = tafelwerk.table("annuity-fv", "-1; 0; 3; 6 5/12; 60", "1..22; inf")
    proof = tafelwerk.verify(write("ours.txt", ours.text()), "annuity-fv")
    assert (proof.agrees, proof.checked) == (True, 115)


def test_a_part_of_another_quantity_is_wrong_but_another_worksheet_is_named():
    continued = [["n", "5", "10"], ["4", "0.8227", "0.6830"], ["5", "0.7835", "0.6209"]]
    assert len(found(write("t.csv", text(GRID[:3] + continued)))) == 4
    proof = tafelwerk.verify(
        tafelwerk.build("1965", only="1,2", rates=5).write("b.xlsx"), "compound"
    )
    assert (proof.agrees, "Tafel 2!A4 (Discount factors)" in proof.text().replace("\n", " ")) == (
        True,
        True,
    )


def test_a_bad_head_is_one_fault_at_its_place():
    message = faults(
        tafelwerk.verify, write("t.csv", text(GRID).replace("10\n", "1O\n", 1)), "compound"
    )
    assert message.count("t.csv") == message.count("line 1, column 3") == 1


def discount_sheet(number_format):
    """1 / 1.03² is 0.942596, so the second figure is wrong in its fourth place."""
    book = openpyxl.Workbook()
    for row in (["n", 3, 4], [1, 1 / 1.03, 1 / 1.04], [2, 0.942796, 1 / 1.04**2]):
        book.active.append(row)
    for cell in (*book.active[2][1:], *book.active[3][1:]):
        cell.number_format = number_format
    return book


@pytest.mark.parametrize(
    "number_format",
    [
        "0.000 000",
        r"0.000\ 000",
        '0.000" "000',
        "0.000_ 000",
        "#,##0.000'000;[Red]-0.0",
        "#.000000",
        "0.00000E+00",
        '_(* #,##0.000000_);_(* "-"??_)',
    ],
)
def test_every_place_that_a_format_shows_is_checked(number_format):
    discount_sheet(number_format).save("t.xlsx")
    assert found("t.xlsx", "discount") == [(3, 2, "0.942596", 200, "gross")]


def test_hidden_cells_are_checked_with_a_note():
    book = discount_sheet("0.000000")
    book.active.row_dimensions[3].hidden = True
    book.save("t.xlsx")
    proof = tafelwerk.verify("t.xlsx", "discount")
    assert not proof.agrees
    assert "3, the first in Sheet!A3" in " ".join(proof.notes)


@pytest.mark.parametrize(
    "content",
    [
        "Factors at 8 %\nn,F/P,P/F\n1,1.0800,0.9259\n2,1.1664,0.8573\n3,1.2597,0.7938\n",
        "Jahre;Faktor\n1;1,08\n2;1,17\n3;1,26\n",
    ],
)
def test_a_sheet_for_one_rate_asks_for_it(content):
    assert "gives their rate" in faults(tafelwerk.verify, write("t.csv", content), "compound")


@pytest.mark.parametrize(
    "content",
    [
        text(GRID).replace("n,", "#,"),
        text(GRID).replace("n,", "0,"),
        text(GRID).replace("n,5,", "n,5.000000000000001,"),
    ],
)
def test_heads_as_programs_write_them(content):
    assert found(write("t.csv", content)) == FOUND


DUAL_RATE = {"quantity": "Y = 1 / (i + s / ((1 + s)^n - 1))", "where": "s = 2.5 %"}


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_our_own_table_of_a_users_formula_agrees(ending):
    ours = tafelwerk.table(rates="0; 4; 8", periods="0..3; 20", **DUAL_RATE)
    proof = tafelwerk.verify(ours.write(f"ours.{ending}"), **DUAL_RATE)
    assert (proof.agrees, proof.checked) == (True, 15)


def test_a_table_is_held_against_a_users_formula():
    """At 8 % over 20 years, 1 / (0.08 + 0.039147) is 8.3930."""
    proof = tafelwerk.verify(write("t.csv", "n,8 %\n1,0.9259\n20,8.3903\n"), **DUAL_RATE)
    assert [(row["quantity"], str(row["exact"])) for row in proof.rows()] == [("Y", "8.3930")]
    assert "t.csv: Values of Y" in html_text(html_body(proof))


@pytest.mark.parametrize(
    ("formula", "limit"),
    [("Y = sum(sum(sum(i * c, c, 1, n), b, 1, n), a, 1, n)", "steps"), ("Y = u^(n^n)", "digits")],
)
def test_a_users_formula_has_its_limits(formula, limit):
    assert limit in faults(tafelwerk.verify, write("t.csv", "n,8 %\n2000,1.5\n"), formula)
