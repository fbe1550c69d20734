"""The API's objects, as a program handles them."""

import copy
import dataclasses
import pickle
from pathlib import Path

import pytest
from released.formats import describe_file

import tafelwerk
from tafelwerk import Diagnostic, TafelwerkError

pytestmark = pytest.mark.usefixtures("_among_the_files")


def catch_two_faults():
    with pytest.raises(TafelwerkError) as caught:
        tafelwerk.table("compound", rates="abc", places="many")
    return caught.value


def test_a_diagnostic_is_a_value():
    fault = Diagnostic("where", "what", "how")
    assert (fault.place, fault.message, fault.hint) == ("where", "what", "how")
    assert fault == Diagnostic(place="where", message="what", hint="how")
    assert len({fault, Diagnostic("where", "what", "how")}) == 1
    for field in ("place", "message", "hint"):
        assert dataclasses.replace(fault, **{field: "other"}) != fault
        assert getattr(fault, field) in str(fault)
    assert Diagnostic("where", "what").hint == ""
    with pytest.raises(AttributeError):
        fault.place = "elsewhere"


def test_a_diagnostic_matches_by_position():
    assert Diagnostic.__match_args__[:3] == ("place", "message", "hint")


def test_an_error_is_made_of_diagnostics():
    faults = (Diagnostic("here", "first fault"), Diagnostic("", "second fault", "A hint."))
    error = TafelwerkError(*faults)
    assert isinstance(error, Exception)
    assert error.diagnostics == faults
    assert error.args == faults
    assert all(str(fault) in str(error) for fault in faults)
    assert TafelwerkError().diagnostics == ()


def test_a_raised_error_has_every_fault_as_plain_text():
    faults = catch_two_faults().diagnostics
    assert isinstance(faults, tuple)
    assert len(faults) == 2
    for fault in faults:
        assert all(isinstance(part, str) for part in (fault.place, fault.message, fault.hint))
        rebuilt = Diagnostic(fault.place, fault.message, fault.hint)
        assert rebuilt == fault
        assert hash(rebuilt) == hash(fault)


@pytest.mark.parametrize("clone", [lambda error: pickle.loads(pickle.dumps(error)), copy.deepcopy])
def test_errors_survive_pickling_and_copying(clone):
    for error in (TafelwerkError(Diagnostic("where", "what", "how")), catch_two_faults()):
        cloned = clone(error)
        assert isinstance(cloned, TafelwerkError)
        assert cloned.diagnostics == error.diagnostics
        assert str(cloned) == str(error)


def test_notes_are_texts_and_inputs_are_paths():
    assert tafelwerk.table("compound", "3", 1).notes == ()
    notes = tafelwerk.table("compound", "0.035", 1).notes
    assert isinstance(notes, tuple)
    assert {type(note) for note in notes} == {str}
    assert tafelwerk.table("compound", "rates.csv", 1).inputs == (Path("rates.csv"),)


def test_a_booklet_is_written_with_progress():
    steps = []
    table = tafelwerk.table("compound", 3, 1)
    path = table.write("out.pdf", booklet=True, sheet="a3", signature=8, progress=steps.append)
    assert describe_file("out.pdf", path.read_bytes()) == {"out.pdf paper": "420 x 297 mm"}
    assert {type(step) for step in steps} == {str}


def test_the_library_prints_nothing(capfd):
    tafelwerk.table("compound", "0.035", 1).write("out.csv")
    catch_two_faults()
    assert capfd.readouterr() == ("", "")
