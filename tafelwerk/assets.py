"""Where the bundled files lie."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

PACKAGE = Path(__file__).parent
# A wheel has these two folders inside the package; a checkout has them beside it.
_ROOT = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent
TEMPLATES = _ROOT / "templates"
STYLES = _ROOT / "styles"

FONTS = STYLES / "fonts"
BOOKS = PACKAGE / "books"
LESSONS = BOOKS / "lessons"
LANGUAGES = PACKAGE / "languages"
NOTATIONS = PACKAGE / "notations"


def names(folder: Path) -> list[str]:
    """What one of the folders above offers: a name for each TOML file, or each language."""
    if folder == LANGUAGES:
        return sorted({path.parent.name for path in folder.glob("*/*.toml")})
    return sorted(path.stem for path in folder.glob("*.toml"))


@cache
def data(folder: Path, name: str) -> dict[str, Any]:
    """The keys of one such name. A language has them in several files, one for each topic."""
    files = sorted((folder / name).glob("*.toml")) or [folder / f"{name}.toml"]
    keys: dict[str, Any] = {}
    for file in files:
        keys |= tomllib.loads(file.read_text("utf-8"), parse_float=str)
    return keys
