"""The command attach."""

import click

from tafelwerk.cli import console, options
from tafelwerk.cli.help import HelpedCommand
from tafelwerk.cli.options import declared, option
from tafelwerk.inputs.book.functions import OWN_OPTIONS
from tafelwerk.messages import Message


@click.command(
    cls=HelpedCommand,
    summary=Message("Add PDFs to a copy of a report."),
    examples=["attach report.pdf loan.pdf -o complete.pdf"],
)
@click.argument("report", metavar="REPORT.pdf")
@click.argument("tables", nargs=-1, required=True, metavar="TABLES.pdf...")
@option("-o --output", "OUT.pdf", Message("The file to write."), required=True)
@declared(OWN_OPTIONS["attach"])
@options.force
@options.quiet
def attach(
    report: str, tables: tuple[str, ...], output: str, embed: bool, force: bool, quiet: bool
) -> None:
    """Run `tafelwerk.attach`."""
    from tafelwerk.api.files import attach_files

    notes = attach_files(report, tables, output, embed=embed, force=force)
    console.report_done(notes, [output], quiet)
