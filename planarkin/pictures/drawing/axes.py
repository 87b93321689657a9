"""A panel's two scales, their ticks, and a curve as the lines that lie within it."""

import math
from typing import NamedTuple

import numpy as np

from planarkin.language.numbers import shown
from planarkin.model.plane import Real, Vector
from planarkin.pictures.drawing.scales import round_scale
from planarkin.pictures.drawing.shapes import Box

_STEPS = (1, 2, 2.5, 5, 10)
_SAG = 0.01  # mm that a line may stray from the samples that it leaves out


class Graduation(NamedTuple):
    """The values at its two ends, where those are on the paper, and the step of its ticks."""

    first: float
    last: float
    start: float
    end: float
    step: float

    def place(self, value: Real | float) -> Real:
        """Return where some values are on the paper."""
        share = (np.asarray(value) - self.first) / (self.last - self.first)
        return np.asarray(self.start + share * (self.end - self.start))

    def ticks(self) -> dict[float, str]:
        """Return each tick's label by its place."""
        low, high = sorted((self.first / self.step, self.last / self.step))
        counts = range(math.ceil(low - 1e-9), math.floor(high + 1e-9) + 1)
        return {float(self.place(k * self.step)): shown(k * self.step, 13) for k in counts}


def tick_step(first: float, last: float, most: int) -> float:
    """Return a round step that parts a range into so many at most."""
    return round_scale(abs(last - first) / most, _STEPS)


def lines_within(x: Real, y: Real, box: Box) -> list[list[complex]]:
    """Return the parts of a curve on the paper that are within a box's height. NaN breaks it."""
    with np.errstate(all="ignore"):
        points, rise = x + 1j * y, np.diff(y)
        shares = np.sort([(box.bottom - y[:-1]) / rise, (box.top - y[:-1]) / rise], axis=0)
        enters, leaves = np.maximum(shares[0], 0.0), np.minimum(shares[1], 1.0)
        starts, ends = (points[:-1] + share * np.diff(points) for share in (enters, leaves))
    seen = np.flatnonzero(enters < leaves)
    breaks = np.flatnonzero((np.diff(seen) > 1) | (leaves[seen[:-1]] < 1)) + 1
    runs = (run for run in np.split(seen, breaks) if run.size)
    return [_thinned(np.append(starts[run[0]], ends[run])) for run in runs]


def _thinned(points: Vector) -> list[complex]:
    """Return a line without the points where it is all but straight."""
    points = points[np.append(True, np.diff(points) != 0)]
    steps = np.diff(points)
    turns, lengths = np.abs(np.angle(steps[1:] / steps[:-1])).tolist(), np.abs(steps).tolist()
    every, turned, run = points.tolist(), 0.0, sum(lengths[:1])
    kept: list[complex] = every[:1]
    for point, turn, length in zip(every[1:], turns, lengths[1:], strict=False):
        turned, run = turned + turn, run + length
        if turned * run > 4 * _SAG:
            kept.append(point)
            turned, run = 0.0, length
    return [*kept, every[-1]]
