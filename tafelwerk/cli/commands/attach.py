"""The command attach."""

import click

import tafelwerk
from tafelwerk.cli import console, options
from tafelwerk.cli.options import flag, help_examples, option


@click.command(epilog=help_examples("attach report.pdf loan.pdf -o complete.pdf"))
@click.argument("report", metavar="REPORT.pdf")
@click.argument("tables", nargs=-1, required=True, metavar="TABLES.pdf...")
@option("-o --output", "OUT.pdf", "The file to write.", required=True)
@flag("--embed", "Attach them as files, not as pages.")
@options.force
@options.quiet
def attach(
    report: str, tables: tuple[str, ...], output: str, embed: bool, force: bool, quiet: bool
) -> None:
    """Add PDFs to a copy of a report."""
    notes = tafelwerk.attach(report, *tables, to=output, embed=embed, force=force)
    console.report_done(notes, [output], quiet)
