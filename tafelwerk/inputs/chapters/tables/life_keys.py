"""The options for a life table and its ages, and their readers."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Annotated

from tafelwerk.calc.lives import STANDARD, LifeTable
from tafelwerk.calc.rounding import plain
from tafelwerk.errors import TafelwerkError
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.keys import readers
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.declaration import Option
from tafelwerk.inputs.chapters.keys.fields import Read
from tafelwerk.inputs.chapters.keys.named_files import NamedFile, find_named_file
from tafelwerk.inputs.values import lives, numbers
from tafelwerk.inputs.values.text import KeyFaults, Unreadable, quoted
from tafelwerk.messages import Example, Message

LIFE_TABLE = Option(
    Message("Life table"),
    Message(
        "A file of ages with lx, qx or ex, or the word standard for the actuaries’ teaching model."
    ),
    "FILE",
    file="also",
)
GROUP = Option(
    Message("Group in the life table"),
    Message("A word of the label of one sex or year, if the file has several."),
    "WORD",
)
AGES = Option(
    Message("Ages"),
    Message("All those of the life table, unless given."),
    "AGES",
    examples=(Example(Message("20 to 60 by 5; 65")),),
)

_NAME = "name"
_FIRST_AGE = "first_age"


def _read_life_table(value: object, reading: ReadingContext) -> LifeTable:
    if isinstance(value, dict):
        return _read_written_out(value, reading)
    if named := find_named_file(value):
        return _read_file(named, reading)
    if readers.word(value).strip().lower() == STANDARD.name:
        return STANDARD
    hint = Message("Name a .csv, .tsv, .txt or .xlsx file, or write standard.")
    raise Unreadable(Message("{text} is no life table", text=quoted(value)), hint)


def _read_file(named: NamedFile, reading: ReadingContext) -> LifeTable:
    from tafelwerk.inputs.files.lives.reader import read_life_table  # most runs need none of it

    name = readers.read_text(named.name, reading)
    try:
        path = reading.locate_figures(named.file)
        return read_life_table(name, path, reading.choice, reading.notes)
    except TafelwerkError as error:
        raise readers.FileFaults(error) from None


def _read_written_out(keys: Mapping[str, object], reading: ReadingContext) -> LifeTable:
    """A life table whose figures stand in the book file, as `write_out` gives them."""
    names = [name for name in lives.COLUMNS if name in keys]
    if not names or keys.keys() != {_NAME, _FIRST_AGE, *names}:
        message = Message("the life table has the keys {keys}", keys=quoted(", ".join(keys)))
        raise Unreadable(message, Message("Give it name, first_age, and lx, qx or ex."))
    first_age = numbers.whole(readers.figure(keys[_FIRST_AGE]), 0, limits.AGE, Message("years"))
    texts = {name: ";".join(readers.words(keys[name])).split(";") for name in names}
    count = len(texts[names[0]])
    if first_age + count > limits.AGE + 1 or any(len(each) != count for each in texts.values()):
        message = Message("the lists do not have one figure for each age")
        hint = Message(
            "Make them equally long, up to the age of {limit} at most.", limit=limits.AGE
        )
        raise Unreadable(message, hint)
    columns = {
        name: [lives.read_life_figure(text.strip()) for text in texts[name]] for name in names
    }
    for column, position, fault in lives.find_faults(columns):
        at_age = Message("at age {age}, {fault}", age=first_age + position, fault=fault.message)
        raise KeyFaults([((column,), Unreadable(at_age, fault.hint))])
    name = readers.read_text(keys[_NAME], reading)
    return lives.make_life_table(name, first_age, columns, reading.notes)


def write_out(table: LifeTable) -> object:
    """The value of the key that gives this life table again, without any file."""
    if table is STANDARD:
        return STANDARD.name
    columns: dict[str, tuple[Fraction, ...]] = {
        name: getattr(table, name) for name in lives.COLUMNS
    }
    texts = {name: "; ".join(map(plain, figures)) for name, figures in columns.items() if figures}
    return {_NAME: table.name, _FIRST_AGE: table.ages[0], **texts}


def _read_ages(value: object, reading: ReadingContext) -> tuple[int, ...]:
    return lives.read_ages(readers.figures(value), reading.notes)


LifeTableKey = Annotated[
    LifeTable, Read(_read_life_table, type=["string", "object"], examples=[STANDARD.name])
]
Ages = Annotated[tuple[int, ...], Read(_read_ages, type=["string", "number", "array"])]
