"""Bring each language's messages.po into line with the code, and name what is untranslated."""

import ast
from collections.abc import Iterator

from babel.messages import Catalog, extract, pofile

from tafelwerk import assets
from tafelwerk.translations import SOURCE_LANGUAGE, po_file

KEYWORDS = {"Message": (1,), "Plural": (1, 2)}


def find_messages() -> Iterator[str | tuple[str, ...]]:
    """The English text of each message in the package, with its plural if it has one."""
    for path in sorted(assets.PACKAGE.rglob("*.py")):
        for _, text, _, _ in extract.extract_from_file(_find_calls, path, KEYWORDS):
            yield text


def _find_calls(file, keywords, comment_tags, options):
    """A method of extraction for Babel, whose own misses a message two calls deep in another."""
    for node in ast.walk(ast.parse(file.read())):
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in keywords:
            texts = [getattr(argument, "value", None) for argument in node.args]
            yield node.lineno, node.func.id, tuple(texts), []


def read_translations(language: str) -> Catalog:
    """A language's file, which is empty if the language is new."""
    if not po_file(language).exists():
        return Catalog(language, project="Tafelwerk", header_comment="", fuzzy=False)
    with po_file(language).open("rb") as file:
        return pofile.read_po(file)


def update(language: str) -> None:
    """Add the new messages to a language's file, and remove those that are gone."""
    translations = read_translations(language)
    template = Catalog()
    for text in find_messages():
        template.add(text)
    translations.update(template, no_fuzzy_matching=True, update_creation_date=False)
    with po_file(language).open("wb") as file:
        pofile.write_po(
            file, translations, width=100, sort_output=True, no_location=True, ignore_obsolete=True
        )
    for entry in translations:
        if not (all(entry.string) if entry.pluralizable else entry.string):
            print(f"{language}: {entry.id!r}")


if __name__ == "__main__":
    for code in assets.names(assets.LANGUAGES):
        if code != SOURCE_LANGUAGE:
            update(code)
