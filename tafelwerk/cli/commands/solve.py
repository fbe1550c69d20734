"""The command solve."""

from collections.abc import Iterable
from typing import Any

import click

import tafelwerk
from tafelwerk.cli import console
from tafelwerk.cli.help import HelpedCommand
from tafelwerk.cli.options import declared, flag
from tafelwerk.cli.shared import SharedOptions, with_shared_options
from tafelwerk.errors import Fault, error_at, raise_any
from tafelwerk.inputs.book.functions import OWN_OPTIONS
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Argument, Message

_COMPARE_HINT = Message(
    'Leave out solve: tafelwerk compare "A=-900; 5 x 250" "B=-500; 3 x 220" --rate 5'
)


class _SolveCommand(HelpedCommand):
    """Its help is that of a problem, if one is named."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if args[:1] == ["compare"]:  # before its options are refused as unknown
            raise error_at(None, Message("compare is a command of its own"), _COMPARE_HINT)
        ctx.meta["words"] = list(args)  # the help is shown before any argument has its value
        return super().parse_args(ctx, args)

    def get_help(self, ctx: click.Context) -> str:
        named = [word for word in ctx.meta.get("words", ()) if not word.startswith("-")]
        if not named:
            return super().get_help(ctx)
        from tafelwerk.cli.problem_help import describe_problem

        return next(filter(None, map(describe_problem, named)), super().get_help(ctx))


@click.command(
    cls=_SolveCommand,
    summary=Message("Work a problem for your own figures."),
    details=Message(
        "Give all its figures but the one to be found. Without a PROBLEM, they are all listed; "
        "with one, --help describes it."
    ),
    examples=[
        "solve",
        "solve annuity --help",
        "solve compound capital=1000 final=1500 periods=10",
        'solve npv "flows=-180000; 10 x 25000" rate=2.25 --json',
    ],
)
@click.argument("problem", required=False)
@click.argument("given", nargs=-1, metavar="[NAME=VALUE]...")
@declared(OWN_OPTIONS["solve"])
@flag("--json", Message("Print the givens and results as JSON."))
@with_shared_options
def solve(
    shared: SharedOptions,
    problem: str | None,
    given: tuple[str, ...],
    json: bool,
    **arguments: Any,
) -> None:
    """Run `tafelwerk.solve`, or list the problems."""
    if problem is None:
        from tafelwerk.cli.problem_help import list_problems

        console.show_result(list_problems())
        return
    figures = _split_givens(given)
    shared.deliver(
        lambda: tafelwerk.solve(problem, figures, **arguments, **shared.look),
        as_text=tafelwerk.Solution.json if json else None,
    )


def _split_givens(words: Iterable[str]) -> dict[str, str]:
    figures: dict[str, str] = {}
    faults = []
    for word in words:
        name, equals, value = word.partition("=")
        name = name.strip()
        if not equals:
            hint = Message("Write NAME=VALUE, in quotes if it has spaces or semicolons.")
            faults.append(Fault(None, Message("{text} is not NAME=VALUE", text=quoted(word)), hint))
        elif name in figures:
            place = Argument(name, flag=name)
            faults.append(Fault(place, Message("this is given twice"), Message("Give it once.")))
        figures[name] = value
    raise_any(faults)
    return figures
