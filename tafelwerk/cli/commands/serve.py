"""The command serve."""

import gc
import signal
import threading
import webbrowser

import click

from tafelwerk.cli import console, status
from tafelwerk.cli.audience import terminal_audience
from tafelwerk.cli.help import HelpedCommand
from tafelwerk.cli.options import flag, option
from tafelwerk.messages import Message, listed

_HIGHEST_PORT = 65535


@click.command(
    cls=HelpedCommand,
    summary=Message("Offer every job as a form in your browser."),
    details=Message("Only this computer can reach it. Ctrl-C ends it."),
    examples=["serve", "serve --port 8080 --no-browser"],
)
@option(
    "--port",
    "N",
    Message("The port to listen on; 0 for any free one. By default 8914, if that is free."),
    type=click.IntRange(0, _HIGHEST_PORT),
)
@flag("--no-browser", Message("Only print the address."))
def serve(port: int | None, no_browser: bool) -> None:
    """Run the server until it is interrupted."""
    from tafelwerk.web.server import run_server

    def announce(address: str) -> None:
        lines = [Message("Tafelwerk is at {address}", address=address), Message("Ctrl-C ends it.")]
        console.show_result(terminal_audience().word(listed(lines, "\n")) + "\n")
        if not no_browser:
            # A browser within the terminal would not return before it is closed.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    if hasattr(signal, "SIGHUP"):  # its window is closed. Windows has no such signal
        signal.signal(signal.SIGHUP, status.exit_hung_up)
    gc.enable()  # the other commands are too short to need it
    run_server(port, announce)
