"""The lessons' illustrations, drawn from computed data. A lesson names its own as `figure`."""

from collections.abc import Callable, Sequence

from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.inputs.book.lessons import LessonFacts
from tafelwerk.layout.lessons.illustrations import (
    growth,
    methods,
    repayments,
    time_line,
)
from tafelwerk.layout.lessons.illustrations.illustration import Illustration
from tafelwerk.layout.style.context import Context

ILLUSTRATIONS: dict[str, Callable[[LessonFacts, Sequence[Schedule], Context], Illustration]] = {
    "methods": methods.compare_methods,
    "comparison": growth.compare_growth,
    "repayments": repayments.compare_repayments,
    "time-line": time_line.draw_time_lines,
}
