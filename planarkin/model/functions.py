"""Functions of one variable with exact derivatives: laws of time and speeds by position."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, Protocol

import numpy as np

from planarkin.errors import NoSolutionError
from planarkin.model.plane import TURN, Real

Jet = tuple[Real, Real, Real]  # a value with its first and second derivatives

# What is left of a cancellation below this share of its terms is rounding: cos(π/2) is 0.
CANCELLED = 1e-15


class Function(Protocol):
    """A smooth function."""

    def jet(self, x: Real) -> Jet:
        """Return the value and two derivatives; NaN where there are none."""


class Term(NamedTuple):
    """A formula as a tree: `operation` is `x`, `number`, an operator or a function."""

    operation: str
    operands: tuple[Term, ...] = ()
    number: float = 0.0

    def jet(self, x: Real) -> Jet:
        """Return the value and two derivatives at x."""
        with np.errstate(all="ignore"):
            return self._jet(x)

    def _jet(self, x: Real) -> Jet:
        zero = np.zeros_like(x)
        if self.operation == "number":
            return zero + self.number, zero, zero
        if self.operation == "x":
            return x, zero + 1, zero
        first = self.operands[0]._jet(x)
        if self.operation in _FUNCTIONS:
            return _chain(_FUNCTIONS[self.operation](first[0]), first)
        if self.operation == "^" and self.operands[1].operation == "number":
            return _chain(_power(first[0], self.operands[1].number), first)
        return _OPERATORS[self.operation](first, self.operands[1]._jet(x))


def _sum(*terms: Real) -> Real:
    total = np.sum(terms, axis=0)
    return np.where(np.abs(total) < CANCELLED * np.sum(np.abs(terms), axis=0), 0.0, total)


def _chain(outer: Jet, inner: Jet) -> Jet:
    return outer[0], outer[1] * inner[1], _sum(outer[2] * inner[1] ** 2, outer[1] * inner[2])


def _power(x: Real, n: float) -> Jet:
    zero = np.zeros_like(x)
    first = n * x ** (n - 1) if n else zero
    return x**n, first, n * (n - 1) * x ** (n - 2) if n not in (0, 1) else zero


def _times(a: Jet, b: Jet) -> Jet:
    second = _sum(a[2] * b[0], 2 * a[1] * b[1], a[0] * b[2])
    return a[0] * b[0], _sum(a[1] * b[0], a[0] * b[1]), second


def _raised(a: Jet, b: Jet) -> Jet:
    exponent = _times(b, _chain(_FUNCTIONS["ln"](a[0]), a))
    return _chain(_FUNCTIONS["exp"](exponent[0]), exponent)


def _wave(function: Callable[[Real], Real], x: Real) -> Real:
    value = function(x)
    return np.where(np.abs(value) < CANCELLED * np.abs(x), 0.0, value)


def _tan(x: Real) -> Jet:
    value = _wave(np.sin, x) / _wave(np.cos, x)
    return value, 1 + value**2, 2 * value * (1 + value**2)


_OPERATORS: dict[str, Callable[[Jet, Jet], Jet]] = {
    "+": lambda a, b: (_sum(a[0], b[0]), _sum(a[1], b[1]), _sum(a[2], b[2])),
    "*": _times,
    "/": lambda a, b: _times(a, _chain(_power(b[0], -1), b)),
    "^": _raised,
}
_FUNCTIONS: dict[str, Callable[[Real], Jet]] = {
    "sqrt": lambda x: _power(x, 0.5),
    "abs": lambda x: (np.abs(x), x / np.abs(x), 0 * x),
    "exp": lambda x: (np.exp(x), np.exp(x), np.exp(x)),
    "ln": lambda x: (np.log(x), 1 / x, -1 / x**2),
    "sin": lambda x: (_wave(np.sin, x), _wave(np.cos, x), -_wave(np.sin, x)),
    "cos": lambda x: (_wave(np.cos, x), -_wave(np.sin, x), -_wave(np.cos, x)),
    "tan": _tan,
    "asin": lambda x: (np.arcsin(x), (1 - x**2) ** -0.5, x * (1 - x**2) ** -1.5),
    "acos": lambda x: (np.arccos(x), -((1 - x**2) ** -0.5), -x * (1 - x**2) ** -1.5),
    "atan": lambda x: (np.arctan(x), 1 / (1 + x**2), -2 * x / (1 + x**2) ** 2),
}


class Spline:
    """A cubic spline through a table: periodic over a whole turn, else with not-a-knot ends."""

    def __init__(self, knots: list[float], values: list[float], angular: bool, line: int) -> None:
        self.knots, self.values = np.array(knots), np.array(values)
        self.angular, self.line = angular, line
        self.periodic = angular and abs(knots[-1] - knots[0] - TURN) < 1e-9
        self.moments = self._moments()

    def _moments(self) -> Real:
        """Return the second derivative at each knot."""
        widths = np.diff(self.knots)
        slopes = np.diff(self.values) / widths
        count = len(self.knots)
        if count == 2:
            return np.zeros(2)
        system, bends = np.zeros((count, count)), np.zeros(count)
        for i in range(1, count - 1):
            system[i, i - 1 : i + 2] = widths[i - 1], 2 * (widths[i - 1] + widths[i]), widths[i]
            bends[i] = 6 * (slopes[i] - slopes[i - 1])
        if self.periodic:
            system[0, [0, -1]] = 1, -1
            system[-1, :2] = 2 * (widths[-1] + widths[0]), widths[0]
            system[-1, -2] += widths[-1]
            bends[-1] = 6 * (slopes[0] - slopes[-1])
        elif count == 3:
            system[0, :2] = system[-1, 1:] = 1, -1
        else:
            system[0, :3] = widths[1], -widths[0] - widths[1], widths[0]
            system[-1, -3:] = widths[-1], -widths[-2] - widths[-1], widths[-2]
        return np.linalg.solve(system, bends)

    def jet(self, x: Real) -> Jet:
        """Return the value and two derivatives at x, which must lie within the table."""
        low, high = self.knots[0], self.knots[-1]
        slack = 1e-9 * (high - low)
        if self.angular:
            outside = (x < low - slack) | (x > high + slack)
            x = np.where(outside, low - slack + (x - low + slack) % TURN, x)
        if np.any((x < low - slack) | (x > high + slack)):
            ends = [f"{np.degrees(e):.6g}°" if self.angular else f"{e:.6g}" for e in (low, high)]
            raise NoSolutionError(
                f"the table of speeds runs from {ends[0]} to {ends[1]}, and the drive leaves it.\n"
                "Add rows (a whole turn ends 360° after its first row), or keep to that range.",
                self.line,
            )
        i = np.clip(np.searchsorted(self.knots, x) - 1, 0, len(self.knots) - 2)
        width, step = self.knots[i + 1] - self.knots[i], x - self.knots[i]
        bend, jerk = self.moments[i], (self.moments[i + 1] - self.moments[i]) / width
        slope = (self.values[i + 1] - self.values[i]) / width - width * (
            bend / 2 + jerk * width / 6
        )
        value = _sum(self.values[i], step * (slope + step * (bend / 2 + step * jerk / 6)))
        rate = slope + step * (bend + step * jerk / 2)
        level = np.abs(rate) < 1e-13 * np.max(np.abs(self.values)) / width
        return value, np.where(level, 0.0, rate), bend + step * jerk
