"""Printed formulas, read and evaluated as a reader would.

`values` has the letters by name: "a", "K_0", "a_n" (under the angle), "n′", "k(m)", "ä_x", and "∑a"
for a column's sum. Under "K_" it may have a function of the index, for K_1, K_k or K_{n - 1}. Under
"F/P" it may have a function of the rate and the term, for (F/P, i, n).
"""

import re
import unicodedata
from collections import deque

import mpmath

from tafelwerk.inputs.tex.nodes import Node

# At 5 %, the terms of an endless series that come after these add up to less than 1e-20.
ENDLESS = 1100
_TOKEN = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?|ln|max|eff|\S")
_OPERATORS = "+−·/=≈≥;′∑"


def evaluate(node, values):
    """The value of a formula that has no equals sign."""
    parts = node.parts
    match node.shape:
        case "row":
            return mpmath.fsum(_terms(parts, values))
        case "fraction":
            return evaluate(parts[0], values) / evaluate(parts[1], values)
        case "root":
            degree = evaluate(parts[1], values) if parts[1].parts else mpmath.mpf(2)
            return evaluate(parts[0], values) ** (1 / degree)
        case "fence":
            return _bracketed(parts[0], values)
        case "script" if parts[0].shape == "accent":
            return mpmath.mpf(values[_name_with_accent(node)])
        case "script":
            base = _indexed(node, values) if parts[1].parts else evaluate(parts[0], values)
            return base ** evaluate(parts[2], values) if parts[2].parts else base
        case "number":
            digits = re.sub("[\u202f,]", "", node.text)
            figure = mpmath.mpf(digits.strip(" %").replace("−", "-").replace("∞", "inf"))
            return figure / 100 if digits.endswith("%") else figure
    return mpmath.mpf(values[node.text])


def sides(node):
    """The parts of an equation between its signs =, ≈, ≥ and ≠."""
    return _split(node.parts, lambda part: part.text in ("=", "≈", "≥", "≠"))


def equations(node):
    """The equations that stand side by side on one line, or in aligned lines."""
    for lines in (part for part in node.walk() if part.shape == "lines"):
        cells = [cell for line in lines.parts for cell in line.parts]
        pairs = zip(cells[::2], cells[1::2], strict=True)
        return [_row([*left.parts, *right.parts]) for left, right in pairs]
    return _split(node.parts, lambda part: part.shape == "space")


def assert_true(equation, values, tolerance=1e-9, result=None):
    """Every side has the same value, which is `result` if that is given. With ≠, no two have."""
    found = [evaluate(side, values) for side in sides(equation) if _letters(side) != "⋯"]
    if result is not None:
        found.append(result)
    shown = f"{_letters(equation)}: {[mpmath.nstr(value, 12) for value in found]}"
    assert len(found) > 1, f"nothing to compare with in {shown}"
    if "≠" in _letters(equation):
        assert len(set(found)) == len(found), shown
        return
    assert all(mpmath.almosteq(found[0], other, tolerance, tolerance) for other in found), shown


def read(line):
    """A formula as the terminal shows it, in English."""
    signs = line.replace("-", "−").replace("[", "(").replace("]", ")")
    return _read_row(deque([*_TOKEN.findall(signs), ")"]))


def _read_row(tokens):
    items = []
    while (token := tokens.popleft()) != ")":
        if token not in "_^":
            items.append(_read_item(token, tokens))
            continue
        last = items.pop()
        parts = list(last.parts) if last.shape == "script" else [last, _row([]), _row([])]
        parts[1 if token == "_" else 2] = _read_script(tokens)
        items.append(Node("script", parts=tuple(parts)))
    return _row(items)


def _read_script(tokens):
    item = _read_item(tokens.popleft(), tokens)
    if item.shape == "fence":
        return item.parts[0]
    if tokens[0] == "_":  # as in p^n_1, where the index is the exponent's
        tokens.popleft()
        item = Node("script", parts=(item, _read_script(tokens), _row([])))
    return _row([item])


def _read_item(token, tokens):
    if token == "(":
        return Node("fence", parts=(_read_row(tokens),))
    if token[0].isdigit():
        return Node("number", token.replace(",", ""))
    return Node("operator" if token in _OPERATORS else "letter", token)


def _row(items):
    return Node("row", parts=tuple(items))


def _letters(node):
    return "".join(part.text for part in node.walk())


