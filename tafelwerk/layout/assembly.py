"""A book's computed chapters, put together as a document."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tafelwerk.compute.chapters import (
    ComputedChapter,
    ComputedErrata,
    ComputedProblem,
    ComputedSchedule,
    ComputedTable,
)
from tafelwerk.errors import error_at
from tafelwerk.inputs.book import lessons as lesson_facts
from tafelwerk.inputs.book.model import LessonChapter
from tafelwerk.inputs.book.source import Source
from tafelwerk.layout import errata
from tafelwerk.layout.document import Document, Heading, Part, Section
from tafelwerk.layout.factors import grid as spread
from tafelwerk.layout.factors import sheets
from tafelwerk.layout.lessons import lesson as lessons
from tafelwerk.layout.schedules import chart as plan_charts
from tafelwerk.layout.schedules import columns as plan_tables
from tafelwerk.layout.schedules import summary as plans
from tafelwerk.layout.solutions import WorkedSolution, solution
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables import fitting
from tafelwerk.layout.tables.table import upright
from tafelwerk.layout.titles import book_title, colophon, title


def assemble(source: Source, items: Sequence[ComputedChapter], context: Context) -> Document:
    book = source.book
    tables = [item for item in items if isinstance(item, ComputedTable)]
    sections: list[Section] = []
    targets: dict[str, str] = {}
    for index, item in enumerate(items):
        heading = _heading(item, f"chapter-{index + 1}", source, items, context)
        if isinstance(item, ComputedTable):
            targets[f"table/{item.chapter.number}"] = heading.id
            sections += _table_sections(item, heading, context)
            continue
        start = "page" if isinstance(item, ComputedSchedule | ComputedErrata) else "here"
        if isinstance(item.chapter, LessonChapter):
            targets[item.chapter.name] = heading.id
            start = lesson_facts.load_lesson(item.chapter.name).start
        part = _part(item, heading, tables, context)
        runs_on = start == "here" and bool(sections) and not sections[-1].parts[0].sheet
        if runs_on and (heading.level > 1 or not heading.text):
            sections[-1] = replace(sections[-1], parts=(*sections[-1].parts, part))
        else:
            start = "page" if start == "here" and not runs_on else start
            named = " " in heading.number  # as in "Formeltafel II"
            sections.append(
                Section(
                    start,
                    _running_head(heading.number if named else heading.title, context),
                    (part,),
                )
            )
    wanted = {"cover": book.cover, "imprint": book.cover, "contents": book.contents}
    front = tuple(
        name for name, on in {**wanted, "index": book.sheet_index and bool(tables)}.items() if on
    )
    return Document(
        context,
        book_title(source, items, context),
        context.user_text(book.subtitle),
        book.author,
        context.user_text(book.edition),
        tuple(map(context.user_text, book.imprint)),
        colophon(context),
        source.command,
        front,
        tuple(sections),
        {
            part.heading.id: folio
            for folio, s in enumerate(sections, len(front) + 1)
            for part in s.parts
        },
        targets,
    )


def _heading(
    item: ComputedChapter,
    anchor: str,
    source: Source,
    items: Sequence[ComputedChapter],
    context: Context,
) -> Heading:
    chapter = item.chapter
    heading = Heading(anchor, chapter.number, title(item, source, context))
    if isinstance(chapter, LessonChapter):
        facts = lesson_facts.load_lesson(chapter.name)
        formula = context.formula(facts.formula) if facts.formula else None
        number = f"{context.user_text(facts.label)} {chapter.number}".strip()
        return replace(heading, number=number, level=facts.level, formula=formula)
    if not isinstance(item, ComputedTable):
        return heading
    # A table belongs to the chapter that shares its number.
    owned = any(
        chapter.number in other.chapter.number.split("/")
        for other in items
        if not isinstance(other, ComputedTable)
    )
    numbered = any(map(str.isdigit, chapter.number)) and (len(items) > 1 or source.book.cover)
    return replace(
        heading,
        number=context.phrase("table.label", number=chapter.number) if numbered else "",
        level=2 if owned else 1,
        formula=None if owned else spread.caption(item, item.blocks[0], context),
    )


def _table_sections(table: ComputedTable, heading: Heading, context: Context) -> Iterator[Section]:
    cut = sheets.sheets(table, heading.text, context)
    in_pairs = (
        table.chapter.facing and sum(sheet.measures == cut[0].measures for sheet in cut) % 2 == 0
    )
    for index, sheet in enumerate(cut):
        further = replace(heading, id=f"{heading.id}-{index + 1}", listed=False)
        part = Part("sheet", further if index else heading, sheet=sheet)
        reach = f"\u2003{upright(sheet.reach)}"
        head = _running_head(heading.number or heading.title, context, reach) + reach
        yield Section("left" if in_pairs and not index else "page", head, (part,))


def _running_head(text: str, context: Context, beside: str = "") -> str:
    """As much of a title as one line has room for."""
    face, text = fitting.text_face(context.look), " ".join(text.split())
    room = 1000 * context.page.width / context.page.text_size - face.width(beside) - 5000
    if face.width(text) <= room:
        return text
    return next(
        (text[:k] + "…" for k in range(min(len(text), 200), 0, -1) if face.width(text[:k]) <= room),
        "",
    )


def _worked(answer: ComputedProblem, context: Context) -> WorkedSolution:
    worked = solution(answer, context)
    widest = max(
        (fitting.text_face(context.look).width(line.value) for line in worked.lines), default=0
    )
    if widest * context.page.text_size > 900 * context.page.width:
        hint = "Take fewer places or wider paper. The terminal, JSON and CSV hold any figure."
        raise error_at(
            answer.chapter.problem, "a figure of the solution is too wide for the page", hint
        )
    return worked


def _part(
    item: ComputedChapter, heading: Heading, tables: Sequence[ComputedTable], context: Context
) -> Part:
    if isinstance(item, ComputedSchedule):
        plan, chart = plans.plan(item.schedule, context), plan_charts.chart(item.schedule, context)
        return Part(
            "schedule",
            heading,
            tables=plan_tables.fitted_tables(item, context),
            chart=chart,
            plan=plan,
        )
    if isinstance(item, ComputedProblem):
        return Part("solution", heading, worked=_worked(item, context))
    if isinstance(item, ComputedErrata):
        paragraphs = (
            *map(context.user_text, item.chapter.paragraphs),
            errata.summary(item, context),
        )
        return Part(
            "text", heading, paragraphs, tuple(filter(None, [errata.fitted(item, context)]))
        )
    assert not isinstance(item, ComputedTable)
    if isinstance(item.chapter, LessonChapter):
        return Part("lesson", heading, lesson=lessons.lesson(item.chapter, tables, context))
    return Part("text", heading, tuple(map(context.user_text, item.chapter.paragraphs)))
