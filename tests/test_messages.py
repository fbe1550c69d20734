"""A message is a record until an audience words it, and every message has its German."""

import ast
import pickle
import sys
from datetime import date
from fractions import Fraction
from string import Formatter

import pytest
from support import ROOT

from tafelwerk.audience import PYTHON, Audience, BookFileAudience
from tafelwerk.cli.audience import TerminalAudience, terminal_audience
from tafelwerk.errors import Fault
from tafelwerk.messages import (
    Argument,
    Example,
    FilePlace,
    Message,
    Plural,
    Position,
    Setting,
    and_list,
    given,
)

sys.path.append(str(ROOT / "scripts"))
from messages import find_messages, read_translations

GERMAN = Audience("de", ",", ".")
SWISS = Audience("de", ".", "’")


def as_tuple(texts):
    return (texts,) if isinstance(texts, str) else tuple(texts)


def names_in(*texts):
    parts = (part for text in texts for part in Formatter().parse(text))
    return {(name, form) for _, name, form, _ in parts if name is not None}


def message_calls():
    for path in (ROOT / "tafelwerk").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("Message", "Plural"):
                yield f"{path.name}:{node.lineno}", node


def test_every_message_has_its_german_and_no_german_is_left_over():
    entries = [entry for entry in read_translations("de") if entry.id]
    translated = {entry.id for entry in entries if all(as_tuple(entry.string)) and not entry.fuzzy}
    assert translated == set(find_messages()), "Run make messages, and translate what it names."


def test_a_translation_has_the_values_of_its_original():
    for entry in read_translations("de"):
        if entry.id and all(as_tuple(entry.string)):
            assert names_in(*as_tuple(entry.string)) == names_in(*as_tuple(entry.id)), entry.id


def test_a_message_is_a_literal_text_with_a_value_for_each_name():
    for place, call in message_calls():
        is_plural = call.func.id == "Plural"
        texts = call.args[:2] if is_plural else call.args
        assert all(isinstance(text, ast.Constant) for text in texts), place
        named = {name for name, _ in names_in(*(text.value for text in texts))}
        if is_plural:
            named.discard("count")
        assert named == {keyword.arg for keyword in call.keywords}, place


def test_no_value_of_a_message_is_text_that_would_stay_english():
    for place, call in message_calls():
        for value in (keyword.value for keyword in call.keywords):
            assert not isinstance(value, ast.JoinedStr), place
            assert not (isinstance(value, ast.Constant) and isinstance(value.value, str)), place


@pytest.mark.parametrize(
    ("value", "english", "german", "swiss"),
    [
        (Message("{n:,}", n=500_000), "500,000", "500.000", "500’000"),
        (Message("{n:,}", n=Fraction(-12345, 10)), "-1,234.5", "-1.234,5", "-1’234.5"),
        (2027, "2027", "2027", "2027"),
        (Fraction(13, 3), "13/3", "13/3", "13/3"),
        (Example("2..6; 50,000.25"), "2..6; 50,000.25", "2..6; 50.000,25", "2..6; 50’000.25"),
        (Example(Message("{n}", n=Fraction(9, 8))), "1.125", "1,125", "1.125"),
        ("48.600", "48.600", "48.600", "48.600"),  # as the user typed it
        (date(2027, 3, 31), "2027-03-31", "31.03.2027", "31.03.2027"),
        (and_list("abc"), "a, b and c", "a, b und c", "a, b und c"),
        (Position(3, 2), "line 3, column 2", "Zeile 3, Spalte 2", "Zeile 3, Spalte 2"),
    ],
)
def test_a_value_is_written_as_its_reader_writes_it(value, english, german, swiss):
    assert [audience.word(value) for audience in (PYTHON, GERMAN, SWISS)] == [
        english,
        german,
        swiss,
    ]


@pytest.mark.parametrize(
    ("value", "python", "terminal", "book_file"),
    [
        (Argument("per_year"), "per_year", "--per-year", "per_year"),
        (given("per_year"), "given['per-year']", "per-year", "per-year"),
        (Setting(Argument("booklet")), "booklet=True", "--booklet", "booklet = true"),
        (Setting(Argument("switch"), False), "switch=False", "--no-switch", "switch = false"),
        (Setting(Argument("until"), 120), "until=120", "--until 120", "until = 120"),
        (Setting(Argument("rates"), "3; 4"), 'rates="3; 4"', '--rates "3; 4"', 'rates = "3; 4"'),
    ],
)
def test_each_audience_has_its_own_names(value, python, terminal, book_file):
    audiences = (PYTHON, TerminalAudience(), BookFileAudience())
    assert [audience.word(value) for audience in audiences] == [python, terminal, book_file]


def test_a_fault_in_a_book_file_names_keys_and_not_flags():
    hint = Message("Add {start}.", start=Argument("start"))
    fault = Fault(FilePlace("my.toml", Position(7), "chapters[1].until"), Message("no"), hint)
    said = fault.diagnostic(TerminalAudience())
    assert (said.place, said.hint) == ("my.toml, line 7, chapters[1].until", "Add start.")


def test_a_fault_is_about_the_arguments_of_its_place_and_message_but_not_of_its_hint():
    message = Message("{both} clash", both=and_list([given("present"), given("future")]))
    fault = Fault(Argument("problem"), message, Message("Add {x}.", x=Argument("places")))
    assert fault.arguments == (Argument("problem"), given("present"), given("future"))


def test_a_plural_passes_between_processes():
    cells = [Plural("{count} cell", "{count} cells", count) for count in (0, 1, 2)]
    copies = pickle.loads(pickle.dumps(cells))
    assert [PYTHON.word(each) for each in copies] == ["0 cells", "1 cell", "2 cells"]


@pytest.mark.parametrize(
    ("environment", "expected"),
    [
        ({"LANG": "de_DE.UTF-8"}, ("de", ",", ".")),
        ({"LANG": "de_CH.UTF-8"}, ("de", ".")),
        ({"LANG": "C", "LANGUAGE": "fr:de:en"}, ("de", ",", ".")),
        ({"LANG": "de_DE.UTF-8", "LANGUAGE": "en"}, ("en", ".", ",")),
        ({"LANG": "de_DE.UTF-8", "LC_ALL": "C"}, ("en", ".", ",")),
        ({"LANG": "fr_FR.UTF-8"}, ("en", ".", ",")),
        ({"LANG": "de_nonsense!"}, ("de", ",", ".")),
    ],
)
def test_the_commands_follow_the_environment(environment, expected, monkeypatch):
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    audience = terminal_audience()
    assert (audience.language, audience.decimal, audience.group)[: len(expected)] == expected
