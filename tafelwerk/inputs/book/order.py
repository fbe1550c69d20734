"""The order of a book's chapters, some of which say where they want to stand."""

from collections.abc import Sequence

from tafelwerk.errors import Fault, raise_any
from tafelwerk.inputs.book.edition import PlacedChapter
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Message, listed

_FIRST = "first"


def order_chapters(placed: Sequence[PlacedChapter]) -> list[PlacedChapter]:
    """The chapters, with each that has the key `before` in front of the one that it names."""
    staying = [item for item in placed if not item.chapter.before]
    numbers = [item.chapter.number.lower() for item in staying]
    ranks = []
    faults = []
    for item in placed:
        wanted = item.chapter.before.lower()
        if wanted == _FIRST:
            ranks.append((-1, item))
        elif wanted and wanted in numbers:
            ranks.append((numbers.index(wanted), item))
        elif wanted:
            faults.append(_names_no_chapter(item, staying))
    raise_any(faults)
    return [item for _, item in sorted([*ranks, *enumerate(staying)], key=lambda pair: pair[0])]


def _names_no_chapter(item: PlacedChapter, staying: Sequence[PlacedChapter]) -> Fault:
    numbers = dict.fromkeys(each.chapter.number for each in staying if each.chapter.number)
    message = Message("no chapter has the number {wanted}", wanted=quoted(item.chapter.before))
    hint = Message("Choose from: {choices}.", choices=listed([_FIRST, *numbers]))
    return Fault(item.place("before"), message, hint)
