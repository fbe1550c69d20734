"""An option's one declaration, from which its flag, its field and its description are made.

Options are the attributes of a plain class, each annotated with its type and an `Option`:

    grace: Annotated[Grace, Option(Message("Interest only"), Message("..."))] = 0

A chapter's model inherits from that class. So the commands can show their help without pydantic.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from numbers import Number
from typing import Any, Literal, TypeAlias, get_args, get_type_hints

from tafelwerk.audience import PYTHON
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.fields import Read
from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import Choice, Message, or_list, sentences

Reader: TypeAlias = Callable[[Any, ReadingContext], Any]

_MOST_CHOICES_IN_A_HINT = 3


@dataclass(frozen=True, eq=False)
class Option:
    """An argument of the API, which is also a flag, a field of the form and a key of book files.

    Attributes:
        label: What the form calls it.
        help: What it is for, in words that suit the terminal, the form and an editor alike.
        metavar: What stands for its value in the help of a command.
        examples: Values to type, each an `Example` or a date.
        unit: What stands after its figure in the form.
        group: The heading that it stands under in the help of a command.
        applies: Whether it means anything for a `Method`, or for a `Quantity`. None is for all.
        file: Whether it names a file, "also" in place of figures or "only".
        positional: Whether the command takes it without a flag.
        repeatable: Whether its flag may be given again, with a further value.
        several: Whether the form takes several choices or files for it.
        both_ways: Whether it has `--name` as well as `--no-name`, to override a file's value.
        required: Whether the function needs it. One without a default always does.
        name: That of the attribute. `list_options` fills in this and the following.
        default: What holds if it is not given.
        reader: The function that reads it from what is typed, if it has one.
        schema: The JSON Schema of its type, if it has a reader.
    """

    label: Message
    help: Message
    metavar: str = ""
    examples: tuple[object, ...] = ()
    unit: Message | str = ""
    group: Message | None = None
    applies: Callable[[Any], bool] | None = None
    file: Literal["also", "only"] | None = None
    positional: bool = False
    repeatable: bool = False
    several: bool = False
    both_ways: bool = False
    required: bool = False
    name: str = ""
    default: object = None
    reader: Reader | None = None
    schema: Mapping[str, Any] = field(default_factory=dict)

    @property
    def is_flag(self) -> bool:
        """Whether it is on or off, and so takes no value."""
        return isinstance(self.default, bool)

    @property
    def choices(self) -> tuple[str, ...]:
        """All that it may be, if it is one of some names."""
        return tuple(self.schema.get("enum", ()))

    @property
    def flag(self) -> str:
        """What a command calls it. One that is on by default goes by the flag that turns it off."""
        if self.positional:
            return self.name.upper()
        return spell_flag(self.name, is_on=self.default is not True)

    def describe(self, write_example: Callable[[Any], object] = lambda each: each) -> Message:
        """Its help, followed by its examples."""
        if not self.examples:
            return self.help
        examples = or_list(map(write_example, self.examples))
        return sentences(self.help, Message("Like {examples}.", examples=examples))

    def list_applicable(self, entries: Mapping[str, object]) -> tuple[str, ...]:
        """The names of those of the methods or quantities that it applies to."""
        return tuple(
            name for name, entry in entries.items() if not self.applies or self.applies(entry)
        )

    def __get_pydantic_json_schema__(self, schema: object, handler: Any) -> dict[str, object]:
        return {**handler(schema), "description": PYTHON.word(self.describe())}


def spell_flag(name: str, is_on: bool = True) -> str:
    """The flag that gives an argument, or the one that turns it off."""
    return ("--" if is_on else "--no-") + name.replace("_", "-")


@cache
def list_options(*classes: type) -> dict[str, Option]:
    """The options that these classes declare or inherit, by name and in their order."""
    options = {}
    for owner in classes:
        for name, annotation in get_type_hints(owner, include_extras=True).items():
            option = next(_find_marks(annotation, Option), None)
            if option is None:
                continue
            reader = next(_find_marks(annotation, Read), None)
            default = _find_default(owner, name)
            options[name] = replace(
                option,
                name=name,
                required=option.required or default is ...,
                default=None if default is ... else default,
                reader=reader.read if reader else None,
                schema=reader.schema if reader else {},
            )
    return options


def _find_marks(annotation: object, kind: type) -> Iterator[Any]:
    """The objects of a kind that a type, or a member of its union, is annotated with."""
    for part in get_args(annotation):
        if isinstance(part, kind):
            yield part
        yield from _find_marks(part, kind)


def _find_default(owner: type, name: str) -> object:
    """The attribute's value, or `...` if it has none."""
    return next((vars(each)[name] for each in owner.__mro__ if name in vars(each)), ...)


def find_inapplicable(
    values: object, argument: str, chosen: Sequence[Any], entries: Mapping[str, object]
) -> Iterator[tuple[str, Unreadable]]:
    """A fault for each option that is given, and applies to none of the chosen entries.

    Args:
        values: A chapter, or another object whose class declares options.
        argument: The option that chooses, such as "method".
        chosen: The methods or quantities that it names.
        entries: Those that a hint may offer instead, by name.
    """
    owner: type = type(values)
    for name, option in list_options(owner).items():
        if option.applies is None or not _is_given(getattr(values, name), option):
            continue
        if not any(map(option.applies, chosen)):
            choice = Choice(argument, chosen[0].name)
            message = Message("this does not apply to {choice}", choice=choice)
            yield name, Unreadable(message, _advise(argument, option.list_applicable(entries)))


def _is_given(value: object, option: Option) -> bool:
    is_empty = not value and not isinstance(value, Number)
    return not is_empty and value != option.default


def _advise(argument: str, applicable: Sequence[str]) -> Message:
    if not 0 < len(applicable) <= _MOST_CHOICES_IN_A_HINT:
        return Message("Leave it out.")
    choices = or_list(Choice(argument, name) for name in applicable)
    return Message("Leave it out, or choose {choices}.", choices=choices)
