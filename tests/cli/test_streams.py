"""Standard output and standard error, as other systems and other programs leave them."""

import os
import pty
import subprocess
from pathlib import Path

import click
import pytest
from released.observing import run_command
from support import COMMAND, run, write

TABLE = ["table", "perpetuity", "--rates", "3,5"]


def encoded_as(name):
    return {**os.environ, "PYTHONIOENCODING": name}


def test_redirected_output_is_utf_8_under_a_code_page_of_windows():
    result = run(*TABLE, "--title", "Zürich", env=encoded_as("cp1252"))
    assert "α" in result.stdout
    assert "Zürich" in result.stdout


def test_a_terminal_that_knows_only_ascii():
    ours, theirs = pty.openpty()
    subprocess.run(
        [*COMMAND, *TABLE, "--quiet"], stdout=theirs, env=encoded_as("ascii"), check=True
    )
    assert "? = 1 / i" in os.read(ours, 10_000).decode("ascii")
    os.close(ours)
    os.close(theirs)


def test_windows_leaves_stars_and_percent_signs_alone(monkeypatch):
    class Windows:
        name = "nt"

        def __getattr__(self, name):
            return getattr(os, name)

    monkeypatch.setattr(click.core, "os", Windows())
    monkeypatch.setenv("RATE", "9")
    write("report.pdf", "")
    assert run_command(*TABLE, "--title", "r*")[1].startswith("r*\n")
    assert run_command(*TABLE, "--title", "$RATE")[1].startswith("$RATE\n")


@pytest.mark.parametrize("words", [TABLE, ["--help"], ["schema"]])
def test_a_closed_standard_output(words):
    result = run(*words, preexec_fn=lambda: os.close(1))
    assert result.returncode == 2
    assert result.stderr.startswith("error: standard output is closed")


def test_a_file_is_written_with_both_streams_closed():
    assert run(*TABLE, "-o", "t.csv", preexec_fn=lambda: os.closerange(1, 3)).returncode == 0
    assert Path("t.csv").read_text().endswith("3.5,,28.571429\n")


def test_notes_do_not_stray_into_the_result():
    result = run(*TABLE, preexec_fn=lambda: os.close(2))
    assert (result.returncode, "note" in result.stdout) == (0, False)


@pytest.mark.parametrize(
    ("words", "stream", "status"), [(["--help"], "stdout", 141), (TABLE, "stderr", 0)]
)
def test_a_pipe_that_nobody_reads(words, stream, status):
    unread, end = os.pipe()
    os.close(unread)
    streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, stream: end}
    assert subprocess.run([*COMMAND, *words], **streams, check=False).returncode == status
    os.close(end)
