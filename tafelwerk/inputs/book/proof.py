"""What somebody's table is said to hold. It is no chapter: no book file can ask for a proof."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from tafelwerk.calc.factors import PARAMETERS
from tafelwerk.errors import Argument, Fault, error_of
from tafelwerk.inputs.book import fields
from tafelwerk.inputs.book.chapters import table_fields
from tafelwerk.inputs.book.fields import FrozenModel
from tafelwerk.inputs.book.reading import ReadingContext
from tafelwerk.inputs.book.validation import explain_fault
from tafelwerk.inputs.sheets.tables.description import TableDescription


class ProofKeys(FrozenModel):
    """The arguments of `verify` that describe the table."""

    quantity: table_fields.QuantityNames = ()
    rate: fields.Rate | None = None
    per_year: fields.PerYear | None = None
    growth: fields.Rate | None = None
    round_up: bool = False


def describe_table(keys: Mapping[str, Any], reading: ReadingContext) -> TableDescription:
    """Read the arguments that `ProofKeys` lists."""
    try:
        proof = ProofKeys.model_validate(keys, context=reading)
    except ValidationError as error:
        raise error_of(
            Fault(Argument(str(details["loc"][0])), *explain_fault(details, ProofKeys))
            for details in error.errors()
        ) from None
    given = {parameter.key: getattr(proof, parameter.key, None) for parameter in PARAMETERS}
    constants = {key: value for key, value in given.items() if value is not None}
    return TableDescription(proof.quantity, proof.rate, constants, proof.round_up)
