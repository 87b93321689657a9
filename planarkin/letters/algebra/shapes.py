"""Sums, products and powers as one would write them. Whole numbers keep all their digits."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction

from planarkin.letters.spelling import length
from planarkin.model.formulas import ONE, Formula, Operation, Value, operands_of, unsigned


def shortest(formulas: Iterable[Formula]) -> Formula:
    """Return the first of the shortest."""
    return min(formulas, key=length)


def negated(formula: Formula, sign: int = -1) -> Formula:
    """Return a formula with a sign before it."""
    if sign > 0:
        return formula
    if terms := operands_of(formula, "+"):
        return summed([negated(term) for term in terms])
    own, rest = unsigned(formula)
    return rest if own < 0 else Operation("neg", (formula,))


def summed(terms: list[Formula]) -> Formula:
    """Return a sum with its minuses last."""
    flat = [part for term in terms for part in operands_of(term, "+") or (term,)]
    flat.sort(key=lambda term: -unsigned(term)[0])
    return Operation("+", tuple(flat)) if flat[1:] else flat[0]


def oriented(formula: Formula, sign: int) -> tuple[int, Formula]:
    """Return a sign and a sum that make a formula: a positive sum, but never one of all minuses."""
    signs = {unsigned(term)[0] for term in operands_of(formula, "+") or (formula,)}
    sign = signs.pop() if len(signs) == 1 else sign or 1
    return sign, negated(formula, sign)


def squared(formula: Formula) -> Formula:
    """Return a square, factor by factor."""
    formula = oriented(formula, 0)[1]
    if isinstance(formula, Value):
        return Value(formula.number**2)
    if not isinstance(formula, Operation):
        return raised(formula, 2)
    name, operands = formula.name, formula.operands
    if name in ("*", "/"):
        above = [*map(squared, operands)]
        return fraction(Fraction(1), above, [above.pop()] if name == "/" else [])
    if name == "^" and isinstance(exponent := operands[1], Value):
        return raised(operands[0], 2 * int(exponent.number))
    if name == "^" and (half := operands_of(operands[1], "/"))[1:] == (Value(2),):
        return Operation("^", (operands[0], half[0]))
    return operands[0] if name == "sqrt" else raised(operands[0] if name == "abs" else formula, 2)


def raised(base: Formula, exponent: Fraction | int) -> Formula:
    """Return a positive power."""
    if exponent == 1:
        return base
    if exponent * 2 == 1:
        return Operation("sqrt", (base,))
    return Operation("^", (base, fraction(Fraction(exponent), [], [])))


def fraction(number: Fraction, above: list[Formula], below: list[Formula]) -> Formula:
    """Return a number times some factors, over some others."""
    sign, sides = (1 if number >= 0 else -1), (list[Formula](), list[Formula]())
    numbers = [abs(number.numerator), number.denominator]
    waiting = [(0, factor) for factor in above] + [(1, factor) for factor in below]
    while waiting:
        side, factor = waiting.pop(0)
        own, factor = unsigned(factor)
        sign *= own
        if parts := operands_of(factor, "*"):
            waiting[:0] = [(side, part) for part in parts]
        elif parts := operands_of(factor, "/"):
            waiting[:0] = [(side, parts[0]), (1 - side, parts[1])]
        elif isinstance(factor, Value):
            numbers[side] *= int(factor.number)
        else:
            sides[side].append(factor)
    number = Fraction(*numbers)
    top, under = _product(number.numerator, sides[0]), _product(number.denominator, sides[1])
    return negated(top if under == ONE else Operation("/", (top, under)), sign)


def _lateness(factor: Formula) -> bool:
    """Tell whether a factor is more than a letter, its power or the root of a number."""
    inner = (operands_of(factor, "^") or operands_of(factor, "sqrt") or (factor,))[0]
    return isinstance(inner, Operation)


def _product(number: int, factors: list[Formula]) -> Formula:
    factors.sort(key=_lateness)
    factors = [Value(number)] * (number != 1 or not factors) + factors
    return Operation("*", tuple(factors)) if factors[1:] else factors[0]
