"""Usage: python record.py CHECKOUT. Writes a release's folder in recorded/ from its checkout."""

import shutil
import subprocess
import sys
import tempfile
from contextlib import chdir
from pathlib import Path

import tomli_w

HERE = Path(__file__).resolve().parent
LENGTH_OF_A_NAME = 7  # a release is named by the start of its commit's hash


def _ask_git(checkout, *words):
    return subprocess.check_output(["git", "-C", checkout, *words], text=True)


def _write(release, name, content):
    text = tomli_w.dumps(content, multiline_strings=True)
    head = f"# Written by record.py from commit {release}.\n\n"
    folder = HERE / "recorded" / release
    folder.mkdir(exist_ok=True)
    (folder / f"{name}.toml").write_text(head + text, "utf-8")


def _record_cases(release, scratch):
    """Of a case of an earlier release, only what this one adds to it is written."""
    from released import observing

    earlier = observing.RELEASES[: observing.RELEASES.index(release)]
    observing.prepare_files(scratch / "files")
    for name, cases in observing.read_cases([*earlier, release]).items():
        recorded = observing.read_recorded(name, earlier)
        added = {}
        for number, case in enumerate(cases):
            with chdir(shutil.copytree(scratch / "files", scratch / f"{name}-{number}")):
                seen = observing.observe(case)
            pieces = {
                key: piece for key, piece in seen.items() if key not in recorded.get(case, {})
            }
            if pieces:
                added[case] = pieces
        _write(release, name, added)


def _record_surface(release):
    from released import surface

    import tafelwerk

    allowed, required = surface.read_schema()
    content = {
        "names": " ".join(tafelwerk.__all__),
        "required": " ".join(sorted(required)),
        "flags": {name: " ".join(surface.read_flags(name)) for name in surface.read_commands()},
        "givens": {problem: " ".join(names) for problem, names in surface.read_givens().items()},
        "arguments": {name: surface.read_arguments(name) for name in surface.read_callables()},
        "schema": {key: sorted(values) for key, values in allowed.items()},
    }
    _write(release, "surface", content)


def record(checkout):
    """Run the cases up to the checkout's release with its code, and write down what it does."""
    sys.path[:0] = [str(checkout), str(HERE.parent)]
    from released.observing import RELEASES

    release = _ask_git(checkout, "rev-parse", "HEAD")[:LENGTH_OF_A_NAME]
    is_changed = _ask_git(checkout, "status", "--porcelain", "--untracked-files=no")
    if release not in RELEASES or is_changed:
        sys.exit(f"{checkout} is not a clean checkout of {' or '.join(RELEASES)}.")
    with tempfile.TemporaryDirectory() as scratch:
        _record_cases(release, Path(scratch).resolve())
    _record_surface(release)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    record(Path(sys.argv[1]).resolve())
