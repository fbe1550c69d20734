"""The jobs that the browser offers, as `jobs.toml` arranges them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from tafelwerk import assets


@dataclass(frozen=True)
class BrowserJob:
    """One function of the API, put to one use.

    Attributes:
        name: The last word of its address, and the key of its phrases.
        function: The public function that does it.
        usual: The arguments that are shown at once, in this order.
        downloads: What its buttons give: formats, or "booklet".
        subject: For a schedule, whose methods are offered: a loan's or an asset's.
        folds: Groups of rarer arguments, by the key of their heading.
        methods: Those of the subject's methods that it offers, if not all.
        without: The arguments that it never gives, though the function could take them.
        needs: The arguments that it cannot do without, though the function can.
        rare_givens: The figures of a problem that are folded away, unless its example has them.
        pasted: The argument whose file may also be pasted as text.
        in_lines: The argument whose text has a line for each NAME=VALUE, or is pasted cells.
        example: What the form opens with: a text, or one for each language.
        customs: The fields that open with what the reader's country is used to.
        slow: Whether its pages take seconds, so that they wait longer for the typing to end.
    """

    name: str
    function: str
    usual: Sequence[str]
    downloads: Sequence[str]
    subject: str = ""
    folds: Mapping[str, Sequence[str]] = field(default_factory=dict)
    methods: Sequence[str] = ()
    without: Sequence[str] = ()
    needs: Sequence[str] = ()
    rare_givens: Sequence[str] = ()
    pasted: str = ""
    in_lines: str = ""
    example: Mapping[str, Any] = field(default_factory=dict)
    customs: Sequence[str] = ("locale", "currency", "paper")
    slow: bool = False


@cache
def load_jobs() -> dict[str, BrowserJob]:
    """Every job by its name, in the order in which they are offered."""
    described = assets.data(assets.PACKAGE / "web", "jobs")
    return {name: BrowserJob(name, **keys) for name, keys in described.items()}
