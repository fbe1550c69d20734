"""Schedules of repayment and depreciation."""

from collections.abc import Iterable, Mapping
from datetime import date
from os import PathLike
from pathlib import Path
from typing import Any

from tafelwerk.api.arguments import Figures, lone_chapter, suggests_arguments
from tafelwerk.api.publication import Publication
from tafelwerk.compute.chapters import compute_book
from tafelwerk.inputs.book.arguments import as_keys
from tafelwerk.inputs.values.numbers import Figure


@suggests_arguments
def schedule(
    method: str,
    amount: Figure | None = None,
    rate: Figure | None = None,
    *,
    periods: int | str | None = None,
    years: Figure | None = None,
    payment: Figure | None = None,
    repayment_rate: Figure | None = None,
    payments: Figures | None = None,
    residual: Figure | None = None,
    per_year: int | str | None = None,
    start: date | str | None = None,
    until: int | date | str | None = None,
    extra: Mapping[Any, Figure] | Iterable[str] | None = None,
    recast: bool = False,
    grace: int | str | None = None,
    timing: str | None = None,
    rate_change: Mapping[Any, Figure] | Iterable[str] | Path | None = None,
    column: int | str | None = None,
    worksheet: int | str | None = None,
    date_column: int | str | None = None,
    compounding: int | str | None = None,
    day_count: str | None = None,
    first_payment: date | str | None = None,
    due_day: int | str | None = None,
    spread: bool = False,
    round_up: bool = False,
    fee: Figure | None = None,
    in_service: date | str | None = None,
    first_year: str | None = None,
    switch: bool = True,
    yearly: bool = False,
    year_end: str | None = None,
    accrue: bool = False,
    layout: str | None = None,
    rounding: str | None = None,
    places: int | str | None = None,
    style: str | None = None,
    language: str | None = None,
    locale: str | None = None,
    currency: str | None = None,
    title: str | None = None,
    paper: str | None = None,
    logo: str | PathLike[str] | None = None,
    header: str | None = None,
    footer: str | None = None,
    colophon: bool | None = None,
    defaults: str | PathLike[str] | None = None,
) -> Publication:
    """Compute a schedule for a loan, a lease or an asset.

    One of periods, years, payment, repayment_rate and payments fixes its term.

    Args:
        method: How the loan is repaid or the asset written off, like "annuity".
        amount: The loan, or the cost. Without it, the payments make a lease.
        rate: Nominal interest in percent a year; for "declining-balance", the depreciation rate.
        periods: The number of payments.
        years: The term in years.
        payment: The amount that the method keeps the same.
        repayment_rate: What the first year repays or writes off, in percent of the amount.
        payments: The payments of the method "payments". One more closes a loan.
        residual: What is left at the end.
        per_year: Payments a year; 1 unless given.
        start: The day on which the first period begins.
        until: The period, the time like "10 years", or the date after which the schedule stops.
        extra: Extra repayments by period, or by a range of periods like "12..120 by 12".
        recast: After an extra repayment, keep the term and lower the payment.
        grace: The first so many periods pay interest only.
        timing: "arrears", or "advance" for payments at a period's start.
        rate_change: New rates by the period or the date from which they hold, or a file of them.
        column: The column of that file: its head, or its number from 1.
        worksheet: The worksheet of that file: its name, or its number from 1.
        date_column: The dates in a file of rate changes: their head, or its number from 1.
        compounding: How often a year interest is compounded, if not with each payment.
        day_count: Interest by days: "actual/360", "actual/365", "actual/actual" or "30E/360".
        first_payment: The day on which a first period of odd length ends.
        due_day: The day of the month on which the payments fall.
        spread: Find the payment for the real dates, so that the last differs by rounding only.
        round_up: Round the level payment up.
        fee: What is kept back at the start. It changes only the effective rate.
        in_service: An asset's first day of use. Its lines are then financial years.
        first_year: How its first year counts: by "months", by "days", or as "half" a year.
        switch: Whether a declining balance changes to the straight line.
        yearly: One line for each financial year.
        year_end: The last day of a financial year, like "31 March" or "03-31".
        accrue: Give each year, and a stop at a date, as of its last day.
        layout: "plain", for a client, or "book", with the columns a to h.
        rounding: "booked", as a bank does, or "exact".
        places: Decimal places of the amounts; 2 unless given.
        style: The look: "1914", "1965" or "2005".
        language: "de" or "en".
        locale: Sets decimal mark, grouping and the place of the currency, like "de-CH".
        currency: A sign or code.
        title: The title of the document.
        paper: Like "a4", "letter" or "170x240mm".
        logo: A PNG, JPEG or SVG file for every page.
        header: A line at the top of every page.
        footer: A line at the foot of every page.
        colophon: Whether to print the line about the program.
        defaults: A TOML file with a firm's own values for the arguments from `style` on.
    """
    arguments = dict(locals())
    del arguments["method"]
    chapter = {"kind": "schedule", "method": method}
    source = lone_chapter(method, chapter, as_keys(arguments), ["schedule", method])
    return Publication(source, compute_book(source))
