"""Help pages in the reader's language. Their texts are worded only when a page is shown."""

from collections.abc import Callable, Sequence
from typing import Any

import click

from tafelwerk.cli.audience import terminal_audience
from tafelwerk.messages import Example, Message

_OPTIONS = Message("Options")
_OUTPUT = Message("Output")  # the options without a group, on a page that has groups


def _word(text: object) -> str:
    return terminal_audience().word(text)


def write_usage(command_line: str) -> str:
    """The first line of a help page."""
    return f"{_word(Message('Usage'))}: {command_line}"


def write_examples(examples: Sequence[str]) -> str:
    """The last paragraph of a help page: some commands, each without the program's name."""
    lines = [f"  tafelwerk {_word(Example(each))}" for each in examples]
    return "\n".join([f"{_word(Message('Examples'))}:", *lines])


class HelpedOption(click.Option):
    """An option whose help is a message, and which may stand under a heading of its own."""

    def __init__(
        self,
        *arguments: Any,
        explain: Callable[[], Message],
        group: Message | None = None,
        **settings: Any,
    ) -> None:
        super().__init__(*arguments, **settings)
        self.explain = explain
        self.group = group


class HelpedCommand(click.Command):
    """A command whose help is made of messages.

    Attributes:
        summary: What it does, in the line that the list of commands has too.
        details: A further paragraph.
        listing: A heading, and a function that gives the names below it with their explanations.
        examples: Commands to try, without the program's name.
    """

    def __init__(
        self,
        *arguments: Any,
        summary: Message,
        details: Message | None = None,
        listing: tuple[Message, Callable[[], dict[str, str]]] | None = None,
        examples: Sequence[str],
        **settings: Any,
    ) -> None:
        super().__init__(*arguments, **settings)
        self.summary = summary
        self.details = details
        self.listing = listing
        self.examples = examples

    def format_usage(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """Write the first line."""
        pieces = " ".join(self.collect_usage_pieces(ctx))
        formatter.write_usage(ctx.command_path, pieces, prefix=write_usage(""))

    def format_help_text(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """Write what the command does."""
        for paragraph in filter(None, (self.summary, self.details)):
            formatter.write_paragraph()
            with formatter.indentation():
                formatter.write_text(_word(paragraph))

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """List the options, each group under its heading."""
        groups: dict[Message | None, list[tuple[str, str]]] = {}
        for parameter in self.params:
            record = parameter.get_help_record(ctx)
            if record and isinstance(parameter, HelpedOption):
                row = (record[0], _word(parameter.explain()))
                groups.setdefault(parameter.group, []).append(row)
        about_help = (", ".join(ctx.help_option_names), _word(Message("Show this page.")))
        groups.setdefault(None, []).append(about_help)
        for heading, rows in groups.items():
            with formatter.section(_word(heading or (_OUTPUT if len(groups) > 1 else _OPTIONS))):
                formatter.write_dl(rows)

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """Write the listing and the examples."""
        if self.listing:
            heading, list_entries = self.listing
            with formatter.section(_word(heading)):
                formatter.write_dl(list(list_entries().items()))
        formatter.write_paragraph()
        formatter.write(write_examples(self.examples) + "\n")


class HelpedGroup(HelpedCommand, click.Group):
    """The program itself, whose help lists its commands."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """List the options, and then the commands."""
        super().format_options(ctx, formatter)
        rows = [
            (name, _word(command.summary))
            for name, command in sorted(self.commands.items())
            if isinstance(command, HelpedCommand)
        ]
        with formatter.section(_word(Message("Commands"))):
            formatter.write_dl(rows)
