"""Schedules of repayment and depreciation."""

from collections.abc import Iterable, Mapping
from datetime import date
from os import PathLike

from tafelwerk.api.arguments import Figures, lone_chapter, suggests_arguments
from tafelwerk.api.publication import Publication
from tafelwerk.compute.chapters import compute_book
from tafelwerk.inputs.book.options import as_keys
from tafelwerk.inputs.values.numbers import Figure


@suggests_arguments
def schedule(
    method: str,
    amount: Figure,
    rate: Figure | None = None,
    *,
    periods: int | str | None = None,
    payment: Figure | None = None,
    repayment_rate: Figure | None = None,
    payments: Figures | None = None,
    residual: Figure | None = None,
    per_year: int | str | None = None,
    start: date | str | None = None,
    extra: Mapping[int, Figure] | Iterable[str] | None = None,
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
    """Compute a schedule. One of periods, payment, repayment_rate and payments fixes its term.

    Args:
        method: How the loan is repaid or the asset written off, like "annuity".
        amount: The loan, or the cost.
        rate: Nominal interest in percent a year; for "declining-balance", the depreciation rate.
        periods: The number of payments.
        payment: The amount that the method keeps the same.
        repayment_rate: What the first year repays or writes off, in percent of the amount.
        payments: The payments of the method "payments". One more closes the debt.
        residual: What is left at the end.
        per_year: Payments a year; 1 unless given.
        start: The day on which the first period begins.
        extra: Extra repayments by period.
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
