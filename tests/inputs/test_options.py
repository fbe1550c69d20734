"""The declarations of the options, and what must agree with them."""

import inspect
import pickle

import pytest
from support import faults

import tafelwerk
from tafelwerk.inputs.book.functions import OUTPUT_OPTIONS, OWN_OPTIONS, SHARED_OPTIONS
from tafelwerk.web.fields import list_fields
from tafelwerk.web.jobs import load_jobs

# These say where the result goes, and are no options of a document.
OF_THE_OUTPUT = {"self", "path", "format", "to", "force", "progress"}
DECLARED = [
    *(
        (getattr(tafelwerk, name), options if name == "attach" else options | SHARED_OPTIONS)
        for name, options in OWN_OPTIONS.items()
    ),
    (tafelwerk.Publication.write, OUTPUT_OPTIONS),
    (tafelwerk.Publication.to_bytes, OUTPUT_OPTIONS),
]
LEVEL_LOANS = {"annuity", "equal-principal"}


@pytest.mark.parametrize(("function", "options"), DECLARED)
def test_a_function_has_the_declared_options_and_no_others(function, options):
    parameters = inspect.signature(function).parameters
    assert parameters.keys() - OF_THE_OUTPUT == options.keys()
    for name, option in options.items():
        default = parameters[name].default
        if option.required:
            assert default is inspect.Parameter.empty, name
        elif option.is_flag and not option.both_ways:
            assert default is option.default, name
        else:
            assert default is None, name  # which leaves it to the book, or to the declaration


def test_a_name_has_one_default_flag():
    """A recorded command finds an option by its name alone."""
    on_by_default = {}
    for _, options in DECLARED:
        for name, option in options.items():
            is_on = option.default is True
            assert on_by_default.setdefault(name, is_on) == is_on, name


@pytest.mark.parametrize("job", load_jobs().values(), ids=load_jobs())
def test_the_fields_can_pass_to_a_worker_process(job):
    fields = list_fields(job, "annuity")
    assert pickle.loads(pickle.dumps(fields)) == fields


def find_field(job, name, problem=""):
    return {field.name: field for field in list_fields(load_jobs()[job], problem)}.get(name)


@pytest.mark.parametrize(
    ("job", "name", "depends_on", "choices"),
    [
        ("asset", "switch", "method", {"declining-balance"}),
        ("asset", "rate", "method", {"straight-line", "sinking-fund"}),
        ("asset", "depreciation_rate", "method", {"declining-balance"}),
        ("asset", "payment", "method", {"straight-line", "sinking-fund"}),
        ("asset", "in_service", "method", {"straight-line", "declining-balance", "sum-of-years"}),
        ("loan", "grace", "method", LEVEL_LOANS),
        ("loan", "timing", "method", {*LEVEL_LOANS, "payments"}),
        ("loan", "years", "method", {*LEVEL_LOANS, "interest-only"}),
        ("loan", "payments", "method", {"payments"}),
        ("loan", "fee", "", set()),
        ("table", "growth", "quantity", {"growing-pv", "formula"}),
        ("check", "growth", "quantity", {"growing-pv", "formula"}),
        ("table", "rates", "", set()),
    ],
)
def test_a_field_says_which_choices_it_applies_to(job, name, depends_on, choices):
    field = find_field(job, name)
    assert set(field.conditions.get(depends_on, ())) == choices
    assert bool(field.conditions) == bool(depends_on)


@pytest.mark.parametrize(
    ("job", "name", "inside", "outside"),
    [
        ("table", "periods", "compound", "perpetuity"),
        ("table", "per_year", "payment-per-1000", "compound"),
    ],
)
def test_a_field_applies_by_what_a_quantity_takes(job, name, inside, outside):
    applies_to = find_field(job, name).conditions["quantity"]
    assert (inside in applies_to, outside in applies_to) == (True, False)


@pytest.mark.parametrize(("job", "name"), [("loan", "switch"), ("asset", "column")])
def test_a_job_has_no_field_that_applies_to_none_of_its_methods(job, name):
    assert find_field(job, name) is None


def test_an_option_is_refused_where_it_does_not_apply_even_if_it_is_0():
    assert faults(tafelwerk.table, "compound", 3, growth=0) == (
        "growth: this does not apply to compound\n  Leave it out, or choose growing-pv."
    )


def test_it_is_enough_that_an_option_applies_to_one_of_the_quantities():
    rows = tafelwerk.table("compound, growing-pv", 25, 1, growth=2).rows()
    assert [str(row["value"]) for row in rows] == ["1.250000", "0.800000"]


def test_an_option_that_does_not_apply_may_be_given_its_default():
    made = tafelwerk.schedule("straight-line", 90, years=3, grace=0, fee=0, timing="arrears")
    assert len(made.rows()) == 3
