"""Angles in formulas, and the projections of a vector."""

import math

from planarkin.model.formulas import ZERO, Formula, Value, applied, evaluate, minus, product, signed
from planarkin.model.plane import bearing

SQUARE = 1e-12  # a cosine this small is what rounding leaves of a right angle
HALF_TURN = Value(math.pi, "angle")


def angle(radians: float) -> Formula:
    """Return an angle that has no name."""
    return signed(radians, Value(abs(radians), "angle")) if abs(radians) > SQUARE else ZERO


def trig(function: str, argument: Formula) -> Formula:
    """Return a sine or a cosine; as a number if it is 0 or ±1."""
    whole, number = applied(function, argument), evaluate(argument)
    square = abs(math.remainder(number, math.pi / 2)) < SQUARE
    return Value(round(evaluate(whole)) + 0.0) if square else whole


def between(first: complex, second: complex) -> Formula:
    """Return the angle of two directions as the difference of their bearings, the greater first."""
    less, more = sorted((bearing(first), bearing(second)))
    return minus(angle(more), angle(less))


def sine(first: complex, second: complex) -> Formula:
    """Return the size of the sine of the angle between two directions."""
    formula = trig("sin", between(first, second))
    if isinstance(formula, Value):
        return Value(abs(formula.number))
    return applied("abs", formula) if evaluate(formula) < 0 else formula


def share(size: Formula, direction: complex, axis: complex, square: float = SQUARE) -> Formula:
    """Return a vector's projection on an axis."""
    turn = direction / axis
    if abs(turn.real) < square:
        return ZERO
    if abs(turn.imag) > square:
        return product(size, applied("cos", between(direction, axis)))
    return signed(turn.real, size)


def component(size: Formula, direction: complex, axis: complex) -> Formula:
    """Return a vector's projection on x (1) or y (1j), by its direction from +x."""
    if min(abs(direction.real), abs(direction.imag)) < SQUARE:
        return share(size, direction, axis)
    return product(size, applied("sin" if axis.imag else "cos", angle(bearing(direction))))
