"""The formula of a law, and the formulas of its derivatives."""

from __future__ import annotations

from collections.abc import Callable

from planarkin.model.formulas import (
    ONE,
    TWO,
    ZERO,
    Formula,
    Operation,
    Value,
    applied,
    literal,
    minus,
    power,
    product,
    quotient,
    signed,
    total,
)
from planarkin.model.functions import Term

_BUILDERS: dict[str, Callable[..., Formula]] = {"+": total, "*": product, "^": power}
_SLOPES: dict[str, Callable[[Formula], Formula]] = {
    "neg": lambda x: signed(-1, ONE),
    "sqrt": lambda x: quotient(Value(0.5), applied("sqrt", x)),
    "abs": lambda x: quotient(x, applied("abs", x)),
    "exp": lambda x: applied("exp", x),
    "ln": lambda x: quotient(ONE, x),
    "sin": lambda x: applied("cos", x),
    "cos": lambda x: signed(-1, applied("sin", x)),
    "tan": lambda x: total(ONE, power(applied("tan", x))),
    "asin": lambda x: quotient(ONE, applied("sqrt", minus(ONE, power(x)))),
    "acos": lambda x: signed(-1, _SLOPES["asin"](x)),
    "atan": lambda x: quotient(ONE, total(ONE, power(x))),
}


def as_formula(term: Term, variable: Formula) -> Formula:
    """Return a formula of the file, with a named value for its variable."""
    if term.operation == "x":
        return variable
    if term.operation == "number":
        return Value(term.number)
    operands = [as_formula(operand, variable) for operand in term.operands]
    if term.operation == "/":
        return _divided(*operands)
    if term.operation in _BUILDERS:
        return _BUILDERS[term.operation](*operands)
    return applied(term.operation, operands[0])


def _divided(top: Formula, under: Formula) -> Formula:
    number = literal(under)
    return product(Value(1 / number), top) if number else quotient(top, under)


def derivative(formula: Formula) -> Formula:
    """Return the derivative by the one named value in a formula."""
    if not isinstance(formula, Operation):
        return ONE if literal(formula) is None else ZERO
    operands = formula.operands
    slopes = [derivative(operand) for operand in operands]
    if formula.name == "+":
        return total(*slopes)
    if formula.name == "*":
        return total(*(product(*operands[:k], s, *operands[k + 1 :]) for k, s in enumerate(slopes)))
    if formula.name == "/":
        top, under = operands
        by_under = quotient(product(top, slopes[1]), power(under, TWO))
        return minus(quotient(slopes[0], under), by_under)
    if formula.name == "^":
        return _of_power(formula, slopes)
    return product(slopes[0], _SLOPES[formula.name](operands[0]))


def _of_power(formula: Operation, slopes: list[Formula]) -> Formula:
    base, exponent = formula.operands
    number = literal(exponent)
    lowered = minus(exponent, ONE) if number is None else Value(number - 1)
    by_base = product(exponent, slopes[0], power(base, lowered))
    return total(by_base, product(slopes[1], formula, applied("ln", base)))
