"""A book file that we write gives the same rows again, whichever locale it is then read in."""

import tomllib
from decimal import Decimal

import pytest
import tomli_w
from hypothesis import given, settings
from hypothesis import strategies as st
from support import write

import tafelwerk

# Each locale's decimal mark, its mark between groups, and 3 April 2027 as it is typed there
LOCALES = {
    "de-DE": (",", ".", "3.4.2027"),
    "de-CH": (".", "’", "03.04.2027"),
    "en-GB": (".", ",", "3/4/2027"),
    "en-US": (".", ",", "4/3/2027"),
    "fr-FR": (",", "\N{NARROW NO-BREAK SPACE}", "03/04/2027"),
}
KINDS = ["asset", "loan", "extra", "payments", "table", "givens", "given_flows", "comparison"]
LOAN = {
    "kind": "schedule",
    "method": "annuity",
    "amount": "999000",
    "rate": "3.125",
    "periods": 6,
    "start": "2026-01-20",
    "places": 3,
}
MACHINE = '[[chapters]]\nkind = "schedule"\nmethod = "straight-line"\nperiods = 1\n'


@st.composite
def amounts(draw, locale, least, most):
    """Thousands, or a small sum with three decimals, as somebody in that locale types it."""
    decimal, group, _ = LOCALES[locale]
    head = draw(st.integers(least, most))
    tail = draw(st.sampled_from(["000", "125", "600"]))
    forms = ["{}", "{} €", "$ {}", "Fr.{}", "{}\N{ZERO WIDTH SPACE}"]
    typed = draw(st.sampled_from(forms)).format(
        f"{head}{draw(st.sampled_from([decimal, group]))}{tail}"
    )
    others = [f"{head}{group}{tail}{decimal}50", int(f"{head}{tail}"), Decimal(f"{head}.{tail}")]
    return draw(st.just(typed) | st.sampled_from(others))


class Typist:
    """Types a chapter of each kind, in the ways of one locale."""

    def __init__(self, draw, locale):
        self.draw = draw
        self.locale = locale
        self.day = LOCALES[locale][2]

    def one_of(self, *forms):
        return self.draw(st.sampled_from(forms))

    def amount(self, least=1, most=9):
        return self.draw(amounts(self.locale, least, most))

    def text(self, least=1, most=9):
        return self.draw(amounts(self.locale, least, most).filter(lambda form: type(form) is str))

    def flows(self):
        return f"-{self.text(10, 20)}; 2 x {self.text()}; {self.text()}"

    def asset(self):
        keys = {"kind": "schedule", "method": "straight-line", "years": 2, "places": 3}
        return {**keys, "amount": self.amount(1, 999), "in_service": self.day, "title": self.text()}

    def loan(self):
        changes = self.one_of(f"{self.day}:4; 5:4.125", {self.day: 4})
        until = self.day.replace("2027", "2030")
        return {**LOAN, "until": until, "residual": self.amount(), "rate_change": changes}

    def extra(self):
        extra = self.one_of(
            f"{self.day}:{self.text()}; 1..9 by 2:{self.text()}; 3..3:{self.text()}",
            [f"2..40:{self.text()}", f"2:{self.text()}"],
            {self.day: self.amount(), "3..4": self.amount()},
        )
        return {**LOAN, "extra": extra}

    def payments(self):
        row = self.one_of(f"{self.text()}; 2 x {self.text()}", [self.amount(), self.amount()])
        return {**LOAN, "method": "payments", "periods": None, "payments": row}

    def table(self):
        keys = {"kind": "table", "quantity": "compound", "rates": "3.125", "periods": 2}
        return {**keys, "mark": "3.125:2", "apply": self.amount(1, 999)}

    def givens(self):
        figures = {"K0": self.amount(), "rate": "3.125", "start": self.day, "end": "2027-12-20"}
        return {"kind": "example", "problem": "simple", "given": figures}

    def given_flows(self):
        return {"kind": "example", "problem": "npv", "given": {"flows": self.flows(), "p": 4}}

    def comparison(self):
        alternatives = self.one_of(
            f"Hall 1.000={self.flows()}\nB={self.flows()}",
            {"A": [-50, self.amount()], "column": self.flows()},
            [{"name": {"de": "Halle", "en": "Hall"}, "flows": self.flows()}, f"B={self.flows()}"],
        )
        return {"kind": "comparison", "rate": 5, "alternatives": alternatives}


def written_keys(book):
    return tomllib.loads(book.to_bytes("toml").decode())


def build_file(keys, **arguments):
    return tafelwerk.build(write("book.toml", tomli_w.dumps(keys)), **arguments)


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=settings().max_examples // 5)
@given(st.data())
def test_the_written_file_has_one_reading(kind, data):
    typed_in, printed_in, read_in = (data.draw(st.sampled_from(list(LOCALES))) for _ in range(3))
    chapter = getattr(Typist(data.draw, typed_in), kind)()
    book = {"chapters": [chapter], "locale": typed_in}
    if data.draw(st.booleans()):
        book["defaults"] = str(write("firm.toml", f'locale = "{book.pop("locale")}"'))
    made = tafelwerk.build(book, locale=printed_in)

    keys = written_keys(made)
    assert keys["chapters"][0].get("title") == chapter.get("title")
    assert build_file(keys).text() == made.text()
    assert build_file({**keys, "locale": read_in}).rows() == made.rows()


@pytest.mark.parametrize("locale", [None, "en-GB"])
@pytest.mark.parametrize(
    "head",
    [
        'locale = "de-DE"',
        'defaults = "firm.toml"',
        'locale = "de-DE"\nbased_on = "mortgage"\nonly = 1',
    ],
)
def test_german_thousands_are_written_out(head, locale):
    write("firm.toml", 'locale = "de-DE"')
    path = write("de.toml", f'format = 1\n{head}\n{MACHINE}amount = "48.600"')
    assert written_keys(tafelwerk.build(path, locale=locale))["chapters"][0]["amount"] == "48600"


def test_a_decimal_without_quotes_does_not_become_thousands():
    path = write("en.toml", f'format = 1\nlocale = "en-US"\n{MACHINE}amount = 1.125\nplaces = 3')
    keys = written_keys(tafelwerk.build(path, locale="de-DE"))
    assert build_file(keys).rows()[0]["depreciation"] == Decimal("1.125")


def test_a_range_of_extra_repayments_stays_a_range():
    extra = "2..8 by 2:1.000"
    loan = tafelwerk.schedule("annuity", 50000, 3, periods=9, extra=extra, locale="de-DE")
    assert written_keys(loan)["chapters"][0]["extra"] == "2..8 by 2:1000"


def test_a_file_that_has_one_reading_is_given_back_with_its_comments():
    text = f'# Ours\nformat = 1\n{MACHINE}amount = "48.600,00"\nrate = 3.125\n'
    assert tafelwerk.build(write("ours.toml", text)).to_bytes("toml").decode() == text
