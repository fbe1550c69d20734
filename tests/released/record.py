"""Usage: python record.py CHECKOUT. Writes recorded/ from a checkout of the released commit."""

import shutil
import subprocess
import sys
import tempfile
from contextlib import chdir
from pathlib import Path

import tomli_w

RELEASED = "30171f2"
HERE = Path(__file__).resolve().parent


def _ask_git(checkout, *words):
    return subprocess.check_output(["git", "-C", checkout, *words], text=True)


def _write(name, content):
    text = tomli_w.dumps(content, multiline_strings=True)
    head = f"# Written by record.py from commit {RELEASED}.\n\n"
    (HERE / "recorded" / f"{name}.toml").write_text(head + text, "utf-8")


def _record_cases(scratch):
    from released import observing

    observing.prepare_files(scratch / "files")
    for name, cases in observing.read_cases().items():
        seen = {}
        for number, case in enumerate(cases):
            with chdir(shutil.copytree(scratch / "files", scratch / f"{name}-{number}")):
                seen[case] = observing.observe(case)
        _write(name, seen)


def _record_surface():
    from released import surface

    import tafelwerk

    allowed, required = surface.read_schema()
    content = {
        "names": " ".join(tafelwerk.__all__),
        "required": " ".join(sorted(required)),
        "flags": {command: " ".join(surface.read_flags(command)) for command in surface.COMMANDS},
        "arguments": {name: surface.read_arguments(name) for name in surface.CALLABLES},
        "schema": {key: " ".join(sorted(values)) for key, values in allowed.items()},
    }
    _write("surface", content)


def record(checkout):
    """Run every case with the checkout's code, and write down what it does."""
    is_released = _ask_git(checkout, "rev-parse", "HEAD").startswith(RELEASED)
    if not is_released or _ask_git(checkout, "status", "--porcelain", "--untracked-files=no"):
        sys.exit(f"{checkout} is not a clean checkout of {RELEASED}.")
    sys.path[:0] = [str(checkout), str(HERE.parent)]
    with tempfile.TemporaryDirectory() as scratch:
        _record_cases(Path(scratch).resolve())
    _record_surface()


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    record(Path(sys.argv[1]).resolve())
