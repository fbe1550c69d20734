"""Several books at once, and again whenever their files change."""

import gc
import os
import signal
import sys
import time
from collections.abc import Generator, Mapping, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tafelwerk
from tafelwerk.cli import console
from tafelwerk.cli.options import Shared
from tafelwerk.errors import Fault, TafelwerkError, error_at, faults_of, raise_any

_WATCHED = (".toml", ".css", ".csv", ".tsv", ".txt", ".xlsx")


@dataclass(frozen=True)
class Outcome:
    notes: tuple[str, ...] = ()
    inputs: tuple[Path, ...] = ()
    faults: tuple[Fault, ...] = ()


@dataclass(frozen=True)
class Job:
    book: str
    target: Path
    keys: Mapping[str, Any]
    shared: Shared

    def run(self, silent: bool = False) -> Outcome:
        try:
            made = self.shared.produce(
                lambda: tafelwerk.build(self.book, **self.keys), self.target, silent
            )
        except TafelwerkError as error:
            return Outcome(faults=faults_of(error))
        return Outcome(made.notes, made.inputs)


def jobs(books: Sequence[str], keys: Mapping[str, Any], shared: Shared) -> list[Job]:
    books, output = list(dict.fromkeys(books)), "build/" if shared.output is None else shared.output
    if output.endswith(("/", os.sep)) or (Path(output).is_dir() and not Path(output).suffix):
        ending = "-booklet.pdf" if shared.pdf["booklet"] else ".pdf"
        targets = [Path(output, Path(book).stem + ending) for book in books]
    elif len(books) > 1:
        raise error_at(
            "-o",
            f"{len(books)} books cannot go into one file",
            "Name one book, or a folder like out/.",
        )
    else:
        targets = [Path(output)]
    if twice := [target for target in targets if targets.count(target) > 1]:
        raise error_at(
            twice[0],
            "two books would be written to this file",
            "Rename one, or build them one by one.",
        )
    return [
        Job(book, target, {**keys, **shared.look}, shared)
        for book, target in zip(books, targets, strict=True)
    ]


def _as_worker() -> None:
    gc.disable()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent stops its workers
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))


def _outcomes(jobs: Sequence[Job]) -> Generator[tuple[Job, Outcome], None, None]:
    workers = min(len(jobs), os.cpu_count() or 1)
    if workers == 1:
        yield from ((job, job.run()) for job in jobs)
        return
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed

    # Pango does not survive a fork.
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _as_worker)
    try:
        running = {pool.submit(job.run, True): job for job in jobs}
        finished = as_completed(running)
        for left in range(len(jobs), 0, -1):
            with console.progress(f"{left} to build", jobs[0].shared.quiet):
                future = next(finished)
            yield running[future], future.result()
    except BrokenExecutor:
        raise error_at(
            "",
            "a build was stopped by the system",
            "Build the books one by one, to need less memory.",
        ) from None
    finally:
        for worker in multiprocessing.active_children():
            worker.terminate()
        pool.shutdown(cancel_futures=True)


def run(jobs: Sequence[Job]) -> list[Path]:
    """Build all that can be built, and return the files that it was made from."""
    faults: list[Fault] = []
    inputs: list[Path] = []
    with closing(_outcomes(jobs)) as outcomes:  # so that Ctrl-C stops the workers at once
        for job, outcome in outcomes:
            console.tell(outcome.notes, [] if outcome.faults else [job.target], job.shared.quiet)
            faults += outcome.faults
            inputs += outcome.inputs
    raise_any(faults)
    return inputs


def _state(jobs: Sequence[Job], inputs: set[Path]) -> dict[Path, tuple[int, int]]:
    """A book with faults cannot say which files it names, so all that it might name in its folder are watched."""
    paths = inputs | {Path(name) for job in jobs for name in (job.book, job.keys["rates"]) if name}
    for folder in {Path(job.book).parent for job in jobs if job.book.lower().endswith(".toml")}:
        paths |= {path for path in folder.glob("*") if path.suffix.lower() in _WATCHED}
    state = {}
    for path in paths:
        with suppress(OSError, ValueError):
            status = path.stat()
            state[path.resolve()] = status.st_mtime_ns, status.st_size
    return {
        path: stamp
        for path, stamp in state.items()
        if path not in [job.target.resolve() for job in jobs]
    }


def watch(jobs: Sequence[Job]) -> None:
    inputs: set[Path] = set()
    while True:
        before = _state(jobs, inputs)
        try:
            inputs = set(run(jobs))
        except TafelwerkError as error:
            console.report(error)
        gc.collect()
        before = _state(jobs, inputs) | before
        console.tell(["Watching for changes. Ctrl-C stops."], [], jobs[0].shared.quiet)
        while _state(jobs, inputs) == before:
            time.sleep(0.2)
        time.sleep(0.1)  # an editor may still be writing
