"""What a library logs while we use it."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager


class _Listener(logging.Handler):
    def __init__(self, level: int, hear: Callable[[str], None]) -> None:
        super().__init__(level)
        self._hear = hear

    def emit(self, record: logging.LogRecord) -> None:
        self._hear(record.getMessage())


@contextmanager
def listening(name: str, level: int, hear: Callable[[str], None]) -> Iterator[None]:
    """`hear` gets each message from the level up. The logger is left as it was."""
    logger = logging.getLogger(name)
    listener = _Listener(level, hear)
    level_before = logger.level
    logger.setLevel(level)
    logger.addHandler(listener)
    try:
        yield
    finally:
        logger.removeHandler(listener)
        logger.setLevel(level_before)
