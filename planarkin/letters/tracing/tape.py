"""The record of every operation on real numbers that leads to a result.

Each is worked out to 75 digits, at two ordinary sets of values of the letters, to either side of
the problem's own. Two that agree at both are one function of the letters, and so one node, and
one that vanishes at both is 0. A sign that is the same at both holds round the problem's values.
"""

from __future__ import annotations

import math
import random
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

import mpmath

MP: Any = mpmath.mp.clone()
MP.prec = 250
Precise: TypeAlias = tuple[Any, Any]

_NOTHING = MP.ldexp(1, -150)  # of its terms: a sum that is smaller is 0
_ALIKE = 120  # bits in which two values agree if they are one
_SHORT = 10**4  # the greatest denominator of a constant that comes as a rounded float
_COSTLY = 10**6  # a value that is tried, or has no formula, counts as so many operations
_FUNCTIONS = {"sqrt": MP.sqrt, "abs": abs, "sin": MP.sin, "cos": MP.cos, "exp": MP.exp, "ln": MP.ln}


class Culprit(NamedTuple):
    """A part of the mechanism that is being solved, as a message names it."""

    name: str
    line: int | None = None


class Node:
    """An operation on earlier nodes, or a leaf: a `number`, `pi`, a `letter`, one that is
    `sought`, one that is `lost` for want of a formula, or the `undefined`."""

    __slots__ = ("cost", "label", "name", "operands", "stage", "values")

    def __init__(
        self, name: str, operands: tuple[Node, ...], values: Precise, stage: Culprit, label: Any
    ) -> None:
        self.name, self.operands, self.values = name, operands, values
        self.stage, self.label = stage, label
        self.cost: int = 1 + sum(one.cost for one in operands)
        self.cost += _COSTLY * (name in ("sought", "lost"))

    def __float__(self) -> float:
        return float(self.values[0])


def lost_under(node: Node) -> Node | None:
    """Return a leaf with no formula that a node is worked out from, if there is one."""
    seen, waiting = {node}, [node]
    while waiting:
        if (node := waiting.pop()).name == "lost":
            return node
        waiting += [one for one in node.operands if one not in seen and one.cost > _COSTLY]
        seen.update(node.operands)
    return None


def sign_of(values: Precise) -> int:
    """Return 1 or -1, or 0 if it changes at the problem's values."""
    first, second = values
    return 1 if first > 0 and second > 0 else -1 if first < 0 and second < 0 else 0


def are_alike(first: Precise, second: Precise) -> bool:
    """Tell whether two values are one."""
    return all(abs(a - b) <= _NOTHING * abs(a) for a, b in zip(first, second, strict=True))


def precise(number: Fraction) -> Any:
    """Return a fraction to all the digits."""
    return MP.mpf(number.numerator) / number.denominator


def fraction_of(values: Precise, most: int = 10**12) -> Fraction | None:
    """Return the fraction that a value is, if it is one with a short denominator."""
    if not (are_alike(values, values[::-1]) and abs(values[0]) < 1e15):
        return None
    near = Fraction(int(MP.ldexp(values[0], 200)), 2**200).limit_denominator(most)
    return near if are_alike(values, (precise(near),) * 2) else None


def share_of_pi(first: Precise, second: Precise, most: int) -> Fraction | None:
    """Return the fraction of π by which one angle exceeds another, if it is one."""
    one, two = ((a - b) / MP.pi + 1 / MP.mpf(most + 1) for a, b in zip(first, second, strict=True))
    found = fraction_of((one, two), most * (most + 1))  # it is moved off 0, which has no digits
    found = None if found is None else found - Fraction(1, most + 1)
    return found if found is not None and found.denominator <= most else None


def _key(values: Precise) -> tuple[object, ...]:
    return tuple(mpmath.libmp.mpf_pos(x._mpf_, _ALIKE, "n") for x in values)


