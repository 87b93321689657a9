"""A curve in its own axes, by its own variable u, with exact derivatives."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from planarkin import limits
from planarkin.errors import InputError
from planarkin.model.derivatives import derivative
from planarkin.model.formulas import Formula
from planarkin.model.functions import compiled
from planarkin.model.plane import Real, Vector, cross, dot

_MEETS = 1e-9  # of the extent: ends this close are one point
_SMOOTH = 1e-6  # radians between the tangents there
_TURN, _GROWTH = 0.05, 0.1  # of the tangent, and of the speed, between neighbours of a fine grid
_SPLIT = np.arange(1, 4) / 4
_SHORTEST = 1e-11  # of the size: what is still rough over a shorter arc is a singular point
_FAR = 1e5  # sizes: where a curve that runs off to infinity is cut
_WINDOW = 16  # reaches of a curve without bounds, in which the pose is looked for
_LEAST = 257  # points of a grid


class Frenet(NamedTuple):
    """A curve, or one that is parallel to it, at some values of its variable."""

    place: Vector
    tangent: Vector  # of the curve itself
    speed: Real  # along that tangent; negative where a parallel curve runs back
    curvature: Real  # of the curve itself; positive if it turns left

    def beside(self, offset: float) -> Frenet:
        """Return the same for the curve that runs so far to the left."""
        if not offset:
            return self
        place = self.place + 1j * offset * self.tangent
        return self._replace(place=place, speed=self.speed * (1 - offset * self.curvature))


@dataclass(frozen=True)
class Contour(ABC):
    """u runs from `low` to `high`, which are infinite for a graph without bounds."""

    low: float
    high: float

    @abstractmethod
    def _orders(self, u: Real, count: int) -> list[Vector]:
        """Return the place and its first derivatives, so many in all."""

    @property
    def knots(self) -> Real:
        """The values of u at which a higher derivative may jump."""
        return np.zeros(0)

    @property
    def bounded(self) -> bool:
        """Whether u has two ends."""
        return math.isfinite(self.high - self.low)

    @cached_property
    def _outline(self) -> list[Vector]:
        return self._orders(np.linspace(self.low, self.high, _LEAST), 2)

    @cached_property
    def extent(self) -> float:
        """About the radius of a curve that has ends; else 0."""
        if not self.bounded:
            return 0.0
        places = self._outline[0][np.isfinite(self._outline[0])]
        return float(np.median(np.abs(places - np.median(places)))) if len(places) else 0.0

    @cached_property
    def area(self) -> float:
        """What it encloses, positive counter-clockwise; 0 if its ends do not meet."""
        if not self.extent:
            return 0.0
        places = self._outline[0]
        if not abs(places[-1] - places[0]) <= _MEETS * self.extent:
            return 0.0
        return float(np.nan_to_num(cross(places[:-1], places[1:]).sum() / 2))

    @cached_property
    def closed(self) -> bool:
        """Whether it meets itself smoothly."""
        if not self.extent:
            return False
        (start, end), (first, last) = (order[[0, -1]].tolist() for order in self._outline)
        moving = min(abs(first), abs(last)) * (self.high - self.low) > _SMOOTH * self.extent
        meets = abs(end - start) <= _MEETS * self.extent
        return bool(meets and moving and abs(np.angle(last / first)) < _SMOOTH)

    def orders(self, u: Real, count: int = 3) -> list[Vector]:
        """Return the place and its derivatives; NaN where there are none."""
        if self.closed:
            u = self.low + (u - self.low) % (self.high - self.low)
        return self._orders(u, count)

    def frenet(self, u: Real, offset: float = 0.0) -> Frenet:
        """Return the curve that runs `offset` to the left of this one."""
        with np.errstate(all="ignore"):
            place, once, twice = self.orders(u)
            speed = np.abs(once)
            return Frenet(place, once / speed, speed, cross(once, twice) / speed**3).beside(offset)

    def curvature_slope(self, u: Real) -> Real:
        """Return the derivative of the curvature by the arc."""
        _, once, twice, thrice = self.orders(u, 4)
        square, turning = dot(once, once), cross(once, twice)
        return np.asarray(
            (cross(once, thrice) - 3 * turning * dot(once, twice) / square) / square**2
        )

    def even(self, start: float, end: float, count: int = _LEAST) -> Real:
        """Return rising values of u between two, with the knots among them."""
        low, high = sorted((start, end))
        knots, period = self.knots, self.high - self.low
        if self.closed:
            knots = np.concatenate([knots - period, knots, knots + period])
        slack = 1e-9 * (high - low)
        inner = knots[(knots > low + slack) & (knots < high - slack)]
        if not len(inner):
            return np.linspace(low, high, count)
        marks = np.concatenate([[low], inner, [high]])
        parts = -(-count // len(marks)) * (len(marks) - 1)
        shares = np.linspace(0, len(marks) - 1, parts + 1)
        return np.asarray(np.interp(shares, np.arange(len(marks)), marks))

    def graded(self, u: Real, size: float, offset: float = 0.0) -> tuple[Real, Real]:
        """Return a grid made fine, and which of its intervals hold a singular point or none."""
        least = 1e-14 * max(abs(u[0]), abs(u[-1]), u[-1] - u[0])
        while True:
            place, tangent, speed, curvature = found = self.frenet(u)
            with np.errstate(all="ignore"):
                own, widths = found.beside(offset).speed, np.diff(u)
                sound = np.isfinite(curvature * own) & (np.abs(place) < _FAR * size) & (own != 0)
                bend = np.abs(curvature) * speed
                smooth = (
                    (np.abs(np.angle(tangent[1:] / tangent[:-1])) < _TURN)
                    & (np.maximum(bend[1:], bend[:-1]) * widths < 2 * _TURN)
                    & (np.abs(np.log(own[1:] / own[:-1])) < _GROWTH)
                )
                long = np.fmax(np.abs(own[1:]), np.abs(own[:-1])) * widths > _SHORTEST * size
            rough = ~(smooth & sound[1:] & sound[:-1])
            split = np.flatnonzero(rough & (sound[1:] | sound[:-1]) & long & (widths > least))
            if not len(split):
                return u, rough
            if len(u) + len(_SPLIT) * len(split) > limits.CURVE_SAMPLES:
                raise InputError(
                    f"a curve bends too often to be followed within the limit of "
                    f"{limits.CURVE_SAMPLES:,} samples.\nBound it with `from` and `to`."
                )
            u = np.sort(np.append(u, u[split, None] + widths[split, None] * _SPLIT))

    @cached_property
    def _grids(self) -> dict[float, tuple[Real, Frenet]]:
        return {}

    def sampled(self, reach: float) -> tuple[Real, Frenet]:
        """Return a fine grid with the curve on it: all of it, or well past a `reach`."""
        reach = self.extent or 2.0 ** math.ceil(math.log2(reach))
        if reach not in self._grids:
            ends = self.low, self.high
            if not self.bounded:
                middle = min(max(0.0, self.low), self.high)
                ends = (
                    max(ends[0], middle - _WINDOW * reach),
                    min(ends[1], middle + _WINDOW * reach),
                )
            u = self.graded(self.even(*ends, _LEAST if self.bounded else 4 * _LEAST), reach)[0]
            self._grids[reach] = u, self.frenet(u)
        return self._grids[reach]

    def hollow(self, u: float, offset: float, reach: float) -> float:
        """Return the least radius of the hollow at u that is too tight for an offset."""
        grid, found = self.sampled(reach)
        tight, period = found.curvature * offset, self.high - self.low
        if self.closed:
            u = self.low + (u - self.low) % period
            grid = np.concatenate([grid[:-1] - period, grid, grid[1:] + period])
            tight = np.concatenate([tight[:-1], tight, tight[1:]])
        roomy = grid[~(tight > 0.9)]
        low, high = max(roomy[roomy < u], default=grid[0]), min(roomy[roomy > u], default=grid[-1])
        looks = np.unique([*np.linspace(low, high, 33), *grid[(grid > low) & (grid < high)]])
        for _ in range(5):
            tight = np.nan_to_num(self.frenet(looks).curvature * offset)
            best = int(np.argmax(tight))
            looks = np.linspace(looks[max(best - 1, 0)], looks[min(best + 1, len(looks) - 1)], 33)
        return abs(offset) / max(float(tight[best]), 1.0)


@dataclass(frozen=True)
class FormulaContour(Contour):
    """y(x), x(y), r(θ), or x(u) with y(u)."""

    form: Literal["y", "x", "r", "xy"]
    formulas: tuple[Formula, ...]

    @cached_property
    def _programs(self) -> dict[int, Callable[[Real], list[Real]]]:
        return {}

    def _orders(self, u: Real, count: int) -> list[Vector]:
        if count not in self._programs:
            orders = list(self.formulas)
            for _ in range(count - 1):
                orders += map(derivative, orders[-len(self.formulas) :])
            self._programs[count] = compiled(orders)
        with np.errstate(all="ignore"):
            values = self._programs[count](u)
            if self.form == "xy":
                return [x + 1j * y for x, y in zip(values[::2], values[1::2], strict=True)]
            if self.form == "r":  # Leibniz's rule for r·exp(iθ)
                ray = np.exp(1j * u)
                return [
                    ray * sum(math.comb(n, k) * 1j ** (n - k) * values[k] for k in range(n + 1))
                    for n in range(count)
                ]
            along, across = (1, 1j) if self.form == "y" else (1j, 1)
            steps: tuple[Vector | complex, ...] = (along * u, along, 0, 0)
            return [across * y + x for x, y in zip(steps, values, strict=False)]


@dataclass(frozen=True)
class SplineContour(Contour):
    """A cubic spline by the length of its chords: periodic, or with not-a-knot ends."""

    places: tuple[complex, ...]
    periodic: bool

    @classmethod
    def through(cls, places: list[complex], periodic: bool) -> SplineContour:
        """Return the spline through some places, of which no two neighbours are one."""
        places = places + places[:1] * periodic
        return cls(0.0, float(np.cumsum(np.abs(np.diff(places)))[-1]), tuple(places), periodic)

    @cached_property
    def knots(self) -> Real:
        return np.append(0.0, np.cumsum(np.abs(np.diff(self.places))))

    @property
    def closed(self) -> bool:
        return self.periodic

    @cached_property
    def _spline(self) -> Callable[[Real, int], Vector]:
        from scipy.interpolate import CubicSpline

        ends = "periodic" if self.periodic else "not-a-knot"
        spline = CubicSpline(self.knots, [(z.real, z.imag) for z in self.places], bc_type=ends)
        return lambda u, order: np.asarray(spline(u, order) @ (1, 1j))

    def _orders(self, u: Real, count: int) -> list[Vector]:
        return [self._spline(u, order) for order in range(count)]
