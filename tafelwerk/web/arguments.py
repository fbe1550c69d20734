"""The arguments that an order gives to its job's function."""

from typing import Any

from tafelwerk.api.formats import is_for
from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.variables import VARIABLES
from tafelwerk.errors import error_at, error_of
from tafelwerk.inputs.book.functions import OWN_OPTIONS
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.schedules.schedule_keys import read_years
from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import Argument, Message
from tafelwerk.web.fields import BOOKLET_OPTIONS, FIXED_YEARS, FORMULA, SOUGHT, ratio_name
from tafelwerk.web.orders import PREVIEW, Order
from tafelwerk.web.questions import list_questions


def list_arguments(order: Order) -> dict[str, Any]:
    """The keyword arguments. Where the form asks in a way of its own, they are converted."""
    arguments: dict[str, Any] = {}
    for field in order.fields:
        if field.name in order.values and field.role in ("argument", "look"):
            arguments[field.argument] = order.values[field.name]
    if order.job.function == "solve":
        arguments |= _pose_problem(order)
    if FIXED_YEARS in order.values:
        arguments["until"] = _end_of_fixed_rate(order)
    if FORMULA in order.chosen_quantities:
        typed = order.values.get(FORMULA, "")
        arguments["quantity"] = [
            typed if name == FORMULA else name for name in order.chosen_quantities
        ]
    if isinstance(arguments.get("quantity"), list):
        # The columns are then headed as the form's list offers them.
        arguments["quantity"] = [ratio_name(name) or name for name in arguments["quantity"]]
    return arguments


def list_print_options(order: Order) -> dict[str, Any]:
    """One form serves all buttons, and each takes the options that are meant for it."""
    given = [field.name for field in order.fields if field.role == "print"]
    options = {name: order.values[name] for name in given if name in order.values}
    if order.action == "booklet":
        meant = (*BOOKLET_OPTIONS, "appendix")
        return {"booklet": True} | {name: options[name] for name in meant if name in options}
    format = "html" if order.action == PREVIEW else order.action  # pages, and no kind of PDF
    return {
        name: value
        for name, value in options.items()
        if is_for(name, format) and name not in BOOKLET_OPTIONS
    }


def _pose_problem(order: Order) -> dict[str, Any]:
    name = order.values["problem"]
    question = list_questions().get(name)
    if question is None:
        return {"problem": name, "given": {}}  # which the function refuses
    given = {
        field.key.replace("_", "-"): order.values[field.name]
        for field in order.fields
        if field.role == "given" and field.name in order.values
    }
    sought = order.values.get(SOUGHT)
    if sought in VARIABLES["find"].choices and "find" in PROBLEMS[question.problem].takes:
        given["find"] = sought
    return {"problem": question.problem, "given": given}


def _end_of_fixed_rate(order: Order) -> int:
    """The last period of the years for which the rate is fixed."""
    place = Argument(FIXED_YEARS)
    if "until" in order.values:
        message = Message("this and {until} both end the schedule", until=Argument("until"))
        raise error_at(place, message, Message("Give one."))
    per_year = OWN_OPTIONS["schedule"]["per_year"]
    assert per_year.reader
    try:
        payments = per_year.reader(order.values.get("per_year", per_year.default), ReadingContext())
    except Unreadable as error:
        raise error_of([error.at(Argument("per_year"))]) from None
    try:
        periods = read_years(order.values[FIXED_YEARS], ReadingContext()) * payments
    except Unreadable as error:
        raise error_of([error.at(place)]) from None
    if periods.denominator != 1:
        message = Message("these years do not end with a payment")
        hint = Message("Give whole years, or a date under {until}.", until=Argument("until"))
        raise error_at(place, message, hint)
    return int(periods)
