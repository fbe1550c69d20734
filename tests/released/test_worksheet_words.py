"""The lines above and below a worksheet's figures, as the released commits wrote them."""

import openpyxl
import pytest

import tafelwerk

BOOKED = (
    "Rounding: booked. Each amount is rounded to 2 decimal places as it falls due, "
    "so every line adds up and the totals are the sums of the printed lines."
)


def words(publication):
    sheet = openpyxl.load_workbook(publication.write("w.xlsx")).worksheets[0]
    texts = (sheet["A2"].value, sheet.cell(sheet.max_row, 1).value)
    return [" ".join(text.split()) for text in texts]


def test_a_table():
    assert words(tafelwerk.table("compound", "0; 1", "1; inf")) == [
        "What 1 grows to in n periods. (1 + i)^n, i = p/100",
        f"Made with Tafelwerk {tafelwerk.__version__}. Computed exactly; halves are rounded away "
        "from zero. To make it again: tafelwerk table compound --rates '0; 1' --periods '1; inf' "
        "-o compound.xlsx",
    ]


def test_the_product_of_a_marked_cell():
    table = tafelwerk.table("annuity-pv", "3.75", 42, places=2, mark="3.75:42", apply=48600)
    assert "48,600 × 20.99 = 1,020,114.00" in words(table)[0]


@pytest.mark.parametrize(
    ("method", "options", "expected"),
    [
        (
            "annuity",
            {"periods": 9, "extra": "2:3000"},
            "Loan: 10,000; Nominal yearly rate: 20 %; Periods: 9; "
            "Extra repayments: 3,000 (Year 2). "
            f"{BOOKED} The end is reached after only 6 of the 9 periods.",
        ),
        (
            "declining-balance",
            {"periods": 4},
            "Cost: 10,000; Yearly depreciation rate: 20 %; Residual value: 0; Periods: 4. "
            f"{BOOKED} From period 1 on, the straight line writes off more and takes over.",
        ),
    ],
)
def test_a_schedule(method, options, expected):
    assert words(tafelwerk.schedule(method, 10000, 20, **options))[0] == expected
