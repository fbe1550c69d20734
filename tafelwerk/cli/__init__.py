"""The command line."""

import gc
import io
import signal
import sys

from tafelwerk.errors import TafelwerkError, error_at


def main() -> None:
    gc.disable()  # a command is short, and collecting during its imports costs a tenth of its time
    signal.signal(
        signal.SIGTERM, lambda *_: sys.exit(143)
    )  # so that a half-written file is cleared away
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        _run()
    except KeyboardInterrupt:
        sys.exit(130)
    finally:
        gc.freeze()  # nor need the way out be spent on it


def _run() -> None:
    import click

    from tafelwerk.cli import console
    from tafelwerk.cli.commands import app

    try:
        app(
            prog_name="tafelwerk", standalone_mode=False
        )  # click would end Ctrl-C with verify's status, 1
    except click.ClickException as error:
        error.show()
        sys.exit(2)
    except click.Abort:
        sys.exit(130)
    except MemoryError:
        console.report(
            error_at(
                "",
                "there is not enough memory for this",
                "Take fewer rates or periods, or write CSV.",
            )
        )
        sys.exit(2)
    except TafelwerkError as error:
        console.report(error)
        sys.exit(2)
