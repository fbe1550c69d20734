"""A schedule, a solution or a list of differences as text."""

import textwrap
from collections.abc import Iterator, Sequence

from tafelwerk.compute.chapters import (
    ComputedChapter,
    ComputedErrata,
    ComputedProblem,
    ComputedSchedule,
)
from tafelwerk.layout import errata
from tafelwerk.layout.schedules import columns as plan_tables
from tafelwerk.layout.schedules import summary as plans
from tafelwerk.layout.solutions import NamedFigure, WorkedStep, solution
from tafelwerk.layout.style.context import Context
from tafelwerk.render.formulas.words import plain
from tafelwerk.render.terminal.grids import grid, prose


def blocks(item: ComputedChapter, context: Context, width: int) -> Iterator[str]:
    match item:
        case ComputedSchedule():
            plan = plans.plan(item.schedule, context)
            yield _entries([*plan.given, *plan.results])
            yield "\n".join(
                [
                    *(f"{plain(line.in_full)} {line.value}" for line in plan.lines),
                    ", ".join(map(plain, plan.rules)),
                ]
            )
            yield from _schedule(item, context, width)
            yield "\n".join(
                f"{c.label}: {plain(c.left)} = {c.left_text}; {plain(c.right)} = {c.right_text}; {c.verdict}"
                for c in plan.checks
            )
            yield prose(width, *plan.remarks)
        case ComputedProblem():
            worked = solution(item, context)
            parts = {
                "given": _entries(worked.given),
                "sought": "\n".join(
                    f"{entry.label}  {plain(entry.symbol)}" for entry in worked.results
                ),
                "formula": "\n".join(plain(line.with_symbols) for line in worked.lines),
                "figures": "\n".join(map(_step, worked.lines)),
                "result": _entries(worked.results),
            }
            for key, body in parts.items():
                yield (
                    f"{context.phrase(f'solution.{key}')}\n{textwrap.indent(body, '  ')}"
                    if body
                    else ""
                )
            yield prose(width, *worked.remarks)
        case ComputedErrata():
            yield grid(errata.table(item, context)) if item.differences else ""
            yield prose(width, errata.summary(item, context))


def _step(line: WorkedStep) -> str:
    return f"{plain(line.with_figures)} {line.value}".rstrip()


def _entries(entries: Sequence[NamedFigure]) -> str:
    names = [
        f"{plain(entry.symbol)} {entry.relation}" if entry.symbol.parts else "" for entry in entries
    ]
    labels, symbols = max(len(entry.label) for entry in entries), max(map(len, names))
    return "\n".join(
        f"{e.label:{labels}}  {name:>{symbols}} {e.text}"
        for e, name in zip(entries, names, strict=True)
    )


def _schedule(course: ComputedSchedule, context: Context, width: int) -> list[str]:
    for parts in plan_tables.SPLITS:
        grids = [grid(plan_tables.table(course.schedule, context, columns)) for columns in parts]
        if all(len(line) <= width for text in grids for line in text.split("\n")):
            break
    return grids
