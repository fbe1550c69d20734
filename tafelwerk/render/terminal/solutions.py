"""A worked solution as text."""

import textwrap
from collections.abc import Iterator, Sequence

from tafelwerk.compute.problems import ComputedProblem
from tafelwerk.layout.solutions.exercise import WorkingLine, write_exercise
from tafelwerk.layout.solutions.letters import ExplainedLetter
from tafelwerk.layout.style.context import Context
from tafelwerk.render.formulas.words import plain
from tafelwerk.render.terminal.columns import wrap_sentences
from tafelwerk.render.terminal.comparisons import flow_paragraphs

_INDENT = "  "


def solution_paragraphs(item: ComputedProblem, context: Context, width: int) -> Iterator[str]:
    """The question, its letters, the working and the answer."""
    exercise = write_exercise(item, context)
    letters = _letter_lines((*exercise.given, *exercise.sought))
    sections = {
        "given": "\n".join(letters[: len(exercise.given)]),
        "sought": "\n".join(letters[len(exercise.given) :]),
        "working": "\n".join(map(_step_text, exercise.working)),
        "answer": wrap_sentences(width - len(_INDENT), exercise.answer, *exercise.remarks),
    }
    yield wrap_sentences(width, exercise.question)
    for key, body in sections.items():
        yield f"{context.phrase(f'solution.{key}')}\n{textwrap.indent(body, _INDENT)}"
    if exercise.investment:
        yield from flow_paragraphs(exercise.investment, width)


def _letter_lines(letters: Sequence[ExplainedLetter]) -> list[str]:
    label_width = max(len(letter.label) for letter in letters)
    symbol_width = max(len(plain(letter.symbol)) for letter in letters)
    lines = []
    for letter in letters:
        parts = [f"{letter.label:{label_width}}  {plain(letter.symbol):>{symbol_width}}"]
        if letter.definition:
            parts.append(f"= {plain(letter.definition)}")
        lines.append(" ".join([*parts, letter.value]).rstrip())
    return lines


def _step_text(line: WorkingLine) -> str:
    formulas = plain(line.figures or line.formula)
    if line.figures and line.formula != line.symbol:
        formulas = f"{plain(line.formula)}\n{formulas}"
    return f"{line.label}:\n" + textwrap.indent(f"{formulas} {line.value}".rstrip(), _INDENT)
