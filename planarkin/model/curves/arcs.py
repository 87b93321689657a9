"""A rider's own path by its arc s from the pose: the curve, or the parallel of a wheel's centre.

Only the curve's variable is interpolated, to the level of rounding. The place, the tangent and the
curvature then come from the curve's own derivatives. The path runs on past an end, straight if it
must, so that the solver can step over the end and close in on it.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from planarkin.model.curves.contours import Contour
from planarkin.model.curves.ends import CurveEnd, singular_end
from planarkin.model.functions import Jet, remembering
from planarkin.model.plane import TURN, Real, Vector

_DEGREE = 9  # an interval of a fine grid is ten widths or more from any singular point
_NODES = chebyshev.chebpts2(_DEGREE + 1)
_FIT = np.linalg.inv(chebyshev.chebvander(_NODES, _DEGREE))
_TO_ARCS = chebyshev.chebval(_NODES, chebyshev.chebint(_FIT, lbnd=-1))
_POWERS = np.arange(_DEGREE + 1)
_FIRST_WIDTH, _DENSITY = 8, 16  # of a curve without bounds: sizes surveyed, and points in each
# Of the size. The motion ends so far short of a singular point, where the rates still have digits,
# and so far past a plain end, so that a pose may be right at it.
_SHORT, PAST = 1e-8, 1e-12
_BEYOND = 0.01  # of the range: how far past a bound the curve itself is followed, where it can be


class Station(NamedTuple):
    """The path at some values of s, in the curve's axes."""

    u: Real
    place: Vector
    tangent: Vector  # in which s grows
    curvature: Real  # positive if it turns left
    heading: Real  # how far the tangent has turned since the pose


