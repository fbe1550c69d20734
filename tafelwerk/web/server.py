"""The server on this computer's loopback address."""

import logging
import socket
import threading
from collections.abc import Callable
from contextlib import closing

from waitress.server import create_server

from tafelwerk.errors import error_at, system_reason
from tafelwerk.messages import (
    Argument,
    Message,
)
from tafelwerk.web.app import REQUEST_BYTES, make_app
from tafelwerk.web.guards import ADDRESS
from tafelwerk.web.pool import MOST_ORDERS, WorkerPool

USUAL_PORT = 8914

_ANY_FREE_PORT = 0
_THREADS = MOST_ORDERS + 4  # so that a page can be opened however many orders wait


def run_server(port: int | None, announce: Callable[[str], None]) -> None:
    """Serve until the process is interrupted. `announce` gets the address once it answers."""
    logging.getLogger("waitress").setLevel(logging.ERROR)  # a cancelled order is nothing to report
    listener = _listen(port)
    with closing(WorkerPool()) as pool:
        server = create_server(
            make_app(pool),
            sockets=[listener],
            threads=_THREADS,
            max_request_body_size=REQUEST_BYTES,  # is held against the length that a request states
            channel_request_lookahead=1,  # notices at once that the browser has left
            ident="Tafelwerk",
        )
        # In this thread, Waitress would catch Ctrl-C and wait for the orders under way.
        serving = threading.Thread(target=server.run, daemon=True)
        serving.start()
        announce(f"http://{ADDRESS}:{listener.getsockname()[1]}/")
        while serving.is_alive():
            serving.join(timeout=1)  # on Windows, no signal ends a wait without one


def _listen(port: int | None) -> socket.socket:
    try:
        return socket.create_server((ADDRESS, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listen(_ANY_FREE_PORT)
        message = Message(
            "port {port} cannot be used: {reason}", port=port, reason=system_reason(error)
        )
        hint = Message("Choose another, or leave it out to get a free one.")
        raise error_at(Argument("port"), message, hint) from None
