"""What `solve` says of its problems: the list of all, and the help of one."""

import textwrap

from tafelwerk import assets
from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.variables import VARIABLES
from tafelwerk.calc.problems.work import typed_name
from tafelwerk.cli.audience import terminal_audience
from tafelwerk.cli.help import write_examples, write_usage
from tafelwerk.inputs.values.text import Unreadable, choose
from tafelwerk.messages import Example, Message, listed

_WIDTH = 88
_FORMS = {
    "amount": "AMOUNT",
    "amounts": "AMOUNTS",
    "percent": "PERCENT",
    "percents": "PERCENTS",
    "time": "NUMBER",
    "whole": "NUMBER",
    "date": "DATE",
}
_ROWS = {
    "amounts": Message('AMOUNTS are parted by semicolons, and "10 x 250" stands for ten of them.'),
    "percents": Message("PERCENTS are parted by semicolons."),
}


def list_problems() -> str:
    """Each problem with the names that it takes and an example."""
    titles = assets.data(assets.LANGUAGES, terminal_audience().language)["problems"]
    word = terminal_audience().word
    lines = []
    for name, problem in PROBLEMS.items():
        takes = Message("takes {names}", names=listed(map(typed_name, problem.takes)))
        lines += [f"{name}: {titles[name]}", f"  {word(takes)}"]
        lines += [f"  tafelwerk solve {name} {word(Example(problem.example))}", ""]
    lines.append(word(Message("For more on one of them, put --help after its name.")))
    return "\n".join(lines) + "\n"


def describe_problem(typed: str) -> str | None:
    """The help of a problem, or None if there is none of this name."""
    try:
        problem = PROBLEMS[choose(typed, PROBLEMS, Message("no problem"))]
    except Unreadable:
        return None
    word = terminal_audience().word
    phrases = assets.data(assets.LANGUAGES, terminal_audience().language)
    about = f"{phrases['problems'][problem.name]}. {phrases['about'].get(problem.name, '')}"
    labels = {_spell_out(name): phrases["variables"][name] for name in problem.takes}
    width = max(map(len, labels))
    figures = [f"  {form:{width}}  {label}" for form, label in labels.items()]
    kinds = {VARIABLES[name].kind for name in problem.takes}
    paragraphs = [
        write_usage(f"tafelwerk solve {problem.name} [OPTIONS] [NAME=VALUE]..."),
        _fill(about),
        "\n".join([word(Message("Figures:")), *figures]),
        *(_fill(word(text)) for kind, text in _ROWS.items() if kind in kinds),
        *(_list_choices(name) for name in problem.takes if VARIABLES[name].choices),
        write_examples([f"solve {problem.name} {problem.example}"]),
        word(Message("tafelwerk solve --help lists the options.")),
    ]
    return "\n\n".join(paragraphs)


def _spell_out(name: str) -> str:
    return f"{typed_name(name)}={_FORMS.get(VARIABLES[name].kind, 'CHOICE')}"


def _list_choices(name: str) -> str:
    choices = listed(VARIABLES[name].choices)
    sentence = Message("{name} is one of: {choices}.", name=name, choices=choices)
    return _fill(terminal_audience().word(sentence))


def _fill(text: str) -> str:
    return textwrap.fill(text, _WIDTH, initial_indent="  ", subsequent_indent="  ")
