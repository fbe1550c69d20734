"""Changes to other libraries that last only as long as we need them."""

from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def replacing(module: object, name: str, stand_in: object) -> Iterator[None]:
    """Within this context, a name of another library stands for something of ours."""
    original = getattr(module, name)
    setattr(module, name, stand_in)
    try:
        yield
    finally:
        setattr(module, name, original)
