"""Books, tables, schedules and solutions. Each argument takes what the command's option of that name takes."""

from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias, TypedDict, Unpack

from tafelwerk.api.publication import Proof, Publication, Solution
from tafelwerk.compute.chapters import MONTHS, ComputedErrata, compute, differences
from tafelwerk.errors import Fault, error_at, raise_any
from tafelwerk.inputs.book import model, source
from tafelwerk.inputs.book.options import as_keys, command, typed_text
from tafelwerk.inputs.book.source import Source
from tafelwerk.inputs.values.text import quoted, suggestion

Figure: TypeAlias = str | int | Decimal | Fraction
Figures: TypeAlias = Figure | Iterable[Figure]


class Look(TypedDict, total=False):
    """How a document looks. What is left out, or None, stays as the book has it."""

    style: str | None
    language: str | None
    locale: str | None
    currency: str | None
    title: str | None
    paper: str | None


def _look(look: Look) -> dict[str, Any]:
    known = Look.__annotations__
    raise_any(
        Fault(key, f"{quoted(key)} is no argument", suggestion(key, known))
        for key in look
        if key not in known
    )
    return as_keys({key: look.get(key) for key in known})


def build(
    book: str | PathLike[str],
    *,
    rates: Figures | Path | None = None,
    periods: Figures | None = None,
    places: int | str | None = None,
    only: Figures | None = None,
    errata: bool | None = None,
    **look: Unpack[Look],
) -> Publication:
    """A built-in book ("1914", "1965", "2005") or a book file, with any of its keys replaced."""
    keys = as_keys(
        {"rates": rates, "periods": periods, "places": places, "only": only, "errata": errata}
    ) | _look(look)
    path = Path(str(book) if isinstance(book, int) else book)
    made = source.from_file(path, keys, command(["build", path.name], keys))
    return Publication(made, compute(made))


def _lone(words: list[str], chapter: dict[str, Any], keys: dict[str, Any], look: Look) -> Source:
    """A book of one chapter, whose keys are the command's options."""
    looks = _look(look)
    return source.from_chapter(words[1], chapter | keys, looks, command(words, keys | looks))


def table(
    quantity: str,
    rates: Figures | Path,
    periods: Figures | None = None,
    *,
    places: int | str | None = None,
    per_year: int | str | None = None,
    transpose: bool = False,
    **look: Unpack[Look],
) -> Publication:
    """One table of factors. Rates are in percent; the periods are 1 to 30 and the places 6 unless given."""
    keys = as_keys(
        {
            "rates": rates,
            "periods": periods,
            "places": places,
            "per_year": per_year,
            "transpose": transpose,
        }
    )
    made = _lone(["table", quantity], {"kind": "table", "quantity": quantity}, keys, look)
    return Publication(made, compute(made))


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
    **look: Unpack[Look],
) -> Publication:
    """A schedule of depreciation or repayment. One of periods, payment, repayment_rate and payments fixes its term."""
    keys = as_keys(
        {
            "amount": amount,
            "rate": rate,
            "periods": periods,
            "payment": payment,
            "repayment_rate": repayment_rate,
        }
        | {
            "payments": payments,
            "residual": residual,
            "per_year": per_year,
            "start": start,
            "extra": extra or None,
        }
        | {"rounding": rounding, "places": places}
    )
    made = _lone(["schedule", method], {"kind": "schedule", "method": method}, keys, look)
    return Publication(made, compute(made))


def solve(
    problem: str,
    given: Mapping[str, Figures | date],
    *,
    places: int | str | None = None,
    **look: Unpack[Look],
) -> Solution:
    """Work a problem for the one quantity that `given` leaves out."""
    figures = as_keys(given, files=False)
    words = ["solve", problem, *(f"{name}={typed_text(value)}" for name, value in figures.items())]
    made = _lone(
        words,
        {"kind": "example", "problem": problem, "given": figures},
        as_keys({"places": places}),
        look,
    )
    return Solution(made, compute(made))


def verify(
    file: str | PathLike[str],
    quantity: str,
    *,
    per_year: int | str | None = None,
    **look: Unpack[Look],
) -> Proof:
    """Check a table in a CSV, text or XLSX file against the exact values."""
    from tafelwerk.inputs.book import fields
    from tafelwerk.inputs.sheets import printed_tables as readings
    from tafelwerk.inputs.values.text import Unreadable

    path, keys, looks = (
        Path(file),
        as_keys({"quantity": quantity, "per_year": per_year}),
        _look(look),
    )
    made = source.from_chapter(
        "errata", {"kind": "errata"}, looks, command(["verify", path.name], keys | looks)
    )
    made.reading.inputs.append(path)
    read: dict[str, Any] = {"per_year": MONTHS}
    for key, reader in (("quantity", fields.QUANTITY), ("per_year", fields.PER_YEAR)):
        try:
            read[key] = reader.read(keys[key], made.reading) if key in keys else read[key]
        except Unreadable as error:
            raise error_at("--" + key.replace("_", "-"), str(error), error.hint) from None
    cells, left_out = readings.read(path, read["quantity"], read["per_year"], made.reading.notes)
    chapter = model.ErrataChapter.model_construct(
        kind="errata", paragraphs=[{"": f"{path.name}: {read['quantity']}"}]
    )
    return Proof(made, [ComputedErrata(chapter, differences(cells), len(cells), tuple(left_out))])
