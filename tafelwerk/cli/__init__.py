"""The command line."""

import gc
import io
import signal
import sys
from contextlib import redirect_stdout
from functools import partial

from tafelwerk.cli import console, status
from tafelwerk.errors import TafelwerkError, error_at, error_of
from tafelwerk.messages import Message

_ANSWERED_BY_CLICK = {"-h", "--help", "--version"}


def main() -> None:
    """Run the command that the process was started with, and end with its status."""
    gc.disable()  # a command is short, and collecting during its imports costs a tenth of its time
    signal.signal(signal.SIGTERM, status.exit_terminated)
    console.prepare_streams()
    try:
        _run()
    except KeyboardInterrupt:
        sys.exit(status.INTERRUPTED)
    finally:
        gc.freeze()  # nor need the way out be spent on collecting


def _run() -> None:
    import click

    from tafelwerk.cli.refusals import explain_refusal

    try:
        _dispatch(sys.argv[1:])
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        sys.exit(status.REFUSED)
    except click.UsageError as error:
        console.report_error(error_of([explain_refusal(error)]))
        sys.exit(status.REFUSED)
    except click.Abort:
        sys.exit(status.INTERRUPTED)
    except MemoryError:
        hint = Message("Take fewer rates or periods, or write CSV.")
        console.report_error(error_at(None, Message("there is not enough memory for this"), hint))
        sys.exit(status.REFUSED)
    except TafelwerkError as error:
        console.report_error(error)
        sys.exit(status.REFUSED)


def _dispatch(words: list[str]) -> None:
    from tafelwerk.cli.commands import app
    from tafelwerk.cli.usage import check_words

    run = partial(
        app,
        words,
        prog_name="tafelwerk",
        standalone_mode=False,  # or Ctrl-C would end with the status of verify's differences
        windows_expand_args=False,  # `*` and `%` are parts of values, like "16 * 327.25"
    )
    if _ANSWERED_BY_CLICK.isdisjoint(words):
        console.report_done(check_words(app, words), [], quiet="--quiet" in words)
        run()
        return
    # Help is a result like any other, for an output that is closed or full.
    with redirect_stdout(io.StringIO()) as answer:
        run()
    console.show_result(answer.getvalue())