def _split(items, is_divider):
    rows = [[]]
    for item in items:
        if is_divider(item):
            rows.append([])
        else:
            rows[-1].append(item)
    return [_row(row) for row in rows]


def _bracketed(body, values):
    name, *arguments = _split(body.parts, lambda part: part.text == ",")
    if not arguments:
        return evaluate(body, values)
    return values[_letters(name)](*(evaluate(argument, values) for argument in arguments))


def _indexed(script, values):
    base, index, _ = script.parts
    name = f"{base.text}_{_letters(index)}"
    if name not in values and f"{base.text}_" in values:
        return mpmath.mpf(values[f"{base.text}_"](int(evaluate(index, values))))
    return mpmath.mpf(values[name])


def _name_with_accent(script):
    """Like "ä_x^(12)". What is raised is a part of such a name, and no exponent."""
    base, below, above = script.parts
    raised = _letters(above).strip("()")
    letter = unicodedata.normalize("NFC", _letters(base.parts[0]) + base.text)
    return f"{letter}_{_letters(below)}" + (f"^({raised})" if raised else "")


def _terms(items, values):
    """The values, with their signs, that a row adds up."""
    terms = _split(items, lambda item: item.text in ("+", "−"))
    signs = [1, *(1 if item.text == "+" else -1 for item in items if item.text in ("+", "−"))]
    if signs[1:2] and not terms[0].parts:  # the row begins with a sign
        del terms[0], signs[0]
    for k, (sign, term) in enumerate(zip(signs, terms, strict=True)):
        if _letters(term) == "⋯":
            left_out = _between(terms[k - 1], terms[k + 1], values)
            yield sign * mpmath.fsum(evaluate(each, values) for each in left_out)
        else:
            yield sign * _product(term.parts, values)


def _product(items, values):
    assert items, "a sign or a side has nothing after it"
    product = mpmath.mpf(1)
    waiting = deque(items)
    previous = None
    while waiting:
        item = waiting.popleft()
        if item.text == "/":
            product /= _factor(waiting.popleft(), waiting, values)
        elif item.text == "⋯":
            left_out = _between(previous, waiting[0], values)
            product *= mpmath.fprod(evaluate(each, values) for each in left_out)
        elif item.text != "·":
            product *= _factor(item, waiting, values)
        previous = item
    return product


def _factor(item, waiting, values):
    """The item's value. It takes from `waiting` whatever belongs to it."""
    if item.shape == "script" and item.parts[0].text in ("∑", "∏"):
        term = list(waiting)
        waiting.clear()
        return _sum(item, term, values)
    if item.text == "∑":
        return values["∑" + waiting.popleft().text]
    if item.text == "ln":
        return mpmath.log(evaluate(waiting.popleft(), values))
    if item.text in ("max", "min"):
        choices = _split(waiting.popleft().parts[0].parts, lambda part: part.text in (";", ","))
        return (max if item.text == "max" else min)(evaluate(each, values) for each in choices)
    if item.shape == "letter" and callable(values.get(item.text)):
        return values[item.text](evaluate(waiting.popleft(), values))
    if waiting and waiting[0].text == "′":
        return values[item.text + waiting.popleft().text]
    if waiting and f"{item.text}({_letters(waiting[0])})" in values:
        return values[f"{item.text}({_letters(waiting.popleft())})"]
    return evaluate(item, values)


def _sum(sign, term, values):
    _, below, above = sign.parts
    letter, start = sides(below)
    stop = ENDLESS if _letters(above) == "∞" else int(evaluate(above, values))
    counts = range(int(evaluate(start, values)), stop + 1)
    join = mpmath.fsum if sign.parts[0].text == "∑" else mpmath.fprod
    return join(_product(term, values | {_letters(letter): k}) for k in counts)


def _between(before, after, values):
    """What ⋯ leaves out: its neighbours differ in one index or exponent, which counts on."""
    if before.shape == "row" and _letters(before).isdigit():
        counts = range(int(_letters(before)) + 1, int(evaluate(after, values)))
        return [_row([Node("number", str(k))]) for k in counts]
    pairs = list(zip(before.parts, after.parts, strict=True))
    (place,) = (k for k, (one, other) in enumerate(pairs) if one != other)
    return [
        Node(before.shape, before.text, (*before.parts[:place], part, *before.parts[place + 1 :]))
        for part in _between(*pairs[place], values)
    ]
