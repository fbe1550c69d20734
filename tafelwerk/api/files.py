"""What is done to files rather than to figures."""

import json
from os import PathLike
from pathlib import Path

from tafelwerk import assets
from tafelwerk.errors import error_at
from tafelwerk.inputs.book.model import Book
from tafelwerk.inputs.values.text import Unreadable, choose, quoted
from tafelwerk.render import output

SCHEMA_FILE = "tafelwerk.schema.json"


def attach(
    report: str | PathLike[str],
    *tables: str | PathLike[str],
    to: str | PathLike[str],
    embed: bool = False,
    force: bool = False,
) -> tuple[str, ...]:
    """Write a copy of the report with the tables' pages appended, or their files embedded. Returns any notes."""
    from tafelwerk.render.pdf.attachment import join_pdfs

    target, paths, notes = Path(to), [Path(table) for table in tables], list[str]()
    if not paths:
        raise error_at(
            "TABLES", "there is nothing to attach", "Name at least one PDF after the report."
        )
    if target.suffix.lower() != ".pdf":
        raise error_at("-o", f"{quoted(target.name)} is not the name of a PDF", "End it in .pdf.")
    output.check(target, [Path(report), *paths], force)
    output.write(target, join_pdfs(Path(report), paths, embed, notes))
    return tuple(dict.fromkeys(notes))


def schema() -> str:
    return json.dumps(Book.model_json_schema(), indent=2, ensure_ascii=False) + "\n"


def new(path: Path, based_on: str | None, force: bool) -> list[Path]:
    """Write a book file to begin with and, unless it is there, the schema that editors complete it from."""
    if path.suffix.lower() != ".toml":
        raise error_at(
            "FILE", f"{quoted(path.name)} is not the name of a book file", "End it in .toml."
        )
    try:
        base = based_on and choose(based_on, assets.names(assets.BOOKS), "built-in book")
    except Unreadable as error:
        raise error_at("--from", str(error), error.hint) from None
    if path.exists() and not force:
        raise error_at(
            path, "the file exists", "Choose another name, or use --force to replace it."
        )
    output.check(path, [], force)
    starter = (assets.TEMPLATES / "starters" / ("based.toml" if base else "own.toml")).read_text(
        "utf-8"
    )
    files = {path: f"#:schema ./{SCHEMA_FILE}\n" + starter.replace("BOOK", base or "")}
    if not path.with_name(SCHEMA_FILE).exists():
        files[path.with_name(SCHEMA_FILE)] = schema()
    for file, text in files.items():
        output.write(file, text.encode())
    return list(files)
