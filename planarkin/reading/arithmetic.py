"""Arithmetic on values that may carry units. Constants are folded; a variable makes a tree."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

from planarkin import limits
from planarkin.errors import InputError
from planarkin.model.formulas import OPERATIONS, Formula, Operation, Value, literal
from planarkin.model.functions import CANCELLED
from planarkin.reading.units import ANGLE, KINDS, Dimension

# How much a value's dimension may be short of the truth. A bare number may be a length, as in
# 0.5*w; a bare param may be anything.
KNOWN, BARE_NUMBER, BARE_NAME = range(3)
PLAIN = Dimension()


Powers = Mapping[str, float]
_MOST_TERMS = 8


class Amount(NamedTuple):
    """A number or a function, in the file's length unit, radians and seconds."""

    term: Formula
    dimension: Dimension = PLAIN
    vague: int = BARE_NUMBER
    radians: bool = False  # it holds pi, t or an inverse function
    terms: tuple[Powers, ...] = ()  # of a sum: the bare params that each one multiplies

    @property
    def constant(self) -> bool:
        """Whether it is a number."""
        return isinstance(self.term, Value)

    @property
    def number(self) -> float:
        """Its value; 0 for a function."""
        return literal(self.term) or 0.0

    @property
    def bare(self) -> bool:
        """Whether it has no unit."""
        return self.dimension == PLAIN

    def scaled(self, factor: float) -> Amount:
        """Return a multiple of it."""
        return self._replace(term=_applied("*", self.term, number(factor)))

    def as_angle(self) -> Amount:
        """Return a bare value as the angle that it stands for."""
        if not self.bare:
            return self
        angle = self if self.radians else self.scaled(math.pi / 180)
        return angle._replace(dimension=ANGLE.dimension)


def number(value: float) -> Formula:
    """Return a constant."""
    if not abs(value) < 1e300:
        raise InputError("it is too large")
    return Value(value)


def describe(dimension: Dimension) -> str:
    """Name what a dimension measures."""
    return next((kind.name for kind in KINDS if kind.dimension == dimension), "of another kind")


def fits(value: Amount, wanted: Dimension) -> bool:
    """Tell whether a value can be of a dimension. A radian counts for nothing, as in r·ω."""
    has = value.dimension
    if value.bare or has == wanted:
        return True
    if has.mass and not wanted.mass:
        return False
    lengths_agree = has.length + has.metre == wanted.length + wanted.metre
    if not wanted.time and not wanted.mass and not wanted.length:  # an angle, or a plain number
        return lengths_agree and has.angle == wanted.angle and value.vague == BARE_NAME
    if value.vague == BARE_NAME:
        return True
    if value.vague == BARE_NUMBER and wanted.mass:
        return True
    return (has.time, has.mass) == (wanted.time, wanted.mass) and (
        lengths_agree or value.vague == BARE_NUMBER
    )


def _applied(operation: str, *operands: Formula) -> Formula:
    numbers = [operand.number for operand in operands if isinstance(operand, Value)]
    if len(numbers) < len(operands):
        return Operation(operation, operands)
    a, b = numbers[0], numbers[-1]
    try:
        if operation == "+":
            return number(0.0 if abs(a + b) < CANCELLED * abs(a) else a + b)
        if operation == "tan" and abs(math.cos(a)) < CANCELLED * abs(a):
            raise ValueError
        result = OPERATIONS[operation](*numbers)
    except ZeroDivisionError:
        raise InputError("it divides by zero") from None
    except OverflowError:
        raise InputError("it is too large") from None
    except ValueError:
        shown = f"({a:g})^{b:g}" if operation == "^" else f"{operation}({a:g})"
        raise InputError(f"{shown} has no real value") from None
    wave = operation in ("sin", "cos", "tan")
    return number(0.0 if wave and abs(result) < CANCELLED * abs(a) else result)


def add(a: Amount, b: Amount, degrees: bool) -> Amount:
    """Return a sum. A bare term takes the other's unit; `degrees` if a bare angle is in those."""
    if degrees and ANGLE.dimension in (a.dimension, b.dimension):
        a, b = a.as_angle(), b.as_angle()
    lead, other = sorted((a, b), key=lambda value: (value.bare, value.vague))
    if not (fits(other, lead.dimension) or fits(lead, other.dimension)):
        raise InputError(f"it adds {describe(a.dimension)} and {describe(b.dimension)}")
    vague = other.vague if lead.bare else lead.vague
    return Amount(
        _applied("+", a.term, b.term),
        lead.dimension,
        vague,
        a.radians or b.radians,
        (a.terms + b.terms)[:_MOST_TERMS],
    )


def multiply(a: Amount, b: Amount, operator: str = "*") -> Amount:
    """Return a product, or with `/` a quotient."""
    dimension = a.dimension.times(b.dimension, 1 if operator == "*" else -1)
    term = _applied(operator, a.term, b.term)
    sign = 1 if operator == "*" else -1
    terms = tuple(
        {name: one.get(name, 0) + sign * two.get(name, 0) for name in {*one, *two}}
        for one in a.terms or ({},)
        for two in b.terms or ({},)
        if one or two
    )
    return Amount(
        term, dimension, max(a.vague, b.vague), a.radians or b.radians, terms[:_MOST_TERMS]
    )


def power(base: Amount, exponent: Amount) -> Amount:
    """Return a power."""
    if not exponent.bare and exponent.vague != BARE_NAME:
        raise InputError("its exponent has a unit.\nPut the power in brackets: (t^2) deg")
    if abs(exponent.number) > limits.EXPONENT:
        raise InputError(f"its exponent is beyond the limit of {limits.EXPONENT}")
    dimension = PLAIN.times(base.dimension, float(exponent.number))
    radians = base.radians or exponent.radians
    terms = _raised(base.terms, float(exponent.number))
    return Amount(_applied("^", base.term, exponent.term), dimension, base.vague, radians, terms)


def _raised(terms: tuple[Powers, ...], exponent: float) -> tuple[Powers, ...]:
    return tuple({name: power * exponent for name, power in term.items()} for term in terms)


def call(function: str, argument: Amount) -> Amount:
    """Return a function's value."""
    dimension = argument.dimension
    if function in ("sqrt", "abs"):
        exponent = 0.5 if function == "sqrt" else 1
        dimension, argument = (
            PLAIN.times(dimension, exponent),
            argument._replace(terms=_raised(argument.terms, exponent)),
        )
        return argument._replace(term=_applied(function, argument.term), dimension=dimension)
    if function in ("sin", "cos", "tan"):
        if not (dimension.angle or argument.radians or not argument.constant):
            shown = f"{argument.number:g}"
            raise InputError(
                f"{function}({shown}) could be in degrees or in radians.\n"
                f"Write {function}({shown} deg) or {function}({shown} rad); "
                "give a param its unit where it is defined"
            )
        dimension = dimension._replace(angle=0)
    if dimension != PLAIN and argument.vague == KNOWN:
        raise InputError(f"it takes {function} of {describe(argument.dimension)}")
    radians = argument.radians or function in ("asin", "acos", "atan")
    return Amount(_applied(function, argument.term), PLAIN, BARE_NUMBER, radians)
