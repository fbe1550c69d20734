import json
import os
import pty
import re
import signal
import subprocess
from pathlib import Path

import pytest
from support import COMMAND, run, write

from tafelwerk.calc.problems import PROBLEMS

COMMANDS = ["build", "table", "schedule", "solve", "new", "schema", "verify", "attach"]
BOOK = 'format = 1\n[[chapters]]\nkind = "table"\nquantity = "perpetuity"\nrates = {}\n'


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_every_help_has_an_example(command):
    assert re.search(rf"Examples:\n +tafelwerk {command}", run(*command.split(), "--help").stdout)


@pytest.mark.parametrize(
    "arguments", ["--help", "table compound --rates 3", "table compound --rates 3 -o t.csv"]
)
def test_quick_commands_load_no_renderer(arguments):
    result = run(*arguments.split(), env={**os.environ, "PYTHONPROFILEIMPORTTIME": "1"})
    assert (result.returncode, "click" in result.stderr) == (0, True)
    assert not re.search("weasyprint|jinja2|fontTools|openpyxl|pypdf|babel", result.stderr)


@pytest.mark.parametrize("command", ["", "schedule", "solve"])
def test_help_loads_neither_the_models_nor_the_computing(command):
    result = run(*command.split(), "--help", env={**os.environ, "PYTHONPROFILEIMPORTTIME": "1"})
    assert (result.returncode, "click" in result.stderr) == (0, True)
    assert not re.search(r"pydantic|babel|tafelwerk\.(api|compute|layout|render)", result.stderr)


def test_results_go_to_standard_output_and_notes_beside_it():
    result = run("table", "compound", "--rates", "3,5", "--periods", "2", "--places", "5")
    assert (result.stdout.split()[-2:], result.stderr[:6]) == (["2", "1.07123"], "note: ")
    assert run("table", "compound", "--rates", "3,5", "--quiet").stderr == ""


def test_schedule_options():
    words = (
        "schedule annuity --amount 100 --rate 0 --payment 20 --extra 1:10 --extra "
        "2:20 --residual 10 -o s.csv"
    )
    assert run(*words.split()).returncode == 0
    assert [line.split(",")[3] for line in Path("s.csv").read_text().split()[1:]] == [
        "30.00",
        "40.00",
        "20.00",
    ]


def test_no_switch_keeps_a_declining_balance_to_the_end():
    words = "schedule declining-balance --amount 1000 --rate 10 --years 2 --no-switch -o s.csv"
    assert run(*words.split()).returncode == 0
    book_values = [line.split(",")[-1] for line in Path("s.csv").read_text().split()[1:]]
    assert book_values == ["900.00", "810.00"]


def test_solve_lists_its_problems_and_speaks_json():
    assert re.findall(r"tafelwerk solve (\S+)", run("solve").stdout) == list(PROBLEMS)
    answer = json.loads(run("solve", "effective", "nominal=8", "per-year=2", "--json").stdout)
    assert answer["results"] == {"effective": "8.1600000000"}


def test_bad_input_is_all_reported_with_status_2():
    result = run("table", "compund", "--rates", "x", "--places", "99", "-o", "t.doc")
    assert (result.returncode, result.stdout) == (2, "")
    assert sorted(re.findall("^error: ([^:]+):", result.stderr, re.MULTILINE)) == [
        "--places",
        "--rates",
        "-o",
        "QUANTITY",
    ]


def test_one_bad_book_does_not_stop_the_others():
    result = run(
        "build",
        write("bad.toml", BOOK.format('"x"')),
        write("good.toml", BOOK.format(4)),
        "-o",
        "out/",
    )
    assert (result.returncode, [path.name for path in Path("out").iterdir()]) == (2, ["good.pdf"])
    assert "bad.toml, line 5" in result.stderr


def test_progress_on_a_terminal():
    ours, theirs = pty.openpty()
    subprocess.run(
        [*COMMAND, "table", "compound", "--rates", "3", "-o", "t.pdf"], stderr=theirs, check=True
    )
    assert b"t.pdf: setting page 1" in os.read(ours, 10_000)
    os.close(ours), os.close(theirs)


def test_watch_builds_again_and_survives_an_error():
    write("b.toml", BOOK.format(4))
    command = [*COMMAND, "build", "b.toml", "--watch", "-o", "b.csv"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:

        def said():
            return "".join(
                iter(lambda: next(process.stderr), "note: Watching for changes. Ctrl-C stops.\n")
            )

        try:
            assert said() == "Wrote b.csv\n"
            write("b.toml", BOOK.format('"rates.txt"'))
            assert "rates.txt: the file cannot be read" in said()
            write("rates.txt", "5")
            assert said() == "note: Rates in rates.txt: line 1.\nWrote b.csv\n"
            assert Path("b.csv").read_text().endswith(",20.000000\n")
        finally:
            process.send_signal(signal.SIGTERM)
        assert process.stderr.read() == ""
