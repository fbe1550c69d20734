"""Every case still does what it did at its release."""

import pytest
from released.observing import observe, read_cases, read_recorded

CASES = read_cases()
RECORDED = {name: read_recorded(name) for name in CASES}


@pytest.mark.usefixtures("_among_the_files")
@pytest.mark.parametrize(
    ("name", "case"), [(name, case) for name, cases in CASES.items() for case in cases]
)
def test_a_case_does_what_it_did(name, case):
    recorded = RECORDED[name][case]
    seen = observe(case)
    # What is seen beyond the record is an addition.
    assert {key: seen.get(key) for key in recorded} == recorded


@pytest.mark.parametrize("name", CASES)
def test_no_recorded_case_is_dropped(name):
    assert CASES[name] == list(RECORDED[name])
