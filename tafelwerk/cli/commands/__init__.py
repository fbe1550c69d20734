"""The commands: each hands its options to the API."""

import click

from tafelwerk.cli.commands import attach, books, compare, schedule, serve, solve, tables, verify
from tafelwerk.cli.help import HelpedGroup, HelpedOption
from tafelwerk.messages import Message
from tafelwerk.version import __version__


@click.group(
    cls=HelpedGroup,
    summary=Message(
        "Exact, printed-style tables for interest, annuities, depreciation and loan repayment."
    ),
    commands=[
        books.build,
        books.new,
        books.schema,
        tables.table,
        verify.verify,
        schedule.schedule,
        solve.solve,
        compare.compare,
        attach.attach,
        serve.serve,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    examples=["build 1965", 'table annuity-pv --rates "3..5 by 0.5"', "schedule --help"],
)
@click.version_option(
    __version__,
    message="tafelwerk %(version)s",
    cls=HelpedOption,
    explain=lambda: Message("Show the version."),
)
def app() -> None:
    """The program."""
