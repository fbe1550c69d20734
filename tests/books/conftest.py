from functools import cache

import pytest

import tafelwerk


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """Gives a built-in book and the path of its PDF, which is made only once."""

    @cache
    def build(book, **options):
        made = tafelwerk.build(book, **options)
        return made, made.write(tmp_path_factory.mktemp("books") / "book.pdf")

    return build
