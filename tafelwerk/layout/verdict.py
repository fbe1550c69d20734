"""What the check of somebody's table says above its list: of what, how it went, and any warning."""

from dataclasses import dataclass, field

from tafelwerk.audience import Audience
from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.compute.errata import CheckedFile, ComputedErrata
from tafelwerk.inputs.book.functions import OWN_OPTIONS
from tafelwerk.layout.errata import summarise_errata
from tafelwerk.layout.factors.bases import explain_curves, explain_life_table
from tafelwerk.layout.factors.names import quantity_title
from tafelwerk.layout.style.context import Context
from tafelwerk.messages import Argument, Choice, Message, Setting, Variants


@dataclass(frozen=True)
class _PageAudience(Audience):
    """The reader of the page, who may know neither flags nor fixed names."""

    titles: dict[str, str] = field(default_factory=dict)

    def name_argument(self, argument: Argument) -> str:
        option = OWN_OPTIONS["verify"].get(argument.name)
        return self.word(Message("“{text}”", text=option.label)) if option else argument.name

    def name_setting(self, setting: Setting) -> str:
        label = self.name_argument(setting.argument)
        if setting.value is True:
            return label
        return self.word(Message("{value} under {label}", value=setting.value, label=label))

    def name_choice(self, choice: Choice) -> str:
        title = self.titles.get(choice.name)
        return self.word(Message("“{text}”", text=title)) if title else choice.name

    def pick(self, variants: Variants) -> Message:
        return variants.form


def write_verdict(errata: ComputedErrata, file: CheckedFile, context: Context) -> list[str]:
    """The paragraphs: the file with what it was checked as, the counts, and each warning."""
    titles = {name: quantity_title(quantity, context) for name, quantity in QUANTITIES.items()}
    titles |= {name: quantity_title(name.quantity, context) for name in file.described.quantities}
    checked_as = [
        # The list tells several apart by their trade names.
        f"{titles[name]} ({name.trade_name})"
        if name.trade_name and errata.names[1:]
        else titles[name]
        for name in errata.names
    ]
    marks = context.numbers.marks
    audience = _PageAudience(context.language, marks.decimal, marks.group, titles)
    bases = [
        *explain_life_table([name.quantity for name in errata.names], context, with_letters=False),
        *explain_curves(file.described.curves, context, longest=None),
    ]
    return [
        f"{file.name}: {'; '.join(checked_as)}",
        *([" ".join(bases)] if bases else []),
        summarise_errata(errata, context),
        *map(audience.word, file.warnings),
    ]
