"""How worksheets print."""

import openpyxl
import pytest

import tafelwerk


@pytest.fixture(params=["table", "schedule", "solution", "comparison"])
def worksheets(request):
    publication = {
        "table": lambda: tafelwerk.table("annuity-pv", 4, "1..5", mark="4:3"),
        "schedule": lambda: tafelwerk.schedule("annuity", 9000, 4, years=3),
        "solution": lambda: tafelwerk.solve("npv", {"flows": "-900; 5 x 250", "rate": 4}),
        "comparison": lambda: tafelwerk.compare(["A=-900; 5 x 250", "B=-700; 4 x 240"], 4),
    }[request.param]()
    return openpyxl.load_workbook(publication.write("t.xlsx")).worksheets


def test_no_line_of_text_is_wider_than_the_columns(worksheets):
    for sheet in worksheets:
        width = sum(column.width for column in sheet.column_dimensions.values())
        for cell in sheet["A"]:
            assert len(str(cell.value)) <= width or cell.alignment.wrap_text, cell.value


def test_all_cells_are_in_one_face(worksheets):
    cells = [cell for sheet in worksheets for row in sheet for cell in row if cell.value]
    assert any(cell.font.bold for cell in cells)
    assert {cell.font.name for cell in cells} == {"Calibri"}


@pytest.mark.parametrize(
    ("rates", "orientation"), [("1..5", "portrait"), ("1..12", "landscape"), ("1..30", None)]
)
def test_a_worksheet_is_shrunk_only_while_it_can_be_read(rates, orientation):
    sheet = openpyxl.load_workbook(tafelwerk.table("discount", rates, 2).write("t.xlsx")).active
    assert sheet.page_setup.orientation == orientation
