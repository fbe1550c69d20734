"""Print the seconds of the processor that a book's figures take, without imports and pages."""

import time

import tafelwerk

if __name__ == "__main__":
    seconds = []
    for _ in range(3):
        start = time.process_time()
        tafelwerk.build("1965")
        seconds.append(time.process_time() - start)
    print(min(seconds))
