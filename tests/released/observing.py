"""Runs a case, and notes what a program could see of it as named pieces of text."""

import gc
import io
import json
import shlex
import shutil
import signal
import sys
import tomllib
from contextlib import redirect_stderr, redirect_stdout
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from importlib import import_module
from pathlib import Path
from unittest import mock

import openpyxl
import pypdf
from released import formats

import tafelwerk
import tafelwerk.cli

HERE = Path(__file__).parent
RELEASES = ("30171f2", "a525fed")  # their commits, the oldest first
READ_ONLY = 0o444
NAMES_IN_CALLS = {
    **{name: getattr(tafelwerk, name) for name in tafelwerk.__all__},
    "date": date,
    "datetime": datetime,
    "Decimal": Decimal,
    "Fraction": Fraction,
    "Path": Path,
}
LIBRARIES_IN_CALLS = ("numpy", "pandas")  # slow to import, so only where a case names them


def read_cases(releases=RELEASES):
    """The cases of these releases, by the name of their file in cases/."""
    cases = {}
    for release in releases:
        for path in sorted((HERE / "cases" / release).glob("*.txt")):
            lines = path.read_text("utf-8").splitlines()
            own = [line for line in lines if line and not line.startswith("#")]
            cases.setdefault(path.stem, []).extend(own)
    return cases


def read_recorded(name, releases=RELEASES):
    """What these releases did in each case of this name, with the pieces of all put together."""
    recorded = {}
    for release in releases:
        path = HERE / "recorded" / release / f"{name}.toml"
        if path.exists():
            for case, pieces in tomllib.loads(path.read_text("utf-8")).items():
                recorded[case] = pieces | recorded.get(case, {})
    return recorded


def read_recorded_surface(release):
    """The names that a release offered."""
    return tomllib.loads((HERE / "recorded" / release / "surface.toml").read_text("utf-8"))


def prepare_files(folder):
    """Fill a folder with all that the cases read: files/, and the binary files made here."""
    shutil.copytree(HERE / "files", folder, dirs_exist_ok=True)
    _write_pdf(folder / "report.pdf", widths=[300, 310])
    _write_pdf(folder / "first.pdf", widths=[400])
    _write_pdf(folder / "second.pdf", widths=[500, 510])
    _write_workbook(folder / "rates.xlsx", [["Zins"], [0.035], [0.0425]], "0.00%")
    grid = [["n", "3 %", "4 %"], ["1", 1.03, 1.04], ["2", 1.0609, 1.0817], ["3", 1.0927, 1.1249]]
    _write_workbook(folder / "theirs.xlsx", grid, "0.0000")
    flows = [["Year", "Boiler", "Pump"], ["0", -1000, -1500], ["1", 600.5, 0], ["2", 600.5, 1800]]
    _write_workbook(folder / "flows.xlsx", flows, "#,##0.00")
    (folder / "existing.csv").write_text("old\n")
    for name in ("protected.csv", "protected.pdf"):
        (folder / name).write_text("old\n")
        (folder / name).chmod(READ_ONLY)


def _write_pdf(path, widths):
    writer = pypdf.PdfWriter()
    for width in widths:
        writer.add_blank_page(width, 600)
    writer.write(path)


def _write_workbook(path, rows, number_format):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
        for cell in book.active[book.active.max_row]:
            cell.number_format = number_format
    book.save(path)


def observe(case):
    """Run a command line or a Python expression in the current folder."""
    before = _read_folder()
    seen = _observe_commands(case) if case.startswith("tafelwerk ") else _observe_call(case)
    written = {name: data for name, data in _read_folder().items() if data != before.get(name)}
    seen["written"] = ", ".join(written)
    for name, data in written.items():
        seen |= formats.describe_file(name, data)
    return seen


def _read_folder():
    files = sorted(path for path in Path().rglob("*") if path.is_file())
    return {path.as_posix(): path.read_bytes() for path in files}


def run_command(*words):
    """The exit status, standard output and standard error of a command, run in this process."""
    stdout = io.StringIO()
    stderr = io.StringIO()
    status = 0
    on_termination = signal.getsignal(signal.SIGTERM)
    try:
        with (
            mock.patch.object(sys, "argv", ["tafelwerk", *words]),
            redirect_stdout(stdout),
            redirect_stderr(stderr),
        ):
            tafelwerk.cli.main()
    except SystemExit as stop:
        status = stop.code or 0
    finally:
        # A command takes the process for its own.
        signal.signal(signal.SIGTERM, on_termination)
        gc.unfreeze()
        gc.enable()
    return status, stdout.getvalue(), stderr.getvalue()


def split_commands(case):
    """The words of each command in a line, without the program's name."""
    return [shlex.split(command)[1:] for command in case.split(" && ")]


def _observe_commands(case):
    for words in split_commands(case):
        status, stdout, stderr = run_command(*words)
        if status != 0:
            break
    seen = {"status": status}
    if "--json" in words and status == 0:
        seen |= formats.describe_solution(json.loads(stdout))
    else:
        seen["prints"] = bool(stdout)
    if "--quiet" in words or status == 2:
        seen["complains"] = bool(stderr)
    return seen


def _observe_call(case):
    libraries = {name: import_module(name) for name in LIBRARIES_IN_CALLS if name in case}
    try:
        value = eval(case, NAMES_IN_CALLS | libraries)
    except tafelwerk.TafelwerkError:
        return {"raises": "TafelwerkError"}
    if isinstance(value, tafelwerk.Publication):
        return _describe_publication(value)
    if isinstance(value, Path):
        return {"returns": f"Path({value.as_posix()!r})"}
    return {"returns": _describe_type(value)}


def _describe_type(value):
    if isinstance(value, tuple) and all(isinstance(item, str) for item in value):
        return "tuple of str"
    return type(value).__name__


def _describe_publication(made):
    classes = ("Publication", "Solution", "Proof")
    seen = {
        "returns": ", ".join(name for name in classes if isinstance(made, NAMES_IN_CALLS[name])),
        "rows": _describe_rows(made.rows()),
    }
    # A built-in book's own file lies in the package, and may move.
    inputs = [path for path in made.inputs if path.resolve().is_relative_to(Path.cwd())]
    seen["inputs"] = ", ".join(sorted({path.name for path in inputs}))
    if isinstance(made, tafelwerk.Solution):
        seen["results"] = repr(made.results)
        seen |= formats.describe_solution(json.loads(made.json()))
    if isinstance(made, tafelwerk.Proof):
        seen["agrees"] = repr(made.agrees)
        seen["checked"] = repr(made.checked)
    return seen


def _describe_rows(rows):
    """The keys wherever they change, and each row's values with their types."""
    lines = [type(rows).__name__]
    keys = None
    for row in rows:
        if list(row) != keys:
            keys = list(row)
            lines.append(f"{type(row).__name__} of {', '.join(keys)}")
        lines.append(", ".join(repr(value) for value in row.values()))
    return formats.abridge("\n".join(lines))
