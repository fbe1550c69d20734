"""What only a process of its own can show."""

import os
import re
import subprocess
import sys
import time
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path

import pytest
from released.observing import READ_ONLY

import tafelwerk

pytestmark = pytest.mark.usefixtures("_among_the_files")
PROGRAM = [sys.executable, "-m", "tafelwerk"]
ENVIRONMENT = {**os.environ, "PYTHONPATH": str(Path(tafelwerk.__file__).parents[1])}
PATIENCE_IN_SECONDS = 120


def run_program(*words):
    return subprocess.run([*PROGRAM, *words], env=ENVIRONMENT, capture_output=True, text=True)


def test_the_version_is_printed():
    result = run_program("--version")
    assert (result.returncode, result.stdout) == (0, f"tafelwerk {tafelwerk.__version__}\n")


@pytest.mark.parametrize(("file", "status"), [("theirs-wrong.csv", 1), ("missing.csv", 2)])
def test_the_exit_status_reaches_the_shell(file, status):
    result = run_program("verify", file, "--quantity", "compound")
    assert result.returncode == status
    # Python itself ends with 1 after an exception.
    assert "Traceback" not in result.stderr


def test_without_a_book_the_three_built_in_ones_are_meant():
    """Their files are write-protected here, which names them without the wait for their pages."""
    targets = [Path("build", f"{book}.pdf") for book in ("1914", "1965", "2005")]
    Path("build").mkdir()
    for target in targets:
        target.touch(READ_ONLY)
    result = run_program("build", "--rates", "4", "--periods", "1")
    assert result.returncode == 2
    assert all(str(target) in result.stderr for target in targets)


def wait_for_line(line, path, process):
    deadline = time.monotonic() + PATIENCE_IN_SECONDS
    while not path.exists() or line not in path.read_text().splitlines():
        assert process.poll() is None, "the watching has ended"
        assert time.monotonic() < deadline, f"{line} was never written"
        time.sleep(0.05)


def test_a_watched_book_is_built_again():
    book = Path("least.toml")
    command = [*PROGRAM, "build", book, "--watch", "--quiet", "-o", "out.csv"]
    with subprocess.Popen(command, env=ENVIRONMENT) as process:
        try:
            wait_for_line("1,compound,3,1,1.030000", Path("out.csv"), process)
            book.write_text(book.read_text().replace("rates = 3", "rates = 12"))
            wait_for_line("1,compound,12,1,1.120000", Path("out.csv"), process)
        finally:
            process.kill()


def test_the_server_answers_at_the_address_that_it_prints():
    command = [*PROGRAM, "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, env=ENVIRONMENT, stdout=subprocess.PIPE, text=True) as process:
        try:
            port = re.search(r"http://127\.0\.0\.1:(\d+)/", process.stdout.readline())[1]
            with closing(HTTPConnection("127.0.0.1", port, PATIENCE_IN_SECONDS)) as connection:
                connection.request("GET", "/")
                assert connection.getresponse().status in (200, 302)
        finally:
            process.terminate()
