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
RUNNING = [sys.executable, str(Path(__file__).with_name("running.py"))]
TABLE = [*OURS, "table", "annuity-pv", "--periods", "1..100", "-o", "table.pdf", "--rates"]
FLOWS = "; ".join(str(k * k * 7919 % 2001 - 1000) for k in range(1200))
DAILY_LOAN = [*OURS, "schedule", "annuity", "--amount", "1000000", "--rate", "4.125"]
DAILY_LOAN += ["--periods", "2000", "--per-year", "365", "-o", "loan.csv", "--rate-change"]
DAILY_LOAN += ["; ".join(f"{19 * k + 2}:{3 + k % 2}.{k:03}" for k in range(100))]
RATE_SHEETS = [*OURS, "table", "F/P, P/F, A/F, A/P, F/A, P/A", "-o", "sheets.pdf", "--rates"]
LOAN = [*OURS, "schedule", "annuity", "--amount", "300000", "--rate", "3.5", "--per-year", "12"]
LOAN += ["-o", "loan.pdf", "--periods"]
COMPARE = [*OURS, "compare", "--rate", "4", "-o", "comparison.pdf"]
SHORT_LIVES = [f"A{k}=-{90_000 + 700 * k}; {20 - k} x {9000 + 610 * k}" for k in range(6)]
LONG_LIVES = [f"A{k}=-{90_000 + 700 * k}; {200 - 10 * k} x {9000 + 610 * k}" for k in range(6)]
FIGURES = [sys.executable, str(Path(__file__).with_name("figures.py"))]
CELLS = [*OURS, "table", "annuity-pv", "-o", "cells.csv"]
LIVES = [*OURS, "table", "life-annuity-monthly", "--life-table", "standard", "-o", "lives.csv"]
LONG_RATES = "; ".join(f"{k}.123456789012" for k in range(1, 11))
NESTED_SUMS = "Y = sum(sum(sum(sum(a, a, 1, 2000), b, 1, 2000), c, 1, 2000), d, 1, 2000)"
CASES = {
    "plain WeasyPrint, 48 sheets": [*RIVALS, "plain", "plain.pdf"],
    "Typst, 48 sheets": [*RIVALS, "typst", "typst.pdf"],
    "the 1965 book": [*OURS, "build", "1965"],
    "the 1965 book with a stylesheet": [*OURS, "build", "../styled.toml"],
    "the 1965 book with a letterhead": [*OURS, "build", "1965", "--defaults", "../firm.toml"],
    "the 1965 book tagged": [*OURS, "build", "1965", "--accessible"],
    "running: the 1965 book": [*RUNNING, "book"],
    "running: one table": [*RUNNING, "table"],
    "the 1914 book": [*OURS, "build", "1914"],
    "the 2005 book": [*OURS, "build", "2005"],
    "all three books in one call": [*OURS, "build"],
    "9,000 cells": [*TABLE, "0.1..9 by 0.1"],
    "40,000 cells": [*TABLE, "0.01..4 by 0.01"],
    "40,000 cells tagged": [*TABLE, "0.01..4 by 0.01", "--accessible"],
    "90,000 cells": [*TABLE, "0.01..9 by 0.01"],
    "sheets for 10 rates": [*RATE_SHEETS, "1..10"],
    "sheets for 100 rates": [*RATE_SHEETS, "0.1..10 by 0.1"],
    "a loan of 180 months": [*LOAN, "180"],
    "a loan of 1,800 months": [*LOAN, "1800"],
    "comparing 6 over 20 years": [*COMPARE, *SHORT_LIVES],
    "comparing 6 over 200 years": [*COMPARE, *LONG_LIVES],
    "--help": [*OURS, "--help"],
    "a table on the terminal": [*OURS, "table", "annuity-pv", "--rates", "2..6"],
    "a table as CSV": [*OURS, "table", "annuity-pv", "--rates", "2..6", "-o", "table.csv"],
    "the 1965 book as CSV": [*OURS, "build", "1965", "-o", "1965.csv"],
    "running: the figures of 1965": FIGURES,
    "20,000 ordinary cells": [*CELLS, "--rates", "0.05..10 by 0.05", "--periods", "1..100"],
    "20,000 long cells": [*CELLS, "--rates", LONG_RATES, "--periods", "1..2000"],
    "110 ages at 100 rates": [*LIVES, "--ages", "21..130", "--rates", "0.1..10 by 0.1"],
    "a daily loan with 100 rates": DAILY_LOAN,
    "the yields of 1,200 flows": [*OURS, "solve", "yield", f"flows={FLOWS}"],
    "refusing a tiny step": [*OURS, "table", "compound", "--rates", "0..1000 by 0.000000000001"],
    "refusing 1e999999999": [*OURS, "table", "compound", "--rates", "1e999999999"],
    "refusing an XLSX of 900 MB": [*OURS, "table", "compound", "--rates", "../bomb.xlsx"],
    "refusing 9^9^9": [*OURS, "table", "Y = 9^9^9", "--rates", "5"],
    "refusing four nested sums": [*OURS, "table", NESTED_SUMS, "--rates", "5"],
    "refusing deep TOML": [*OURS, "build", "../deep.toml"],
}
RATIOS = [
    ("the 1965 book", "plain WeasyPrint, 48 sheets"),
    ("Typst, 48 sheets", "plain WeasyPrint, 48 sheets"),
    ("running: the 1965 book", "Typst, 48 sheets"),
    ("running: one table", "Typst, 48 sheets"),
    ("the 1965 book with a stylesheet", "the 1965 book"),
    ("the 1965 book with a letterhead", "the 1965 book"),
    ("the 1965 book tagged", "the 1965 book"),
    ("40,000 cells tagged", "40,000 cells"),
    ("90,000 cells", "9,000 cells"),
    ("20,000 long cells", "20,000 ordinary cells"),
    ("sheets for 100 rates", "sheets for 10 rates"),
    ("a loan of 1,800 months", "a loan of 180 months"),
    ("comparing 6 over 200 years", "comparing 6 over 20 years"),
]


