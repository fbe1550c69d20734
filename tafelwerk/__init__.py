"""Exact, printed-style table books for interest, annuities, depreciation and loan repayment.

The names in `__all__` are the whole public API; the modules below this package are not part of it.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from tafelwerk.errors import Diagnostic, TafelwerkError
from tafelwerk.version import __version__

if TYPE_CHECKING:
    from tafelwerk.api.books import build
    from tafelwerk.api.comparisons import compare
    from tafelwerk.api.files import attach
    from tafelwerk.api.problems import solve
    from tafelwerk.api.publication import Proof, Publication, Solution
    from tafelwerk.api.schedules import schedule
    from tafelwerk.api.tables import table
    from tafelwerk.api.verification import verify
else:
    _MODULES = {
        "build": "books",
        "compare": "comparisons",
        "attach": "files",
        "solve": "problems",
        "Proof": "publication",
        "Publication": "publication",
        "Solution": "publication",
        "schedule": "schedules",
        "table": "tables",
        "verify": "verification",
    }

    def __getattr__(name):
        """Loaded on first use, so that `--help` need not wait for it."""
        if name not in _MODULES:
            raise AttributeError(f"module 'tafelwerk' has no attribute {name!r}")
        return getattr(import_module(f"tafelwerk.api.{_MODULES[name]}"), name)

    def __dir__():
        return __all__


__all__ = [
    "Diagnostic",
    "Proof",
    "Publication",
    "Solution",
    "TafelwerkError",
    "__version__",
    "attach",
    "build",
    "compare",
    "schedule",
    "solve",
    "table",
    "verify",
]
