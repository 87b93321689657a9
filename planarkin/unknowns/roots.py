"""The roots of a function of one unknown, in the order in which they are preferred."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

_STEPS = {1: 600, -1: 300}  # upwards and downwards
_POLE = 30  # times its values at the ends of a bracket: the function is running off, not to 0
_FURTHEST = 1e9  # times the scale
_FIRST_STEP, _LEAST_STEP, _EDGE = 1e-2, 1e-6, 1e-10  # of the scale
_BEND = 0.15  # of the function's size: how far it may be from the line through the last two samples
_AT_A_POLE = 0.03  # of the longest step so far: a shorter one is taken, however the function bends
_TOUCH = 1e-9  # of the function's size: a turning point this near to 0 is a root


class NoValueError(Exception):
    """The function has no value at a place."""


class Axis(NamedTuple):
    """Where an unknown runs."""

    start: float
    scale: float
    near: float | None
    period: float | None

    def placed(self, x: float) -> float:
        """Return an angle in the turn round `near`, or from 0."""
        if not self.period:
            return x * (abs(x) > 1e-13 * self.scale)
        low = -1e-11 * self.period if self.near is None else self.near - self.period / 2
        x -= self.period * math.floor((x - low) / self.period)
        return x * (abs(x) > 1e-11 * self.period)

    def preference(self, x: float) -> tuple[bool, float]:
        """Return what orders the roots: the nearest, or else the least that is not negative."""
        return (x < 0, abs(x)) if self.near is None else (False, abs(x - self.near))


class Walk:
    """Samples a function to both sides, as finely as its bends call for.

    `function` raises `NoValueError` where there is none, or where `carefully` is set and the step
    is too long for it to be sure of the assembly.
    """

    def __init__(self, function: Callable[[float, bool], float], line: Axis) -> None:
        self.function, self.line = function, line
        self.samples = deque([(line.start, function(line.start, False))])
        self.steps = dict.fromkeys((1, -1), _FIRST_STEP * line.scale)  # of the sides still open
        self.left = dict(_STEPS)
        self.cut_short, self.longest = False, 0.0
        self._found = [line.start] * (self.samples[0][1] == 0)

    def roots(self, enough: Callable[[], bool]) -> Iterator[float]:
        """Yield the roots. Once there is `enough`, only those found so far follow."""
        line, given = self.line, list[float]()
        while True:
            way = min(self.steps, key=self._best_ahead) if self.steps and not enough() else 0
            self._found = sorted(map(line.placed, self._found), key=line.preference)
            while self._found and not (
                way and line.preference(self._found[0]) > self._best_ahead(way)
            ):
                root = self._found.pop(0)
                if all(abs(root - other) > 1e-6 * line.scale for other in given):
                    given.append(root)
                    yield root
            if not way or (enough() and not self._found):
                return
            self._step(way)

    def _end(self, way: int, back: int = 0) -> tuple[float, float]:
        back = min(back, len(self.samples) - 1)
        return self.samples[-1 - back] if way > 0 else self.samples[back]

    def _best_ahead(self, way: int) -> tuple[bool, float]:
        """Return the best preference that a root still to be found on a side can have."""
        x, (_, _, near, period) = self._end(way, 1)[0], self.line
        if near is None and period:
            return False, -1 / (1 + abs(x - self.line.start))
        if (x - (near or 0.0)) * way <= 0:
            return False, -1.0
        return self.line.preference(x)

    def _step(self, way: int) -> None:
        (x, value), (before, earlier) = self._end(way), self._end(way, 1)
        scale, period = self.line.scale, self.line.period
        step = min(self.steps[way], period / 36 if period else 0.3 * max(abs(x), scale))
        fine, self.left[way] = step < _LEAST_STEP * scale, self.left[way] - 1
        self.steps[way] = step / 3
        with suppress(NoValueError):
            new = self.function(x + way * step, not fine)
            slope = (value - earlier) / (x - before) if x != before else 0.0
            size = max(abs(new), abs(value), abs(earlier), abs(self._end(way, 2)[1]))
            steep = step < _AT_A_POLE * self.longest
            if (
                fine
                or steep
                or x == before
                or abs(new - value - slope * way * step) <= _BEND * size
            ):
                (self.samples.append if way > 0 else self.samples.appendleft)((x + way * step, new))
                self.steps[way], self.longest = 1.7 * step, max(self.longest, step)
                self._look(way)
        round_once = period and self.samples[-1][0] - self.samples[0][0] > 1.06 * period
        if at_edge := step < _EDGE * max(scale, abs(x)):
            largest = max(abs(one) for _, one in self.samples)
            self._found += [x] * (abs(value) < 1e-4 * largest)  # it is checked like any other
        self.cut_short |= not self.left[way]
        if at_edge or round_once or not self.left[way] or abs(x) > _FURTHEST * scale:
            del self.steps[way]

    def _look(self, way: int) -> None:
        """Find the roots among the last samples: where the sign changes, or they dip towards 0."""
        (a, first), (b, middle), (c, last) = (self._end(way, back) for back in (2, 1, 0))
        with suppress(NoValueError):
            if not last:
                self._found += [self._onset(b, c)] * bool(middle)
            elif middle * last < 0:
                self._found.append(self._between(b, c))
            elif a != b and first * middle > 0:
                low, high = sorted((abs(first), abs(last)))
                if abs(middle) < low and abs(middle) < 4 * (high - abs(middle)):
                    self._dip(a, c, math.copysign(1, middle), high)

    def _onset(self, before: float, zero: float) -> float:
        """Return where a stretch of zeros begins, as when friction has brought a link to rest."""
        if self.function(zero + (before - zero) * 1e-7, False):
            return zero
        while (middle := (before + zero) / 2) not in (before, zero):
            before, zero = (middle, zero) if self.function(middle, False) else (before, middle)
        return zero

    def _between(self, a: float, b: float) -> float:
        from scipy.optimize import brentq

        ends = [self.function(x, False) for x in (a, b)]

        def bounded(x: float) -> float:
            if abs(value := self.function(x, False)) > _POLE * max(map(abs, ends)):
                raise NoValueError
            return value

        if ends[0] * ends[1] >= 0:  # rounding has moved an end across 0
            return (a, b)[abs(ends[1]) < abs(ends[0])]
        return float(brentq(bounded, a, b, xtol=1e-16 * self.line.scale, rtol=1e-15, disp=False))

    def _dip(self, a: float, c: float, sign: float, size: float) -> None:
        x, least = lowest(lambda x: sign * self.function(x, False), a, c)
        if least < -_TOUCH * size:
            self._found += [self._between(a, x), self._between(x, c)]
        elif least < 1e-3 * size:
            self._found.append(self._vertex(x, sign))

    def _vertex(self, x: float, sign: float) -> float:
        """Place a turning point by a parabola, since rounding hides it in its flat bottom."""
        step = 1e-5 * self.line.scale
        left, middle, right = (sign * self.function(x + k * step, False) for k in (-1, 0, 1))
        bend = left + right - 2 * middle
        return x + step * (left - right) / (2 * bend) if abs(left - right) < bend else x


def lowest(function: Callable[[float], float], a: float, b: float) -> tuple[float, float]:
    """Return where a function is least between two places, and its value there."""
    from scipy.optimize import minimize_scalar

    found = minimize_scalar(
        lambda share: function(a + (b - a) * share),
        bounds=(0, 1),
        method="bounded",
        options={"xatol": 1e-8},
    )
    return a + (b - a) * float(found.x), float(found.fun)