def write_inputs(folder):
    Path(folder, "styled.toml").write_text('format = 1\nbased_on = "1965"\nstylesheet = "own.css"')
    Path(folder, "own.css").write_text("h1, h2 { color: navy } p { text-align: left }")
    Path(folder, "firm.toml").write_text('logo = "logo.svg"\nheader = "Ours"\nfooter = "Here"')
    Path(folder, "logo.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle r="2"/></svg>'
    )
    Path(folder, "deep.toml").write_text("a = " + "[" * 400_000)
    with (
        zipfile.ZipFile(Path(folder, "bomb.xlsx"), "w", zipfile.ZIP_DEFLATED) as archive,
        archive.open("s", "w") as file,
    ):
        for _ in range(900):
            file.write(bytes(1_000_000))


def measure(name, parent):
    """The seconds, the peak megabytes and the processor's seconds of one run."""
    with tempfile.TemporaryDirectory(dir=parent) as folder, tempfile.TemporaryFile() as output:
        environment = {**os.environ, "XDG_CACHE_HOME": folder}
        start = time.perf_counter()
        process = subprocess.Popen(
            CASES[name],
            cwd=folder,
            env=environment,
            stdout=output,
            stderr=subprocess.DEVNULL,
        )
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        seconds = time.perf_counter() - start
        if process.returncode != (2 if name.startswith("refusing") else 0):
            raise SystemExit(f"failed: {name}")
        if name.startswith("running"):
            output.seek(0)
            seconds = float(output.read())
        unit = 1 if sys.platform == "darwin" else 1024
        return seconds, usage.ru_maxrss * unit / 1e6, usage.ru_utime + usage.ru_stime


def main(runs=5, word=""):
    package = Path(__file__).parents[2] / "tafelwerk"
    compileall.compile_dir(package, quiet=1)  # as an installation does
    names = [name for name in CASES if any(part in name for part in word.split(","))]
    with tempfile.TemporaryDirectory() as parent:
        write_inputs(parent)
        # Taking turns spreads a slow minute of the machine over all cases.
        rounds = [{name: measure(name, parent) for name in names} for _ in range(int(runs))]
    seconds, megabytes, processor = (
        {name: statistics.median(found[name][index] for found in rounds) for name in names}
        for index in range(3)
    )
    machine = f"{platform.platform()}, {os.cpu_count()} cores"
    print(f"{machine}, Python {platform.python_version()}, {runs} runs")
    for name in names:
        times, peaks, _ = zip(*(found[name] for found in rounds), strict=True)
        spread = f"{min(times):.2f} to {max(times):.2f}"
        print(f"{name:32} {seconds[name]:6.2f} s ({spread}) {max(peaks):5.0f} MB")
    for one, other in RATIOS:
        if one in seconds and other in seconds:
            ratios = f"{seconds[one] / seconds[other]:.2f}"
            if one.endswith("tagged"):
                ratios += f", {processor[one] / processor[other]:.2f} in processor time"
                ratios += f", {megabytes[one] / megabytes[other]:.2f} in memory"
            print(f"{one} / {other}: {ratios}")


if __name__ == "__main__":
    main(*sys.argv[1:])
