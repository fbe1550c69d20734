"""The value of a formula that takes only the four rules of arithmetic."""

from collections.abc import Mapping
from fractions import Fraction

from tafelwerk.calc.real import Number
from tafelwerk.inputs.tex.nodes import Node


def evaluate(node: Node, values: Mapping[str, Number]) -> Number:
    """The formula's exact value, with these in its slots."""
    match node.shape:
        case "slot":
            return values[node.text]
        case "number":
            return Fraction(node.text)
        case "fence":
            return evaluate(node.parts[0], values)
        case "fraction":
            numerator, denominator = node.parts
            return evaluate(numerator, values) / evaluate(denominator, values)
        case "row":
            return _evaluate_row(node, values)
    raise SyntaxError(f"a {node.shape} cannot be evaluated")


def _evaluate_row(row: Node, values: Mapping[str, Number]) -> Number:
    """The value of a row. Operands and signs take turns. Products are formed first."""
    first, *operands = (evaluate(part, values) for part in row.parts[::2])
    terms = [first]
    for operator, operand in zip(row.parts[1::2], operands, strict=True):
        match operator.text:
            case "+":
                terms.append(operand)
            case "−":
                terms.append(-operand)
            case "*":
                terms[-1] *= operand
            case "/":
                terms[-1] /= operand
            case _:
                raise SyntaxError("two figures have no sign between them")
    return sum(terms, Fraction(0))
