"""The exit statuses other than 0. Those above 128 are a shell's, for the signal."""

import sys
from typing import NoReturn

DIFFERENCES = 1
REFUSED = 2
HUNG_UP = 129
INTERRUPTED = 130
PIPE_CLOSED = 141
TERMINATED = 143


def exit_terminated(*_: object) -> NoReturn:
    """End by an exception and not by the signal, so that a half-written file is cleared away."""
    sys.exit(TERMINATED)


def exit_hung_up(*_: object) -> NoReturn:
    """End in the same way when the terminal is closed."""
    sys.exit(HUNG_UP)
