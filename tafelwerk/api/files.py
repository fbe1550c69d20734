"""What is done to files rather than to figures."""

import json
from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from string import Template

from tafelwerk import assets
from tafelwerk.api.formats import as_path
from tafelwerk.audience import PYTHON
from tafelwerk.errors import error_at, error_of
from tafelwerk.inputs.book.model import Book
from tafelwerk.inputs.values.text import Unreadable, choose, quoted
from tafelwerk.messages import (
    Argument,
    Message,
    Setting,
)
from tafelwerk.render import output

SCHEMA_FILE = "tafelwerk.schema.json"


def attach(
    report: str | PathLike[str],
    *tables: str | PathLike[str],
    to: str | PathLike[str],
    embed: bool = False,
    force: bool = False,
) -> tuple[str, ...]:
    """Write a copy of a report with other PDFs added to it.

    Args:
        report: The PDF to begin with. It is not changed.
        *tables: The PDFs to add.
        to: The file to write.
        embed: Attach them as files, not as pages.
        force: Replace `to` even if it is write-protected.

    Returns:
        What the user should know of the result.
    """
    notes = attach_files(report, tables, to, embed, force)
    return tuple(map(PYTHON.word, notes))


def attach_files(
    report: object, tables: Sequence[object], to: object, embed: bool = False, force: bool = False
) -> tuple[Message, ...]:
    """Do what `attach` does, and return the records behind its notes."""
    from tafelwerk.render.pdf.attachment import join_pdfs

    source = as_path(report, "report")
    target = as_path(to, "to")
    hint = Message("Pass the path that its write() returns.")
    paths = [as_path(table, "tables", hint) for table in tables]
    if not paths:
        hint = Message("Name at least one PDF after the report.")
        raise error_at(
            Argument("tables", flag="TABLES"), Message("there is nothing to attach"), hint
        )
    if target.suffix.lower() != ".pdf":
        message = Message("{name} is not the name of a PDF", name=quoted(target.name))
        raise error_at(Argument("to", flag="-o"), message, Message("End it in .pdf."))
    output.check(target, [source, *paths], force)
    notes: list[Message] = []
    output.write(target, join_pdfs(source, paths, embed, notes))
    return tuple(dict.fromkeys(notes))


def schema() -> str:
    """The JSON Schema of book files."""
    return json.dumps(Book.model_json_schema(), indent=2, ensure_ascii=False) + "\n"


def write_starter(path: Path, based_on: str | None, force: bool) -> list[Path]:
    """Write a book file to begin with and, unless it is there, the schema for editors."""
    if path.suffix.lower() != ".toml":
        message = Message("{name} is not the name of a book file", name=quoted(path.name))
        raise error_at(Argument("path", flag="FILE"), message, Message("End it in .toml."))
    files = {path: f"#:schema ./{SCHEMA_FILE}\n{_starter_text(based_on)}"}
    if path.exists() and not force:
        hint = Message(
            "Choose another name, or use {force} to replace it.", force=Setting(Argument("force"))
        )
        raise error_at(path, Message("the file exists"), hint)
    output.check(path, [], force)
    if not path.with_name(SCHEMA_FILE).exists():
        files[path.with_name(SCHEMA_FILE)] = schema()
    for file, text in files.items():
        output.write(file, text.encode())
    return list(files)


def _starter_text(based_on: str | None) -> str:
    starters = assets.TEMPLATES / "starters"
    if not based_on:
        return (starters / "own.toml").read_text("utf-8")
    try:
        book = choose(based_on, assets.names(assets.BOOKS), Message("no built-in book"))
    except Unreadable as error:
        raise error_of([error.at(Argument("based_on", flag="--from"))]) from None
    return Template((starters / "based.toml").read_text("utf-8")).substitute(book=book)
