"""A fault names every argument that has a part in it, and reaches a German reader in German."""

import pytest
from support import write

import tafelwerk
from tafelwerk.audience import Audience
from tafelwerk.errors import faults_of
from tafelwerk.messages import Argument

GERMAN = Audience("de", ",", ".")


def fault_of(function, *arguments, **options):
    with pytest.raises(tafelwerk.TafelwerkError) as caught:
        function(*arguments, **options)
    (fault,) = faults_of(caught.value)
    return fault


@pytest.mark.parametrize(
    ("keys", "named"),
    [
        ({"years": 5, "payment": 300}, {"years", "payment"}),
        ({"years": "2.5"}, {"years", "per_year"}),
        ({"years": 5, "grace": 5}, {"years", "grace"}),
        ({"years": 5, "fee": 2000}, {"amount", "fee"}),
        ({"years": 5, "fee": "0.5", "places": 0}, {"fee", "places"}),
        ({"payment": 300, "round_up": True}, {"payment", "round_up"}),
        ({"years": 5, "start": "2027-01-01", "per_year": 5}, {"start", "per_year"}),
        (
            {"years": 5, "start": "2.1.2027", "first_payment": "1.1.2027"},
            {"start", "first_payment"},
        ),
    ],
)
def test_a_contradiction_names_all_its_keys(keys, named):
    fault = fault_of(tafelwerk.schedule, "annuity", 1000, 3, **keys)
    assert {argument.name for argument in fault.arguments} == named


def test_the_place_of_an_entry_is_its_argument_with_the_way_to_it():
    fault = fault_of(tafelwerk.compare, {"Hall": "-900; x"}, 5)
    assert fault.place == Argument("alternatives", keys=("Hall",))
    fault = fault_of(tafelwerk.build, {"chapters": [{"kind": "poem"}]})
    assert fault.place == Argument("book", keys=("chapters", 0, "kind"))


def test_both_readings_of_an_amount_are_in_the_readers_number_format():
    said = fault_of(tafelwerk.schedule, "straight-line", "48.600", years=2).diagnostic(GERMAN)
    assert said.message == "„48.600“ kann 48600 oder 48,6 bedeuten"


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("title = Tafeln", "der Wert ist nicht lesbar"),
        ('title = "Tafeln\n', "die Anführungszeichen sind nicht geschlossen"),
        ('title = "Tafeln', "die Anführungszeichen sind nicht geschlossen"),
        ("title = 'Tafeln", "die Anführungszeichen sind nicht geschlossen"),
        ('logo = "C:\\logo.png"', "Backslash"),
        ("rates = 3,5", "die Zeile müsste hier enden"),
        ("title: 3", "auf den Schlüssel folgt kein ="),
        ("places = 3\nplaces = 4", "dieser Schlüssel hat schon einen Wert"),
        ("[words]\n[words]", "diese Überschrift steht zweimal da"),
        ("only = [1 2]", "eckige Klammer"),
        ("```", "weder mit einem Schlüssel"),
        ("start = 2027-02-30", "dieses Datum gibt es nicht"),
    ],
)
def test_why_a_file_is_not_toml_is_said_in_german(text, reason):
    assert reason in fault_of(tafelwerk.build, write("my.toml", text)).diagnostic(GERMAN).message


def test_a_switch_of_the_wrong_kind_is_shown_as_its_reader_writes_it():
    in_file = fault_of(tafelwerk.build, write("my.toml", "format = 1\ncover = 7"))
    assert in_file.diagnostic(Audience()).hint == "Write cover = true or cover = false."
    in_python = fault_of(tafelwerk.table, "compound", 3, transpose=7)
    assert in_python.diagnostic(Audience()).hint == "Write transpose=True or transpose=False."
