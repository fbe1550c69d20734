"""The words of the browser's pages. A field has those of its option, unless its job has its own."""

from dataclasses import dataclass
from typing import Any

from tafelwerk import assets
from tafelwerk.audience import Audience
from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.problems.variables import VARIABLES
from tafelwerk.inputs.book.functions import find_option
from tafelwerk.web.fields import FormField, find_words

FALLBACK_LANGUAGE = "en"


@dataclass(frozen=True)
class Wording:
    """The words of one language, for one job or for the pages that all jobs share."""

    language: str
    job: str = ""

    def phrase(self, key: str, **values: object) -> str:
        """A phrase of `web.toml` by its dotted key, with the values filled in."""
        path = ["web", *key.split(".")]
        text = self._find(*path) or Wording(FALLBACK_LANGUAGE)._find(*path) or key
        return text.format(**values)

    def label(self, field: FormField) -> str:
        """What a field is called."""
        label = self._of_field(field, "label")
        if not label and field.role == "given":
            label = self._find("variables", field.key)
        return label or field.key.replace("_", " ").capitalize()

    def help(self, field: FormField) -> str:
        """What a field is for."""
        text = self._of_field(field, "help")
        if not text and field.role == "given":
            text = self._find("web", "kinds", VARIABLES[field.key].kind)
        return text

    def about_problem(self, problem: str) -> str:
        """What a problem takes and finds."""
        return self._find("about", problem)

    def unit(self, field: FormField) -> str:
        """What stands after a field's figure."""
        if field.role == "given" and VARIABLES[field.key].kind == "percent":
            return "%"
        return self._of_field(field, "unit")

    def choice(self, field: FormField, name: str) -> str:
        """What one of a field's choices is called: here, or else in the books."""
        return (
            self._find("web", "choices", field.key, name)
            or self._as_in_the_books(field.key, name)
            or name
        )

    def _as_in_the_books(self, key: str, name: str) -> str:
        match key:
            case "quantity":
                titles = QUANTITIES[name].title
                title = titles.get(self.language, titles[FALLBACK_LANGUAGE])
                symbols = [each for each in QUANTITIES[name].trade_names if "/" in each]
                return f"{title} ({symbols[0]})" if symbols else title
            case "method":
                return self._find("methods", name)
            case "problem":
                return self._find("problems", name)
            case "language":
                return Wording(name).phrase("language")
            case "book":
                titles = assets.data(assets.BOOKS, name)["title"]
                title = titles.get(self.language, name) if isinstance(titles, dict) else titles
                return f"{name}: {title}" if name.isdigit() else title
        return self._find("choices", name)

    def _of_field(self, field: FormField, part: str) -> str:
        """A job's own words for a field come before those that all jobs share."""
        group = "givens" if field.role == "given" else "fields"
        own = ("web", "jobs", self.job, group, field.key)
        if self._find(*own, "label"):
            return self._find(*own, part)
        if field.role == "given":
            return self._find("web", "givens", field.key, part)
        words = field.words
        if words is None:  # a message may name an option that this form lacks
            option = find_option(field.name)
            if option is None:
                return ""
            words = find_words(option)
        marks = assets.data(assets.LANGUAGES, self.language)["marks"]
        audience = Audience(self.language, marks["decimal"], marks["group"])
        return audience.word(getattr(words, part))

    def _find(self, *path: str) -> str:
        found: Any = assets.data(assets.LANGUAGES, self.language)
        for key in path:
            found = found.get(key) if isinstance(found, dict) else None
        return found if isinstance(found, str) else ""
