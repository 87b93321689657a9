"""The equations of the pose. Each is one scalar equation in the coordinates of a few points."""

from __future__ import annotations

import cmath
import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import NamedTuple

from planarkin.language.catalogue import tr
from planarkin.model import reals
from planarkin.model.plane import (
    SIDES,
    TURN,
    Positions,
    Real,
    Segment,
    Vector,
    heading,
    segment_name,
    unit,
)

# Two points closer than this share of the size give no direction: it would be mostly rounding.
COINCIDENT = 1e-9
# A sine below this is a zero that came through radians.
FLAT = 1e-12

# When equations are in surplus, the one with the greatest doubt is dropped.
DOUBT_PLACEMENT, DOUBT_JOINT, DOUBT_DRIVE, DOUBT_RELATION, DOUBT_NUMBER = range(5)


class Source(NamedTuple):
    """The statement in the file that an equation comes from."""

    text: str
    line: int
    doubt: int
    link: str | None = None


class Straight(NamedTuple):
    """A line on which a point must lie."""

    through: complex
    direction: complex


class Round(NamedTuple):
    """A circle on which a point must lie."""

    center: complex
    radius: float


class Winding(NamedTuple):
    """A curve on which a point must lie."""

    origin: complex
    along: Callable[[Real], tuple[Vector, Vector]]  # its places, and their derivatives
    grid: Callable[[float], Real]  # fine values of its variable, to some reach from the origin


Locus = Straight | Round | Winding


class Condition(ABC):
    """One equation of the pose."""

    source: Source
    points: tuple[str, ...]
    portable = False  # whether it still holds when all of its points move as one body

    def alternatives(self) -> list[Condition]:
        """Return an equation for each way in which it can hold, such as each side of a line."""
        return [self]

    @abstractmethod
    def residual(self, at: Positions, size: float) -> float:
        """Return how far it is from holding, as a length; an angle counts as an arc of `size`."""

    @abstractmethod
    def loci(self, point: str, at: Positions, size: float) -> list[Locus] | None:
        """Return where it lets one point be, given the rest; None if not on lines or circles."""

    @abstractmethod
    def fitting(self, at: Positions, length_unit: str) -> str:
        """Say what value the pose has in place of the stated one."""

    def objection(self, at: Positions, size: float) -> str | None:
        """Say why a pose that solves the equation is still not what the statement means."""
        return None


class Linear(Condition):
    """Σ weight·point, measured along an axis, equals a value."""

    def __init__(
        self, source: Source, weights: dict[str, float], axis: complex, value: float = 0.0
    ) -> None:
        self.weights = {point: weight for point, weight in weights.items() if weight}
        self.source, self.axis, self.value = source, axis, value
        self.points = tuple(self.weights)
        self.portable = not value and abs(sum(self.weights.values())) < FLAT  # with its twin

    def residual(self, at: Positions, size: float) -> float:
        total = sum(weight * at[point] for point, weight in self.weights.items())
        return (total / self.axis).real - self.value

    def loci(self, point: str, at: Positions, size: float) -> list[Locus] | None:
        rest = sum(weight * at[name] for name, weight in self.weights.items() if name != point)
        return [Straight((self.value * self.axis - rest) / self.weights[point], 1j * self.axis)]

    def fitting(self, at: Positions, length_unit: str) -> str:
        off, axis = self.residual(at, 1.0), "x" if self.axis == 1 else "y"
        if len(self.points) == 1:
            return _would_fit(f"{self.points[0]}.{axis}", off + self.value, length_unit)
        return f"{self.points[0]} is {abs(off):.4g} {length_unit} off in {axis}"


def between(source: Source, point: str, ends: Segment, fraction: float) -> list[Condition]:
    """Return the two equations that put a point at a fraction of a segment."""
    weights = {point: 1.0}
    for end, share in zip(ends, (1 - fraction, fraction), strict=True):
        weights[end] = weights.get(end, 0.0) - share
    return [Linear(source, weights, axis) for axis in (1 + 0j, 1j)]


class Distance(Condition):
    """Two points are a given length apart."""

    portable = True

    def __init__(self, source: Source, ends: Segment, length: float) -> None:
        self.source, self.points, self.length = source, ends, length

    def residual(self, at: Positions, size: float) -> float:
        return abs(at[self.points[1]] - at[self.points[0]]) - self.length

    def loci(self, point: str, at: Positions, size: float) -> list[Locus] | None:
        return [Round(at[self.other(point)], self.length)]

    def other(self, point: str) -> str:
        """Return the far end."""
        return self.points[self.points[0] == point]

    def fitting(self, at: Positions, length_unit: str) -> str:
        actual = self.residual(at, 1.0) + self.length
        return _would_fit(segment_name(*self.points), actual, length_unit)


