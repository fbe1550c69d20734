"""Sheets for one rate, heads that name quantities, and tables with parameters of their own."""

import openpyxl
import pytest
from support import beyond_the_account, faults, html_body, html_rows, run, write

import tafelwerk

HEADS = "n,F/P,P/F,F/A,P/A\n"
# At 8 %, P/A for n = 7 is 5.2064.
LINES = """1,1.0800,0.9259,1.0000,0.9259
2,1.1664,0.8573,2.0800,1.7833
3,1.2597,0.7938,3.2464,2.5771
7,1.7138,0.5835,8.9228,5.2046
10,2.1589,0.4632,14.4866,6.7101
"""
SHEET = f"Compound interest factors at 8 %\n{HEADS}{LINES}"
ALL_FOUR = "F/P, P/F, F/A, P/A"
WRONG = [("annuity-pv", 8, 7, "5.2064")]


def verify(text, *quantity, **options):
    return tafelwerk.verify(write("theirs.csv", text), *quantity, **options)


def found(proof):
    return [(row["quantity"], row["rate"], row["n"], str(row["exact"])) for row in proof.rows()]


@pytest.mark.parametrize(
    "text",
    [
        SHEET,
        SHEET.replace(",", ";").replace(".", ","),
        SHEET.replace(",", " "),
        SHEET.replace("n,F", "F").replace(",", "   "),
        SHEET.replace("n,F", "8 %,F"),
        SHEET.replace(",0.", ",."),
        f"{HEADS}-,-,-,-,-\n{LINES}",
        f"Jahre,Aufzinsungsfaktor,Abzinsungsfaktor,Endwertfaktor,Barwertfaktor\n{LINES}",
        f'n,"(F/P, 8%, n)",pvif,Compound Amount Factor (F/A),annuity-pv\n{LINES}',
        f",Single Payment,,Uniform Series,\n,Compound,Present,Compound,Present\n{HEADS}{LINES}",
        f"{HEADS},Find F,Find P,Find F,Find P\n{LINES}",
        SHEET.replace("\n7,", f"\n{HEADS}7,"),
        "".join(f"{line},{line.partition(',')[0]}\n" for line in (HEADS + LINES).split()),
    ],
)
def test_heads_name_the_quantities(text):
    proof = verify(text, rate=8)
    assert (found(proof), proof.checked) == (WRONG, 20)


@pytest.mark.parametrize(
    ("heads", "quantity"),
    [
        ("", ALL_FOUR),
        ("n,a,b,c,d\n", ["compound", "discount", "annuity-fv", "annuity-pv"]),
        ("n,F/P,P/F,F/A,Present worth\n", "P/A"),
        (HEADS, "compound"),
        (HEADS, "P/A, F/A, P/F, F/P"),
    ],
)
def test_quantities_are_given_for_the_columns(heads, quantity):
    proof = verify(heads + LINES, quantity, rate=8)
    assert (found(proof), proof.checked) == (WRONG, 20)


def test_a_full_list_overrules_a_head_with_a_note():
    proof = verify(SHEET.replace("P/F", "Barwertfaktor"), ALL_FOUR, rate=8)
    assert found(proof) == WRONG
    assert "headed as annuity-pv, and checked as discount" in proof.notes[-1]


def test_a_column_that_nothing_names_is_said_to_be_unchecked():
    proof = verify(SHEET.replace("P/A", "Other"), rate=8)
    assert (proof.agrees, proof.checked) == (True, 15)
    assert "Not checked" in proof.text()
    assert "line 3, column 5" in " ".join(proof.text().split())


def test_panels_side_by_side():
    proof = verify("n,factor,n,factor\n1,0.9259,7,5.2046\n2,1.7833,10,6.7101\n", "P/A", rate=8)
    assert (found(proof), proof.checked) == (WRONG, 4)


def test_a_further_part_has_heads_of_its_own():
    proof = verify("n,F/P\n1,1.0800\n7,1.7138\n\nn,P/A\n1,0.9259\n7,5.2046\n", rate=8)
    assert (found(proof), proof.checked) == (WRONG, 4)


def test_gradients_may_begin_with_empty_cells():
    text = "n,P/A,P/G,A/G\n1,0.9434,,\n2,1.8334,0.8900,0.4854\n10,7.3601,29.6023,4.0221\n"
    proof = verify(text, rate=6)
    assert found(proof) == [("gradient-annuity", 6, 10, "4.0220")]
    assert proof.notes[-1] == "Empty cells, which are not checked: 2."
    assert "not checked: line 2, column 3; line 2, column 4." in " ".join(proof.text().split())


@pytest.mark.parametrize("quantity", [None, "compound", ALL_FOUR])
@pytest.mark.parametrize("text", [SHEET, LINES])
def test_without_its_rate_the_sheet_asks_for_it(text, quantity):
    assert "like rate=8" in faults(verify, text, quantity)


