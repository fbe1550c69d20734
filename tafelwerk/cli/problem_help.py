"""What `solve` says of its problems: the list of all, and the help of one."""

import textwrap

from tafelwerk import assets
from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.variables import VARIABLES
from tafelwerk.calc.problems.work import typed_name
from tafelwerk.inputs.values.text import Unreadable, choose
from tafelwerk.messages import Message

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
    "amounts": 'AMOUNTS are parted by semicolons, and "10 x 250" stands for ten of them.',
    "percents": "PERCENTS are parted by semicolons.",
}


def list_problems() -> str:
    """Each problem with the names that it takes and an example."""
    titles = assets.data(assets.LANGUAGES, "en")["problems"]
    entries = [
        f"{name}: {titles[name]}\n"
        f"  takes {', '.join(map(typed_name, problem.takes))}\n"
        f"  tafelwerk solve {name} {problem.example}\n"
        for name, problem in PROBLEMS.items()
    ]
    return "\n".join([*entries, "For more on one of them, put --help after its name.\n"])


def describe_problem(typed: str) -> str | None:
    """The help of a problem, or None if there is none of this name."""
    try:
        problem = PROBLEMS[choose(typed, PROBLEMS, Message("no problem"))]
    except Unreadable:
        return None
    phrases = assets.data(assets.LANGUAGES, "en")
    about = f"{phrases['problems'][problem.name]}. {phrases['about'].get(problem.name, '')}"
    labels = {_spell_out(name): phrases["variables"][name] for name in problem.takes}
    width = max(map(len, labels))
    figures = [f"  {form:{width}}  {label}" for form, label in labels.items()]
    kinds = {VARIABLES[name].kind for name in problem.takes}
    paragraphs = [
        f"Usage: tafelwerk solve {problem.name} [OPTIONS] [NAME=VALUE]...",
        _fill(about),
        "\n".join(["Figures:", *figures]),
        *(_fill(text) for kind, text in _ROWS.items() if kind in kinds),
        *(_list_choices(name) for name in problem.takes if VARIABLES[name].choices),
        f"Example:\n  tafelwerk solve {problem.name} {problem.example}",
        "tafelwerk solve --help lists the options.",
    ]
    return "\n\n".join(paragraphs)


def _spell_out(name: str) -> str:
    return f"{typed_name(name)}={_FORMS.get(VARIABLES[name].kind, 'CHOICE')}"


def _list_choices(name: str) -> str:
    return _fill(f"{name} is one of: {', '.join(VARIABLES[name].choices)}.")


def _fill(text: str) -> str:
    return textwrap.fill(text, _WIDTH, initial_indent="  ", subsequent_indent="  ")
