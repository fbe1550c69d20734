"""Messages as text: in the reader's language and number format, and by the names that they know."""

import json
import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from string import Formatter

from tafelwerk import assets
from tafelwerk.calc.rounding import plain
from tafelwerk.messages import (
    Argument,
    Choice,
    Example,
    FilePlace,
    InLanguages,
    Joined,
    Message,
    Position,
    Setting,
    Variants,
)
from tafelwerk.translations import SOURCE_LANGUAGE, translate

_GROUPED = ","  # as in {limit:,}
_MARK = re.compile(r"(?<=[0-9])(?:\.(?=[0-9])|,(?=[0-9]{3}))")
_GAP_BEFORE_A_GROUP = re.compile(r"(?<=[0-9])(?=(?:[0-9]{3})+$)")


@dataclass(frozen=True)
class Audience:
    """Who reads a message. This class names things as a Python program does.

    Attributes:
        language: The code of the language.
        decimal: The decimal mark.
        group: The mark between groups of digits.
    """

    language: str = SOURCE_LANGUAGE
    decimal: str = "."
    group: str = ","

    def word(self, value: object) -> str:
        """The text of a message, or of one of its values."""
        match value:
            case Message():
                return self._fill(value)
            case Joined(parts=parts, separator=separator):
                return separator.join(map(self.word, parts))
            case Variants():
                return self.word(self.pick(value))
            case Argument():
                return self.name_argument(value)
            case Setting():
                return self.name_setting(value)
            case Choice():
                return self.name_choice(value)
            case FilePlace() | Position():
                return self._name_place(value)
        return self._write(value)

    def name_argument(self, argument: Argument) -> str:
        """What this audience calls an argument."""
        return argument.name + "".join(f"[{key!r}]" for key in argument.keys)

    def name_setting(self, setting: Setting) -> str:
        """How this audience gives an argument that value."""
        value = self.word(setting.value)
        if not isinstance(setting.value, int):
            value = json.dumps(value, ensure_ascii=False)
        return f"{self.name_argument(setting.argument)}={value}"

    def name_choice(self, choice: Choice) -> str:
        """What this audience calls one of an argument's choices."""
        return choice.name

    def pick(self, variants: Variants) -> Message:
        """The variant that is meant for this audience."""
        return variants.python

    def _fill(self, message: Message) -> str:
        values = dict(message.values)
        text = ""
        for literal, name, form, _ in Formatter().parse(translate(message, self.language)):
            text += literal
            if name and form == _GROUPED:
                text += self._write(values[name], grouped=True)
            elif name:
                text += self.word(values[name])
        return text

    def _name_place(self, place: FilePlace | Position) -> str:
        if isinstance(place, FilePlace):
            parts = (str(place.file), self._name_place(place.position), place.key)
            return ", ".join(part for part in parts if part)
        if place.cell or not place.line:
            return place.cell
        if place.column:
            return self.word(
                Message("line {line}, column {column}", line=place.line, column=place.column)
            )
        return self.word(Message("line {line}", line=place.line))

    def _write(self, value: object, grouped: bool = False) -> str:
        if isinstance(value, InLanguages):
            return dict(value.texts)[self.language]
        if isinstance(value, Example):
            # A text within the example may have figures of its own, which are marked only once.
            return self._set_marks(Audience(self.language).word(value.text))
        if isinstance(value, date):
            form: str = assets.data(assets.LANGUAGES, self.language)["date"]
            return form.format(year=value.year, month=value.month, day=value.day)
        if isinstance(value, bool) or not isinstance(value, int | Fraction | Decimal):
            return str(value)
        digits = f"{value:f}" if isinstance(value, Decimal) else plain(Fraction(value))
        if grouped:
            whole, point, decimals = digits.partition(".")
            digits = _GAP_BEFORE_A_GROUP.sub(",", whole) + point + decimals
        return self._set_marks(digits)

    def _set_marks(self, text: str) -> str:
        return _MARK.sub(lambda mark: self.decimal if mark[0] == "." else self.group, text)


class BookFileAudience(Audience):
    """Somebody who must mend a book file, and so knows each argument as a key."""

    def name_argument(self, argument: Argument) -> str:
        """The key."""
        return str(argument.keys[-1]) if argument.keys else argument.name

    def name_setting(self, setting: Setting) -> str:
        """The line of the book file."""
        value = setting.value if isinstance(setting.value, int) else self.word(setting.value)
        return f"{self.name_argument(setting.argument)} = {json.dumps(value, ensure_ascii=False)}"


PYTHON = Audience()
