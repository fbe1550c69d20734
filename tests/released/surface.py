"""The names that are on offer: flags, the problems' givens, arguments and the schema's keys."""

import inspect
import json
import re
from collections import defaultdict
from functools import reduce

from released.observing import run_command

import tafelwerk

LOOK = ("style", "language", "locale", "currency", "title", "paper")


def read_commands():
    """The commands that the help lists."""
    _, text, _ = run_command("--help")
    listing = text.partition("Commands:\n")[2].partition("\n\n")[0]
    return re.findall(r"^  (\w+)", listing, re.MULTILINE)


def read_givens():
    """The names that each problem takes, as `solve` lists them."""
    _, text, _ = run_command("solve")
    listed = re.findall(r"^(\S+): .*\n  takes (.*)", text, re.MULTILINE)
    return {problem: names.split(", ") for problem, names in listed}


def read_callables():
    """The public functions and methods, and the classes that a program may call."""
    names = ["Diagnostic", "TafelwerkError"]
    for name in tafelwerk.__all__:
        value = getattr(tafelwerk, name)
        if inspect.isfunction(value):
            names.append(name)
        elif inspect.isclass(value):
            methods = [key for key, member in vars(value).items() if inspect.isfunction(member)]
            names += [f"{name}.{method}" for method in methods if not method.startswith("_")]
    return names


def read_flags(command):
    """The flags that a command's help lists."""
    _, text, _ = run_command(command, "--help")
    heads = re.findall(r"^  (-[-\w]+(?:(?:, | / )-[-\w]+)?)", text, re.MULTILINE)
    return re.findall(r"-[-\w]+", " ".join(heads))


def read_arguments(name):
    """The kind and the default of each argument, with `**look` spelled out."""
    function = reduce(getattr, name.split("."), tafelwerk)
    arguments = {}
    for position, parameter in enumerate(inspect.signature(function).parameters.values(), 1):
        default = "required" if parameter.default is parameter.empty else repr(parameter.default)
        match parameter.kind:
            case parameter.VAR_KEYWORD:
                arguments |= dict.fromkeys(LOOK, "keyword: None")
            case parameter.VAR_POSITIONAL:
                arguments["*"] = f"positions from {position}: ()"
            case parameter.KEYWORD_ONLY:
                arguments[parameter.name] = f"keyword: {default}"
            case parameter.POSITIONAL_OR_KEYWORD:
                arguments[parameter.name] = f"keyword or position {position}: {default}"
            case parameter.POSITIONAL_ONLY:
                arguments[parameter.name] = f"position {position}: {default}"
    return arguments


def read_schema():
    """What the JSON Schema allows under each key, and the keys that it requires.

    A key is named by its path, like `chapters.table.rates`. It allows types, like `string`, and
    single values, like `=booked`. A `*` in a path stands for a key that the user chooses.
    """
    _, text, _ = run_command("schema")
    schema = json.loads(text)
    allowed = defaultdict(set)
    required = set()
    for path, node in _walk_schema(schema, (), schema.get("$defs", {})):
        allowed[".".join(path)] |= _read_allowed(node)
        required |= {".".join((*path, key)) for key in node.get("required", ())}
    del allowed[""]
    return allowed, required


def _walk_schema(node, path, definitions):
    if "$ref" in node:
        node = definitions[node["$ref"].rpartition("/")[2]]
    properties = node.get("properties", {})
    if "const" in properties.get("kind", {}):
        path = (*path, properties["kind"]["const"])
    yield path, node
    for key, child in properties.items():
        yield from _walk_schema(child, (*path, key), definitions)
    for child in [*node.get("anyOf", ()), *node.get("oneOf", ())]:
        yield from _walk_schema(child, path, definitions)
    under_any_key = node.get("additionalProperties")
    if isinstance(under_any_key, dict) and "$ref" in under_any_key:
        yield from _walk_schema(under_any_key, (*path, "*"), definitions)
    if "items" in node:
        yield from _walk_schema(node["items"], path, definitions)


def _read_allowed(node):
    if "const" in node:
        return {f"={node['const']}"}
    if "enum" in node:
        return {f"={value}" for value in node["enum"]}
    types = node.get("type", [])
    # TOML has no null.
    return ({types} if isinstance(types, str) else set(types)) - {"null"}
