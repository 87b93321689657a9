"""Where a curve meets a line or a circle."""

import numpy as np

from planarkin.model.conditions import Locus, Round, Straight, Winding
from planarkin.model.plane import Real, cross, dot
from planarkin.solving.brackets import least_between

_TOUCHING = 1e-13  # of the size: a curve that misses or cuts by less only touches
_STEPS = 60


def crossings(a: Locus, b: Locus, size: float) -> tuple[list[complex], float] | None:
    """Return the common points and the least sine; None for two curves, or for two as one."""
    curve, other = (a, b) if isinstance(a, Winding) else (b, a)
    if isinstance(other, Winding) or not isinstance(curve, Winding):
        return None
    plain: Straight | Round = other

    def miss(u: Real) -> tuple[Real, Real, Real]:
        """Return the signed distance, its derivative, and the sine of the crossing."""
        place, rate = curve.along(u)
        if isinstance(plain, Round):
            arm = place - plain.center
            off, slope = np.abs(arm) - plain.radius, dot(rate, arm / np.abs(arm))
        else:
            way = np.asarray(plain.direction)
            off, slope = cross(way, place - plain.through), cross(way, rate)
        return off, slope, np.abs(slope / np.abs(rate))

    with np.errstate(all="ignore"):
        reach = size + abs(plain[0] - curve.origin) + abs(plain[1]) * isinstance(plain, Round)
        grid, level = curve.grid(reach), _TOUCHING * reach
        off, slope, _ = miss(grid)
        if not np.any(np.abs(off) > 1e4 * level):
            return None if np.isfinite(off).any() else ([], 0.0)
        # Between two samples on one side, the curve may cross and come back.
        nearing = (off[:-1] * off[1:] > 0) & (slope[:-1] * off[:-1] < 0) & (slope[1:] * off[1:] > 0)
        dips = np.flatnonzero(nearing & (np.abs(off[:-1]) < 2 * np.abs(slope[:-1]) * np.diff(grid)))
        if len(dips):
            turns = least_between(lambda u: np.abs(miss(u)[1]), grid[dips], grid[dips + 1], 16)[0]
            grid = np.unique([*grid, *turns])
            off = miss(grid)[0]
        off = np.where(np.abs(off) <= level, 0.0, off)
        index = np.flatnonzero(off[:-1] * off[1:] < 0)
        low, high, sign = grid[index], grid[index + 1], np.sign(off[index])
        u = (low + high) / 2
        for _ in range(_STEPS if len(u) else 0):  # Newton's method, kept within its bracket
            value, slope, _ = miss(u)
            low, high = np.where(value * sign > 0, (u, high), (low, u))
            ahead = u - value / slope
            u = np.where((ahead >= low) & (ahead <= high), ahead, (low + high) / 2)
            if not np.any(np.abs(value) > level):
                break
        zeros = np.flatnonzero(off == 0)
        runs = np.split(zeros, np.flatnonzero(np.diff(zeros) > 1) + 1) if len(zeros) else []
        u = np.append(u, [grid[run[len(run) // 2]] for run in runs])
        off, _, sines = miss(u)
        kept = np.abs(off) <= 1e3 * level  # a change of sign may be a pole
    places: list[complex] = curve.along(u[kept])[0].tolist()
    return places, float(np.nan_to_num(sines[kept]).min()) if places else 0.0
