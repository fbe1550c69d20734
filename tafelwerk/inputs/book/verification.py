"""What somebody's table is said to hold. It is no chapter: no book file can ask for it."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from tafelwerk.calc.factors import PARAMETERS
from tafelwerk.errors import error_of
from tafelwerk.inputs.book.functions import VerifyOptions
from tafelwerk.inputs.book.origin import Origin
from tafelwerk.inputs.book.validation import list_faults
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.tables.formulas import WithFormulas
from tafelwerk.inputs.files.tables.description import TableDescription
from tafelwerk.inputs.values.file_choice import FileChoice


class VerifyKeys(VerifyOptions, WithFormulas):
    """The arguments of `verify` that describe the table."""


def describe_table(keys: Mapping[str, Any], reading: ReadingContext) -> TableDescription:
    """Read the arguments that `VerifyKeys` lists."""
    # The worksheet is one of the file to check, and not of those that its figures rest on.
    group = {"group": str(keys["group"])} if "group" in keys else {}
    try:
        with reading.choosing(FileChoice(), group):
            given_keys = VerifyKeys.model_validate(keys, context=reading)
    except ValidationError as error:
        raise error_of(list_faults(error, Origin(), VerifyKeys)) from None
    given = {parameter.key: getattr(given_keys, parameter.key, None) for parameter in PARAMETERS}
    constants = {key: value for key, value in given.items() if value is not None}
    return TableDescription(
        given_keys.quantity,
        given_keys.rate,
        constants,
        given_keys.round_up,
        given_keys.worksheet,
        given_keys.life_table,
        (*given_keys.stepped_rates, *given_keys.spot_rates),
    )
