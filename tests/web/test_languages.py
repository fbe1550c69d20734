"""Slips that a German user makes are explained in German, and by the labels of the form."""

import re

import pytest
from german import english_words
from web.ordering import JOBS, example, faults, order, upload

from tafelwerk.web.fields import list_fields

TWO_COLUMNS = "Datum;1 Jahr;10 Jahre\n02.01.2026;3,5;4,1\n05.01.2026;3,6;4,2\n"
# The job, what is changed in its example, and the fields that are marked.
SLIPS = [
    ("booklet", {"rates": "3 - 6 Prozent je 0,5"}, {"rates"}),
    ("booklet", {"only": "99"}, {"only"}),
    ("booklet", {"book": ("Buch.toml", "Das ist kein Buch")}, {"book"}),
    ("table", {"rates": "6 bis 3"}, {"rates"}),
    ("table", {"rates": ("Zinsen.csv", TWO_COLUMNS)}, {"rates"}),
    ("table", {"periods": "zehn"}, {"periods"}),
    ("table", {"places": "viele"}, {"places"}),
    ("table", {"mark": "3,75:20"}, {"mark"}),
    ("table", {"apply": "12.000"}, {"apply"}),
    ("table", {"paper": "DIN"}, {"paper"}),
    ("table", {"locale": "Deutschland"}, {"locale"}),
    ("loan", {"amount": "300 Tausend"}, {"amount"}),
    ("loan", {"rate": ""}, {"rate"}),
    ("loan", {"length_by": "payment", "payment": "500"}, set()),
    ("loan", {"years": ""}, {"years"}),
    ("loan", {"start": "31.2.2027"}, {"start"}),
    ("loan", {"extra": "5000"}, {"extra"}),
    ("loan", {"grace": "300"}, {"grace"}),
    ("loan", {"start": "1.1.2027", "first_payment": "1.1.2026"}, {"first_payment"}),
    ("asset", {"residual": "60.000"}, {"residual"}),
    ("asset", {"method": "declining-balance"}, {"depreciation_rate"}),
    ("asset", {"in_service": "April"}, {"in_service"}),
    ("loan", {"fixed_years": "zehn"}, {"fixed_years"}),
    ("loan", {"fixed_years": "10", "until": "60"}, {"fixed_years", "until"}),
    ("lease", {"payment": "1,200"}, {"payment"}),
    ("problem", {"given.period_rate": "1"}, {"given.rate", "given.period_rate"}),
    ("problem", {"given.rate": ""}, {"given.rate"}),
    ("comparison", {"alternatives": "Dach: -9; 10"}, {"alternatives"}),
    ("comparison", {"rate": "sechs"}, {"rate"}),
    ("check", {"file": "Das ist keine Tafel"}, {"file"}),
    ("report", {"report": ("Gutachten.docx", "PK"), "tables": ("Tafel.pdf", "")}, {"report"}),
]
FIELDS = [field for job in JOBS.values() for field in list_fields(job, "annuity")]
NAMES_ON_NO_LABEL = {
    name for field in FIELDS for name in (field.key, *field.choices) if not name.isdigit()
} - {"de", "en"}


@pytest.mark.parametrize(("job", "changes", "marked"), SLIPS)
def test_a_slip_is_explained_in_the_words_of_the_german_form(client, job, changes, marked):
    typed = {
        name: upload(*value) if isinstance(value, tuple) else value
        for name, value in changes.items()
    }
    found = faults(client, f"/de/{job}/pdf", example(job, "de", **typed))
    assert marked <= set(found)
    said = " ".join(found.values())
    assert english_words(said) == []
    assert "--" not in said
    assert NAMES_ON_NO_LABEL.isdisjoint(re.findall(r"[\w-]+", said))


def test_notes_and_progress_are_german_too(client):
    events = order(client, "/de/table/booklet", example("table", "de"))
    assert events["step"]["text"] == "Wird geschrieben …"
    assert events["file"]["notes"][0].startswith("Bedrucken Sie 1 Bogen (210 × 297 mm)")


@pytest.mark.parametrize(
    ("language", "locale", "sample"),
    [("de", "", "3,5"), ("de", "de-CH", "3.5"), ("en", "", "3.5"), ("en", "de-DE", "3,5")],
)
def test_a_hint_has_the_number_format_of_the_form(client, language, locale, sample):
    fields = {**example("comparison", language), "locale": locale, "rate": "x"}
    hint = faults(client, f"/{language}/comparison/pdf", fields)["rate"]
    assert re.search(r"3[.,]5", hint)[0] == sample
