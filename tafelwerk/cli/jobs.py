"""Several books at once."""

import gc
import os
import signal
from collections.abc import Generator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tafelwerk
from tafelwerk.cli import console, status
from tafelwerk.cli.shared import SharedOptions
from tafelwerk.errors import Fault, TafelwerkError, error_at, faults_of, raise_any
from tafelwerk.messages import (
    Argument,
    Message,
)


@dataclass(frozen=True)
class Outcome:
    """What came of one job, in a form that can pass between processes."""

    notes: tuple[Message, ...] = ()
    inputs: tuple[Path, ...] = ()
    faults: tuple[Fault, ...] = ()


@dataclass(frozen=True)
class Job:
    """One book to build, with the arguments of `build`."""

    book: str
    target: Path
    arguments: Mapping[str, Any]
    shared: SharedOptions

    def run(self, silent: bool = False) -> Outcome:
        """Build the book and write it."""
        from tafelwerk.api.publication import notes_of

        try:
            book = self.shared.produce(
                lambda: tafelwerk.build(self.book, **self.arguments), self.target, silent
            )
        except TafelwerkError as error:
            return Outcome(faults=faults_of(error))
        return Outcome(notes_of(book), book.inputs)


def plan_jobs(
    books: Sequence[str], arguments: Mapping[str, Any], shared: SharedOptions
) -> list[Job]:
    """A job for each book, each with a file of its own."""
    books = list(dict.fromkeys(books))
    targets = _targets(books, shared)
    for target in targets:
        if targets.count(target) > 1:
            hint = Message("Rename one, or build them one by one.")
            raise error_at(target, Message("two books would be written to this file"), hint)
    return [
        Job(book, target, {**arguments, **shared.look}, shared)
        for book, target in zip(books, targets, strict=True)
    ]


def _targets(books: Sequence[str], shared: SharedOptions) -> list[Path]:
    output = "build/" if shared.output is None else shared.output
    path = Path(output)
    if output.endswith(("/", os.sep)) or (path.is_dir() and not path.suffix):
        ending = "-booklet.pdf" if shared.writing["booklet"] else ".pdf"
        return [path / (Path(book).stem + ending) for book in books]
    if len(books) > 1:
        message = Message("{number} books cannot go into one file", number=len(books))
        raise error_at(
            Argument("path", flag="-o"), message, Message("Name one book, or a folder like out/.")
        )
    return [path]


def run_jobs(jobs: Sequence[Job]) -> list[Path]:
    """Build all that can be built, and return the files that it was made from."""
    faults: list[Fault] = []
    inputs: list[Path] = []
    with closing(_outcomes(jobs)) as outcomes:  # so that Ctrl-C stops the workers at once
        for job, outcome in outcomes:
            written = [] if outcome.faults else [job.target]
            console.report_done(outcome.notes, written, job.shared.quiet)
            faults += outcome.faults
            inputs += outcome.inputs
    raise_any(faults)
    return inputs


def _prepare_worker() -> None:
    gc.disable()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent stops its workers
    signal.signal(signal.SIGTERM, status.exit_terminated)


def _outcomes(jobs: Sequence[Job]) -> Generator[tuple[Job, Outcome], None, None]:
    workers = min(len(jobs), os.cpu_count() or 1)
    if workers == 1:
        yield from ((job, job.run()) for job in jobs)
        return
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed

    # Pango does not survive a fork.
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _prepare_worker)
    try:
        running = {pool.submit(job.run, silent=True): job for job in jobs}
        finished = as_completed(running)
        for left in range(len(jobs), 0, -1):
            with console.progress_line(
                Message("{number} to build", number=left), jobs[0].shared.quiet
            ):
                future = next(finished)
            yield running[future], future.result()
    except BrokenExecutor:
        hint = Message("Build the books one by one, to need less memory.")
        raise error_at(None, Message("a build was stopped by the system"), hint) from None
    finally:
        for worker in multiprocessing.active_children():
            worker.terminate()
        pool.shutdown(cancel_futures=True)
