"""A joint's stroke or a link's swing over a range, with its time ratio."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from planarkin.results.extremes import Extreme, Extremes
from planarkin.results.names import Quantity
from planarkin.results.subjects import Subject

_POLISH = 1e-4  # of a natural step: the most by which an extreme's place may still be off
_DWELL = 1e-3  # of the cycle: with so long a rest, it is not two strokes and has no time ratio


class Travel(NamedTuple):
    """A joint's stroke or a link's swing."""

    quantity: Quantity
    low: Extreme
    high: Extreme
    time_ratio: float | None

    @property
    def size(self) -> float:
        """The stroke or the swing."""
        return (self.high.value or 0.0) - (self.low.value or 0.0)


def travel(finder: Extremes, quantity: Quantity) -> Travel | None:
    """Return a stroke or a swing; None for what stands still or goes round and round."""
    values = finder.sampled.get(quantity)
    width = float(np.nanmax(values) - np.nanmin(values))
    scale = (
        360.0 if quantity.kind == "angle" else finder.kinematics.graph.size * finder.measures.scale
    )
    returns = abs(values[-1] - values[0]) < 1e-8 * scale
    if width < 1e-10 * scale or not (returns or finder.span.closed):
        return None
    low, high = finder.both(quantity)
    steps = np.diff(values)
    signs = np.sign(steps[np.abs(steps) > 1e-11 * scale])
    ratio = None
    at_rest = np.abs(np.diff(finder.x))[np.abs(steps) <= 1e-14 * scale].sum()
    resting = finder.kinematics.graph.lobes and at_rest > _DWELL * np.ptp(finder.x)
    if not (finder.span.closed or resting) and np.count_nonzero(signs != np.roll(signs, 1)) == 2:
        ratio = _time_ratio(finder, [_stop(finder, quantity, end) for end in (low, high)])
    return Travel(quantity, low, high, ratio)


def _time_ratio(finder: Extremes, stops: list[float]) -> float | None:
    """Return the time of the slow stroke over that of the quick one."""
    start, end = sorted((finder.span.start, finder.span.end))
    marks = [start, *sorted(stops), end]
    times = np.diff(marks)
    schedule = finder.kinematics.schedule
    if schedule.drives[0].running:  # its speed has corners
        from planarkin.results.dynamics.pieces import Pieces

        clock = Pieces(lambda x: 1 / np.abs(schedule.first_rates(x)[0])[None], np.array(marks))
        times = np.diff(clock.integral(np.array(marks)))
    elif schedule.drives[0].profile:
        nodes, weights = np.polynomial.legendre.leggauss(200)
        x = np.array(marks[:-1])[:, None] + times[:, None] * (nodes + 1) / 2
        speeds = schedule.first_rates(x.ravel())[0].reshape(x.shape)
        if speeds.min() <= 0 <= speeds.max():
            return None
        times = times * (weights / np.abs(speeds)).sum(axis=1)
    quick, slow = sorted((float(times[1]), float(times[0] + times[2])))
    return slow / quick if quick > 0 else None


def _stop(finder: Extremes, quantity: Quantity, end: Extreme) -> float:
    """Return where a travel turns back to all digits, by Newton's method on its rate."""
    x = np.array([(end.at or 0.0) / finder.measures.factor(finder.measures.drive_kind)])
    moving = Subject(finder.at(x).samples.paced("path"), quantity.owner, [quantity.name])
    rate, second = ("v_rel", "a_rel") if quantity.owner == "joint" else ("omega", "alpha")
    with np.errstate(all="ignore"):
        step = float((moving[rate] / moving[second])[0])
    return float(x[0]) - (step if abs(step) < _POLISH * finder.kinematics.schedule.unit else 0.0)
