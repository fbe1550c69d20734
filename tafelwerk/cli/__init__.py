"""The command line."""

import gc
import io
import signal
import sys

from tafelwerk.cli import status
from tafelwerk.errors import TafelwerkError, error_at


def main() -> None:
    """Run the command that the process was started with, and end with its status."""
    gc.disable()  # a command is short, and collecting during its imports costs a tenth of its time
    signal.signal(signal.SIGTERM, status.exit_terminated)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        _run()
    except KeyboardInterrupt:
        sys.exit(status.INTERRUPTED)
    finally:
        gc.freeze()  # nor need the way out be spent on collecting


def _run() -> None:
    import click

    from tafelwerk.cli import console
    from tafelwerk.cli.commands import app

    try:
        # On its own, Click would end Ctrl-C with the status of verify's differences.
        app(prog_name="tafelwerk", standalone_mode=False)
    except click.ClickException as error:
        error.show()
        sys.exit(status.REFUSED)
    except click.Abort:
        sys.exit(status.INTERRUPTED)
    except MemoryError:
        hint = "Take fewer rates or periods, or write CSV."
        console.report_error(error_at(None, "there is not enough memory for this", hint))
        sys.exit(status.REFUSED)
    except TafelwerkError as error:
        console.report_error(error)
        sys.exit(status.REFUSED)
