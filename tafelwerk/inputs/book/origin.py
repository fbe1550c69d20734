"""Where a key was written: in an option, or in a line of a book file."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

Location = tuple[str | int, ...]
_ARGUMENTS = ("quantity", "method", "problem")


@dataclass(frozen=True)
class Origin:
    """Without a `file`, everything came as an option."""

    file: str = ""
    text: str = ""
    options: Collection[str] = ()

    def place(self, location: Location) -> str:
        keys = [key for key in location if isinstance(key, str)]
        if not self.file or (keys and keys[0] in self.options):
            if not keys or keys[-1] in ("chapters", "given"):
                return ""
            if "given" in keys:
                return keys[-1]
            return keys[-1].upper() if keys[-1] in _ARGUMENTS else "--" + keys[-1].replace("_", "-")
        known = (self._lines.get(location[:length]) for length in range(len(location), 0, -1))
        line = next((f"line {number}" for number in known if number), "")
        key = "".join(
            f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in location
        ).lstrip(".")
        return ", ".join(filter(None, (self.file, line, key)))

    @cached_property
    def _lines(self) -> dict[Location, int]:
        """tomllib keeps no positions, so heads and keys are found again by their shape."""
        lines: dict[Location, int] = {}
        counts: Counter[Location] = Counter()
        table: Location = ()
        in_string = False
        for number, line in enumerate(self.text.split("\n"), 1):
            if not in_string and (head := re.match(r"\s*(\[\[?)\s*([A-Za-z_][\w.-]*)\s*\]", line)):
                table = ()
                *parents, name = head[2].split(".")
                for parent in parents:
                    table += (parent,)
                    table += (counts[table] - 1,) if counts[table] else ()
                table += (name,)
                if head[1] == "[[":
                    counts[table] += 1
                    table += (counts[table] - 1,)
                lines[table] = number
            elif not in_string and (key := re.match(r"""\s*["']?([\w.-]+)["']?\s*=""", line)):
                lines[(*table, *key[1].split("."))] = number
            in_string ^= (line.count('"""') + line.count("'''")) % 2 == 1
        return lines
