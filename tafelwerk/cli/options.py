"""Click's options, made from the declarations or, for those that only a command has, by hand."""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import click

from tafelwerk.cli.audience import as_one_word, terminal_audience
from tafelwerk.cli.help import HelpedOption
from tafelwerk.inputs.book.functions import SHARED_OPTIONS
from tafelwerk.inputs.chapters.keys.declaration import Option, spell_flag
from tafelwerk.messages import Message, or_list, sentences

Decorator: TypeAlias = Callable[[Callable[..., None]], Callable[..., None]]


def option(names: str, metavar: str, text: Message, **settings: Any) -> Decorator:
    """An option with a value. It stays text, so that one reader can report all faults at once."""
    return _make(names, lambda: text, metavar=metavar, **settings)


def flag(name: str, text: Message) -> Decorator:
    """An option without a value."""
    return _make(name, lambda: text, is_flag=True)


def declared(options: Mapping[str, Option]) -> Decorator:
    """A flag for each of these options that has one."""

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        for each in reversed(list(options.values())):
            if not each.positional:
                command = _declare(each)(command)
        return command

    return decorate


def _make(names: str, explain: Callable[[], Message], **settings: Any) -> Decorator:
    return click.option(*names.split(), cls=HelpedOption, explain=explain, **settings)


def _declare(option: Option) -> Decorator:
    names = option.flag
    settings: dict[str, Any]
    if option.both_ways:
        names = f"{spell_flag(option.name)}/{spell_flag(option.name, is_on=False)}"
        settings = {"default": None}
    elif option.is_flag:
        settings = {"is_flag": True, "flag_value": not option.default, "default": option.default}
    elif option.repeatable:
        settings = {"metavar": option.metavar, "multiple": True, "callback": _none_if_empty}
    else:
        settings = {"metavar": option.metavar}
    names += f" {option.name}"
    return _make(names, lambda: _explain(option), group=option.group, **settings)


def _none_if_empty(_context: object, _option: object, values: tuple[str, ...]) -> object:
    return values or None


def _explain(option: Option) -> Message:
    """The option's help, with what the form would show by other means."""
    parts = [option.describe(lambda example: as_one_word(terminal_audience().word(example)))]
    if option.choices:
        parts.append(Message("Choose {choices}.", choices=or_list(option.choices)))
    if option.default and not option.is_flag and option.name not in SHARED_OPTIONS:
        parts.append(Message("By default {default}.", default=option.default))
    if option.repeatable:
        parts.append(Message("May be repeated."))
    return sentences(*parts)


quiet = flag("--quiet", Message("Say nothing but errors."))
force = flag("--force", Message("Replace the output even if it is write-protected."))
