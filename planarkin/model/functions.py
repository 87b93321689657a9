"""Functions of one variable with exact derivatives: laws of time and speeds by position."""

from collections.abc import Callable
from functools import lru_cache, reduce
from typing import Any, Protocol, TypeVar

import numpy as np

from planarkin.errors import NoSolutionError
from planarkin.language.symbols import Symbol
from planarkin.model.derivatives import derivative
from planarkin.model.formulas import Formula, Operation, Value, folded
from planarkin.model.plane import TURN, Real
from planarkin.model.reals import row

Jet = tuple[Real, Real, Real]  # a value with its first and second derivatives

TIME, POSITION = Symbol("x"), Symbol("q")  # the variables of a drive's formulas

# What is left of a cancellation below this share of its terms is rounding: cos(π/2) is 0.
CANCELLED = 1e-15
Made = TypeVar("Made")
_REMEMBERED = 128


class Function(Protocol):
    """A smooth function."""

    formula: Formula | None

    def jet(self, x: Real) -> Jet:
        """Return the value and two derivatives; NaN where there are none."""


class Law(Function, Protocol):
    """A coordinate in time."""

    def position(self, x: Real) -> Real:
        """Return the value alone."""


def remembering(work: Callable[[Real], Made], most: int = _REMEMBERED) -> Callable[[Real], Made]:
    """Return a costly function that keeps its last few results, which are asked for again."""
    kept = lru_cache(most)(lambda data: work(np.frombuffer(data)))
    return lambda x: kept(np.asarray(x, float).tobytes())


class Expression:
    """A function that is given by a formula, in which a `Symbol` is the variable."""

    def __init__(self, formula: Formula) -> None:
        self.formula: Formula | None = formula
        self._orders = [formula, slope := derivative(formula), derivative(slope)]

    def position(self, x: Real) -> Real:
        """Return the value at x."""
        return worked_out(self._orders[:1], x, x)[0]

    def jet(self, x: Real) -> Jet:
        """Return the value and two derivatives at x."""
        value, rate, second = worked_out(self._orders, x, x)
        return value, rate, second


def worked_out(formulas: list[Formula], x: Real, position: Real) -> list[Real]:
    """Return the values of some formulas, in which each symbol but `POSITION` is x."""

    def rule(node: Formula, operands: list[Real]) -> Real:
        if isinstance(node, Operation):
            return _ON_ARRAYS[node.name](*operands)
        if isinstance(node, Value):
            return row(node.number)
        return position if node == POSITION else x

    with np.errstate(all="ignore"):
        return [part + np.zeros_like(x) for part in folded(formulas, rule)]


def compiled(formulas: list[Formula]) -> Callable[[Real], list[Real]]:
    """Return what works out some formulas in one variable quickly, with no care for exact zeros."""
    slots: dict[object, int] = {"x": 0}
    constants: list[object] = [None]
    steps: list[tuple[int, Callable[..., Real], list[int]]] = []

    def rule(node: Formula, operands: list[int]) -> int:
        key = (
            (node.name, *operands) if isinstance(node, Operation) else getattr(node, "number", "x")
        )
        if key not in slots:
            slots[key] = len(constants)
            constants.append(np.float64(node.number) if isinstance(node, Value) else None)
            if isinstance(node, Operation):
                steps.append((slots[key], _QUICK[node.name], operands))
        return slots[key]

    wanted = folded(formulas, rule)

    def run(x: Real) -> list[Real]:
        values: list[Any] = [x, *constants[1:]]
        for slot, function, operands in steps:
            values[slot] = function(*[values[operand] for operand in operands])
        return [values[k] if values[k].ndim else np.full(x.shape, values[k]) for k in wanted]

    return run


def variables(formula: Formula) -> set[Formula]:
    """Return the symbols in a formula."""

    def rule(node: Formula, held: list[set[Formula]]) -> set[Formula]:
        return {node} if isinstance(node, Symbol) else {one for each in held for one in each}

    return folded([formula], rule)[0]


def _sum(*terms: Real) -> Real:
    total = reduce(np.add, terms)
    return np.where(np.abs(total) < CANCELLED * sum(map(np.abs, terms)), 0.0, total)


def _wave(value: Real, x: Real) -> Real:
    return np.where(np.abs(value) < CANCELLED * np.abs(x), 0.0, value)


_ON_ARRAYS: dict[str, Callable[..., Real]] = {
    "+": _sum,
    "*": lambda *factors: reduce(np.multiply, factors),
    "/": np.divide,
    "^": np.power,
    "ln": np.log,
    "sin": lambda x: _wave(np.sin(x), x),
    "cos": lambda x: _wave(np.cos(x), x),
    "tan": lambda x: _wave(np.sin(x), x) / _wave(np.cos(x), x),
    **{name: getattr(np, name) for name in ("sqrt", "abs", "exp")},
    **{f"a{name}": getattr(np, f"arc{name}") for name in ("sin", "cos", "tan")},
    "neg": np.negative,
}
_QUICK: dict[str, Callable[..., Real]] = {
    **_ON_ARRAYS,
    "+": lambda *terms: reduce(np.add, terms),
    "sin": np.sin,
    "cos": np.cos,
}


class Spline:
    """A cubic spline through a table: periodic over a whole turn, else with not-a-knot ends."""

    formula: Formula | None = None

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
