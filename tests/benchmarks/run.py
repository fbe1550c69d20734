"""Time whole processes, each with an empty cache: median and range of five runs, peak memory."""

import compileall
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

OURS = [sys.executable, "-m", "tafelwerk"]
RIVALS = [sys.executable, str(Path(__file__).with_name("rivals.py"))]
TABLE = [*OURS, "table", "annuity-pv", "--periods", "1..100", "-o", "table.pdf", "--rates"]
FLOWS = "; ".join(str(k * k * 7919 % 2001 - 1000) for k in range(1200))
DAILY_LOAN = [*OURS, "schedule", "annuity", "--amount", "1000000", "--rate", "4.125"]
DAILY_LOAN += ["--periods", "2000", "--per-year", "365", "-o", "loan.csv", "--rate-change"]
DAILY_LOAN += ["; ".join(f"{19 * k + 2}:{3 + k % 2}.{k:03}" for k in range(100))]
CASES = {
    "plain WeasyPrint, 48 sheets": [*RIVALS, "plain", "plain.pdf"],
    "Typst, 48 sheets": [*RIVALS, "typst", "typst.pdf"],
    "the 1965 book": [*OURS, "build", "1965"],
    "the 1914 book": [*OURS, "build", "1914"],
    "the 2005 book": [*OURS, "build", "2005"],
    "all three books in one call": [*OURS, "build"],
    "9,000 cells": [*TABLE, "0.1..9 by 0.1"],
    "90,000 cells": [*TABLE, "0.01..9 by 0.01"],
    "--help": [*OURS, "--help"],
    "a table on the terminal": [*OURS, "table", "annuity-pv", "--rates", "2..6"],
    "a table as CSV": [*OURS, "table", "annuity-pv", "--rates", "2..6", "-o", "table.csv"],
    "the 1965 book as CSV": [*OURS, "build", "1965", "-o", "1965.csv"],
    "a daily loan with 100 rates": DAILY_LOAN,
    "the yields of 1,200 flows": [*OURS, "solve", "yield", f"flows={FLOWS}"],
    "refusing a tiny step": [*OURS, "table", "compound", "--rates", "0..1000 by 0.000000000001"],
    "refusing 1e999999999": [*OURS, "table", "compound", "--rates", "1e999999999"],
    "refusing an XLSX of 900 MB": [*OURS, "table", "compound", "--rates", "../bomb.xlsx"],
    "refusing deep TOML": [*OURS, "build", "../deep.toml"],
}
RATIOS = [
    ("the 1965 book", "plain WeasyPrint, 48 sheets"),
    ("Typst, 48 sheets", "plain WeasyPrint, 48 sheets"),
    ("90,000 cells", "9,000 cells"),
]


def write_oversized(folder):
    Path(folder, "deep.toml").write_text("a = " + "[" * 400_000)
    with (
        zipfile.ZipFile(Path(folder, "bomb.xlsx"), "w", zipfile.ZIP_DEFLATED) as archive,
        archive.open("s", "w") as file,
    ):
        for _ in range(900):
            file.write(bytes(1_000_000))


def measure(name, parent):
    with tempfile.TemporaryDirectory(dir=parent) as folder:
        environment = {**os.environ, "XDG_CACHE_HOME": folder}
        start = time.perf_counter()
        process = subprocess.Popen(
            CASES[name],
            cwd=folder,
            env=environment,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 2 * name.startswith("refusing"):
            raise SystemExit(f"failed: {name}")
        return time.perf_counter() - start, usage.ru_maxrss / (
            1e6 if sys.platform == "darwin" else 1e6 / 1024
        )


def main(runs=5, word=""):
    compileall.compile_dir(
        Path(__file__).parents[2] / "tafelwerk", quiet=1
    )  # as an installation does
    names = [name for name in CASES if any(part in name for part in word.split(","))]
    with tempfile.TemporaryDirectory() as parent:
        write_oversized(parent)
        # Taking turns spreads a slow minute of the machine over all cases.
        rounds = [{name: measure(name, parent) for name in names} for _ in range(int(runs))]
    seconds = {name: statistics.median(found[name][0] for found in rounds) for name in names}
    machine = f"{platform.platform()}, {os.cpu_count()} cores"
    print(f"{machine}, Python {platform.python_version()}, {runs} runs")
    for name in names:
        times, peaks = zip(*(found[name] for found in rounds), strict=True)
        spread = f"{min(times):.2f} to {max(times):.2f}"
        print(f"{name:32} {seconds[name]:6.2f} s ({spread}) {max(peaks):5.0f} MB")
    for one, other in RATIOS:
        if one in seconds and other in seconds:
            print(f"{one} / {other}: {seconds[one] / seconds[other]:.2f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
