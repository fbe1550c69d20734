"""A schedule, a solution or a list of differences as text."""

import textwrap
from collections.abc import Iterator, Sequence

from tafelwerk.layout import errata, plan_tables, plans
from tafelwerk.layout.content import Answer, Course, Errata, Item
from tafelwerk.layout.setting import Setting
from tafelwerk.layout.worked import Entry, Line, solution
from tafelwerk.render.formulas.words import plain
from tafelwerk.render.terminal.grids import grid, prose


def blocks(item: Item, setting: Setting, width: int) -> Iterator[str]:
    match item:
        case Course():
            plan = plans.plan(item.schedule, setting)
            yield _entries([*plan.given, *plan.results])
            yield "\n".join(
                [*(f"{plain(line.in_full)} {line.value}" for line in plan.lines), ", ".join(map(plain, plan.rules))]
            )
            yield from _schedule(item, setting, width)
            yield "\n".join(
                f"{c.label}: {plain(c.left)} = {c.left_text}; {plain(c.right)} = {c.right_text}; {c.verdict}"
                for c in plan.checks
            )
            yield prose(width, *plan.remarks)
        case Answer():
            worked = solution(item, setting)
            parts = {
                "given": _entries(worked.given),
                "sought": "\n".join(f"{entry.label}  {plain(entry.symbol)}" for entry in worked.results),
                "formula": "\n".join(plain(line.with_symbols) for line in worked.lines),
                "figures": "\n".join(map(_step, worked.lines)),
                "result": _entries(worked.results),
            }
            for key, body in parts.items():
                yield f"{setting.say(f'solution.{key}')}\n{textwrap.indent(body, '  ')}" if body else ""
            yield prose(width, *worked.remarks)
        case Errata():
            yield grid(errata.table(item, setting)) if item.differences else ""
            yield prose(width, errata.summary(item, setting))


def _step(line: Line) -> str:
    return f"{plain(line.with_figures)} {line.value}".rstrip()


def _entries(entries: Sequence[Entry]) -> str:
    names = [f"{plain(entry.symbol)} {entry.relation}" if entry.symbol.parts else "" for entry in entries]
    labels, symbols = max(len(entry.label) for entry in entries), max(map(len, names))
    return "\n".join(f"{e.label:{labels}}  {name:>{symbols}} {e.text}" for e, name in zip(entries, names, strict=True))


def _schedule(course: Course, setting: Setting, width: int) -> list[str]:
    for parts in plan_tables.SPLITS:
        grids = [grid(plan_tables.table(course.schedule, setting, columns)) for columns in parts]
        if all(len(line) <= width for text in grids for line in text.split("\n")):
            break
    return grids
