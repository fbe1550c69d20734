"""A file with a name for what it holds, like `Men=table.csv`."""

from dataclasses import dataclass
from pathlib import Path

from tafelwerk.inputs.chapters.keys.readers import names_a_data_file


@dataclass(frozen=True)
class NamedFile:
    """The name may be empty. As everywhere, a `Path` may lie anywhere, and a text may not."""

    name: str
    file: str | Path

    def __str__(self) -> str:
        file = Path(self.file).name
        return f"{self.name}={file}" if self.name else file


def find_named_file(value: object) -> NamedFile | None:
    """The file that the value names, if it names one."""
    if isinstance(value, NamedFile):
        return value
    if isinstance(value, Path):
        return NamedFile("", value)
    if not isinstance(value, str) or not names_a_data_file(value):
        return None
    name, equals, file = value.partition("=")
    return NamedFile(name.strip(), file.strip()) if equals else NamedFile("", value)


def free_files(value: object) -> object:
    """An argument's value, in which each file may lie anywhere."""
    if isinstance(value, list):
        return list(map(free_files, value))
    if isinstance(value, dict):
        return {key: item if key == "name" else free_files(item) for key, item in value.items()}
    named = find_named_file(value)
    return NamedFile(named.name, Path(named.file)) if named else value
