"""The command serve."""

import gc
import threading
import webbrowser

import click

from tafelwerk.cli import console
from tafelwerk.cli.audience import terminal_audience
from tafelwerk.cli.options import flag, help_examples, option
from tafelwerk.messages import (
    Message,
    listed,
)

_HIGHEST_PORT = 65535


@click.command(epilog=help_examples("serve", "serve --port 8080 --no-browser"))
@option(
    "--port",
    "N",
    "The port to listen on; 0 for any free one. By default 8914, if that is free.",
    type=click.IntRange(0, _HIGHEST_PORT),
)
@flag("--no-browser", "Only print the address.")
def serve(port: int | None, no_browser: bool) -> None:
    """Offer every job as a form in your browser.

    Only this computer can reach it. Ctrl-C ends it.
    """
    from tafelwerk.web.server import run_server

    def announce(address: str) -> None:
        lines = [Message("Tafelwerk is at {address}", address=address), Message("Ctrl-C ends it.")]
        console.show_result(terminal_audience().word(listed(lines, "\n")) + "\n")
        if not no_browser:
            # A browser within the terminal would not return before it is closed.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    gc.enable()  # the other commands are too short to need it
    run_server(port, announce)
