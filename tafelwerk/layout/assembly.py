"""A book's computed chapters, put together as a document."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tafelwerk.errors import fault
from tafelwerk.layout import errata, fitting, lessons, plan_charts, plan_tables, plans, sheets, spread
from tafelwerk.layout.content import Answer, Course, Errata, Factors, Item
from tafelwerk.layout.document import Document, Heading, Part, Section
from tafelwerk.layout.setting import Setting
from tafelwerk.layout.table import upright
from tafelwerk.layout.titles import book_title, colophon, title
from tafelwerk.layout.worked import Worked, solution
from tafelwerk.spec import lessons as lesson_facts
from tafelwerk.spec.model import LessonChapter
from tafelwerk.spec.source import Source


def assemble(source: Source, items: Sequence[Item], setting: Setting) -> Document:
    book = source.book
    tables = [item for item in items if isinstance(item, Factors)]
    sections: list[Section] = []
    targets: dict[str, str] = {}
    for index, item in enumerate(items):
        heading = _heading(item, f"chapter-{index + 1}", source, items, setting)
        if isinstance(item, Factors):
            targets[f"table/{item.chapter.number}"] = heading.id
            sections += _table_sections(item, heading, setting)
            continue
        start = "page" if isinstance(item, Course | Errata) else "here"
        if isinstance(item.chapter, LessonChapter):
            targets[item.chapter.name] = heading.id
            start = lesson_facts.lesson(item.chapter.name).start
        part = _part(item, heading, tables, setting)
        runs_on = start == "here" and bool(sections) and not sections[-1].parts[0].sheet
        if runs_on and (heading.level > 1 or not heading.text):
            sections[-1] = replace(sections[-1], parts=(*sections[-1].parts, part))
        else:
            start = "page" if start == "here" and not runs_on else start
            named = " " in heading.number  # as in "Formeltafel II"
            sections.append(Section(start, _running_head(heading.number if named else heading.title, setting), (part,)))
    wanted = {"cover": book.cover, "imprint": book.cover, "contents": book.contents}
    front = tuple(name for name, on in {**wanted, "index": book.sheet_index and bool(tables)}.items() if on)
    return Document(
        setting,
        book_title(source, items, setting),
        setting.own(book.subtitle),
        book.author,
        setting.own(book.edition),
        tuple(map(setting.own, book.imprint)),
        colophon(setting),
        source.command,
        front,
        tuple(sections),
        {part.heading.id: folio for folio, s in enumerate(sections, len(front) + 1) for part in s.parts},
        targets,
    )


def _heading(item: Item, anchor: str, source: Source, items: Sequence[Item], setting: Setting) -> Heading:
    chapter = item.chapter
    heading = Heading(anchor, chapter.number, title(item, source, setting))
    if isinstance(chapter, LessonChapter):
        facts = lesson_facts.lesson(chapter.name)
        formula = setting.formula(facts.formula) if facts.formula else None
        number = f"{setting.own(facts.label)} {chapter.number}".strip()
        return replace(heading, number=number, level=facts.level, formula=formula)
    if not isinstance(item, Factors):
        return heading
    # A table belongs to the chapter that shares its number.
    owned = any(chapter.number in other.chapter.number.split("/") for other in items if not isinstance(other, Factors))
    numbered = any(map(str.isdigit, chapter.number)) and (len(items) > 1 or source.book.cover)
    return replace(
        heading,
        number=setting.say("table.label", number=chapter.number) if numbered else "",
        level=2 if owned else 1,
        formula=None if owned else spread.caption(item, item.blocks[0], setting),
    )


def _table_sections(table: Factors, heading: Heading, setting: Setting) -> Iterator[Section]:
    cut = sheets.sheets(table, heading.text, setting)
    in_pairs = table.chapter.facing and sum(sheet.measures == cut[0].measures for sheet in cut) % 2 == 0
    for index, sheet in enumerate(cut):
        further = replace(heading, id=f"{heading.id}-{index + 1}", listed=False)
        part = Part("sheet", further if index else heading, sheet=sheet)
        reach = f"\u2003{upright(sheet.reach)}"
        head = _running_head(heading.number or heading.title, setting, reach) + reach
        yield Section("left" if in_pairs and not index else "page", head, (part,))


def _running_head(text: str, setting: Setting, beside: str = "") -> str:
    """As much of a title as one line has room for."""
    face, text = fitting.text_face(setting.look), " ".join(text.split())
    room = 1000 * setting.page.width / setting.page.text_size - face.width(beside) - 5000
    if face.width(text) <= room:
        return text
    return next((text[:k] + "…" for k in range(min(len(text), 200), 0, -1) if face.width(text[:k]) <= room), "")


def _worked(answer: Answer, setting: Setting) -> Worked:
    worked = solution(answer, setting)
    widest = max((fitting.text_face(setting.look).width(line.value) for line in worked.lines), default=0)
    if widest * setting.page.text_size > 900 * setting.page.width:
        hint = "Take fewer places or wider paper. The terminal, JSON and CSV hold any figure."
        raise fault(answer.chapter.problem, "a figure of the solution is too wide for the page", hint)
    return worked


def _part(item: Item, heading: Heading, tables: Sequence[Factors], setting: Setting) -> Part:
    if isinstance(item, Course):
        plan, chart = plans.plan(item.schedule, setting), plan_charts.chart(item.schedule, setting)
        return Part("schedule", heading, tables=plan_tables.fitted_tables(item, setting), chart=chart, plan=plan)
    if isinstance(item, Answer):
        return Part("solution", heading, worked=_worked(item, setting))
    if isinstance(item, Errata):
        paragraphs = (*map(setting.own, item.chapter.paragraphs), errata.summary(item, setting))
        return Part("text", heading, paragraphs, tuple(filter(None, [errata.fitted(item, setting)])))
    assert not isinstance(item, Factors)
    if isinstance(item.chapter, LessonChapter):
        return Part("lesson", heading, lesson=lessons.lesson(item.chapter, tables, setting))
    return Part("text", heading, tuple(map(setting.own, item.chapter.paragraphs)))
