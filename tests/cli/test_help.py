"""What the help pages show must work in every shell."""

import re
import shlex

import pytest
from released.observing import run_command

from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.cli.commands import app
from tafelwerk.cli.usage import check_words

PAGES = [
    "--help",
    "solve",
    "table",
    *(f"{command} --help" for command in app.commands),
    *(f"solve {problem} --help" for problem in PROBLEMS),
]


def show(page):
    status, text, _ = run_command(*page.split())
    assert status == 0
    return text


@pytest.mark.parametrize("page", PAGES)
def test_quotes_are_double(page):
    """The shell of Windows knows no single ones."""
    assert not re.search(r"(?<!\w)'", show(page))


@pytest.mark.parametrize("page", [page for page in PAGES if "--help" in page])
def test_each_example_is_one_sound_command(page):
    examples = re.findall(r"^ +tafelwerk (.*)", show(page), re.MULTILINE)
    assert examples
    for example in examples:
        assert not re.search(r"[;&|$\\]", re.sub('"[^"]*"', "", example)), example
        words = shlex.split(example.partition(" > ")[0])
        assert check_words(app, [word for word in words if word != "--help"]) == []


@pytest.mark.parametrize(
    ("page", "phrases"),
    [
        ("--help", ["Aufruf:", "Befehle:", "Erstellt eine Faktorentafel.", '"3..5 by 0,5"']),
        ("schedule --help", ["Ein Anlagegut:", "nur Zinsen", "Ein Darlehen mit gleichen Raten"]),
        ("table", ["Heißt auch", "Beispiele:"]),
        ("solve", ["nimmt", "Mehr zu einer Aufgabe"]),
        ("solve annuity --help", ["Größen:", "Barwert"]),
    ],
)
def test_help_is_in_the_readers_language(page, phrases, monkeypatch):
    monkeypatch.setenv("LANGUAGE", "de")
    text = " ".join(show(page).split())
    assert [phrase for phrase in phrases if phrase not in text] == []


def test_the_problems_examples_mean_the_same_in_german(monkeypatch):
    def solve_examples():
        examples = re.findall(r"^  tafelwerk (solve .*)", show("solve"), re.MULTILINE)
        assert len(examples) == len(PROBLEMS)
        return [run_command(*shlex.split(each), "--json")[:2] for each in examples]

    english = solve_examples()
    monkeypatch.setenv("LANGUAGE", "de")
    assert solve_examples() == english
