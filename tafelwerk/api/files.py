"""What is done to files rather than to figures."""

import json
import os
import re
from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from string import Template

from tafelwerk import assets
from tafelwerk.api.formats import as_path
from tafelwerk.audience import PYTHON
from tafelwerk.errors import Fault, error_at, error_of, raise_any
from tafelwerk.inputs.book.model import Book
from tafelwerk.inputs.values.text import Unreadable, choose, quoted
from tafelwerk.messages import (
    Argument,
    FilePlace,
    Message,
    Setting,
)
from tafelwerk.render import output

SCHEMA_FILE = "tafelwerk.schema.json"
_FROM = Argument("based_on", flag="--from")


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


def write_starter(path: Path, based_on: str | None, force: bool, copy: bool = False) -> list[Path]:
    """Write a book file to begin with and, unless it is there, the schema for editors.

    With `copy`, it has all the keys of the built-in book, and that book's pages lie beside it.
    """
    if path.suffix.lower() != ".toml":
        message = Message("{name} is not the name of a book file", name=quoted(path.name))
        raise error_at(Argument("path", flag="FILE"), message, Message("End it in .toml."))
    if copy and not based_on:
        hint = Message("Name it with {option}.", option=_FROM)
        raise error_at(Argument("copy"), Message("there is no book to copy"), hint)
    book = _choose_book(based_on) if based_on else None
    files = _copy_book(book, path) if book and copy else {path: _starter_text(book)}
    files[path] = f"#:schema ./{SCHEMA_FILE}\n{files[path]}"
    hint = Message(
        "Choose another name, or use {force} to replace it.", force=Setting(Argument("force"))
    )
    existing = [file for file in files if os.path.lexists(file) and not force]
    raise_any(Fault(FilePlace(file), Message("the file exists"), hint) for file in existing)
    for file in files:
        output.check(file, [], force)
    if not path.with_name(SCHEMA_FILE).exists():
        files[path.with_name(SCHEMA_FILE)] = schema()
    for file, text in files.items():
        output.write(file, text.encode())
    return list(files)


def _choose_book(name: str) -> str:
    try:
        return choose(name, assets.names(assets.BOOKS), Message("no built-in book"))
    except Unreadable as error:
        raise error_of([error.at(_FROM)]) from None


def _starter_text(book: str | None) -> str:
    starters = assets.TEMPLATES / "starters"
    if not book:
        return (starters / "own.toml").read_text("utf-8")
    return Template((starters / "based.toml").read_text("utf-8")).substitute(book=book)


def _copy_book(book: str, path: Path) -> dict[Path, str]:
    """The text of the book file and of each page. The pages' names begin with the file's."""
    prefix = re.sub(r"[^\w.-]+", "-", path.stem) + "-"
    text = (assets.BOOKS / f"{book}.toml").read_text("utf-8")
    pages = {}
    for page in sorted(assets.BOOKS.glob(f"{book}/*.md")):
        text = text.replace(f'"{book}/{page.name}"', f'"{prefix}{page.name}"')
        pages[path.with_name(prefix + page.name)] = page.read_text("utf-8")
    return {path: text, **pages}
