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
    """Return a sum that starts with a plus, if it has one."""
    flat = [part for term in terms for part in operands_of(term, "+") or (term,)]
    first = next((k for k, term in enumerate(flat) if unsigned(term)[0] > 0), 0)
    flat.insert(0, flat.pop(first))
    return Operation("+", tuple(flat)) if flat[1:] else flat[0]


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


def _product(number: int, factors: list[Formula]) -> Formula:
    factors = [Value(number)] * (number != 1 or not factors) + factors
    return Operation("*", tuple(factors)) if factors[1:] else factors[0]
