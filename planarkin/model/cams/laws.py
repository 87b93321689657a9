"""A follower's lift as a function of its cam's turn."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from planarkin.model.formulas import (
    ONE,
    TWO,
    ZERO,
    Formula,
    Operation,
    Value,
    applied,
    minus,
    power,
    product,
    quotient,
    total,
)
from planarkin.model.functions import TIME as U
from planarkin.model.functions import Expression, Jet
from planarkin.model.plane import TURN, Real

Impact = Literal["hard", "soft"]  # the velocity jumps, or only the acceleration
Parts = tuple[tuple[float, Formula], ...]  # each from a value of u on

# Radians. A row this near to the start of a segment is at it, and so has the rates that follow.
_AT_START = 1e-10
_JUMP = 1e-7  # of the largest lift over an angle, or its square: a smaller step is rounding


def _polynomial(lowest: int, *factors: float) -> Parts:
    terms = (product(Value(k), power(U, Value(n))) for n, k in enumerate(factors, lowest))
    return ((0.0, total(*terms)),)


def _wave(name: str, factor: float) -> Formula:
    return applied(name, Operation("*", (Value(factor), U)))


LAWS: dict[str, Parts] = {
    "uniform": ((0.0, U),),
    "parabolic": (
        (0.0, product(TWO, power(U))),
        (0.5, minus(ONE, product(TWO, power(minus(ONE, U))))),
    ),
    "harmonic": ((0.0, quotient(minus(ONE, _wave("cos", math.pi)), TWO)),),
    "cycloidal": ((0.0, minus(U, quotient(_wave("sin", TURN), Value(TURN)))),),
    "345": _polynomial(3, 10, -15, 6),
    "4567": _polynomial(4, 35, -84, 70, -20),
}


class Move(NamedTuple):
    """One segment: the lift changes by `rise` times a function that goes from 0 to 1 as u does."""

    over: float
    rise: float = 0.0
    law: str = ""  # its name, if it has one
    parts: Parts = ((0.0, ZERO),)


class Stretch(NamedTuple):
    """A smooth part of a segment. Angles are from the start of the list."""

    start: float
    move: Move
    origin: float  # where its segment starts
    level: float  # the lift there
    shape: Expression
    sense: float

    def jet(self, turned: Real) -> Jet:
        """Return the lift and its two derivatives by the cam's angle."""
        over, rise = self.move[:2]
        turned = np.where(turned - self.start < _AT_START, self.start, turned)
        value, once, twice = self.shape.jet(np.minimum((turned - self.origin) / over, 1.0))
        return self.level + rise * value, self.sense * rise / over * once, rise / over**2 * twice


@dataclass(frozen=True)
class MotionLaw:
    """The segments of a turn. They run as the cam's angle grows, or falls if `sense` is −1."""

    moves: tuple[Move, ...]
    sense: float = 1.0

    @cached_property
    def stretches(self) -> list[Stretch]:
        """Its smooth parts."""
        found, origin, level = [], 0.0, 0.0
        for move in self.moves:
            for u, formula in move.parts:
                start, shape = origin + u * move.over, Expression(formula)
                found.append(Stretch(start, move, origin, level, shape, self.sense))
            origin, level = origin + move.over, level + move.rise
            level *= abs(level) > 1e-12 * abs(move.rise)
        return found

    @cached_property
    def marks(self) -> Real:
        """Where each stretch starts, and then a whole turn."""
        return np.array([*(stretch.start for stretch in self.stretches), TURN])

    def located(self, angle: Real) -> tuple[Real, Real, Real]:
        """Return the whole turns, the stretch and the angle into the list, at a cam's angles."""
        laps = np.floor((self.sense * angle + _AT_START) / TURN)
        turned = self.sense * angle - laps * TURN
        index = np.searchsorted(self.marks, turned + _AT_START, "right") - 1
        return laps, np.clip(index, 0, len(self.stretches) - 1), turned

    def piece(self, angle: Real) -> Real:
        """Return a number that is the same all through one stretch of one turn."""
        laps, index, _ = self.located(angle)
        return np.asarray(laps * len(self.stretches) + index)

    def jet(self, x: Real) -> Jet:
        """Return the lift and its two derivatives by the cam's angle."""
        _, index, turned = self.located(x)
        table = np.empty((3, len(x)))
        for number in np.unique(index):
            rows = index == number
            table[:, rows] = self.stretches[number].jet(turned[rows])
        return table[0], table[1], table[2]

    def bent(self, x: Real) -> Real:
        """Return a measure that grows by 2 over each stretch."""
        laps, _, turned = self.located(x)
        count = len(self.stretches)
        return np.asarray(2 * (laps * count + np.interp(turned, self.marks, np.arange(count + 1))))

    def sides(self, index: int) -> tuple[Jet, Jet]:
        """Return the lift and its derivatives by the cam's angle before a stretch, and in it."""
        before = self.stretches[index - 1].jet(self.marks[[index or -1]])
        return before, self.stretches[index].jet(self.marks[[index]])

    @cached_property
    def impacts(self) -> dict[int, Impact]:
        """The stretches at whose start a rate jumps."""
        found: dict[int, Impact] = {}
        for index in range(len(self.stretches)):
            before, after = self.sides(index)
            moves = [self.stretches[k].move for k in (index - 1, index)]
            once, twice = (
                abs(after[order][0] - before[order][0])
                > _JUMP * max(abs(move.rise) / move.over**order for move in moves)
                for order in (1, 2)
            )
            if once or twice:
                found[index] = "hard" if once else "soft"
        return found

    @property
    def strikes(self) -> bool:
        """Whether the velocity jumps anywhere."""
        return "hard" in self.impacts.values()

    def impact_at(self, angle: float) -> Impact | None:
        """Return the impact at a cam's angle, if there is one."""
        _, index, turned = self.located(np.array([angle + self.sense * 10 * _AT_START]))
        at_start = turned[0] - self.marks[index[0]] < 20 * _AT_START
        return self.impacts.get(int(index[0])) if at_start else None

    def swept(self, step: float, least: int = 33) -> list[tuple[Real, Jet]]:
        """Return each stretch on a grid with both of its ends: the cam's angles, and the lift."""
        found = []
        for stretch, end in zip(self.stretches, self.marks[1:], strict=True):
            count = max(least, round((end - stretch.start) / step) + 1)
            turned = np.linspace(stretch.start, end, count)
            found.append((self.sense * turned, stretch.jet(turned)))
        return found
