"""Building again whenever a file changes."""

import gc
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from tafelwerk.cli import console
from tafelwerk.cli.jobs import Job, run_jobs
from tafelwerk.errors import TafelwerkError
from tafelwerk.inputs.files.logos import LOGO_SUFFIXES
from tafelwerk.messages import (
    Message,
)

_WATCHED = (".toml", ".css", ".csv", ".tsv", ".txt", ".xlsx", ".md", *LOGO_SUFFIXES)
_POLL_SECONDS = 0.2
_EDITOR_SECONDS = 0.1  # for which an editor may still be writing


def watch_jobs(jobs: Sequence[Job]) -> NoReturn:
    """Run the jobs after every change, and carry on after errors."""
    inputs: set[Path] = set()
    while True:
        before = _stamps(jobs, inputs)
        try:
            inputs = set(run_jobs(jobs))
        except TafelwerkError as error:
            console.report_error(error)
        gc.collect()
        before = _stamps(jobs, inputs) | before
        console.report_done(
            [Message("Watching for changes. Ctrl-C stops.")], [], jobs[0].shared.quiet
        )
        while _stamps(jobs, inputs) == before:
            time.sleep(_POLL_SECONDS)
        time.sleep(_EDITOR_SECONDS)


def _stamps(jobs: Sequence[Job], inputs: set[Path]) -> dict[Path, tuple[int, int]]:
    """The time and the size of each file that is watched."""
    targets = {job.target.resolve() for job in jobs}
    stamps = {}
    for path in inputs.union(*map(_possible_inputs, jobs)):
        with suppress(OSError, ValueError):
            found = path.stat()
            if path.resolve() not in targets:
                stamps[path.resolve()] = found.st_mtime_ns, found.st_size
    return stamps


def _possible_inputs(job: Job) -> set[Path]:
    """A book with faults cannot say which files it names, so all that it might name are watched."""
    book = Path(job.book)
    paths = {book}
    if job.arguments["rates"]:
        paths.add(Path(job.arguments["rates"]))
    if book.suffix.lower() == ".toml":
        near = [*book.parent.glob("*"), *book.parent.glob("*/*.md")]
        paths |= {path for path in near if path.suffix.lower() in _WATCHED}
    return paths