class Tape:
    """Makes the nodes. `stage` is what any new one is blamed on."""

    def __init__(self) -> None:
        self.stage, self.chance = Culprit("the file"), random.Random(0)
        self._nodes: dict[tuple[object, ...], Node] = {}
        self._constants: dict[float, Node] = {}
        self.letters: list[Node] = []
        self.axes: dict[tuple[Node, Node], None] = {}  # unit vectors that others may lie along
        self.undefined = Node("undefined", (), (MP.nan, MP.nan), self.stage, None)
        self.zero, self.one = self.number(Fraction(0)), self.number(Fraction(1))
        self.pi = self.leaf("pi", None, (+MP.pi, +MP.pi))

    def leaf(self, name: str, label: object, values: Precise) -> Node:
        """Return a node that follows from no other."""
        values = MP.mpf(values[0]), MP.mpf(values[1])
        return self._nodes.setdefault(_key(values), Node(name, (), values, self.stage, label))

    def letter(self, name: str, values: Precise) -> Node:
        """Return a letter."""
        self.letters.append(self.leaf("letter", name, values))
        return self.letters[-1]

    def number(self, number: Fraction) -> Node:
        """Return a fraction."""
        return self.leaf("number", number, (precise(number),) * 2)

    def constant(self, value: float, typed: bool = False) -> Node:
        """Return a float as the short number, or multiple of π, that it stands for.

        Any other is lost: it has come through a numerical method. One that is `typed` never is.
        """
        if not math.isfinite(value):
            return self.undefined
        if typed or value not in self._constants:
            self._constants[value] = self._recognised(value, typed)
        return self._constants[value]

    def _recognised(self, value: float, typed: bool) -> Node:
        if math.isclose(float(short := f"{value:.10g}"), value, rel_tol=1e-15):
            return self.number(Fraction(short))
        for power in (0, 1, -1):
            near = Fraction(value / math.pi**power).limit_denominator(_SHORT)
            if math.isclose(near * math.pi**power, value, rel_tol=1e-15) and abs(near) < _SHORT:
                return self.times(self.number(near), self.power(self.pi, Fraction(power)))
        if typed:
            return self.number(Fraction(repr(value)))
        return self.leaf("lost", None, (value, value))

    def _made(
        self, name: str, operands: tuple[Node, ...], values: Precise, label: Any = None
    ) -> Node:
        if not all(isinstance(x, MP.mpf) and MP.isfinite(x) for x in values):
            return self.undefined
        new = Node(name, operands, values, self.stage, label)
        if old := self._nodes.get(_key(values)):
            if new.cost < old.cost:  # no circle can come of this, since operands cost less
                old.name, old.operands, old.label, old.cost = name, operands, label, new.cost
            return old
        if (number := fraction_of(values)) is not None:
            return self.number(number)
        opposite = self._nodes.get(_key((-values[0], -values[1])))
        if opposite and opposite.cost < new.cost:
            new = Node("neg", (opposite,), values, self.stage, None)
        self._nodes[_key(values)] = new
        return new

    def plus(self, a: Node, b: Node) -> Node:
        """Return a sum."""
        if a is self.zero or b is self.zero:
            return b if a is self.zero else a
        (x, y), (p, q) = a.values, b.values
        values = x + p, y + q
        vanishes = abs(values[0]) < _NOTHING * abs(x) and abs(values[1]) < _NOTHING * abs(y)
        return self.zero if vanishes else self._made("+", (a, b), values)

    def minus(self, a: Node) -> Node:
        """Return a negation."""
        return a if a is self.zero else self._made("neg", (a,), (-a.values[0], -a.values[1]))

    def times(self, a: Node, b: Node) -> Node:
        """Return a product."""
        if a is self.one or b is self.one:
            return b if a is self.one else a
        if self.zero in (a, b) and self.undefined not in (a, b):
            return self.zero
        return self._made("*", (a, b), (a.values[0] * b.values[0], a.values[1] * b.values[1]))

    def power(self, base: Node, exponent: Fraction) -> Node:
        """Return a power whose exponent is whole or a half."""
        if exponent.denominator == 2:
            base = self.applied("sqrt", base)
        if (whole := exponent.numerator) < 0 and not all(base.values):
            return self.undefined
        return self._made(
            "power", (base,), (base.values[0] ** whole, base.values[1] ** whole), whole
        )

    def raised(self, base: Node, exponent: Node) -> Node:
        """Return any power."""
        if exponent.name == "number" and exponent.label.denominator < 3:
            return self.power(base, exponent.label)
        if base is self.zero:
            return base
        (x, y), (p, q) = base.values, exponent.values
        return self._made("^", (base, exponent), (x**p, y**q))

    def applied(self, name: str, argument: Node) -> Node:
        """Return a function of a node."""
        if name == "abs" and (sign := sign_of(argument.values)):
            return argument if sign > 0 else self.minus(argument)
        first, second = map(_FUNCTIONS[name], argument.values)
        if name in ("sin", "cos") and max(abs(first), abs(second)) < _NOTHING:
            return self.zero
        return self._made(name, (argument,), (first, second))

    def size(self, x: Node, y: Node) -> Node:
        """Return the size of a vector."""
        if self.zero in (x, y):
            return self.applied("abs", self.plus(x, y))
        first, second = map(MP.hypot, x.values, y.values)
        return self._made("size", (x, y), (first, second))

    def direction(self, x: Node, y: Node) -> Node:
        """Return the direction of a vector, with no jump between the two sets of values."""
        if self.undefined in (x, y):
            return self.undefined
        first, second = map(MP.atan2, y.values, x.values)
        second += 2 * MP.pi * MP.nint((first - second) / (2 * MP.pi))
        if (share := share_of_pi((first, second), (0, 0), 360)) is not None:
            return self.times(self.number(share), self.pi)
        return self._made("direction", (x, y), (first, second))
