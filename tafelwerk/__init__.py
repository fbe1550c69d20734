"""Exact, printed-style table books for interest, annuities, depreciation and loan repayment.

The names in `__all__` are the whole public API; the modules below this package are not part of it.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from tafelwerk.errors import Diagnostic, TafelwerkError
from tafelwerk.version import __version__

if TYPE_CHECKING:
    from tafelwerk.api.files import attach
    from tafelwerk.api.making import build, schedule, solve, table, verify
    from tafelwerk.api.publication import Proof, Publication, Solution
else:

    def __getattr__(name):
        """Loaded on first use, so that `--help` need not wait for it."""
        if name not in __all__:
            raise AttributeError(f"module 'tafelwerk' has no attribute {name!r}")
        module = "files" if name == "attach" else "publication" if name.istitle() else "making"
        return getattr(import_module(f"tafelwerk.api.{module}"), name)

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
    "schedule",
    "solve",
    "table",
    "verify",
]
