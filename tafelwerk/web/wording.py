"""The words of the browser's pages. A field has those of its option, unless its job has its own."""

from dataclasses import dataclass
from typing import Any

from tafelwerk import assets
from tafelwerk.audience import Audience
from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.problems.variables import VARIABLES
from tafelwerk.inputs.book.functions import OWN_OPTIONS, find_option
from tafelwerk.web.fields import LENGTH_BY, SOUGHT, FormField, find_words, ratio_name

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

    def examples(self, field: FormField) -> list[str]:
        """What could be typed into a field."""
        return [self.write(example) for example in field.examples]

    def about_question(self, name: str) -> str:
        """What a question takes for granted."""
        return self._find("web", "questions", name, "help") or self._find("about", name)

    def write(self, value: object) -> str:
        """A message, a figure or a date, in the language and with its marks."""
        marks = assets.data(assets.LANGUAGES, self.language)["marks"]
        return Audience(self.language, marks["decimal"], marks["group"]).word(value)

    def unit(self, field: FormField) -> str:
        """What stands after a field's figure."""
        if field.role == "given" and VARIABLES[field.key].kind == "percent":
            return "%"
        return self._of_field(field, "unit")

    def choice(self, field: FormField, name: str) -> str:
        """What one of a field's choices is called: here, or else in the books."""
        if field.name == LENGTH_BY:
            return self.label(FormField(name, words=find_words(OWN_OPTIONS["schedule"][name])))
        return (
            self._find("web", "jobs", self.job, "choices", field.key, name)
            or self._find("web", "choices", field.key, name)
            or self._as_in_the_books(field.key, name)
            or name
        )

    def _as_in_the_books(self, key: str, name: str) -> str:
        match key:
            case "quantity":
                titles = QUANTITIES[name].title
                title = titles.get(self.language, titles[FALLBACK_LANGUAGE])
                return f"{title} ({ratio_name(name)})" if ratio_name(name) else title
            case "method":
                return self._find("methods", name)
            case "problem":
                return self._find("web", "questions", name, "label") or self._find("problems", name)
            case "language":
                return Wording(name).phrase("language")
            case "book":
                titles = assets.data(assets.BOOKS, name)["title"]
                title = titles.get(self.language, name) if isinstance(titles, dict) else titles
                return f"{name}: {title}" if name.isdigit() else title
        return self._find("variables" if key == SOUGHT else "choices", name)

    def _of_field(self, field: FormField, part: str) -> str:
        """A job's own words for a field come before those that all jobs share."""
        if field.role == "given":
            return self._find("web", "givens", field.key, part)
        own = self._find("web", "jobs", self.job, "fields", field.name, part)
        option = find_option(field.name)  # a message may name an option that this form lacks
        words = field.words or (option and find_words(option))
        if own or not words:
            return own
        return self.write(getattr(words, part))

    def _find(self, *path: str) -> str:
        found: Any = assets.data(assets.LANGUAGES, self.language)
        for key in path:
            found = found.get(key) if isinstance(found, dict) else None
        return found if isinstance(found, str) else ""
