"""A help page whose options stand in groups."""

from collections.abc import Callable
from typing import Any

import click

from tafelwerk.cli.options import Decorator

_OTHERS = "Output"


def option_group(title: str, *options: Decorator) -> Decorator:
    """Some options, which the help of a `GroupedCommand` lists under a title of their own."""

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        for add in reversed(options):
            command = add(command)
        # Click gathers the options on the function, the latest at the end.
        added: list[Any] = vars(command)["__click_params__"][-len(options) :]
        for each in added:
            each.group = title
        return command

    return decorate


class GroupedCommand(click.Command):
    """A command with too many options for one list."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """List each group under its title."""
        groups: dict[str, list[tuple[str, str]]] = {}
        for parameter in self.get_params(ctx):
            record = parameter.get_help_record(ctx)
            if record and isinstance(parameter, click.Option):
                groups.setdefault(getattr(parameter, "group", _OTHERS), []).append(record)
        for title, records in groups.items():
            with formatter.section(title):
                formatter.write_dl(records)
