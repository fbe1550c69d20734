"""Tables, schedules and solutions as plain text."""

import textwrap
from collections.abc import Iterator, Sequence

from tafelwerk.layout import cutting, errata, plan_tables, plans, spread
from tafelwerk.layout.content import Answer, Course, Errata, Factors, Item
from tafelwerk.layout.setting import Setting
from tafelwerk.layout.table import Table, one_line
from tafelwerk.layout.worked import Entry, Line, Writer
from tafelwerk.render.formulas.words import plain

_GAP = 2
_PROSE = 100


def text(titled: Sequence[tuple[str, Item]], setting: Setting, width: int | None) -> str:
    """With a `width`, a table that is wider comes in several parts."""
    blocks: list[str] = []
    for title, item in titled:
        blocks += [title, *_blocks(item, setting, width or 10**9)]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _blocks(item: Item, setting: Setting, width: int) -> Iterator[str]:
    def prose(*sentences: str) -> str:
        return "\n".join(textwrap.fill(one_line(sentence), min(width, _PROSE)) for sentence in sentences)

    match item:
        case Factors():
            formula = f"{plain(spread.caption(item, item.blocks[0], setting))},  {plain(spread.legend(setting))}"
            yield prose(spread.explanation(item, setting)) + "\n" + formula
            yield from _factors(item, setting, width)
            if any(None in values for block in item.blocks for values in block.values):
                yield prose(setting.say("table.dash"))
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
            yield prose(*plan.remarks)
        case Answer():
            worked = Writer(item.work, setting, item.chapter.places).worked()
            parts = {
                "given": _entries(worked.given),
                "sought": "\n".join(f"{entry.label}  {plain(entry.symbol)}" for entry in worked.results),
                "formula": "\n".join(plain(line.with_symbols) for line in worked.lines),
                "figures": "\n".join(map(_step, worked.lines)),
                "result": _entries(worked.results),
            }
            for key, body in parts.items():
                yield f"{setting.say(f'solution.{key}')}\n{textwrap.indent(body, '  ')}" if body else ""
            yield prose(*worked.remarks)
        case Errata():
            yield grid(errata.table(item, setting)) if item.differences else ""
            yield prose(errata.summary(item, setting))


def _step(line: Line) -> str:
    return f"{plain(line.with_figures)} {line.value}".rstrip()


def _entries(entries: Sequence[Entry]) -> str:
    names = [f"{plain(entry.symbol)} {entry.relation}" if entry.symbol.parts else "" for entry in entries]
    labels, symbols = max(len(entry.label) for entry in entries), max(map(len, names))
    return "\n".join(f"{e.label:{labels}}  {name:>{symbols}} {e.text}" for e, name in zip(entries, names, strict=True))


def _factors(table: Factors, setting: Setting, width: int) -> Iterator[str]:
    for block in table.blocks:
        whole = spread.spread(table, block, setting)
        columns = range(len(whole.heads))
        stub, *widths = _widths(whole.table(whole.groups, columns))[: len(columns) + 1]
        sizes, room = [size + _GAP for size in widths], width - stub * (1 + block.repeat_stub)
        for run in cutting.even_runs(sizes, room, len(sizes)) if sum(sizes) > room else [columns]:
            yield grid(whole.table(whole.groups, run))


def _schedule(course: Course, setting: Setting, width: int) -> list[str]:
    for parts in plan_tables.SPLITS:
        grids = [grid(plan_tables.table(course.schedule, setting, columns)) for columns in parts]
        if all(len(line) <= width for text in grids for line in text.split("\n")):
            break
    return grids


def _widths(table: Table) -> list[int]:
    widths = [max(map(len, texts)) for texts in zip(*table.rows, strict=True)]
    for _, first, head in sorted(table.heads(), key=lambda placed: placed[2].across):
        room = sum(widths[first : first + head.across]) + _GAP * (head.across - 1)
        widths[first] += max(len(one_line(head.text)) - room, 0)
    return widths


def grid(table: Table) -> str:
    widths, gap = _widths(table), " " * _GAP
    signs = ["<" if role == "words" else ">" for role in table.roles]

    def line(texts: Sequence[str]) -> str:
        return gap.join(f"{text:{sign}{size}}" for text, sign, size in zip(texts, signs, widths, strict=True)).rstrip()

    lines = []
    for tier in table.tiers(plain=True):
        heads = []
        for first, head in tier:
            room, name = sum(widths[first : first + head.across]) + _GAP * (head.across - 1), one_line(head.text)
            heads.append(f"{name:{'^' if head.across > 1 else signs[first]}{room}}")
        lines.append(gap.join(heads).rstrip())
    rule = "-" * (sum(widths) + _GAP * (len(widths) - 1))
    body = "\n\n".join("\n".join(map(line, group)) for group in table.body)
    return "\n".join([*lines, rule, body, *([rule, line(table.totals)] if table.totals else [])])
