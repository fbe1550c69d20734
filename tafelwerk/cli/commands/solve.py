"""The command solve."""

from collections.abc import Iterable

import click

import tafelwerk
from tafelwerk import assets
from tafelwerk.cli import console, options
from tafelwerk.cli.options import flag, help_examples
from tafelwerk.cli.shared import SharedOptions, with_shared_options
from tafelwerk.errors import Argument, Fault, raise_any

_LONGEST_QUOTE = 60


@click.command(
    epilog=help_examples(
        "solve",
        "solve compound capital=1000 final=1500 periods=10",
        "solve yield 'flows=-100; 60; 60' --json",
    )
)
@click.argument("problem", required=False)
@click.argument("given", nargs=-1, metavar="[NAME=VALUE]...")
@options.places
@flag("--json", "Print the givens and results as JSON.")
@with_shared_options
def solve(
    shared: SharedOptions,
    problem: str | None,
    given: tuple[str, ...],
    places: str | None,
    json: bool,
) -> None:
    """Work a problem for your own figures.

    Give all its figures but the one to be found. Without a PROBLEM, they are all listed.
    """
    if problem is None:
        console.show_result(_list_problems())
        return
    figures = _split_givens(given)
    shared.deliver(
        lambda: tafelwerk.solve(problem, figures, places=places, **shared.look),
        as_text=tafelwerk.Solution.json if json else None,
    )


def _list_problems() -> str:
    from tafelwerk.calc.problems import PROBLEMS

    titles = assets.data(assets.LANGUAGES, "en")["problems"]
    return "\n".join(
        f"{name}: {titles[name]}\n"
        f"  takes {', '.join(problem.takes).replace('_', '-')}\n"
        f"  tafelwerk solve {name} {problem.example}\n"
        for name, problem in PROBLEMS.items()
    )


def _split_givens(words: Iterable[str]) -> dict[str, str]:
    figures: dict[str, str] = {}
    faults = []
    for word in words:
        name, equals, value = word.partition("=")
        name = name.strip()
        if not equals:
            hint = "Write NAME=VALUE, in quotes if it has spaces or semicolons."
            faults.append(Fault(None, f"{word[:_LONGEST_QUOTE]!r} is not NAME=VALUE", hint))
        elif name in figures:
            faults.append(Fault(Argument(name, flag=name), "this is given twice", "Give it once."))
        figures[name] = value
    raise_any(faults)
    return figures