class Direction(Condition):
    """A segment makes one of some angles with a base segment, or with +x, modulo `period`."""

    def __init__(
        self,
        source: Source,
        segment: Segment | None,
        base: Segment | None,
        angles: tuple[float, ...],
        period: float = TURN,
        shift: float = 0.0,
    ) -> None:
        self.source, self.segment, self.base = source, segment, base
        self.angles, self.period = angles, period
        self.shift = shift  # from the angle between the segments to the one that the file states
        self.points = tuple(dict.fromkeys((*(segment or ()), *(base or ()))))
        self.portable = bool(segment and base)

    def alternatives(self) -> list[Condition]:
        parts = self.source, self.segment, self.base
        return [Direction(*parts, (angle,), self.period, self.shift) for angle in self.angles]

    def _actual(self, at: Positions) -> float:
        return cmath.phase(span(self.segment, at) * span(self.base, at).conjugate())

    def residual(self, at: Positions, size: float) -> float:
        actual = self._actual(at)
        return size * min((math.remainder(actual - a, self.period) for a in self.angles), key=abs)

    def loci(self, point: str, at: Positions, size: float) -> list[Locus] | None:
        far, base_far = _far_end(self.segment, point), _far_end(self.base, point)
        if far and base_far:
            return _seen_at(at[far], at[base_far], self.angles, size)
        known, sign = (span(self.base, at), 1) if far else (span(self.segment, at), -1)
        if not known:
            return []
        origin = at[far or base_far]
        return [Straight(origin, unit(known) * heading(sign * angle)) for angle in self.angles]

    def fitting(self, at: Positions, length_unit: str) -> str:
        actual = math.degrees(self._actual(at) + self.shift)
        shown = abs(actual) if len(self.angles) > 1 or self.period < TURN else actual % 360
        return tr("the angle comes out as {angle}", angle=f"{shown:.6g}°")

    def objection(self, at: Positions, size: float) -> str | None:
        return no_direction(self.segment, at, size) or no_direction(self.base, at, size)


class Offset(Condition):
    """A point is at one of some signed distances to the left of a line.

    The line passes `through` a point, at `angle` to a base segment or to +x.
    """

    def __init__(
        self,
        source: Source,
        point: str,
        line: tuple[str, float, Segment | None],
        offsets: tuple[float, ...],
        side: str | None = None,
    ) -> None:
        self.source, self.point, self.offsets, self.side = source, point, offsets, side
        self.through, self.angle, self.base = line
        self.points = tuple(dict.fromkeys((point, self.through, *(self.base or ()))))
        self.portable = self.base is not None

    def alternatives(self) -> list[Condition]:
        line = self.through, self.angle, self.base
        return [Offset(self.source, self.point, line, (h,), self.side) for h in self.offsets]

    def _direction(self, at: Positions) -> complex:
        return unit(span(self.base, at)) * heading(self.angle)

    def _actual(self, at: Positions) -> float:
        return ((at[self.point] - at[self.through]) * self._direction(at).conjugate()).imag

    def residual(self, at: Positions, size: float) -> float:
        actual = self._actual(at)
        return min((actual - offset for offset in self.offsets), key=abs)

    def loci(self, point: str, at: Positions, size: float) -> list[Locus] | None:
        if self.point == self.through:
            return None
        if pivot := _far_end(self.base, point):
            return self._turning_loci(point, pivot, at, size)
        direction = self._direction(at)
        if not direction:
            return []
        origin, sign = (at[self.through], 1j) if point == self.point else (at[self.point], -1j)
        return [Straight(origin + sign * h * direction, direction) for h in self.offsets]

    def _turning_loci(
        self, point: str, pivot: str, at: Positions, size: float
    ) -> list[Locus] | None:
        """Return the loci of a point that sets the line's direction."""
        sine = reals.sin(self.angle)
        through = pivot if point == self.through and abs(sine) < FLAT else self.through
        if {self.point, through} == {point, pivot}:
            flat = abs(sine) < FLAT
            return None if flat else [Round(at[pivot], abs(h / sine)) for h in self.offsets]
        if point in (self.point, through):
            seen = at[through if point == self.point else self.point]
            return None if any(self.offsets) else _seen_at(seen, at[pivot], (self.angle,), size)
        reach = at[self.point] - at[through]
        if abs(reach) < COINCIDENT * size:
            return None
        tilts = [
            reals.asin(max(-1.0, min(1.0, h / abs(reach))))
            for h in self.offsets
            if abs(h) <= abs(reach) * (1 + FLAT)
        ]
        turns = dict.fromkeys(sign * tilt for tilt in tilts for sign in (1, -1))
        return [Straight(at[pivot], unit(reach) * heading(turn - self.angle)) for turn in turns]

    def fitting(self, at: Positions, length_unit: str) -> str:
        actual = self._actual(at)
        if len(self.offsets) > 1:
            return (
                f"the centre {self.point} is {abs(actual):.6g} {length_unit} from the line, so a "
                f"circle of radius {self.offsets[0]:.6g} {length_unit} "
                + ("does not reach it" if abs(actual) > self.offsets[0] else "cuts into it")
            )
        if self.source.doubt == DOUBT_DRIVE:
            return _would_fit("s", actual, length_unit)
        return tr(
            "{point} is {off} off the line",
            point=self.point,
            off=f"{abs(actual):.4g} {length_unit}",
        )

    def objection(self, at: Positions, size: float) -> str | None:
        if self.side:
            normal = 1j * self._direction(at) * math.copysign(1.0, self._actual(at))
            if (normal / SIDES[self.side]).real < -COINCIDENT:
                return f"the centre {self.point} is on the other side of the line, not {self.side}"
        return no_direction(self.base, at, size)


