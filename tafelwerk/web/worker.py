"""What a worker process does: one order after another, until the server hangs up."""

import gc
import shutil
import signal
import tempfile
import traceback
from contextlib import suppress
from functools import partial
from multiprocessing.connection import Connection
from pathlib import Path

import tafelwerk
from tafelwerk import assets
from tafelwerk.web import failures
from tafelwerk.web.answers import answer_order, failure
from tafelwerk.web.orders import Order

END = b""  # of an answer, and of the preparations
STOP = None  # is sent in place of an order


class _Stopped(BaseException):
    """Nobody waits for this answer any more. No `except Exception` of a library may hold it up."""


def work(connection: Connection, folder: str) -> None:
    """Serve the connection. All temporary files go into `folder`, which goes with the process."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the server stops its workers
    if hasattr(signal, "SIGHUP"):
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
    tempfile.tempdir = folder
    try:
        _warm_up()
        connection.send_bytes(END)
        while True:
            _serve_one(connection)
            gc.collect()  # now, while nobody waits
    except (EOFError, ConnectionError):
        shutil.rmtree(folder, ignore_errors=True)


def _warm_up() -> None:
    """Load the libraries, templates and hyphenation, which take longer than most orders."""
    # Without Pango, each order will say so. A folder that was cleaned away, an order restores.
    with suppress(tafelwerk.TafelwerkError, FileNotFoundError):
        for language in assets.names(assets.LANGUAGES):
            tafelwerk.schedule("annuity", 1, 1, periods=1, language=language).to_bytes("pdf")
    gc.collect()
    gc.freeze()


def _serve_one(connection: Connection) -> None:
    order: Order | None = connection.recv()
    if order is None:  # a STOP that came when the answer was already complete
        return
    try:
        _restore_folder()
        answer_order(order, partial(_send, connection))
    except _Stopped:
        pass
    except MemoryError:
        connection.send_bytes(failure(order, failures.STOPPED))
    except ConnectionError:
        raise
    except Exception:
        traceback.print_exc()
        connection.send_bytes(failure(order, failures.DEFECT))
    connection.send_bytes(END)


def _restore_folder() -> None:
    """A system may clean its temporary files away while the server waits for days."""
    Path(tempfile.gettempdir()).mkdir(mode=0o700, parents=True, exist_ok=True)


def _send(connection: Connection, line: bytes) -> None:
    if connection.poll():
        raise _Stopped
    connection.send_bytes(line)
