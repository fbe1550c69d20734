import errno
import os
import resource
import signal
import subprocess
import zipfile
from pathlib import Path

import pypdf
import pytest
from support import COMMAND, faults, run, write

import tafelwerk

TABLE = ["table", "compound", "--rates"]
CHAPTER = '[[chapters]]\nkind="table"\nquantity="compound"\nrates="1..9"\nperiods="1..2000"\n'


def capped(limit, most):
    return {"preexec_fn": lambda: resource.setrlimit(limit, (most, most))}


def bomb():
    with (
        zipfile.ZipFile("bomb.xlsx", "w", zipfile.ZIP_DEFLATED) as archive,
        archive.open("xl/s.xml", "w") as member,
    ):
        for _ in range(201):
            member.write(bytes(1_000_000))
    return "bomb.xlsx"


@pytest.mark.parametrize(
    "arguments",
    [
        lambda: [*TABLE, "0..1000 by 0.000000000001"],
        lambda: [*TABLE, "1e999999999"],
        lambda: [*TABLE, "-100"],
        lambda: [*TABLE, "1000.1"],
        lambda: [*TABLE, "0.0000000000001"],
        lambda: [*TABLE, "0..300 by 0.001", "--periods", "1..2000"],
        lambda: [*TABLE, "3", "--periods", "1..999999999999"],
        lambda: [*TABLE, "3", "--places", "31"],
        lambda: [*TABLE, bomb()],
        lambda: [*TABLE, write("big.csv", "3\n" * 10_000_001)],
        lambda: [*TABLE, write("many.csv", "3\n" * 400_000)],
        lambda: ["verify", write("wide.csv", ("1," * 900 + "\n") * 900), "--quantity", "compound"],
        lambda: ["verify", bomb(), "--quantity", "compound"],
        lambda: ["build", "1965", "--rates", "0..100 by 0.001"],
        lambda: ["build", write("b.toml", "format=1\n" + CHAPTER * 9000)],
        lambda: ["build", write("b.toml", "#" * 1_000_001)],
        lambda: ["build", write("b.toml", "a = " + "[" * 400_000)],
        lambda: ["build", write("b.toml", "a." * 400_000 + "a = 1")],
        lambda: ["schedule", "annuity", "--amount", "1e999999999", "--rate", "3", "--periods", "2"],
        lambda: ["schedule", "annuity", "--amount", "1", "--rate", "3", "--periods", "2001"],
        lambda: ["solve", "yield", "flows=-1; 999999999 x 1"],
        lambda: ["solve", "compound", "capital=1", "rate=3", "years=2000", "per-year=365"],
    ],
)
def test_a_limit_is_named_within_2_gb(arguments):
    result = run(*arguments(), **capped(resource.RLIMIT_AS, 2 * 10**9))
    assert (result.returncode, "limit" in result.stderr, "Traceback" in result.stderr) == (
        2,
        True,
        False,
    )


def only_the_old_file_is_left():
    return {path.name: path.read_text() for path in Path().iterdir()} == {"t.csv": "old"}


def test_a_write_that_runs_out_of_room():
    write("t.csv", "old")
    result = run(*TABLE, "1..50", "-o", "t.csv", **capped(resource.RLIMIT_FSIZE, 1000))
    assert (result.returncode, "cannot be written" in result.stderr) == (2, True)
    assert only_the_old_file_is_left()


def test_a_read_only_folder(monkeypatch):
    def refuse(*_):  # rights do not bind root, so the system's answer is given here
        raise PermissionError(errno.EACCES, "Permission denied")

    table = tafelwerk.table("compound", 3)
    write("t.csv", "old")
    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", refuse)
        assert "cannot be written: Permission denied" in faults(table.write, "t.csv")
    assert only_the_old_file_is_left()


def test_ctrl_c_in_the_middle_of_writing(monkeypatch):
    write("t.csv", "old")
    monkeypatch.setattr(os, "fsync", lambda _: signal.default_int_handler(signal.SIGINT, None))
    with pytest.raises(KeyboardInterrupt):
        tafelwerk.table("compound", 3).write("t.csv")
    assert only_the_old_file_is_left()


def test_ctrl_c_ends_several_builds_quietly():
    write("quick.toml", 'format = 1\n[[chapters]]\nkind = "text"\ntitle = "T"')
    command = [*COMMAND, "build", "quick.toml", "1965"]
    default = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with subprocess.Popen(
        command, stderr=subprocess.PIPE, text=True, start_new_session=True, **default
    ) as process:
        assert process.stderr.readline() == "Wrote build/quick.pdf\n"
        os.killpg(process.pid, signal.SIGINT)
        assert (process.stderr.read().strip(), process.wait()) == ("", 130)
    assert [path.name for path in Path("build").iterdir()] == ["quick.pdf"]


def test_two_builds_at_once():
    builds = [
        subprocess.Popen([*COMMAND, *TABLE, rates, "-o", "t.pdf", "--quiet"])
        for rates in ("3", "1..16")
    ]
    assert [build.wait() for build in builds] == [0, 0]
    assert len(pypdf.PdfReader("t.pdf", strict=True).pages) in (1, 2)
    assert [path.name for path in Path().iterdir()] == ["t.pdf"]


def test_a_closed_pipe():
    command = [*COMMAND, *TABLE, "1..90", "--periods", "1..200"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_no_input_is_overwritten_and_a_protected_file_only_by_force():
    rates = write("rates.csv", "3")
    assert "overwrite an input" in faults(
        tafelwerk.table("compound", rates).write, "rates.csv", force=True
    )
    write("t.csv", "old").chmod(0o444)
    assert "write-protected" in faults(tafelwerk.table("compound", 3).write, "t.csv")
    assert tafelwerk.table("compound", 3).write("t.csv", force=True).read_text() != "old"


@pytest.mark.parametrize("name", ["t.pdf", "t.xlsx"])
def test_no_room_for_temporary_files_is_a_message(name):
    resource = pytest.importorskip("resource")

    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1024, 1024))

    result = run("table", "compound", "--rates", 3, "-o", name, preexec_fn=limit_files)
    assert result.returncode == 2
    assert "cannot be written: File too large" in result.stderr
    assert "Traceback" not in result.stderr
    assert list(Path().iterdir()) == []
