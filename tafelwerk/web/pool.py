"""The processes that carry out the orders. Unlike a thread, each can be stopped at any point."""

import multiprocessing
import shutil
import tempfile
import threading
import time
from collections.abc import Generator, Iterator
from contextlib import suppress
from queue import Empty, LifoQueue

from tafelwerk.web import failures, worker
from tafelwerk.web.answers import failure
from tafelwerk.web.orders import Order

WORKERS = 2  # so that one takes the next keystroke while the other is stopped
MOST_ORDERS = 8  # under way or waiting

# Seconds
TIME_LIMIT = 300
_PULSE = 0.2
_TIME_TO_STOP = 1.5
_WORKING_LIFE = 60  # WeasyPrint and Pango do not give back all their memory; a new process does

# Only by writing to a connection does the server learn that the browser has left it.
_SIGN_OF_LIFE = b"\n"
_BROKEN = (EOFError, OSError)


class _WorkerProcess:
    """One process, with the pipe to it and the folder of its temporary files."""

    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")  # Pango does not survive a fork
        self.folder = tempfile.mkdtemp(prefix="tafelwerk-")
        self.pipe, far_end = context.Pipe()
        self._process = context.Process(
            target=worker.work, args=(far_end, self.folder), daemon=True
        )
        self._process.start()
        far_end.close()
        self.seconds_worked = 0.0
        self.has_started = False
        self.is_busy = False

    def answer(self, order: Order, deadline: float) -> Iterator[bytes]:
        """The lines of the answer, and a sign of life whenever there is none for a while."""
        self.is_busy = True
        self.pipe.send(order)
        while time.monotonic() < deadline:
            line = self.pipe.recv_bytes() if self.pipe.poll(_PULSE) else _SIGN_OF_LIFE
            if line == worker.END:
                self.is_busy = False
                return
            yield line
        yield failure(order, failures.TOO_LONG)

    def interrupt(self) -> None:
        """Ask it to drop its order. Deep in arithmetic it does not hear, and stays busy."""
        deadline = time.monotonic() + _TIME_TO_STOP
        with suppress(*_BROKEN):
            self.pipe.send(worker.STOP)
            while self.is_busy and self.pipe.poll(max(deadline - time.monotonic(), 0)):
                self.is_busy = self.pipe.recv_bytes() != worker.END

    def is_alive(self) -> bool:
        """Whether the process is still there."""
        return self._process.is_alive()

    def kill(self) -> None:
        """End the process, and remove whatever it has written."""
        self._process.kill()
        self._process.join()
        shutil.rmtree(self.folder, ignore_errors=True)


class WorkerPool:
    """Keeps `WORKERS` processes ready, and replaces each that is stuck, dead or old."""

    def __init__(self) -> None:
        self._ready: LifoQueue[_WorkerProcess] = LifoQueue()  # the last used has the warmest caches
        self._places = threading.Semaphore(MOST_ORDERS)
        self._lock = threading.Lock()
        self._all: set[_WorkerProcess] = set()
        self._is_closed = False
        for _ in range(WORKERS):
            self._start_worker()

    def answer(self, order: Order) -> Generator[bytes, None, None]:
        """The lines of the answer. To close the generator cancels the order."""
        if not self._places.acquire(blocking=False):
            yield failure(order, failures.BUSY)
            return
        try:
            yield from self._answer_in_turn(order)
        finally:
            self._places.release()

    def close(self) -> None:
        """End every process."""
        with self._lock:
            self._is_closed = True
            for process in self._all:
                process.kill()
            self._all.clear()

    def _answer_in_turn(self, order: Order) -> Iterator[bytes]:
        while (process := self._take_worker()) is None:
            if self._is_closed:
                return  # the page takes an answer without an end for a server that is gone
            yield _SIGN_OF_LIFE
        start = time.monotonic()
        try:
            yield from process.answer(order, start + TIME_LIMIT)
        except _BROKEN:
            yield failure(order, failures.STOPPED)
        finally:
            process.seconds_worked += time.monotonic() - start
            self._give_back(process)

    def _take_worker(self) -> _WorkerProcess | None:
        try:
            process = self._ready.get(timeout=_PULSE)
        except Empty:
            return None
        if process.has_started and not process.is_alive():
            self._replace(process)
            return None
        return process

    def _give_back(self, process: _WorkerProcess) -> None:
        if process.is_busy:
            process.interrupt()
        if not process.is_busy and process.seconds_worked < _WORKING_LIFE:
            self._ready.put(process)
        else:
            self._replace(process)

    def _replace(self, process: _WorkerProcess) -> None:
        with self._lock:
            if process in self._all:
                self._all.remove(process)
                process.kill()
        process.pipe.close()
        self._start_worker()

    def _start_worker(self) -> None:
        with self._lock:
            if self._is_closed:
                return
            process = _WorkerProcess()
            self._all.add(process)
        threading.Thread(target=self._await_worker, args=(process,), daemon=True).start()

    def _await_worker(self, process: _WorkerProcess) -> None:
        with suppress(*_BROKEN):  # one that could not start fails its first order, which says so
            process.pipe.recv_bytes()
            process.has_started = True
        self._ready.put(process)
