"""How fast `tafelwerk serve` follows the typing, and whether 500 orders make it grow."""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

sys.path.insert(0, str(Path(__file__).parents[1]))

from web import ordering
from web.serving import running_server

from tafelwerk import assets

ORDERS = 500
RUNS = 9
RUNS_OF_A_BOOK = 3
TYPST = [sys.executable, Path(__file__).with_name("rivals.py"), "typst"]
MEGABYTE = 1_000_000


def example(job, **changes):
    return f"/de/{job}/", ordering.example(job, "de", **changes)


CASES = {
    "the example table": example("table"),
    "the example loan": example("loan"),
    "a loan of 360 monthly lines": example("loan", years="30", yearly=""),
    "the example asset": example("asset"),
    "the example problem": example("problem"),
    "the example comparison": example("comparison"),
}


def time_preview(server, address, fields):
    """The seconds until the first page has arrived."""
    start = time.perf_counter()
    with server.post(address + "preview", fields) as response:
        pages = [time.perf_counter() - start for line in response if b'"kind": "page"' in line[:20]]
    return pages[0]


def time_draft(server, fields, view):
    """The seconds until the pages in view have arrived. The whole book is awaited, and returned."""
    seconds = None
    start = time.perf_counter()
    with server.post("/de/booklet/preview", {**fields, "view": json.dumps(view)}) as response:
        for line in filter(bytes.strip, response):
            if line.startswith(b'{"kind": "draft"'):
                seconds = time.perf_counter() - start
    return seconds, json.loads(line)


def time_typst(folder):
    start = time.perf_counter()
    subprocess.run([*TYPST, folder / "typst.pdf"], check=True)
    return time.perf_counter() - start


def report_books(server, folder):
    """Each book as it is: its first page, and its middle page after a change of the places."""
    print("\n| book | first page | changed page | Typst's whole run |\n|---|---|---|---|")
    for book in assets.names(assets.BOOKS):
        _, whole = time_draft(server, {"book": book}, {})
        middle = whole["shown"] // 2
        view = {"first": middle, "last": middle, "folios": whole["folios"]}
        runs = [
            (
                time_draft(server, {"book": book}, {})[0],
                time_draft(server, {"book": book, "places": "5"}, view)[0],
                time_typst(folder),
            )
            for _ in range(RUNS_OF_A_BOOK)
        ]
        medians = (f"{statistics.median(times):.2f}" for times in zip(*runs, strict=True))
        print(f"| {book} | {' | '.join(medians)} |", flush=True)


def mixed_order(number):
    """Previews and downloads of several jobs, each at a rate of its own. Every tenth is faulty."""
    job = ("table", "loan", "check", "comparison")[number % 4]
    action = ("preview", "pdf", "preview", "xlsx", "preview")[number % 5]
    rate = "x" if number % 10 == 0 else f"{2 + number / 100:.2f}"
    address, fields = example(job, rates=rate, title=f"Nr. {number}")
    if "rate" in fields:
        fields["rate"] = rate
    return address + action, fields


def report_size(server, orders):
    process = psutil.Process(server.process.pid)
    workers = [worker.memory_info().rss // MEGABYTE for worker in server.workers()]
    files = sum(path.is_file() for path in server.temporary.rglob("*"))
    own = process.memory_info().rss // MEGABYTE
    print(f"| {orders} | {own} | {max(workers)} | {process.num_fds()} | {files} |", flush=True)


def main():
    with tempfile.TemporaryDirectory() as folder, running_server(Path(folder)) as server:
        print("| first page of | seconds, median | range |\n|---|---|---|")
        for name, case in CASES.items():
            time_preview(server, *case)
            times = [time_preview(server, *case) for _ in range(RUNS)]
            spread = f"{min(times):.2f}–{max(times):.2f}"
            print(f"| {name} | {statistics.median(times):.2f} | {spread} |", flush=True)

        report_books(server, Path(folder))
        print(f"\nLoad: {psutil.getloadavg()[0]:.1f} on {psutil.cpu_count()} cores")

        print("\n| orders | server, MB | largest worker, MB | open files | files kept |")
        print("|---|---|---|---|---|")
        report_size(server, 0)
        for number in range(1, ORDERS + 1):
            server.order(*mixed_order(number))
            if number % 100 == 0:
                report_size(server, number)


if __name__ == "__main__":
    main()