def _would_fit(name: str, value: float, length_unit: str) -> str:
    return tr("{name} = {value} would fit", name=name, value=f"{value:.6g} {length_unit}")


def span(segment: Segment | None, at: Positions) -> complex:
    """Return the vector of a segment; no segment stands for +x."""
    return at[segment[1]] - at[segment[0]] if segment else 1 + 0j


def _far_end(segment: Segment | None, point: str) -> str:
    return segment[segment[0] == point] if segment and point in segment else ""


def no_direction(segment: Segment | None, at: Positions, size: float) -> str | None:
    """Say that a segment has no length, if so."""
    if segment and abs(span(segment, at)) < COINCIDENT * size:
        return f"{segment[0]} and {segment[1]} coincide, so they give no direction"
    return None


def _seen_at(a: complex, b: complex, angles: tuple[float, ...], size: float) -> list[Locus] | None:
    """Return the points from which the line to `a` is at an angle to the line to `b`."""
    if abs(a - b) < COINCIDENT * size:
        return None
    loci: list[Locus] = []
    for angle in angles:
        if abs(math.sin(angle)) < FLAT:
            loci.append(Straight(a, unit(b - a)))
        else:
            central = heading(2 * angle)  # the inscribed-angle theorem
            center = (a - b * central) / (1 - central)
            loci.append(Round(center, abs(a - center)))
    return loci


class Proportion(Condition):
    """One distance is a multiple of another, with a length added."""

    portable = True

    def __init__(
        self, source: Source, ends: Segment, other: Segment, factor: float, added: float
    ) -> None:
        self.source, self.ends, self.other = source, ends, other
        self.factor, self.added, self.points = factor, added, tuple(dict.fromkeys(ends + other))

    def residual(self, at: Positions, size: float) -> float:
        return abs(span(self.ends, at)) - self.factor * abs(span(self.other, at)) - self.added

    def loci(self, point: str, at: Positions, size: float) -> list[Locus] | None:
        first, second = (ends[ends[0] == point] for ends in (self.ends, self.other))
        if point not in self.other:
            radius = self.factor * abs(span(self.other, at)) + self.added
            return [Round(at[first], radius)] if radius > 0 else None
        if point not in self.ends:
            radius = (abs(span(self.ends, at)) - self.added) / self.factor
            return [Round(at[second], radius)] if radius > 0 else None
        a, b, square = at[first], at[second], self.factor**2
        if self.added or a == b:
            return None
        if abs(square - 1) < FLAT:
            return [Straight((a + b) / 2, 1j * unit(b - a))]
        radius = abs(self.factor * (b - a) / (1 - square))  # of the circle of Apollonius
        return [Round((a - square * b) / (1 - square), radius)]

    def fitting(self, at: Positions, length_unit: str) -> str:
        return _would_fit(segment_name(*self.ends), abs(span(self.ends, at)), length_unit)
