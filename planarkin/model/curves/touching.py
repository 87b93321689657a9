"""The equation of the pose that puts a point on a curve, or a wheel against it."""

from __future__ import annotations

import math
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from planarkin.model.conditions import (
    COINCIDENT,
    Condition,
    Locus,
    Source,
    Winding,
    no_direction,
    span,
)
from planarkin.model.curves.contours import Contour
from planarkin.model.plane import SIDES, Positions, Real, Segment, Vector, heading, unit

_RIVALS = 4  # parts of the curve that are closed in on, lest the samples favour the wrong one
_STEPS = 40


class Axes(NamedTuple):
    """Where a curve's own axes lie: at a point, and at an angle to a base segment or to +x."""

    origin: str
    angle: float = 0.0
    base: Segment | None = None

    @property
    def points(self) -> tuple[str, ...]:
        """The points that say so."""
        return tuple(dict.fromkeys((self.origin, *(self.base or ()))))

    def direction(self, at: Positions) -> complex:
        """Return the direction of the x axis."""
        return (unit(span(self.base, at)) or 1) * heading(self.angle)

    def local(self, point: str, at: Positions) -> complex:
        """Return a point in these axes."""
        return (at[point] - at[self.origin]) / self.direction(at)


class Foot(NamedTuple):
    """A place on the path of a rider that runs `offset` to the left of a curve."""

    off: float  # how far the rider is from it; positive to the left
    u: float
    offset: float
    tangent: complex
    backward: bool  # whether the path runs against the curve there


def _feet(contour: Contour, place: complex, offset: float, size: float) -> list[Foot]:
    grid, found = contour.sampled(size + abs(place))
    with np.errstate(all="ignore"):
        path = found.beside(offset).place
        chords = np.diff(path)
        shares = np.nan_to_num(np.clip(((place - path[:-1]) / chords).real, 0, 1))
        apart = np.nan_to_num(np.abs(path[:-1] + shares * chords - place), nan=np.inf)
        padded = np.concatenate([[np.inf], apart, [np.inf]])
        dips = np.flatnonzero((apart < padded[:-2]) & (apart <= padded[2:]))
        dips = dips[np.argsort(apart[dips], kind="stable")[:_RIVALS]]
        if not len(dips):
            return [Foot(math.inf, contour.low, offset, 1 + 0j, False)]
        dips = dips[apart[dips] <= apart[dips[0]] + 0.05 * np.abs(chords[dips]) + 1e-9 * size]
        low, high = grid[np.maximum(dips - 1, 0)], grid[np.minimum(dips + 2, len(grid) - 1)]
        if contour.closed:
            low, high = low - (dips == 0) * (high - low), high + (high == grid[-1]) * (high - low)
        u = grid[dips] + shares[dips] * (grid[dips + 1] - grid[dips])
        for _ in range(_STEPS):
            near = contour.frenet(u)
            arm = (place - near.place) / near.tangent
            step = np.nan_to_num(arm.real / near.speed / (1 - near.curvature * arm.imag))
            u, before = np.clip(u + step, low, high), u
            if np.all(np.abs(u - before) <= 1e-8 * (high - low)):
                break
        near = contour.frenet(u, offset)
        arm = (place - near.place) / near.tangent
        offs = np.nan_to_num(np.copysign(np.abs(arm), arm.imag), nan=np.inf)
    rows = zip(offs.tolist(), u.tolist(), near.tangent.tolist(), near.speed.tolist(), strict=True)
    return [Foot(off, at, offset, tangent, speed < 0) for off, at, tangent, speed in rows]


class OnCurve(Condition):
    """A point is at one of some signed distances to the left of a curve."""

    def __init__(
        self,
        source: Source,
        point: str,
        contour: Contour,
        axes: Axes,
        offsets: tuple[float, ...] = (0.0,),
        side: str | None = None,
    ) -> None:
        self.source, self.point, self.contour, self.axes = source, point, contour, axes
        self.offsets, self.side = offsets, side
        self._feet = lru_cache(8)(partial(_feet, contour))
        self.points = tuple(dict.fromkeys((point, *axes.points)))
        self.portable = axes.base is not None

    def alternatives(self) -> list[Condition]:
        parts = self.source, self.point, self.contour, self.axes
        return [OnCurve(*parts, (offset,), self.side) for offset in self.offsets]

    def feet(self, at: Positions, size: float) -> list[Foot]:
        """Return the places on the path that the point is near to, the nearest first."""
        place = self.axes.local(self.point, at)
        found = (foot for h in self.offsets for foot in self._feet(place, h, size))
        return sorted(found, key=lambda foot: abs(foot.off))

    def residual(self, at: Positions, size: float) -> float:
        return self.feet(at, size)[0].off

    def loci(self, point: str, at: Positions, size: float) -> list[Locus] | None:
        if point in (self.axes.base or ()) or self.point == self.axes.origin:
            return None
        axis = self.axes.direction(at)
        origin, axis = (
            (at[self.axes.origin], axis) if point == self.point else (at[self.point], -axis)
        )

        def locus(offset: float) -> Winding:
            def along(u: Real) -> tuple[Vector, Vector]:
                place, tangent, speed, _ = self.contour.frenet(u, offset)
                return origin + axis * place, axis * tangent * speed

            return Winding(origin, along, lambda reach: self.contour.sampled(reach)[0])

        return [locus(offset) for offset in self.offsets]

    def fitting(self, at: Positions, length_unit: str) -> str:
        off = abs(self.residual(at, abs(self.axes.local(self.point, at)) or 1.0))
        if not math.isfinite(off):
            return "the curve's formula has no value near the mechanism"
        if not self.offsets[0]:
            return f"{self.point} is {off:.4g} {length_unit} off the curve"
        return (
            f"the centre {self.point} is {off:.4g} {length_unit} from any place in which a circle "
            f"of radius {abs(self.offsets[0]):.6g} {length_unit} touches the curve"
        )

    def objection(self, at: Positions, size: float) -> str | None:
        foot = self.feet(at, size)[0]
        if foot.backward and not _is_ring(self.contour, foot.offset):
            room = self.contour.hollow(foot.u, foot.offset, size + abs(foot.u))
            return (
                f"the wheel at {self.point} is too large for the hollow of the curve there: the "
                f"largest radius that fits is {room:.5g}"
            )
        if self.side in SIDES:
            normal = 1j * foot.tangent * self.axes.direction(at) * math.copysign(1, foot.offset)
            if (normal / SIDES[self.side]).real < COINCIDENT:
                return f"the centre {self.point} is not on the side '{self.side}' of the curve"
        return no_direction(self.axes.base, at, size)


def _is_ring(contour: Contour, offset: float) -> bool:
    """Tell whether a circle goes round the whole of a closed curve."""
    return contour.closed and bool(np.all(contour.sampled(1.0)[1].curvature * offset > 1))
