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


def travels(finder: Extremes, quantities: list[Quantity]) -> list[Travel]:
    """Return the strokes and swings, but for what stands still or goes round and round."""
    found = [one for quantity in quantities if (one := _travel(finder, quantity))]
    stops = iter(_stops(finder, [one for one, twice in found if twice]))
    return [
        one._replace(time_ratio=_time_ratio(finder, next(stops))) if twice else one
        for one, twice in found
    ]


def _travel(finder: Extremes, quantity: Quantity) -> tuple[Travel, bool] | None:
    """Return a travel without its time ratio, and whether it is two strokes and so has one."""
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
    at_rest = np.abs(np.diff(finder.x))[np.abs(steps) <= 1e-14 * scale].sum()
    resting = finder.kinematics.graph.lobes and at_rest > _DWELL * np.ptp(finder.x)
    turns = int(np.count_nonzero(signs != np.roll(signs, 1)))
    return Travel(quantity, low, high, None), not (finder.span.closed or resting) and turns == 2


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


def _stops(finder: Extremes, found: list[Travel]) -> list[list[float]]:
    """Return where each travel turns back to all digits, by Newton's method on its rate."""
    if not found:
        return []
    x = np.array([(one.low.at or 0.0, one.high.at or 0.0) for one in found])
    x /= finder.measures.factor(finder.measures.drive_kind)
    samples = finder.at(x.ravel()).samples.paced("path")
    steps = np.empty(x.shape)
    for number, quantity in enumerate(one.quantity for one in found):
        moving = Subject(samples, quantity.owner, [quantity.name])
        rate, second = ("v_rel", "a_rel") if quantity.owner == "joint" else ("omega", "alpha")
        with np.errstate(all="ignore"):
            steps[number] = np.broadcast_to(moving[rate] / moving[second], x.size).reshape(x.shape)[
                number
            ]
    near = np.abs(steps) < _POLISH * finder.kinematics.schedule.unit
    stops: list[list[float]] = (x - np.where(near, steps, 0.0)).tolist()
    return stops
