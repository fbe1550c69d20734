"""A form as it was sent, made into the arguments of its function."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from tafelwerk.errors import Fault
from tafelwerk.inputs.chapters.keys.readers import names_a_data_file
from tafelwerk.inputs.values.text import quoted
from tafelwerk.layout.excerpts import View
from tafelwerk.messages import Argument, Message
from tafelwerk.web.audience import FormAudience, form_audience
from tafelwerk.web.fields import FormField, list_fields
from tafelwerk.web.jobs import BrowserJob
from tafelwerk.web.names import name_upload
from tafelwerk.web.wording import Wording

PREVIEW = "preview"

_STATES_A_FORMAT = re.compile(rb"(?m)^\W*format *=")


@dataclass(frozen=True)
class Upload:
    """A file as the browser sent it."""

    name: str
    content: bytes


@dataclass
class Order:
    """All that it takes to do a job in another process.

    Attributes:
        action: PREVIEW, or one of the job's downloads.
        shown: The names of the fields that were sent with a text, even an empty one.
        view: The pages that the reader looks at.
        values: What was given for each field. A file is its bare name, as a `Path`.
        files: The content of each of those files.
        faults: What is wrong with the form before any function has seen it.
        notes: What the form has decided by itself.
    """

    job: BrowserJob
    language: str
    action: str
    fields: Sequence[FormField]
    shown: set[str]
    view: View
    values: dict[str, Any] = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)

    @property
    def wording(self) -> Wording:
        """The phrases of its form."""
        return Wording(self.language, self.job.name)

    @property
    def audience(self) -> FormAudience:
        """Who reads the answer."""
        locale = self.values.get("locale", "")
        # Of two fields for one argument, a fault belongs to the one that is filled in or shown.
        fields = sorted(
            self.fields,
            key=lambda each: (each.name not in self.values, each.name not in self.shown),
        )
        return form_audience(self.language, self.job.name, fields, locale)

    @property
    def chosen_quantities(self) -> list[str]:
        """What was chosen in the lists of factors."""
        chosen = self.values.get("quantity", [])
        return chosen if isinstance(chosen, list) else [chosen]

    def fields_holding(self, file: Path) -> list[str]:
        """The names of the fields in which this file was chosen."""
        return [
            name
            for name, value in self.values.items()
            if value == file or (isinstance(value, list) and file in value)
        ]

    def add_file(self, upload: Upload) -> Path:
        """Keep a file, and return the name under which it will lie in the working folder."""
        name = name_upload(upload.name, self.files)
        self.files[name] = upload.content
        return Path(name)


def read_order(
    job: BrowserJob,
    language: str,
    action: str,
    texts: Mapping[str, Sequence[str]],
    uploads: Mapping[str, Sequence[Upload]],
) -> Order:
    """The order for a form's texts and files, each listed under its field's name."""
    fields = list_fields(job, "".join(texts.get("problem", ())))
    order = Order(job, language, action, fields, set(texts), _read_view(texts.get("view", ())))
    for form_field in order.fields:
        typed = [text for text in texts.get(form_field.name, ()) if text.strip()]
        value = _read_field(order, form_field, typed, uploads.get(form_field.name, ()))
        if value is not None:
            order.values[form_field.name] = value
    return order


def _read_view(texts: Sequence[str]) -> View:
    """What the page's script says of its pages, or else the first page."""
    try:
        said = json.loads(texts[0])
        folios = {heading: int(folio) for heading, folio in said["folios"].items()}
        return View(max(int(said["first"]), 1), max(int(said["last"]), 1), folios)
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
        return View()


def _read_field(
    order: Order, form_field: FormField, typed: Sequence[str], uploads: Sequence[Upload]
) -> object:
    """The field's value, or None if it is left as it is by default."""
    if form_field.is_flag:
        is_ticked = typed[0] == "yes" if typed else form_field.default
        return None if is_ticked == form_field.default else is_ticked
    if len(uploads) > 1 and form_field.takes_companions:
        return _add_book_files(order, form_field, uploads)
    if uploads and form_field.takes_file:
        if len(uploads) > 1 and not form_field.several:
            message = Message("this field takes only one file")
            order.faults.append(Fault(Argument(form_field.name), message))
        paths = [order.add_file(upload) for upload in uploads]
        return paths if form_field.several else paths[0]
    if not typed:
        return None
    text = typed[0].replace("\r\n", "\n")  # as a browser sends the end of a line
    if _is_pasted_sheet(order.job, form_field, text):
        name = order.wording.phrase("pasted_file")
        return order.add_file(Upload(name, text.encode()))
    if _names_a_file(form_field, text.strip()):
        message = Message("{name} would be the name of a file", name=quoted(text))
        hint = Message("Choose the file with the link at this field.")
        order.faults.append(Fault(Argument(form_field.name), message, hint))
        return None
    if form_field.several and len(typed) > 1:
        return list(typed)
    return text.strip()


def _add_book_files(order: Order, form_field: FormField, uploads: Sequence[Upload]) -> Path:
    """Keep a book file and the files that it names, and return the book file."""
    paths = [order.add_file(upload) for upload in uploads]
    # A file of defaults is TOML too, but states no format.
    tomls = [path for path in paths if path.suffix.lower() == ".toml"]
    books = [path for path in tomls if _STATES_A_FORMAT.search(order.files[path.name])] or tomls
    if len(books) != 1:
        message = Message("exactly one of these files must be a book file")
        hint = Message("Choose one book file, together with its pages and pictures.")
        order.faults.append(Fault(Argument(form_field.name), message, hint))
    return (books or paths)[0]


def _is_pasted_sheet(job: BrowserJob, form_field: FormField, text: str) -> bool:
    """Whether the text is cells from a spreadsheet, which are read as a file is."""
    if form_field.name == job.in_lines:
        first, *others = text.strip().split("\n")
        if "\t" in text and not all("=" in line for line in (first, *others)):
            return True
        # A single column has no tabs, and its head may have an equals sign.
        return bool(others) and not any(sign in line for line in others for sign in "=;")
    return form_field.name == job.pasted


def _names_a_file(form_field: FormField, text: str) -> bool:
    """Whether the function would take the text for a path, which no request may name."""
    if not form_field.takes_file:
        return False
    if form_field.choices:
        return text not in form_field.choices
    return not form_field.takes_text or names_a_data_file(text)
