"""Where the bundled files lie."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

PACKAGE = Path(__file__).parent
# A wheel has these two folders inside the package; a checkout has them beside it.
_ROOT = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent
TEMPLATES, STYLES = _ROOT / "templates", _ROOT / "styles"
BOOKS, LANGUAGES, NOTATIONS = PACKAGE / "books", PACKAGE / "languages", PACKAGE / "notations"
LESSONS, FONTS = BOOKS / "lessons", STYLES / "fonts"


def names(folder: Path) -> list[str]:
    return sorted(path.stem for path in folder.glob("*.toml"))


@cache
def data(folder: Path, name: str) -> dict[str, Any]:
    return tomllib.loads((folder / f"{name}.toml").read_text("utf-8"), parse_float=str)
