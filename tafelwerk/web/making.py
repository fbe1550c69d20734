"""An order carried out through the public API. Its files lie in the working folder."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import tafelwerk
from tafelwerk.api.files import attach_files
from tafelwerk.api.previews import title_of
from tafelwerk.api.publication import follow_steps, notes_of
from tafelwerk.errors import Fault, TafelwerkError, faults_of, raise_any
from tafelwerk.inputs.files.tables.description import UnnamedQuantities
from tafelwerk.messages import Argument, Choice, Message, and_list
from tafelwerk.web.arguments import list_arguments, list_print_options
from tafelwerk.web.fields import FormField
from tafelwerk.web.names import name_download
from tafelwerk.web.orders import Order, Upload

_FIGURES_IN_A_NAME = 2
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
    """The file that was ordered."""
    if order.job.function == "attach":
        return _join_report(order)
    publication = make_publication(order)
    format = "pdf" if order.action == "booklet" else order.action
    follow_steps(publication, progress)
    content = publication.to_bytes(format, **list_print_options(order))
    return Product(
        f"{_name_for(publication, order)}.{format}", content, (*order.notes, *notes_of(publication))
    )


def make_publication(order: Order) -> tafelwerk.Publication:
    """What the job's function computes from the form."""
    _refuse_faulty_form(order)
    _write_files(order)
    function: Callable[..., tafelwerk.Publication] = getattr(tafelwerk, order.job.function)
    try:
        return function(**list_arguments(order))
    except TafelwerkError as error:
        if not _take_recognised(faults_of(error), order):
            raise
    return function(**list_arguments(order))


def _take_recognised(faults: Sequence[Fault], order: Order) -> bool:
    """Fill in the factors that a table looks like, if they are all that is missing."""
    match faults:
        case [UnnamedQuantities(recognised=names)]:
            order.values["quantity"] = list(names) if len(names) > 1 else names[0]
            choices = and_list(Choice("quantity", name) for name in names)
            note = Message("By its figures, the table was recognised as {names}.", names=choices)
            order.notes.append(note)
            return True
    return False


def _name_for(publication: tafelwerk.Publication, order: Order) -> str:
    """Its title and, unless that is the user's own, the first figures that it was given."""
    figures = [order.values[field.name] for field in order.fields if _tells_apart(field, order)]
    if "title" in order.values:
        figures = []
    name = name_download(title_of(publication), *figures[:_FIGURES_IN_A_NAME])
    return order.wording.phrase("booklet_file", name=name) if order.action == "booklet" else name


def _tells_apart(field: FormField, order: Order) -> bool:
    value = order.values.get(field.name)
    if field.role not in ("argument", "given") or field.choices:
        return False
    return isinstance(value, Path) or (isinstance(value, str) and field.name != order.job.in_lines)


def _refuse_faulty_form(order: Order) -> None:
    at_fault = {fault.place for fault in order.faults}
    missing = [
        Fault(Argument(field.name), Message("this is needed"))
        for field in order.fields
        if field.required and field.role != "selector" and field.name not in order.values
        if all(order.values.get(other) in names for other, names in field.conditions.items())
    ]
    raise_any([*order.faults, *(fault for fault in missing if fault.place not in at_fault)])


def _write_files(order: Order) -> None:
    for name, content in order.files.items():
        Path(name).write_bytes(content)


def _join_report(order: Order) -> Product:
    is_example = not order.files and not order.faults
    if is_example:
        _add_example_files(order)
    _refuse_faulty_form(order)
    _write_files(order)
    arguments = list_arguments(order)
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
