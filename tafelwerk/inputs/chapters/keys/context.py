"""What the readers of a book's keys share while they read."""

import os
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from tafelwerk.calc.factors import QUANTITIES, Quantity
from tafelwerk.errors import error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.values.file_choice import FileChoice
from tafelwerk.inputs.values.locales import Marks
from tafelwerk.inputs.values.text import Unreadable, quoted
from tafelwerk.messages import Argument, Message, Setting


@dataclass
class ReadingContext:
    """What the readers need to know, and what they find out on the way.

    Attributes:
        folder: That of the book file, if there is one.
        marks: How the book's locale writes numbers, if it names one.
        currency: The book's own, if it names one.
        notes: What the user should be told.
        inputs: Every file that was read.
        unsettled: The texts whose figures depend on a locale, and the names of files of figures.
        catalogue: The quantities that the keys now being read may name.
        own_names: Those of the book's own quantities, also if they are faulty.
        choice: What is chosen within the files of the keys now being read.
        start: That of the schedule now being read, if it has one.
    """

    folder: Path | None = None
    marks: Marks | None = None
    currency: str = ""
    notes: list[Message] = field(default_factory=list)
    inputs: list[Path] = field(default_factory=list)
    unsettled: set[str] = field(default_factory=set)
    catalogue: dict[str, Quantity] = field(default_factory=QUANTITIES.copy)
    own_names: set[str] = field(default_factory=set)
    choice: FileChoice = field(default_factory=FileChoice)
    start: date | None = None
    _choices_read: set[tuple[str, str | None]] = field(default_factory=set)
    _counts: Counter[Message] = field(default_factory=Counter)

    @contextmanager
    def choosing(self, outer: FileChoice, own: Mapping[str, str]) -> Iterator[None]:
        """Within this context, files are read by the `own` choice, or else by the `outer`."""
        before = self.choice
        self.choice = outer._replace(**own)
        try:
            yield
        finally:
            self.choice = before
        for key, name in own.items():
            if (key, name) not in self._choices_read:
                setting = Setting(Argument(key), name)
                self.notes.append(Message("No file is read with {setting}.", setting=setting))

    @contextmanager
    def keeping_catalogue(self) -> Iterator[None]:
        """What is added to the catalogue within this context lasts no longer."""
        outer = dict(self.catalogue)
        try:
            yield
        finally:
            self.catalogue = outer

    @property
    def own_quantities(self) -> list[Quantity]:
        """Those of the catalogue that the user has defined."""
        return [quantity for quantity in self.catalogue.values() if not quantity.is_built_in]

    def locate_figures(self, name: str | Path) -> Path:
        """The file of rates or amounts that has this name."""
        self.unsettled.add(str(name))
        self._choices_read.update(self.choice._asdict().items())
        return self.locate(name)

    def count(self, what: Message, number: int) -> None:
        """Count rates or terms. Each makes a cell, so a book far too large is stopped half read."""
        self._counts[what] += number
        if self._counts[what] > limits.CELLS:
            message = Message(
                "its {what} alone are above the limit of {limit:,} cells",
                what=what,
                limit=limits.CELLS,
            )
            raise error_at(
                self.inputs[0] if self.inputs else None, message, Message("Split the book.")
            )

    def locate(self, name: str | Path) -> Path:
        """The file of this name. An option's may lie anywhere; a book file's lies in its folder."""
        path = Path(name)
        if self.folder is not None and isinstance(name, str):
            path = self.folder / name
            if "\0" in name or not path.resolve().is_relative_to(self.folder.resolve()):
                message = Message("{name} lies outside this file's folder", name=quoted(name))
                raise Unreadable(message, Message("Copy it there."))
        self.inputs.append(path)
        return path

    def locate_part(self, name: str | Path) -> Path:
        """The file of a page or a picture.

        Attachments and uploads have no folders, so one that is missing is sought beside the book.
        """
        path = self.locate(name)
        if self.folder is None or isinstance(name, Path) or os.path.lexists(path):
            return path
        for stand_in in (flat_name(name), path.name):
            if os.path.isfile(self.folder / stand_in):  # noqa: PTH113 (it raises no error)
                note = Message("{found} is read in place of {name}.", found=stand_in, name=name)
                self.notes.append(note)
                return self.locate(stand_in)
        return path


def flat_name(name: str | Path) -> str:
    """The name of a file with hyphens for the strokes of its folders."""
    path = Path(name)
    return path.name if path.is_absolute() else "-".join(path.parts)
