"""The reader at a terminal, who knows flags and has the language of the environment."""

import os
import re
from contextlib import suppress

from tafelwerk import assets
from tafelwerk.audience import Audience
from tafelwerk.inputs.values import locales
from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import Argument, Message, Setting, Variants
from tafelwerk.translations import SOURCE_LANGUAGE

_LOCALE_VARIABLES = ("LC_ALL", "LC_MESSAGES", "LANG")  # of which the first that is set holds
_ENCODING_OR_MODIFIER = re.compile("[.@].*")  # as in de_DE.UTF-8


class TerminalAudience(Audience):
    """Names things as the commands do."""

    def name_argument(self, argument: Argument) -> str:
        """The flag or, of a NAME=VALUE, the name."""
        if argument.keys:
            return str(argument.keys[-1])
        return argument.flag or "--" + argument.name.replace("_", "-")

    def name_setting(self, setting: Setting) -> str:
        """The words to add to the command."""
        name = self.name_argument(setting.argument)
        if setting.value is True:
            return name
        if setting.value is False:
            return "--no-" + setting.argument.name.replace("_", "-")
        value = self.word(setting.value)
        if setting.argument.keys:
            return as_one_word(f"{name}={value}")
        return f"{name} {as_one_word(value)}"

    def pick(self, variants: Variants) -> Message:
        """The variant for the commands."""
        return variants.terminal


def as_one_word(text: str) -> str:
    """The text as a shell must have it."""
    return f'"{text}"' if re.search("[ ;]", text) else text


def terminal_audience() -> TerminalAudience:
    """The audience that LANGUAGE and LANG describe. The system need not have their locale."""
    usual = next(filter(None, map(os.environ.get, _LOCALE_VARIABLES)), "")
    wanted = [*os.environ.get("LANGUAGE", "").split(":"), usual]
    names = [_ENCODING_OR_MODIFIER.sub("", name).replace("-", "_") for name in wanted]
    known = assets.names(assets.LANGUAGES)
    languages = (name.partition("_")[0].lower() for name in names)
    language = next((code for code in languages if code in known), SOURCE_LANGUAGE)
    marks = locales.Marks(**assets.data(assets.LANGUAGES, language)["marks"])
    country = next((name for name in names if name.startswith(f"{language}_")), None)
    if country:
        with suppress(Unreadable):
            marks = locales.marks(country)
    return TerminalAudience(language, marks.decimal, marks.group)