@pytest.mark.parametrize(
    ("text", "options", "hint"),
    [
        (LINES, {"rate": 8}, 'quantity="compound, discount, annuity-fv, annuity-pv"'),
        (LINES, {"rate": 8, "quantity": "F/P, P/F"}, "one for each column"),
        ("n,5,10\n1,1.05,1.10\n2,1.10,1.21\n", {}, 'quantity="compound"'),
        (
            SHEET.replace("\n3,", "\n,"),
            {"rate": 8},
            "line 5, column 2: the line has figures, but no rate or term",
        ),
    ],
)
def test_what_is_missing_is_asked_for(text, options, hint):
    assert hint in faults(verify, text, **options)


def test_the_wrong_rate_gets_a_note():
    assert "Is it for 7 %?" in verify(SHEET, rate=7).notes[-1]


def test_of_a_grid_only_the_given_rate_is_checked():
    grid = "n,5,10\n1,1.0500,1.1000\n2,1.1025,1.2200\n"
    proof = verify(grid, "F/P", rate=5)
    assert (proof.agrees, proof.checked) == (True, 2)
    assert beyond_the_account(proof.notes) == ["Figures for other rates, which are left out: 2."]
    assert "8 % is not among them" in faults(verify, grid, "F/P", rate=8)


def test_the_command_names_the_quantity_as_the_sheet_does():
    result = run("verify", write("sheet.csv", SHEET), "--rate", "8")
    assert result.returncode == 1
    assert "line 6, column 5 P/A 8 7 5.2046 5.2064 -18 gross" in " ".join(result.stdout.split())
    assert "like --rate 8" in run("verify", "sheet.csv").stderr


def test_the_page_has_the_figures_with_its_own_decimal_mark():
    rows = html_rows(html_body(verify(SHEET, rate=8, language="de")))
    assert rows[-1][1:6] == ["P/A", "8", "7", "5,2046", "5,2064"]


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
@pytest.mark.parametrize("quantity", ["F/P, P/G, A/G", "perpetuity, monthly-g-due"])
def test_our_own_files_of_several_quantities_need_no_word(quantity, ending):
    ours = tafelwerk.table(quantity, "0; 6; 8")
    proof = tafelwerk.verify(ours.write(f"ours.{ending}"))
    assert (proof.agrees, proof.checked) == (True, len(ours.rows()))


def test_our_own_terminal_sheet_agrees():
    ours = tafelwerk.table("F/P, P/G, A/G", 6, "1..12; inf")
    proof = verify(ours.text(), rate=6)
    assert (proof.agrees, proof.checked) == (True, 39)


def test_a_worksheet_for_one_rate():
    book = openpyxl.Workbook()
    for row in (["n", "P/F", "P/A"], [1, 1 / 1.08, 1 / 1.08], [7, 1.08**-7, 5.2046]):
        book.active.append(row)
    for cell in (*book.active[2][1:], *book.active[3][1:]):
        cell.number_format = "0.0000"
    book.save("theirs.xlsx")
    assert found(tafelwerk.verify("theirs.xlsx", rate=8)) == WRONG


def test_growth_is_given_or_stands_in_the_file():
    grid = "n,5\n20,14.6654\n"
    assert verify(grid, "growing-pv", growth=2).agrees
    assert not verify(grid, "growing-pv", growth=3).agrees
    assert "growth: growing-pv depends on it" in faults(verify, grid, "growing-pv")
    lines = "rate,n,value,growth\n5,20,14.6654,2\n5,20,19.0476,5\n"
    assert verify(lines, "growing-pv").agrees
    assert "growth has no bearing" in verify(SHEET, rate=8, growth=2).notes[-1]


def test_a_table_that_rounds_up():
    """To the nearest cent, 5 % over 5 years is 18.87."""
    grid = "years,5\n5,18.88\n"
    assert found(verify(grid, "payment-per-1000")) == [("payment-per-1000", 5, 5, "18.87")]
    proof = verify(grid, "payment-per-1000", round_up=True)
    assert (proof.agrees, "rounded up" in proof.text()) == (True, True)


def test_rounding_up_is_recognised():
    ours = tafelwerk.table("payment-per-1000", "3..6", places=2, round_up=True).write("ours.csv")
    assert "rounded up" in tafelwerk.verify(ours).notes[-1]


def test_the_limit_of_payments():
    assert "limit" in faults(verify, "n,5\n2000,1.00\n", "payment-per-1000", per_year=365)


def test_all_bad_arguments_come_together():
    message = faults(verify, SHEET, "F/X", rate="x", round_up="yes please", language="xx")
    places = [line.partition(":")[0] for line in message.splitlines() if line[0] != " "]
    assert places == ["quantity", "rate", "round_up", "language"]


@pytest.mark.parametrize("order", [(4, 3, 2, 1, 0), (1, 2, 0, 3, 4)])
def test_the_terms_need_not_come_first(order):
    rows = [line.split(",") for line in f"{HEADS}{LINES}".splitlines()]
    proof = verify("\n".join(",".join(row[k] for k in order) for row in rows), rate=8)
    assert (found(proof), proof.checked) == (WRONG, 20)
