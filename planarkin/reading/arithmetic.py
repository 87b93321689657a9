"""Arithmetic on values that may carry units. Constants are folded; a variable makes a tree."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

from planarkin import limits
from planarkin.errors import InputError
from planarkin.model.functions import CANCELLED, Term
from planarkin.reading.units import ANGLE, KINDS, Dimension

# How much a value's dimension may be short of the truth. A bare number may be a length, as in
# 0.5*w; a bare param may be anything.
KNOWN, BARE_NUMBER, BARE_NAME = range(3)
PLAIN = Dimension()

FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt,
    "abs": abs,
    "exp": math.exp,
    "ln": math.log,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
}


class Amount(NamedTuple):
    """A number or a function, in the file's length unit, radians and seconds."""

    term: Term
    dimension: Dimension = PLAIN
    vague: int = BARE_NUMBER
    radians: bool = False  # it holds pi, t or an inverse function

    @property
    def constant(self) -> bool:
        """Whether it is a number."""
        return self.term.operation == "number"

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


def number(value: float) -> Term:
    """Return a constant."""
    if not abs(value) < 1e300:
        raise InputError("it is too large")
    return Term("number", (), value)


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


def _applied(operation: str, *operands: Term) -> Term:
    if any(operand.operation != "number" for operand in operands):
        return Term(operation, operands)
    a, b = operands[0].number, operands[-1].number
    try:
        if operation == "+":
            return number(0.0 if abs(a + b) < CANCELLED * abs(a) else a + b)
        if operation in ("*", "/"):
            return number(a * b if operation == "*" else a / b)
        if operation == "^":
            return number(math.pow(a, b))
        if operation == "tan" and abs(math.cos(a)) < CANCELLED * abs(a):
            raise ValueError
        result = FUNCTIONS[operation](a)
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
    return Amount(_applied("+", a.term, b.term), lead.dimension, vague, a.radians or b.radians)


def multiply(a: Amount, b: Amount, operator: str = "*") -> Amount:
    """Return a product, or with `/` a quotient."""
    dimension = a.dimension.times(b.dimension, 1 if operator == "*" else -1)
    term = _applied(operator, a.term, b.term)
    return Amount(term, dimension, max(a.vague, b.vague), a.radians or b.radians)


def power(base: Amount, exponent: Amount) -> Amount:
    """Return a power."""
    if not exponent.bare and exponent.vague != BARE_NAME:
        raise InputError("its exponent has a unit.\nPut the power in brackets: (t^2) deg")
    if abs(exponent.term.number) > limits.EXPONENT:
        raise InputError(f"its exponent is beyond the limit of {limits.EXPONENT}")
    dimension = PLAIN.times(base.dimension, exponent.term.number)
    radians = base.radians or exponent.radians
    return Amount(_applied("^", base.term, exponent.term), dimension, base.vague, radians)


def call(function: str, argument: Amount) -> Amount:
    """Return a function's value."""
    dimension = argument.dimension
    if function in ("sqrt", "abs"):
        dimension = PLAIN.times(dimension, 0.5 if function == "sqrt" else 1)
        return argument._replace(term=_applied(function, argument.term), dimension=dimension)
    if function in ("sin", "cos", "tan"):
        if not (dimension.angle or argument.radians or not argument.constant):
            shown = f"{argument.term.number:g}"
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
