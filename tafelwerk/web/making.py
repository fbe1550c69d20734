"""An order carried out through the public API. Its files lie in the working folder."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tafelwerk
from tafelwerk.api.files import attach_files
from tafelwerk.api.publication import follow_steps, notes_of
from tafelwerk.errors import Fault, raise_any
from tafelwerk.messages import Argument, Message
from tafelwerk.web.fields import BOOKLET_OPTIONS
from tafelwerk.web.orders import PREVIEW, Order, Upload

_THIS_IS_AN_EXAMPLE = Message(
    "This is an example. Choose your own report, and what is to be added to it."
)


@dataclass(frozen=True)
class Product:
    """A file, with what its reader should know of it."""

    name: str
    content: bytes
    notes: tuple[Message, ...]


def make_product(order: Order, progress: Callable[[Message], None]) -> Product:
    """The file that was ordered. A preview is the plain PDF."""
    if order.job.function == "attach":
        return _join_report(order)
    _refuse_faulty_form(order)
    _write_files(order)
    publication = getattr(tafelwerk, order.job.function)(**_arguments(order))
    name = order.wording.phrase(f"jobs.{order.job.name}.file")
    if order.action == "booklet":
        name = order.wording.phrase("booklet_file", name=name)
    format = "pdf" if order.action in (PREVIEW, "booklet") else order.action
    follow_steps(publication, progress)
    content = publication.to_bytes(format, **_print_options(order))
    return Product(f"{name}.{format}", content, notes_of(publication))


def _refuse_faulty_form(order: Order) -> None:
    missing = [
        Fault(Argument(field.name), Message("this is needed"))
        for field in order.fields
        if field.required and field.name not in order.values
    ]
    raise_any([*order.faults, *missing])


def _write_files(order: Order) -> None:
    for name, content in order.files.items():
        Path(name).write_bytes(content)


def _arguments(order: Order) -> dict[str, Any]:
    arguments: dict[str, Any] = {"given": {}} if order.job.function == "solve" else {}
    for field in order.fields:
        if field.name not in order.values or field.role == "print":
            continue
        if field.role == "given":
            arguments["given"][field.key.replace("_", "-")] = order.values[field.name]
        else:
            arguments[field.name] = order.values[field.name]
    return arguments


def _print_options(order: Order) -> dict[str, Any]:
    """One form serves both buttons, and each takes the options that are meant for it."""
    given = [field.name for field in order.fields if field.role == "print"]
    options = {name: order.values[name] for name in given if name in order.values}
    of_booklet = {name: options.pop(name) for name in BOOKLET_OPTIONS if name in options}
    if order.action == "booklet":
        return {"booklet": True, **of_booklet}
    return options if order.action == "pdf" else {}


def _join_report(order: Order) -> Product:
    is_example = not order.files and not order.faults
    if is_example:
        _add_example_files(order)
    _refuse_faulty_form(order)
    _write_files(order)
    arguments = _arguments(order)
    report = arguments.pop("report")
    name = order.wording.phrase("jobs.report.file", name=report.stem) + ".pdf"
    target = Path("joined", name)  # apart from the uploads, which may have any name
    notes = attach_files(report, to=target, **arguments)
    if is_example:
        notes = (_THIS_IS_AN_EXAMPLE, *notes)
    return Product(name, target.read_bytes(), notes)


def _add_example_files(order: Order) -> None:
    """A browser cannot open with a file chosen, so the example's two are made here."""

    def phrase(key: str) -> str:
        return order.wording.phrase(f"jobs.report.example.{key}")

    text = {"kind": "text", "title": phrase("title"), "paragraphs": phrase("text").split("\n")}
    keys = {"cover": False, "contents": False, "chapters": [text]}
    report = tafelwerk.build(keys, language=order.language)
    table = tafelwerk.table("annuity-pv", "3..5 by 0.5", "1..40", places=4, language=order.language)
    order.values["report"] = order.add_file(Upload(phrase("report"), report.to_bytes("pdf")))
    order.values["tables"] = [order.add_file(Upload(phrase("table"), table.to_bytes("pdf")))]
