"""The options that several commands have, and the parts of a help page."""

import textwrap
from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

import click

Decorator: TypeAlias = Callable[[Callable[..., None]], Callable[..., None]]

_LIST_WIDTH = 76


def option(names: str, metavar: str, text: str, **settings: Any) -> Decorator:
    """An option with a value. It stays text, so that one reader can report all faults at once."""
    return click.option(*names.split(), metavar=metavar, help=text, **settings)


def flag(name: str, text: str) -> Decorator:
    """An option without a value."""
    return click.option(name, is_flag=True, help=text)


def help_examples(*lines: str) -> str:
    """The end of a help page. Click keeps the lines of a paragraph that begins with a backspace."""
    return "\b\nExamples:\n" + "\n".join(f"  tafelwerk {line}" for line in lines)


def help_names(title: str, names: Iterable[str]) -> str:
    """A paragraph of a help page that lists some names."""
    text = textwrap.fill(", ".join(names), _LIST_WIDTH - 2, break_on_hyphens=False)
    return f"\b\n{title}:\n{textwrap.indent(text, '  ')}\n\n"


RATES_HELP = 'In percent: "3; 3.5; 4", "2..6 by 0.25", or a .csv, .txt or .xlsx file.'
column = option("--column", "NAME", "The column of the rate file: its head, or its number.")
periods = option("--periods", "TERMS", 'Like "1..30; 35..50 by 5; inf".')
places = option("--places", "D", "Decimal places.")
per_year = option("--per-year", "M", "Payments a year.")
quiet = flag("--quiet", "Say nothing but errors.")
force = flag("--force", "Replace the output even if it is write-protected.")
