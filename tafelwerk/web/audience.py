"""The reader of a form, who knows its labels and the entries of its lists."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from tafelwerk import assets
from tafelwerk.audience import Audience
from tafelwerk.inputs.values import locales
from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import Argument, Choice, Message, Setting, Variants
from tafelwerk.web.fields import GIVEN, FormField
from tafelwerk.web.wording import Wording


@dataclass(frozen=True)
class FormAudience(Audience):
    """Names things as one job's form does.

    Attributes:
        job: The name of the job.
        fields: The fields of its form. Of two for one argument, the first is named.
    """

    job: str = ""
    fields: Sequence[FormField] = ()

    def name_argument(self, argument: Argument) -> str:
        """The label of its field."""
        return self._quote(self._wording.label(self._field(argument)))

    def name_setting(self, setting: Setting) -> str:
        """What to tick, to choose or to type, and where."""
        label = self.name_argument(setting.argument)
        field = self._field(setting.argument)
        if setting.value is True:
            return label
        if setting.value is False:
            return self.word(Message("{label} without its tick", label=label))
        value = self.word(setting.value)
        if value in field.choices:
            value = self.name_choice(Choice(field.name, value))
        return self.word(Message("{value} under {label}", value=value, label=label))

    def name_choice(self, choice: Choice) -> str:
        """The entry of the list, if the choice is one of a list."""
        for field in self.fields:
            if field.key == choice.argument and choice.name in field.choices:
                return self._quote(self._wording.choice(field, choice.name))
        return choice.name

    def pick(self, variants: Variants) -> Message:
        """The variant for the form."""
        return variants.form

    def find_field(self, argument: Argument) -> FormField | None:
        """The field in which an argument is given, if this form has one."""
        name = _field_name(argument)
        return next((field for field in self.fields if name in (field.name, field.argument)), None)

    @property
    def _wording(self) -> Wording:
        return Wording(self.language, self.job)

    def _field(self, argument: Argument) -> FormField:
        """An argument that this form lacks is called as the other forms call it."""
        name = _field_name(argument)
        stand_in = FormField(name, role="given" if name.startswith(GIVEN) else "argument")
        return self.find_field(argument) or stand_in

    def _quote(self, text: str) -> str:
        return self.word(Message("“{text}”", text=text))


def form_audience(
    language: str, job: str = "", fields: Sequence[FormField] = (), locale: str = ""
) -> FormAudience:
    """The reader of a form. Their number format is that of `locale`, or else the language's."""
    marks = find_marks(language, locale)
    return FormAudience(language, marks.decimal, marks.group, job, fields)


def find_marks(language: str, locale: str) -> locales.Marks:
    """The marks of the locale that a form's field names, or else those of its language."""
    if locale:
        with suppress(Unreadable):  # the field gets its own fault
            return locales.marks(locale)
    return locales.Marks(**assets.data(assets.LANGUAGES, language)["marks"])


def _field_name(argument: Argument) -> str:
    if argument.name == "given" and argument.keys:
        return GIVEN + str(argument.keys[0]).replace("-", "_")
    return argument.name
