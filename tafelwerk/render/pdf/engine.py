"""WeasyPrint, loaded and run so that the process is left as it was found."""

import ctypes.util
import gc
import io
import logging
import os
import platform
import re
import shutil
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import (
    AbstractContextManager,
    ExitStack,
    contextmanager,
    nullcontext,
    redirect_stderr,
    redirect_stdout,
    suppress,
)
from functools import partial
from pathlib import Path

from tafelwerk.errors import error_at
from tafelwerk.messages import (
    Message,
    listed,
)
from tafelwerk.patching import replacing
from tafelwerk.render.pdf import internals
from tafelwerk.render.pdf.logs import listening

_INSTALL_ON_WINDOWS = "conda env create --file environment.yml"
_DLL_FOLDERS = "WEASYPRINT_DLL_DIRECTORIES"
_INSTALL_ON_MACOS = "brew install pango"
_INSTALL_ON_LINUX = {
    "apt-get": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "dnf": "sudo dnf install pango",
    "pacman": "sudo pacman -S pango",
    "zypper": "sudo zypper install libpango-1_0-0 libharfbuzz-subset0",
    "apk": "sudo apk add pango harfbuzz-subset",
}
_HOMEBREW_ON_APPLE_SILICON = "/opt/homebrew"
_USUAL_LIBRARIES = ("/usr/local/lib", "/usr/lib")  # setting the variable replaces these
_LIBRARY_PATH = "DYLD_FALLBACK_LIBRARY_PATH"
_POINT_TO_HOMEBREW = f'export {_LIBRARY_PATH}="$(brew --prefix)/lib"'
_MACOS_ADVICE = Message(
    "If it is installed, use a Python for the same processor as Homebrew, and: {command}",
    command=_POINT_TO_HOMEBREW,
)
_ONE_AT_A_TIME = threading.Lock()
_EPOCH = "SOURCE_DATE_EPOCH"


def install_command() -> str:
    """The command that installs Pango on this system."""
    if platform.system() == "Windows":
        return _INSTALL_ON_WINDOWS
    if platform.system() == "Darwin":
        return _INSTALL_ON_MACOS
    manager = next(filter(shutil.which, _INSTALL_ON_LINUX), "apt-get")
    return _INSTALL_ON_LINUX[manager]


def load() -> None:
    """Import WeasyPrint, or say how to install the library that it lacks."""
    try:
        # Without Pango, WeasyPrint prints advice of its own before it raises.
        with (
            redirect_stdout(io.StringIO()),
            redirect_stderr(io.StringIO()),
            warnings.catch_warnings(action="ignore"),
            _homebrew_in_reach(),
            _conda_in_reach(),
        ):
            _import_weasyprint()
    except OSError:
        hints = [Message("Install it with: {command}", command=install_command())]
        if platform.system() == "Darwin":
            hints.append(_MACOS_ADVICE)
        hints.append(Message("HTML, CSV and XLSX work without it."))
        message = Message("a PDF needs the system library Pango, which was not found")
        raise error_at(None, message, listed(hints, "\n  ")) from None


def _import_weasyprint() -> None:
    """WeasyPrint tries other systems' names first, and for each ctypes starts a compiler."""
    if platform.system() == "Linux":
        with suppress(OSError), replacing(ctypes.util, "find_library", lambda _: None):
            import weasyprint
    import weasyprint  # noqa: F401


def _homebrew_in_reach() -> AbstractContextManager[None]:
    """Only Homebrew's own Python looks in its folder on Apple Silicon.

    The system reads the variable at the start of a process. But cffi then asks ctypes, which
    reads it at each search.
    """
    if platform.system() != "Darwin":
        return nullcontext()
    prefix = os.environ.get("HOMEBREW_PREFIX") or _HOMEBREW_ON_APPLE_SILICON
    # /usr/local comes after Homebrew, as it may hold libraries that an Intel Mac left behind.
    folders = [os.environ.get(_LIBRARY_PATH), f"{prefix}/lib", *_USUAL_LIBRARIES]
    return _environment_with(_LIBRARY_PATH, ":".join(filter(None, folders)))


def _conda_in_reach() -> AbstractContextManager[None]:
    """On Windows, WeasyPrint looks only where MSYS2 and GTK have Pango, unless it is told."""
    libraries = Path(sys.prefix, "Library", "bin")
    if platform.system() != "Windows" or not any(libraries.glob("*pango-1.0*.dll")):
        return nullcontext()
    return _environment_with(_DLL_FOLDERS, os.environ.get(_DLL_FOLDERS, str(libraries)))


@contextmanager
def _environment_with(name: str, value: str) -> Iterator[None]:
    before = os.environ.get(name)
    os.environ[name] = value
    try:
        yield
    finally:
        if before is None:
            del os.environ[name]
        else:
            os.environ[name] = before


@contextmanager
def running(notes: list[Message], progress: Callable[[Message], None]) -> Iterator[None]:
    """WeasyPrint is ready within this context, and its warnings become notes."""
    with _ONE_AT_A_TIME, ExitStack() as undo:
        # The collector would walk the growing tree of boxes again and again.
        if gc.isenabled():
            gc.disable()
            undo.callback(gc.enable)
        # Where fontTools subsets the fonts, it stamps them with the time.
        undo.enter_context(_environment_with(_EPOCH, os.environ.get(_EPOCH, "0")))
        if "weasyprint" not in sys.modules:
            load()
        undo.enter_context(internals.shortcuts())
        undo.enter_context(listening("weasyprint", logging.WARNING, partial(_note_warning, notes)))
        report = partial(_report_step, progress)
        undo.enter_context(listening("weasyprint.progress", logging.INFO, report))
        yield


def _note_warning(notes: list[Message], message: str) -> None:
    if "HarfBuzz-Subset" not in message:  # the slower way gives the same pages
        notes.append(Message("WeasyPrint: {warning}", warning=message))


def _report_step(progress: Callable[[Message], None], message: str) -> None:
    page = re.search(r"Page (\d+)$", message)
    if page:
        progress(Message("setting page {number}", number=int(page[1])))
    elif "Creating PDF" in message:
        progress(Message("writing"))
