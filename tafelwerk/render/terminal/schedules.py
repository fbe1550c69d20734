"""A schedule as text."""

from collections.abc import Iterator

from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.layout.schedules.checks import Check
from tafelwerk.layout.schedules.columns import SPLITS, make_table
from tafelwerk.layout.schedules.summary import summarise_schedule
from tafelwerk.layout.style.context import Context
from tafelwerk.render.formulas.words import plain
from tafelwerk.render.terminal.columns import table_text, wrap_sentences
from tafelwerk.render.terminal.figures import figure_list


def schedule_paragraphs(item: ComputedSchedule, context: Context, width: int) -> Iterator[str]:
    """The summary, the table and the checks."""
    schedule = item.schedule
    summary = summarise_schedule(schedule, context)
    yield figure_list([*summary.given, *summary.results])
    steps = [f"{plain(step.in_full)} {step.value}" for step in summary.steps]
    yield "\n".join([*steps, ", ".join(map(plain, summary.rules))])
    for split in SPLITS:
        tables = [table_text(make_table(schedule, context, columns)) for columns in split]
        if all(len(line) <= width for table in tables for line in table.split("\n")):
            break
    yield from tables
    yield "\n".join(map(_check_line, summary.checks))
    yield wrap_sentences(width, *summary.remarks)


def _check_line(check: Check) -> str:
    left = f"{plain(check.left)} = {check.left_text}"
    right = f"{plain(check.right)} = {check.right_text}"
    return f"{check.label}: {left}; {right}; {check.verdict}"
