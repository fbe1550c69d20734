"""The engineering booklet, read back from its HTML and its finished PDF."""

import re
from collections import defaultdict

import pytest
from book_checks import chapter_texts, missing_by_chapter
from support import document, fonts, html_body, html_text, layout_faults, page_texts

import tafelwerk

RATES = ["0.25", "0.5", "1", "1.5", *map(str, [*range(2, 11), 12, 15, 18, 20, 25])]
FRONT_AND_LESSONS = 13
OWN_RATES = {"rates": "2.75; 6.5; 11", "paper": "a5"}

RESULTS = {
    "1 ": "5.7466|$51719|0.54027|$3242|$54961|the press earns that rate",
    "3 ": "1.7908|$8954|0.58349|$23340",
    "4 ": "12.5779|$25156|0.10853|$6512",
    "5 ": "5.6502|$42377|0.18744|$22493",
    "6 ": "7.6467|$2294|3.0512|$3526",
    "7 ": "19.2519%|19.5618%|12%|12.55%|0.06722|$1681|$1680",
    "8 ": "$24000|7.57%|2.2522|2.5182|2.4000|7.56%|0.03358|$28432|28432/(4%)|$2710800|$2710818",
    "9 ": "0.22961|0.16275|$31332|$28403|$28402|machine 2 is the cheaper",
}


def test_the_examples_come_out_right():
    assert missing_by_chapter(RESULTS, chapter_texts("engineering", "en")) == {}


def test_the_machines_cost_what_their_flows_do():
    for flows, yearly in [("80000; 5 x 14000; 6000", 31332), ("125000; 9 x 9000; -6000", 28402)]:
        assert (
            round(tafelwerk.solve("npv", {"flows": flows, "rate": 10}).results["annuity"]) == yearly
        )


def test_at_a_high_rate_the_other_machine_wins():
    text = html_text(html_body(tafelwerk.build("engineering", rates="30", only="9,A1")))
    assert "At 30%, machine 1 is the cheaper" in text


def test_each_rate_has_one_sheet_and_the_pages_fold_without_a_blank(built):
    pages = page_texts(built("engineering")[1])
    assert len(pages) == 32
    for rate, text in zip(RATES, pages[FRONT_AND_LESSONS:], strict=False):
        assert re.search(rf"(?<![\d.]){re.escape(rate)} ?%", text)
    six = pages[FRONT_AND_LESSONS + RATES.index("6")]
    assert "10 1.7908 0.55839 0.07587 0.13587 13.1808 7.3601 4.0220 29.6023" in six


@pytest.mark.parametrize("options", [{}, OWN_RATES])
def test_each_factor_of_an_example_is_on_the_page_that_it_cites(built, options):
    pages = page_texts(built("engineering", **options)[1])
    lessons = " ".join(pages[:FRONT_AND_LESSONS]).replace("\n", " ")
    cited = re.findall(r"Table A\d \(p\. ?(\d+)\) ?(\d+\.\d+)", lessons)
    assert len(cited) >= 16
    assert [(page, factor) for page, factor in cited if factor not in pages[int(page) - 1]] == []


def test_each_of_the_eight_factors_has_a_diagram():
    html = html_body(tafelwerk.build("engineering", only="3; 4; 5; 6"))
    sought = re.findall(r"<title>A cash-flow diagram.*?(\w) = \?", html)
    assert sought == list("FPFAPAPA")


@pytest.mark.parametrize(
    "options", [{}, {"language": "de", "paper": "letter", "rates": "0.25; 25"}, OWN_RATES]
)
def test_clean_pages_and_a_page_for_each_lesson(built, options):
    made, path = built("engineering", **options)
    assert made.notes == ()
    assert all(name.startswith("Tafelwerk-") for name in fonts(path))
    first_sheet = next(n for n, text in enumerate(page_texts(path)) if "∞ —" in text)
    assert first_sheet == FRONT_AND_LESSONS

    # Nothing but the thumb index lies outside the type area.
    outside = defaultdict(str)
    for page, text, _ in layout_faults(path, made):
        outside[page] += "".join(text.split())
    tabs = [part.sheet.tab for part in document(made).parts if part.sheet and part.sheet.tab]
    labels = ["".join(tab.label.split()) + "rule" for tab in tabs]
    assert outside == dict(enumerate(labels, FRONT_AND_LESSONS + 1))
