"""One date, as people type it or as a bank's file has it."""

import re
from datetime import date

from tafelwerk import assets
from tafelwerk.calc.days import MONTHS_A_YEAR
from tafelwerk.inputs.values.locales import Marks
from tafelwerk.inputs.values.text import Unreadable, quoted, tidy
from tafelwerk.messages import Argument, Message

_YEAR = "(?P<year>[0-9]{4})"
_MONTH = "(?P<month>[0-9]{1,2})"
_MONTH_NAME = r"(?P<month>[^\W\d]{3,9})\.?"
_DAY = "(?P<day>[0-9]{1,2})"
_FORMS_WITH_ONE_READING = (
    re.compile(f"{_YEAR}[-/]{_MONTH}[-/]{_DAY}"),  # 2026-03-31
    re.compile(rf"{_DAY}\. ?{_MONTH}\. ?{_YEAR}"),  # 31.3.2026
    re.compile(rf"{_DAY}\.?[- ]{_MONTH_NAME}[- ]{_YEAR}"),  # 31 Mar 2026 or 31. März 2026
    re.compile(f"{_MONTH_NAME} {_DAY},? {_YEAR}"),  # March 31, 2026
)
_SLASHED = re.compile(f"([0-9]{{1,2}})/([0-9]{{1,2}})/{_YEAR}")  # 3/31/2026 or 31/3/2026
_WITH_SHORT_YEAR = re.compile(r"[0-9]{1,2}[-./ ]+\w+[-./ ]+[0-9]{2}")


def read_date(typed: str, marks: Marks | None = None) -> date:
    """A date. One with two readings, like `3/4/2026`, needs the `marks` of a locale."""
    text = tidy(typed)
    for form in _FORMS_WITH_ONE_READING:
        match = form.fullmatch(text)
        month = read_month(match["month"]) if match else None
        if match and month is not None:
            return _make_date(text, int(match["year"]), month, int(match["day"]))
    if match := _SLASHED.fullmatch(text):
        return _read_slashed(match, marks)
    if _WITH_SHORT_YEAR.fullmatch(text):
        message = Message("{text} does not tell its century", text=quoted(text))
        raise Unreadable(message, Message("Write the year with four digits, like 2026-03-31."))
    raise Unreadable(
        Message("{text} is not a date", text=quoted(text)),
        Message("Write 2026-03-31 or 31.3.2026."),
    )


def depends_on_locale(text: str) -> bool:
    """Whether the date has the form in which locales differ on the order of day and month."""
    return bool(_SLASHED.fullmatch(tidy(text)))


def read_month(text: str) -> int | None:
    """A month's number, or the beginning of its name in one of our languages."""
    if text.isascii() and text.isdigit():
        return int(text)
    for language in assets.names(assets.LANGUAGES):
        for number, name in enumerate(assets.data(assets.LANGUAGES, language)["months"], 1):
            if name.casefold().startswith(text.casefold()):
                return number
    return None


def _read_slashed(match: re.Match[str], marks: Marks | None) -> date:
    text = match[0]
    first, second, year = map(int, match.groups())
    if first > MONTHS_A_YEAR:
        return _make_date(text, year, month=second, day=first)
    with_month_first = _make_date(text, year, month=first, day=second)
    if second > MONTHS_A_YEAR or first == second or (marks and marks.month_first):
        return with_month_first
    with_day_first = date(year, month=second, day=first)
    if marks and marks.day_first:
        return with_day_first
    raise Unreadable(
        Message(
            "{text} could be {one} (month first) or {other} (day first)",
            text=quoted(text),
            one=with_month_first,
            other=with_day_first,
        ),
        Message(
            "Write the one that you mean in that form, or set {locale}, such as en-US or en-GB.",
            locale=Argument("locale"),
        ),
    )


def _make_date(text: str, year: int, month: int, day: int) -> date:
    try:
        return date(year, month, day)
    except ValueError:
        message = Message("there is no day {text}", text=quoted(text))
        raise Unreadable(message, Message("Check the day and the month.")) from None
