"""The recipes of docs/architecture.md, each followed in a copy of the project."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT, run


@pytest.fixture(autouse=True)
def _copy_of_the_project():
    for folder in ("tafelwerk", "templates", "styles"):
        shutil.copytree(ROOT / folder, folder)


def add(file, after, text):
    before, found, rest = Path(file).read_text("utf-8").partition(after)
    assert found
    Path(file).write_text(f"{before}{after}\n{text}\n{rest}", "utf-8")


def add_phrase(topic, table, line):
    for language in ("de", "en"):
        add(f"tafelwerk/languages/{language}/{topic}.toml", f"[{table}]", line)


def output(*words):
    """The terminal's text and the page, from the copy."""
    environment = {**os.environ, "PYTHONPATH": "."}
    results = [run(*words, *more, env=environment) for more in ([], ["-o", "out.html"])]
    assert [result.returncode for result in results] == [0, 0], results
    return results[0].stdout + results[1].stderr + Path("out.html").read_text("utf-8")


def test_a_quantity():
    entry = '[new]\nformula = "1 + n * i"\ntitle.en = "Novel"\nexplanation.en = "As it says."\n'
    with Path("tafelwerk/quantities.toml").open("a", encoding="utf-8") as file:
        file.write(entry)
    text = output("table", "new", "--rates", "25")
    assert "Novel" in text
    assert "8.500000" in text


def test_a_method():
    fall = "lambda terms, period: terms.book(period.opening / 2)"
    entry = f'Method("halving", "loan", {fall}, rules=("a = g/2",), term_keys=("periods",)),'
    add("tafelwerk/calc/schedules/methods.py", "_ENTRIES = (", entry)
    add_phrase("schedules", "methods", 'halving = "Loan repaid by halves"')
    add_phrase("schedules", "method_help", 'halving = "A loan repaid by halves."')
    add_phrase("schedules", "method_rules", 'halving = "Each period repays half the debt."')
    text = output("schedule", "halving", "--amount", "800", "--rate", "10", "--periods", "3")
    assert all(part in text for part in ("Loan repaid by halves", "480.00", "240.00", "220.00"))


def test_a_problem():
    solver = 'lambda work: work.result("final", "2 * capital") and None'
    entry = f'Problem("double", {solver}, ("capital",), "capital=1"),'
    add("tafelwerk/calc/problems/__init__.py", "_ENTRIES = (", entry)
    add_phrase("problems", "problems", 'double = "Twice as much"')
    text = output("solve", "double", "capital=21")
    assert "Twice as much" in text
    assert "42.00" in text


def test_a_language_without_lessons():
    shutil.copytree("tafelwerk/languages/en", "tafelwerk/languages/fr")
    text = output("build", "1965", "--language", "fr", "--only", "5")
    assert '<html lang="fr">' in text
    assert "in English where it has none in fr" in text
    assert "Twelve monthly credits" in text


def test_a_look():
    shutil.copy("styles/2005.toml", "styles/house.toml")
    Path("styles/house.css").write_text("h1 { color: navy }")
    assert "color: navy" in output("table", "compound", "--rates", "3", "--style", "house")


AN_OPTION = """
import json
from typing import Annotated

from tafelwerk.inputs.chapters.keys.declaration import Option
from tafelwerk.inputs.chapters.schedules.options import ScheduleOptions
from tafelwerk.messages import Message

ScheduleOptions.__annotations__["gilt_edge"] = Annotated[
    bool,
    Option(
        Message("Gilt edge"),
        Message("The edges shine."),
        applies=lambda method: method.name == "annuity",
    ),
]
ScheduleOptions.gilt_edge = False

from click.testing import CliRunner

import tafelwerk
from tafelwerk.cli.commands import app
from tafelwerk.web.app import make_app


def show(command):
    return CliRunner().invoke(app, command).output


def build(method):
    chapter = {"kind": "schedule", "method": method, "amount": 9, "rate": 5, "periods": 2}
    try:
        return tafelwerk.build({"chapters": [{**chapter, "gilt_edge": True}]}).text()
    except tafelwerk.TafelwerkError as error:
        return str(error)


def form(job):
    return make_app(None).test_client().get(f"/en/{job}", base_url="http://localhost:8000").text


def schedule(*, gilt_edge, **others):
    raise SystemExit(f"gilt_edge is {gilt_edge}")


tafelwerk.schedule = schedule
seen = {each: show(each) for each in ("schedule --help", "schema", "schedule annuity --gilt-edge")}
seen |= {method: build(method) for method in ("annuity", "interest-only")}
seen |= {job: form(job) for job in ("loan", "asset")}
print(json.dumps(seen))
"""


def test_an_option():
    """It is declared in a process of its own, where a stand-in has the function's new argument."""
    result = subprocess.run([sys.executable, "-c", AN_OPTION], capture_output=True, check=True)
    seen = json.loads(result.stdout)
    assert "--gilt-edge The edges shine." in " ".join(seen["schedule --help"].split())
    assert "gilt_edge is True" in seen["schedule annuity --gilt-edge"]
    keys = json.loads(seen["schema"])["$defs"]["ScheduleChapter"]["properties"]
    assert keys["gilt_edge"]["description"] == "The edges shine."
    assert "4.84" in seen["annuity"]  # 9 × 0.05 / (1 − 1.05⁻²)
    assert "does not apply to interest-only" in seen["interest-only"]
    assert ">Gilt edge</label>" in seen["loan"]
    assert "gilt_edge" not in seen["asset"]
