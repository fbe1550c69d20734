"""Where a word may be broken: by our checked list, or else by the language's patterns.

The German patterns take a second to load, and break some compounds in the wrong place.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import accumulate

import pyphen

from tafelwerk import assets

_Patterns = pyphen.Pyphen  # the name is lent to `Hyphenator` while WeasyPrint runs


@cache
def listed_breaks(language: str) -> dict[str, tuple[int, ...]]:
    """How many letters stand before each break, by the word in small letters."""
    path = assets.LANGUAGES / language / "hyphens.txt"
    if not path.exists():
        return {}
    lines = [line for line in path.read_text("utf-8").splitlines() if not line.startswith("#")]
    words = [word.split("-") for word in " ".join(lines).split()]
    # What is left of a broken word is asked for as a word of its own.
    endings = [word[start:] for word in words for start in range(1, len(word))]
    return {
        "".join(syllables): tuple(accumulate(map(len, syllables[:-1])))
        for syllables in (*endings, *words)
    }


@dataclass(frozen=True)
class Hyphenator:
    """Stands in for Pyphen's class. At least `left` and `right` letters stay together."""

    lang: str
    left: int
    right: int

    def iterate(self, word: str) -> Iterator[tuple[str, str]]:
        """The word's two parts at each break, from the last break to the first."""
        breaks = listed_breaks(self.lang.partition("_")[0]).get(word.lower())
        if breaks is None:
            if word.isalpha():
                yield from self._patterns.iterate(word)
            return
        for position in reversed(breaks):
            if self.left <= position <= len(word) - self.right:
                yield word[:position], word[position:]

    @cached_property
    def _patterns(self) -> pyphen.Pyphen:
        return _Patterns(lang=self.lang, left=self.left, right=self.right)
