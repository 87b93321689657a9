"""Where a rider can follow a curve no further, and why."""

from __future__ import annotations

import math
from typing import Literal, NamedTuple

import numpy as np

from planarkin.model.curves.contours import Contour
from planarkin.model.plane import Real

_CUTS = 1e-7  # of a wheel's radius: a wall that is nearer by this much is cut into
_MOST_COMPARED = 1500


class CurveEnd(NamedTuple):
    """`end` is a bound of the variable, and `edge` where the formula has no more values."""

    kind: Literal["end", "edge", "cusp", "corner", "hollow"]
    u: float
    place: complex  # on the curve, in its own axes
    radius: float = 0.0  # of the largest wheel that a hollow has room for

    def cause(self, point: str, joint: str, unit: str, size: float) -> str:
        """Say what the rider comes to."""
        digits = 4 - math.floor(math.log10(size))
        x, y = (round(part, digits) + 0.0 for part in (self.place.real, self.place.imag))
        where = f"the curve of {joint}, at [{x:.10g}, {y:.10g}] in its axes"
        if self.kind != "hollow":
            what = {"cusp": "a cusp", "corner": "a corner"}.get(self.kind, "an end")
            return f"{point} reaches {what} of {where}"
        room = f"the largest radius that fits is {self.radius:.5g} {unit}"
        return (
            f"the wheel at {point} is too large for a hollow of {where}: "
            f"{room if self.radius else 'no wheel fits into its corner'}"
        )


def singular_end(contour: Contour, way: Real, offset: float, size: float) -> CurveEnd:
    """Return what ends a `way`: values of u from the pose to the last before a singular point."""
    last, sense = float(way[-1]), math.copysign(1.0, way[-1] - way[0])
    step = sense * 1e-4 * min(contour.high - contour.low, max(size, abs(last)))
    place, tangent, speed, curvature = contour.frenet(np.array([last, last - step, last + step]))
    inside = contour.closed or contour.low <= last + step <= contour.high
    goes_on = inside and np.isfinite(tangent[2])
    turn = abs(np.angle(tangent[2] / tangent[1])) if goes_on else 0.0
    end = CurveEnd("corner" if goes_on else "edge", last, complex(place[0]))
    if turn > 3 or speed[0] < speed[1] / 3:
        end = end._replace(kind="cusp")
    if not offset:
        return end
    if abs(curvature[0] * offset - 1) < 0.01:
        end = end._replace(kind="hollow", radius=contour.hollow(last, offset, size + abs(last)))
    wedged = _wedged(contour, way, offset, size) if goes_on else None
    if wedged is None:
        return end
    contact = complex(contour.frenet(np.array([wedged])).place[0])
    return CurveEnd("hollow", wedged, contact if end.radius else end.place, end.radius)


def _wedged(contour: Contour, way: Real, offset: float, size: float) -> float | None:
    """Return where a wheel first touches the far wall of a hollow, if it does."""
    last, sense = float(way[-1]), math.copysign(1.0, way[-1] - way[0])
    far = last + sense * min((contour.high - contour.low) / (1 + contour.closed), 64 * size)
    far = far if contour.closed else min(max(far, contour.low), contour.high)
    if far == last:
        return None
    wall = contour.graded(contour.even(last, far), size)[0]
    wall, way = (u[:: 1 + len(u) // _MOST_COMPARED] for u in (wall, way))
    places = contour.frenet(wall).place

    def cuts(u: Real) -> Real:
        centres, rows = contour.frenet(u, offset).place[:, None], np.arange(len(u))
        looks, seen = np.broadcast_to(wall, (len(u), len(wall))), places
        for _ in range(4):
            apart = np.nan_to_num(np.abs(seen - centres), nan=np.inf)
            best, width = np.argmin(apart, axis=1), looks.shape[1]
            low, high = (looks[rows, np.clip(best + k, 0, width - 1)] for k in (-1, 1))
            looks = np.linspace(low, high, 33, axis=1)
            seen = contour.frenet(looks.ravel()).place.reshape(looks.shape)
        return np.asarray(apart.min(axis=1) < abs(offset) * (1 - _CUTS))

    for _ in range(6):
        cut = np.flatnonzero(cuts(way))
        if not len(cut) or not cut[0]:
            return float(way[0]) if len(cut) else None
        way = np.linspace(way[cut[0] - 1], way[cut[0]], 17)
    return float(way[0])
