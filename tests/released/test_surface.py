"""Every released name is still on offer, and the cases use them all."""

import tomllib

import pytest
from released import surface
from released.observing import HERE, read_cases, read_recorded, split_commands

import tafelwerk

RECORDED = read_recorded("surface")
COMMANDS = [
    words
    for cases in read_cases().values()
    for case in cases
    if case.startswith("tafelwerk ")
    for words in split_commands(case)
]


def released_values(key):
    return {value[1:] for value in RECORDED["schema"][key].split() if value.startswith("=")}


def test_the_names_are_exported():
    for name in RECORDED["names"].split():
        assert name in tafelwerk.__all__
        assert hasattr(tafelwerk, name)


@pytest.mark.parametrize("function", RECORDED["arguments"])
def test_the_arguments_keep_their_kinds_places_and_defaults(function):
    arguments = surface.read_arguments(function)
    for name, recorded in RECORDED["arguments"][function].items():
        released_kind, released_default = recorded.split(": ", 1)
        kind, default = arguments.pop(name).split(": ", 1)
        if released_kind == "keyword":
            assert kind.startswith("keyword"), name
        else:
            assert kind == released_kind, name
        if released_default != "required":
            assert default == released_default, name
    assert [name for name, added in arguments.items() if added.endswith(": required")] == []


def test_the_schema_allows_what_it_allowed():
    allowed, required = surface.read_schema()
    for key, recorded in RECORDED["schema"].items():
        assert key in allowed
        lost = set(recorded.split()) - allowed[key]
        if "string" in allowed[key]:
            lost = {value for value in lost if not value.startswith("=")}
        if "number" in allowed[key]:
            lost.discard("integer")
        assert not lost, key
    released_parts = {"", *RECORDED["schema"]}
    newly_required = required - set(RECORDED["required"].split())
    assert [key for key in newly_required if key.rpartition(".")[0] in released_parts] == []


@pytest.mark.parametrize("command", RECORDED["flags"])
def test_the_cases_use_every_flag(command):
    used = {word for words in COMMANDS if words[0] == command for word in words}
    # A watching build does not end by itself, so test_processes.py has it.
    assert set(RECORDED["flags"][command].split()) - used <= {"--watch"}


@pytest.mark.parametrize(
    ("command", "key", "count"),
    [
        ("table", "chapters.table.quantity", 14),
        ("schedule", "chapters.schedule.method", 6),
        ("solve", "chapters.example.problem", 18),
        ("build", "based_on", 3),
    ],
)
def test_the_cases_use_every_choice(command, key, count):
    used = {word for words in COMMANDS if words[0] == command for word in words[1:2]}
    assert len(released_values(key) & used) == count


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
            yield from walk_keys(child, (*path, key))


def test_the_book_files_use_every_key_and_lesson():
    books = [tomllib.loads(path.read_text("utf-8")) for path in (HERE / "files").glob("*.toml")]
    used = list(walk_keys(books))
    assert set(RECORDED["schema"]) - {key for key, _ in used} <= {"chapters"}
    lessons = {value for key, value in used if key == "chapters.lesson.name"}
    assert lessons == released_values("chapters.lesson.name")
