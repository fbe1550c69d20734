"""No flag, given, argument, key or choice of a release is without a case."""

import ast
import re
import tomllib
from itertools import pairwise

import pytest
from released.observing import HERE, RELEASES, read_cases, read_recorded_surface, split_commands

# The key of a book file that a command's first word stands for.
KEY_OF_FIRST_WORD = {
    "build": "based_on",
    "table": "quantity",
    "schedule": "method",
    "solve": "problem",
}
# Keys that choose from the same list.
SAME_CHOICES = {"over": "quantity", "notation": "style"}

CASES = [case for cases in read_cases().values() for case in cases]
COMMANDS = [
    words for case in CASES if case.startswith("tafelwerk ") for words in split_commands(case)
]
EXPRESSIONS = [case for case in CASES if not case.startswith("tafelwerk ")]


@pytest.fixture(params=RELEASES)
def offered(request):
    return read_recorded_surface(request.param)


def test_the_cases_use_every_flag(offered):
    flags = {(name, flag) for name, listed in offered["flags"].items() for flag in listed.split()}
    used = {(words[0], word) for words in COMMANDS for word in words}
    # A watching build does not end by itself, so test_processes.py has it.
    assert flags - used == {("build", "--watch")}


def test_the_cases_use_every_given(offered):
    givens = {(name, key) for name, listed in offered["givens"].items() for key in listed.split()}
    solved = [words for words in COMMANDS if words[0] == "solve"]
    used = {(words[1], word.partition("=")[0]) for words in solved for word in words[2:]}
    assert givens
    assert givens - used == set()


def find_calls(name):
    """Each call of a function or method of this name, in the cases and in test_objects.py."""
    for source in [*EXPRESSIONS, (HERE / "test_objects.py").read_text("utf-8")]:
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Call) and ast.unparse(node.func).rpartition(".")[2] == name:
                yield node


def test_the_cases_use_every_argument(offered):
    unused = []
    for function, arguments in offered["arguments"].items():
        names = [name for name in arguments if name != "self"]
        used = set()
        for call in find_calls(function.rpartition(".")[2]):
            used |= {*names[: len(call.args)], *(keyword.arg for keyword in call.keywords)}
        unused += [(function, name) for name in names if name not in used]
    assert unused == []


def walk_keys(node, path=()):
    """Each key of a book file by its path in the schema, with its value."""
    if isinstance(node, list):
        for item in node:
            yield from walk_keys(item, path)
        return
    if isinstance(node, dict) and "kind" in node:
        path = (*path, node["kind"])
    yield ".".join(path), node
    if isinstance(node, dict):
        for key, child in node.items():
            yield from walk_keys(child, (*path, "*" if path == ("tables",) else key))


def read_book_keys():
    files = [tomllib.loads(path.read_text("utf-8")) for path in (HERE / "files").glob("*.toml")]
    return list(walk_keys([file for file in files if "format" in file]))


def test_the_book_files_use_every_key(offered):
    assert set(offered["schema"]) - {path for path, _ in read_book_keys()} <= {"chapters"}


def name_the_list(path):
    """The name of the list that a key or a flag chooses from."""
    key = re.split(r"\.|^--", path)[-1].replace("-", "_")
    return SAME_CHOICES.get(key, key)


def test_the_cases_or_the_book_files_use_every_choice(offered):
    used = {(name_the_list(path), str(value)) for path, value in read_book_keys()}
    for words in COMMANDS:
        for before, word in pairwise(words):
            used.add((name_the_list(KEY_OF_FIRST_WORD.get(before, before)), word))
    choices = {
        (name_the_list(path), value.removeprefix("="))
        for path, allowed in offered["schema"].items()
        for value in allowed
        if value.startswith("=")
    }
    assert choices - used == set()
