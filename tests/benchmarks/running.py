"""Print the seconds that a PDF takes in a process that has made it before, as under `serve`."""

import sys
import time

import tafelwerk

JOBS = {
    "book": lambda: tafelwerk.build("1965"),
    "table": lambda: tafelwerk.table("annuity-pv", "3..6 by 0.5"),
}

if __name__ == "__main__":
    for _ in range(2):
        start = time.perf_counter()
        JOBS[sys.argv[1]]().to_bytes("pdf")
    print(time.perf_counter() - start)
