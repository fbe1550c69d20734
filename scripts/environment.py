"""Make the virtual environment."""

import sys
import venv
from importlib.util import find_spec

from system import install

if sys.version_info < (3, 11):  # noqa: UP036 (this runs before anything has checked the version)
    sys.exit(
        "Tafelwerk needs Python 3.11 or newer. Name one like this: make books PYTHON=python3.12"
    )
if not find_spec("ensurepip"):  # Debian and Ubuntu ship it apart
    install("Python's venv module", f"sudo apt-get install python3.{sys.version_info.minor}-venv")
venv.create(sys.argv[1], with_pip=True, symlinks=sys.platform != "win32")