class Arc:
    """The path that runs `offset` to the left of a curve, from its point at `start`."""

    def __init__(self, contour: Contour, start: float, offset: float, size: float) -> None:
        self.contour, self.start, self.offset, self.size = contour, start, offset, size
        posed = contour.frenet(np.array([start]), offset)
        self.way = math.copysign(1.0, posed.speed[0])  # a ring's centre runs against the curve
        self.home, self.direction = complex(posed.place[0]), complex(self.way * posed.tangent[0])
        self.ends: list[CurveEnd | None] = [None, None]
        self.bounds = [-math.inf, math.inf]  # of s
        self.period = 0.0
        self._width = contour.high - contour.low if contour.bounded else _FIRST_WIDTH * size
        self._remembered = remembering(self._station, 4)
        self._survey()

    def _leg(self, side: int) -> Real:
        """Return a fine grid from the pose to one side, as far as the curve is smooth."""
        contour, sense = self.contour, 2 * side - 1
        far = self.start + sense * self._width
        far = far if contour.closed else min(max(far, contour.low), contour.high)
        count = 129 if contour.bounded else math.ceil(_DENSITY * self._width / self.size)
        if abs(far - self.start) < 1e-12 * self._width:
            far, count = self.start, 1
        u, spare = (
            contour.even(self.start, far, count),
            sense * ((contour.low, contour.high)[side] - far),
        )
        if ended := not contour.closed and spare < 1e-11 * self._width:
            u = np.unique([*u, *np.linspace(far, far + sense * _BEYOND * self._width, 5)])
        u, rough = (part[::sense] for part in contour.graded(u, self.size, self.offset))
        u = u[: int(np.argmax(rough)) + 1] if rough.any() else u
        if sense * (far - u[-1]) > 0 or (rough.any() and not ended):
            way = np.append(self.start - sense * 1e-13 * self._width, u) if len(u) < 2 else u
            self.ends[side] = singular_end(contour, way, self.offset, self.size)
        elif ended:
            self.ends[side] = CurveEnd(
                "end", far, complex(contour.frenet(np.array([far])).place[0])
            )
        return u

    def _survey(self) -> None:
        ahead = self._leg(1)
        looped = self.contour.closed and not self.ends[1]
        behind = ahead[:1] if looped else self._leg(0)
        self.u = u = np.concatenate([behind[:0:-1], [self.start], ahead[1:]])
        halves, posed = np.diff(u)[:, None] / 2, len(behind) - 1
        nodes = u[:-1, None] + halves * (_NODES + 1)
        speeds = self.contour.frenet(nodes.ravel(), self.offset).speed.reshape(nodes.shape)
        arcs = (self.way * speeds * halves) @ _TO_ARCS
        self._lengths = lengths = arcs[:, -1]
        back = -np.cumsum(lengths[:posed][::-1])[::-1]
        self.s = np.concatenate([back, [0.0], np.cumsum(lengths[posed:])])
        powers = (2 * arcs / arcs[:, -1:] - 1)[..., None] ** _POWERS
        self._inverse = np.linalg.solve(powers, (halves * (_NODES + 1))[..., None])[..., 0]
        headings = np.unwrap(np.angle(self.contour.frenet(u).tangent))
        self._headings = headings - headings[posed]
        self._bends = np.append(0.0, np.cumsum(np.abs(np.diff(headings))))
        self._bends -= self._bends[posed]
        self.period = float(self.s[-1]) * looped
        for side, end in enumerate(self.ends):
            if end:
                spare = self.size * (PAST if end.kind == "end" else -_SHORT)
                self.bounds[side] = float(np.interp(end.u, u, self.s)) + (2 * side - 1) * spare

    def _cover(self, s: Real, leap: float = math.inf) -> None:
        """Survey more of a curve without bounds, but not for a wild guess past `leap` times."""
        while not self.contour.bounded and any(
            not end and np.any((s / edge > 1) & (s / edge < leap) & np.isfinite(s))
            for end, edge in zip(self.ends, self.s[[0, -1]], strict=True)
        ):
            self._width *= 3
            self._survey()

    def room(self, s: Real) -> Real:
        """Return how far the rider is from the nearer end, in sizes; 1 at most."""
        self._cover(s)
        return np.minimum(np.minimum(s - self.bounds[0], self.bounds[1] - s) / self.size, 1.0)

    def end_near(self, s: float) -> CurveEnd | None:
        """Return the end that is nearer to a place."""
        return self.ends[self.bounds[1] - s < s - self.bounds[0]]

    def _laps(self, s: Real) -> tuple[Real, Real]:
        if not self.period:
            return np.zeros(1), s
        laps = np.floor(s / self.period)
        return laps, s - laps * self.period

    def bent(self, s: Real) -> Real:
        """Return how much the path has turned by s, to the left and to the right together."""
        laps, s = self._laps(s)
        return np.asarray(np.interp(s, self.s, self._bends) + laps * self._bends[-1])

    def at(self, s: Real) -> Station:
        """Return the path at some values of s."""
        return self._remembered(s)

    def _station(self, s: Real) -> Station:
        self._cover(s, 3.0)
        laps, s = self._laps(s)
        within = np.clip(s, self.s[0], self.s[-1])
        index = np.clip(np.searchsorted(self.s, within, "right") - 1, 0, len(self._lengths) - 1)
        share = 2 * (within - self.s[index]) / self._lengths[index] - 1
        u = self.u[index] + (self._inverse[index] * share[:, None] ** _POWERS).sum(axis=1)
        u = np.where(within == 0, self.start, np.clip(u, self.u[0], self.u[-1]))
        place, tangent, _, curvature = self.contour.frenet(u, self.offset)
        tangent, past = self.way * tangent, s - within
        curvature = curvature / np.abs(1 - self.offset * curvature)
        heading = np.angle(tangent / self.direction)
        heading += TURN * np.round(
            (self._headings[index] + laps * self._headings[-1] - heading) / TURN
        )
        curvature = np.where(np.abs(past) > _SHORT * self.size, 0.0, curvature)
        return Station(u, place + past * tangent, tangent, curvature, heading)


class ArcAxis(NamedTuple):
    """How far the rider has moved along one of the curve's axes, as a function of s."""

    arc: Arc
    axis: complex

    def jet(self, x: Real) -> Jet:
        """Return the value and two derivatives."""
        _, place, tangent, curvature, _ = self.arc.at(x)
        along = tangent / self.axis
        return ((place - self.arc.home) / self.axis).real, along.real, -curvature * along.imag

    def bent(self, x: Real) -> Real:
        """Return how much the path has turned."""
        return self.arc.bent(x)


class ArcHeading(NamedTuple):
    """How far the tangent has turned, as a function of s."""

    arc: Arc

    def jet(self, x: Real) -> Jet:
        """Return the value and two derivatives."""
        arc, station = self.arc, self.arc.at(x)
        stretch = 1 + arc.way * arc.offset * station.curvature  # of the curve against the path
        slope = arc.contour.curvature_slope(station.u) * stretch**3
        return station.heading, station.curvature, slope

    def bent(self, x: Real) -> Real:
        """Return how much the path has turned."""
        return self.arc.bent(x)
