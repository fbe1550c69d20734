"""What a library logs while we use it."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def listening(name: str, level: int, hear: Callable[[str], None]) -> Iterator[None]:
    """`hear` gets each message from the level up. The logger is left as it was."""

    class Handler(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            hear(record.getMessage())

    logger, handler = logging.getLogger(name), Handler(level)
    before = logger.level
    logger.setLevel(level)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(before)
