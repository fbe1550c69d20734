import re

import pypdf
import pytest
from support import html_body, write

import tafelwerk
from tafelwerk.render.pdf import own_rules

BOOK = """format = 1
cover = false
stylesheet = "own.css"
chapters = [{ kind = "table", quantity = "discount", rates = "1..4", periods = "1..10" }]
"""


def has_a_box_for_each_figure(css):
    write("own.css", css)
    (page,) = pypdf.PdfReader(tafelwerk.build(write("b.toml", BOOK)).write("b.pdf")).pages
    return page.get_contents().get_data().count(b"TJ") > 40


@pytest.mark.parametrize(
    "css",
    [
        "h1, .cover .subtitle { font-style: italic } p { text-indent: 1em }",
        "html { color: navy; font-size: 10pt } @page { background: ivory }",
        "@media print { .sheet header { letter-spacing: 1pt } }",
    ],
)
def test_rules_that_leave_the_figures_alone_keep_their_fast_form(css):
    assert not has_a_box_for_each_figure(css)


@pytest.mark.parametrize(
    "css",
    [
        "td { color: red }",
        "tbody > :nth-child(even) { background: ivory }",
        ".sheet { font-style: italic }",
        "body { font-family: serif }",
        "@media print { .figures { font-weight: bold } }",
        ".sheet { & td { color: red } }",
        '@import "data:text/css,td{color:red}";',
    ],
)
def test_rules_that_may_reach_the_figures_get_real_tables(css):
    assert has_a_box_for_each_figure(css)


def test_the_lists_have_all_that_tables_are_made_of():
    made = [
        tafelwerk.schedule("annuity", 100, 3, periods=60, per_year=12, layout=layout)
        for layout in ("plain", "book")
    ]
    made.append(tafelwerk.table("discount", 3, mark="3:5", style="1914"))
    html = "".join(map(html_body, made))
    tables = "".join(re.findall(r'<table class="figures.*?</table>', html, re.DOTALL))
    classes = " ".join(re.findall(r'class="([^"]*)"', tables)).split()
    assert set(classes) <= own_rules.CLASSES_IN_TABLES
    assert set(re.findall(r"<(\w+)", tables)) <= own_rules.TAGS_OF_TABLES | own_rules.TAGS_IN_CELLS
