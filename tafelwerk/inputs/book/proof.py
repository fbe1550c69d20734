"""What somebody's table is said to hold. It is no chapter: no book file can ask for a proof."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from tafelwerk.calc.factors import PER_YEAR
from tafelwerk.errors import Argument, Fault, raise_any
from tafelwerk.inputs.book import fields
from tafelwerk.inputs.book.reading import ReadingContext
from tafelwerk.inputs.values.text import Unreadable

PROOF_KEYS = {"quantity": fields.QUANTITY, "per_year": fields.PER_YEAR}


@dataclass(frozen=True)
class ProofKeys:
    """The quantity of a table to verify, and its payments a year."""

    quantity: str
    per_year: int


def read_proof_keys(keys: Mapping[str, Any], reading: ReadingContext) -> ProofKeys:
    """Read those of the arguments that describe the table."""
    typed = {"quantity": "", "per_year": PER_YEAR.default, **keys}
    values: dict[str, Any] = {}
    faults = []
    for key, field in PROOF_KEYS.items():
        try:
            values[key] = field.read(typed[key], reading)
        except Unreadable as error:
            faults.append(Fault(Argument(key), str(error), error.hint))
    raise_any(faults)
    return ProofKeys(**values)
