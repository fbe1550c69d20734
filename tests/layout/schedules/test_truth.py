"""Whatever the options, each figure, count and span that a schedule states is true of its lines."""

import re
from calendar import monthrange
from datetime import date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

from hypothesis import example, given, settings
from hypothesis import strategies as st
from schedule_cases import LOANS, booked, schedules
from support import html_body, html_text

PER_YEAR = {"year": 1, "half-year": 2, "quarter": 4, "month": 12, "week": 52, "day": 365}
DAY = r"\d+ [A-Z][a-z]+ \d{4}"
AMOUNT = r"-?[\d,]+(?:\.\d+)?"
SPAN = r"[\d.]+ [a-z-]+(?: and \d+ [a-z-]+)?"
LEVEL = r"(?:Yearly|Half-yearly|Quarterly|Monthly|Weekly|Daily|Each) payment"


def figure(text):
    return Decimal(text.replace(",", ""))


def day_of(text):
    return datetime.strptime(text, "%d %B %Y").date()


def months_later(day, months):
    year, month = divmod(12 * day.year + day.month - 1 + months, 12)
    length = monthrange(year, month + 1)[1]
    is_month_end = (day + timedelta(1)).day == 1
    return date(year, month + 1, length if is_month_end else min(day.day, length))


class Page:
    """What a schedule says, beside its lines and those of the same plan without a stop."""

    def __init__(self, conditions):
        self.conditions = conditions
        self.made = booked(conditions)
        self.is_loan = conditions["method"] in LOANS
        self.per_year = conditions["per_year"]
        self.rows = self.made.rows()
        text = self.made.text(10_000).replace("\u00a0", " ")
        _, lead, figures, self.rest = text.split("\n\n", 3)
        self.lead = " ".join(lead.split())
        self.remarks = " ".join(self.rest.split())
        self.figures = [[*re.split("  +", line), ""][:3] for line in figures.split("\n")]

    @cached_property
    def plan(self):
        whole = {key: value for key, value in self.conditions.items() if key != "until"}
        return booked(whole).rows()

    @cached_property
    def payments(self):
        has_closing_line = "timing" in self.conditions and self.conditions.get("residual")
        return self.plan[:-1] if has_closing_line else self.plan

    @cached_property
    def shown(self):
        """The payments that are on the page as they are in the plan."""
        return [row for row, own in zip(self.payments, self.rows, strict=False) if row == own]

    def has_extra(self, row):
        extra = self.conditions.get("extra", {})
        return row["period"] in (range(2, 61, 3) if "2..60 by 3" in extra else extra)

    def row_at(self, when):
        if re.fullmatch(DAY, when):
            return next(row for row in self.plan if row["date"] == day_of(when))
        return self.plan[int(when.split()[-1]) - 1]

    def years_in(self, span):
        lengths = {**PER_YEAR, "period": self.per_year}
        parts = (part.split() for part in span.split(" and "))
        return sum(Fraction(count) / lengths[unit.removesuffix("s")] for count, unit in parts)

    def check_time(self, span, rows):
        """The span is that of these rows, from the start to the end of the last one's period."""
        if "payment" in span:
            assert int(span.split()[0]) == len(rows)
        elif self.is_loan:
            self._check_time_of_loan(self.years_in(span), rows)
        else:
            assert abs(self.years_in(span) - self._age(rows)) <= Fraction(1, 200)

    def _check_time_of_loan(self, years, rows):
        assert years * self.per_year == len(rows)
        start = self.conditions.get("start")
        if start and self.per_year <= 12 and "timing" not in self.conditions:
            end = months_later(start, int(12 * years))
            assert abs(rows[-1]["date"] - end).days <= (3 if "due_day" in self.conditions else 0)

    def _age(self, rows):
        conditions = self.conditions
        begin = conditions.get("in_service")
        rule = conditions.get("first_year", "months")
        whole = Fraction(len(rows), self.per_year)
        if rule == "half":
            first = 1 if self.per_year == 1 else Fraction(self.per_year, 2)
            if begin:
                end_of_year = booked(conditions | {"until": None}, yearly=True).rows()[0]["date"]
                first = sum(row["date"] <= end_of_year for row in self.plan)
            if len(rows) < first:
                return self.years_in(re.search(f"stops after ({SPAN})", self.lead)[1])  # no measure
            age = Fraction(1, 2) + Fraction(len(rows) - first, self.per_year)
        elif begin:
            end_of_year = self.plan[0]["date"]
            edges = [months_later(end_of_year, -k) for k in range(12 // self.per_year + 1)]
            unused = Fraction(sum(edge < begin for edge in edges[:-1]), 12)
            if rule == "days":
                length = (edges[0] - edges[-1]).days
                unused = Fraction((begin - edges[-1]).days - 1, length * self.per_year)
            age = whole - unused
        else:
            age = whole
        return min(age, conditions["years"])


def check_level(page, amount, when):
    first = page.row_at(when.removeprefix("from "))["period"] if when else 1
    others = [row for row in page.shown[first - 1 :] if row is not page.payments[-1]]
    assert {row["payment"] for row in others if not page.has_extra(row)} <= {amount}
    last = page.payments[-1]
    is_named = any(label == "Last payment" for label, _, _ in page.figures)
    if last in page.shown and not is_named and not page.has_extra(last):
        assert abs(last["payment"] - amount) <= max(amount / 100, Decimal("0.01"))


def check_payment(page, label, text, when):
    if re.fullmatch(f"{LEVEL}( without extras)?", label):
        assert "extras" in label or not any(map(page.has_extra, page.shown[:-1]))
        check_level(page, figure(text), when)
    elif label in ("First payment", "First full payment"):
        row = page.row_at(when) if when else page.plan[0]
        assert row["payment"] == figure(text)
        assert "full" in label or not any(r["payment"] for r in page.plan[: row["period"] - 1])
    else:
        assert label == "Last payment"
        assert page.row_at(when) == page.payments[-1]
        assert page.payments[-1]["payment"] == figure(text)


def check_loan_figure(page, label, text, when):
    last = page.rows[-1]
    if label.endswith(("payment", "extras")):
        check_payment(page, label, text, when)
    elif match := re.fullmatch("(Interest in|Interest up to|Debt after) (.*)", label):
        assert last["closing" if "Debt" in label else "total_interest"] == figure(text)
        assert not when or day_of(when) == last["date"]
        if match[2].startswith("payment"):
            assert match[2] == f"payment {len(page.rows)}"
        else:
            assert "timing" not in page.conditions
            page.check_time(match[2], page.rows)
    elif label in ("Interest", "Debt left"):
        assert last["closing" if "Debt" in label else "total_interest"] == figure(text)
        assert day_of(re.search(DAY, when)[0]) == last["date"] == page.conditions["until"]
    elif label in ("Total interest", "Total paid"):
        column = "interest" if "interest" in label else "payment"
        assert sum(row[column] for row in page.plan) == figure(text)
    elif label == "Term":
        page.check_time(text, page.payments)
    elif label == "Number of payments":
        assert int(text) == len(page.payments)
    elif label == "Present value":
        assert page.plan[0]["opening"] == figure(text)
    else:
        assert "rate" in label  # which test_combinations.py holds


def check_asset_figure(page, label, text, when):
    last = page.rows[-1]
    assert not when or day_of(re.search(DAY, when)[0]) == last["date"]
    if span := re.search(f"(?:in|after) ({SPAN})", label):
        page.check_time(span[1], page.rows)
    elif "Total" in label or "the end" in label:
        assert page.rows == page.plan
    if label == "Cost":
        expected = page.plan[0]["opening"]
    elif label.startswith("Depreciation"):
        whole = booked(page.conditions | {"until": None}, yearly=True)
        expected = whole.rows()[0]["depreciation"]
    elif label.startswith("Book value"):
        expected = last["closing"]
    else:
        expected = sum(row["depreciation"] for row in page.rows)
    assert figure(text) == expected


def check_times(page):
    lead = page.lead
    whole = page.payments if page.is_loan else page.plan
    assert ("This plan stops" in lead) == (page.rows != page.plan)
    if match := re.search(f"stops after ({SPAN})[;.]", lead):
        page.check_time(match[1], page.rows)
    if match := re.search(f"stops on ({DAY})", lead):
        assert day_of(match[1]) == page.rows[-1]["date"]
    if "stops with the last payment" in lead:
        assert page.rows == page.payments
    reached = re.search(f"reached after (?:only )?({SPAN})", lead)
    if match := reached or re.search(f"(?:over|, in) ({SPAN})", lead):
        page.check_time(match[1], whole)


def check_sentences(page):
    lead = page.lead
    conditions = page.conditions
    if match := re.search(f"(?:arrears|advance),? from ({DAY})", lead):
        first = page.row_at(match[1])
        assert not any(row["payment"] for row in page.plan[: first["period"] - 1])
        assert first["payment"] or "payments" not in conditions
    if match := re.search(
        f"({AMOUNT}) is still owed|value is ({AMOUNT})|value of ({AMOUNT}), ", lead
    ):
        assert figure(match[1] or match[2] or match[3]) == page.plan[-1]["closing"]
    if "due_day" in conditions:
        for day in (row["date"] for row in page.plan):
            assert day.day == min(conditions["due_day"], monthrange(day.year, day.month)[1])
    if match := re.search(f"For the first ({SPAN}), only|The first (\\d+ payments) are", lead):
        page.check_time(match[1] or match[2], page.plan[: conditions["grace"]])
    if "The last line has no payment" in page.remarks:
        assert page.rows[-1]["payment"] == 0
    if "One more payment closes it" in page.remarks:
        assert len(page.payments) == len(conditions["payments"]) + 1


def check_changes(page):
    """Each new rate among the lines is listed, and each listed payment is that of its line."""
    table = re.search(r"Changes of rate\n\n.*?---\n(.*?)\n\n", page.rest, re.DOTALL)
    listed = [line.split() for line in table[1].split("\n") if line[0] != "-"] if table else []
    is_dated = "start" in page.conditions
    rates = [Fraction(cells[-3 if is_dated else -2]) for cells in listed]
    for before, row in zip(page.shown, page.shown[1:], strict=False):
        assert row.get("rate") == before.get("rate") or row["rate"] in rates
    for cells in listed:
        key, wanted = ("date", cells[-2]) if is_dated else ("period", cells[0])
        row = next(row for row in page.plan if str(row[key]) == wanted)
        assert page.has_extra(row) or row["payment"] == figure(cells[-1])


@settings(max_examples=200)
@given(schedules())
@example({"method": "equal-principal", "amount": 10000, "rate": 5, "periods": 2, "per_year": 1})
def test_what_is_said_is_true_of_the_lines(conditions):
    page = Page(conditions)
    for label, text, when in page.figures:
        (check_loan_figure if page.is_loan else check_asset_figure)(page, label, text, when)
    check_times(page)
    check_sentences(page)
    if page.is_loan:
        check_changes(page)


@settings(max_examples=60)
@given(schedules().filter(lambda conditions: "accrue" in conditions))
def test_an_accrued_year_ends_as_a_plan_does_that_stops_on_that_day(conditions):
    years = booked(conditions, yearly=True).rows()
    balance = years[0]["opening"]
    for year in years:
        _, a, b, c, *_, opening, closing = list(year.values())[:9]
        assert (a + b, opening) == (c, balance)
        assert closing == opening - (a if conditions["method"] in LOANS else c)
        balance = closing
    assert balance == booked(conditions).rows()[-1]["closing"]
    if len(years) > 1:
        stopped = booked(conditions | {"until": years[0]["date"]})
        assert stopped.rows()[-1]["closing"] == years[0]["closing"]


@settings(max_examples=25)
@given(schedules(), st.sampled_from(["plain", "book"]), st.booleans())
def test_every_such_schedule_has_its_german_page(conditions, layout, yearly):
    made = booked(conditions, layout=layout, yearly=yearly, language="de", rounding="exact")
    assert not re.search(r"Rundungsrest \d|[{}]", html_text(html_body(made)))
