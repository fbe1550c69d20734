"""WeasyPrint, loaded and run so that the process is left as it was found."""

import gc
import io
import logging
import os
import re
import shutil
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout
from functools import partial

from tafelwerk.errors import error_at
from tafelwerk.render.pdf.logs import listening

_INSTALL = {
    "brew": "brew install pango",
    "apt-get": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "dnf": "sudo dnf install pango",
    "pacman": "sudo pacman -S pango",
    "zypper": "sudo zypper install libpango-1_0-0 libharfbuzz-subset0",
    "apk": "sudo apk add pango harfbuzz-subset",
}
_WINDOWS = "pacman -S mingw-w64-x86_64-pango (in an MSYS2 shell)"
_ALONE = threading.Lock()
EPOCH = "SOURCE_DATE_EPOCH"


def install_command() -> str:
    if sys.platform == "win32":
        return _WINDOWS
    managers = ["brew"] if sys.platform == "darwin" else list(_INSTALL)[1:]
    return _INSTALL[next(filter(shutil.which, managers), managers[0])]


def _note(notes: list[str], message: str) -> None:
    if "HarfBuzz-Subset" not in message:  # the slower way gives the same pages
        notes.append(f"WeasyPrint: {message}")


def _step(progress: Callable[[str], None], message: str) -> None:
    if page := re.search(r"Page (\d+)$", message):
        progress(f"setting page {page[1]}")
    elif "Creating PDF" in message:
        progress("writing")


def load() -> None:
    try:
        # Without Pango, WeasyPrint prints advice of its own before it raises.
        with (
            redirect_stdout(io.StringIO()),
            redirect_stderr(io.StringIO()),
            warnings.catch_warnings(action="ignore"),
        ):
            import weasyprint  # noqa: F401
    except OSError:
        raise error_at(
            "",
            "a PDF needs the system library Pango, which was not found",
            f"Install it with: {install_command()}\n  HTML, CSV and XLSX work without it.",
        ) from None


@contextmanager
def running(notes: list[str], progress: Callable[[str], None] | None) -> Iterator[None]:
    """Warnings become notes. The collector pauses, as it would walk the growing box tree again and again."""
    with _ALONE, ExitStack() as undo:
        if gc.isenabled():
            gc.disable()
            undo.callback(gc.enable)
        if (
            EPOCH not in os.environ
        ):  # where fontTools subsets the fonts, it stamps them with the time
            os.environ[EPOCH] = "0"
            undo.callback(os.environ.pop, EPOCH)
        if "weasyprint" not in sys.modules:
            load()
        undo.enter_context(listening("weasyprint", logging.WARNING, partial(_note, notes)))
        if progress:
            undo.enter_context(
                listening("weasyprint.progress", logging.INFO, partial(_step, progress))
            )
        yield
