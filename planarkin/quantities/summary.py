"""What a cycle amounts to: extremes, strokes, swings, time ratios and transmission angles."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from planarkin.model.description import Description
from planarkin.model.plane import Real
from planarkin.quantities.measures import Measures
from planarkin.quantities.names import Quantity, all_quantities, owners
from planarkin.quantities.readings import Readings
from planarkin.solving.dyads import RRP, RRR
from planarkin.solving.kinematics import Kinematics
from planarkin.solving.ranges import Range, stop_at

Curve = Callable[[Readings], Real]

_SAMPLES = 1441
_RIVALS = 3  # the best few peaks among the samples are all refined, lest the wrong one win
_LOOKS = 17
_LEVEL = 1e-11  # of a curve's largest value: peaks this close are equal, and the first is named
_POLISH = 1e-5  # of the range: half the base of the parabola that places a smooth peak
_SUMMARISED = {
    "point": ("v", "a"),
    "link": ("omega", "alpha"),
    "joint": ("v_rel", "a_rel", "coriolis"),
}


class Extreme(NamedTuple):
    """A least or greatest value and where it is. No value means that it has no bound."""

    value: float | None
    at: float | None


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


class Summary(NamedTuple):
    """All in the output's units."""

    start: float
    end: float
    limits: list[float]
    change_points: list[float]
    extremes: dict[Quantity, tuple[Extreme, Extreme]]
    travels: list[Travel]
    transmissions: dict[str, Extreme]  # the least transmission angle, by the pin that it is at


def main_quantities(description: Description) -> list[Quantity]:
    """Return the rates that a table of a cycle shows unless others are asked for."""
    return [
        quantity
        for quantity in all_quantities(description, moving_only=True)
        if quantity.field in _SUMMARISED.get(quantity.owner, (quantity.field,))
    ]


def summarise(
    kinematics: Kinematics, span: Range, measures: Measures, quantities: list[Quantity]
) -> Summary:
    """Return the summary of a range."""
    finder = Extremes(kinematics, span, measures)
    names, to_output = owners(kinematics.description), measures.factor(measures.drive_kind)
    travels = [finder.travel(Quantity("joint", name, "s")) for name in names["joint"]]
    travels += [finder.travel(Quantity("link", name, "angle")) for name in names["link"]]
    transmissions = {
        group.pins[1]: finder.least(_transmission(group))
        for group in kinematics.groups
        if isinstance(group, RRR | RRP)
    }
    ends = span.rows(kinematics, np.array([span.start, span.end]))
    limits = [float(x) for x, u in zip(*ends, strict=True) if stop_at(kinematics, float(u))]
    return Summary(
        span.start * to_output,
        span.end * to_output,
        [x * to_output for x in limits],
        _change_points(kinematics, span, to_output),
        {q: finder.both(q) for q in quantities if q.kind != "text"},
        [travel for travel in travels if travel],
        transmissions,
    )


def _change_points(kinematics: Kinematics, span: Range, to_output: float) -> list[float]:
    """Return the change points in a range, to the six digits that they are placed to."""
    program = kinematics.program
    if program.timed:
        return []
    digits = 5 - math.floor(math.log10(program.unit * to_output))
    low, high = sorted(round(x * to_output, digits) for x in (span.start, span.end))
    changes = (u for course in kinematics.branch.courses for u in course.changes)
    found = {round((u - span.shift + program.origin) * to_output, digits) + 0.0 for u in changes}
    return sorted(x for x in found if low <= x <= high)


def _transmission(group: RRR | RRP) -> Curve:
    """Return the acute angle between a dyad's links, or a rod and the normal to its guide."""

    def angle(readings: Readings) -> Real:
        margin = np.broadcast_to(group.margin(readings.state), readings.rows.u.shape)
        return np.degrees(np.arcsin(np.sqrt(np.where(margin < 1e-13, 0.0, np.minimum(margin, 1)))))

    return angle


class Extremes:
    """Finds extremes by sampling finely and closing in, whatever the sweep's own steps."""

    def __init__(self, kinematics: Kinematics, span: Range, measures: Measures) -> None:
        self.kinematics, self.span, self.measures = kinematics, span, measures
        program, length = kinematics.program, span.end - span.start
        turns = 1 if program.timed else math.ceil(abs(length) / program.unit / 7)
        shares = [np.linspace(0, 1, min(_SAMPLES * max(turns, 1), 100_000))]
        shares += [edge + way * 0.1 ** np.arange(4, 10) for edge, way in ((0, 1), (1, -1))]
        for course in kinematics.branch.courses if length and not program.timed else ():
            for u, _ in course.narrows:  # rates peak sharply at a near miss
                offsets = np.outer([-1, 1], 0.7 ** np.arange(10, 45)).ravel() * program.unit
                shares.append((u - span.shift + program.origin + offsets - span.start) / length)
        share = np.unique(np.clip(np.concatenate(shares), 0, 1))
        self.x = span.start + length * share
        self.x[-1] = span.end
        self.sampled = self.at(self.x)

    def at(self, x: Real) -> Readings:
        """Return the readings at some values of the sweep's coordinate."""
        return Readings(self.kinematics, self.span.rows(self.kinematics, x), self.measures, False)

    def shown(self, x: float) -> float:
        """Return a position in the output's units, without the digits that are noise."""
        factor = self.measures.factor(self.measures.drive_kind)
        length = abs(self.span.end - self.span.start) * factor or 1.0
        return round(x * factor, 9 - math.floor(math.log10(length))) + 0.0

    def both(self, quantity: Quantity) -> tuple[Extreme, Extreme]:
        """Return the least and the greatest value of a quantity."""
        value, at = self.least(lambda readings: -readings.get(quantity))
        greatest = Extreme(None if value is None else 0.0 - value, at)
        return self.least(lambda readings: readings.get(quantity)), greatest

    def least(self, curve: Curve) -> Extreme:
        """Return the least value of a curve."""
        x, values = self.x, curve(self.sampled)
        if not np.isfinite(values).any():
            return Extreme(None, None)
        values = np.where(np.isfinite(values), values, np.inf)
        for edge, near, far in ((0, 1, 4), (-1, -2, -5)):  # far is 1000 times as far from the end
            if len(x) > 9 and np.isinf(values[edge]) and values[near] < min(0, 3 * values[far]):
                return Extreme(None, self.shown(x[edge]))
        scale = float(np.median(np.abs(values[np.isfinite(values)]))) + abs(float(values.min()))
        if np.all(np.isinf(values) | (values - values.min() <= _LEVEL * scale)):
            return Extreme(float(values.min()), self.shown(x[np.argmax(np.isfinite(values))]))
        padded = np.concatenate([[np.inf], values, [np.inf]])
        dips = np.flatnonzero(
            (values <= padded[:-2]) & (values <= padded[2:]) & np.isfinite(values)
        )
        dips = np.sort(dips[np.argsort(values[dips], kind="stable")[: 2 * _RIVALS]])
        where, least = self._closed_in(
            curve, x[np.maximum(dips - 1, 0)], x[np.minimum(dips + 1, len(x) - 1)]
        )
        for edge in (0, -1):  # an end of the range wins a tie with its own neighbourhood
            close = np.abs(where - x[edge]) < 1e-7 * abs(x[-1] - x[0])
            close &= values[edge] <= least + _LEVEL * scale
            where, least = np.where(close, x[edge], where), np.where(close, values[edge], least)
        best = int(np.argmax(least <= least.min() + _LEVEL * scale))
        value = float(least[best])
        return Extreme(0.0 if abs(value) < _LEVEL * scale else value, self.shown(where[best]))

    def _closed_in(self, curve: Curve, low: Real, high: Real) -> tuple[Real, Real]:
        rows = np.arange(len(low))

        def look(x: Real) -> Real:
            seen = curve(self.at(x.ravel())).reshape(x.shape)
            return np.where(np.isfinite(seen), seen, np.inf)

        for _ in range(11):  # each round narrows the bracket eightfold
            looks = np.linspace(low, high, _LOOKS, axis=1)
            seen = look(looks)
            best = np.argmin(seen, axis=1)
            low, high = (
                looks[rows, np.maximum(best - 1, 0)],
                looks[rows, np.minimum(best + 1, _LOOKS - 1)],
            )
        where, least = looks[rows, best], seen[rows, best]
        # Rounding hides a smooth dip's place in its flat bottom; a parabola finds it.
        bounds, step = (
            sorted((self.span.start, self.span.end)),
            _POLISH * abs(self.x[-1] - self.x[0]) / 6,
        )
        with np.errstate(all="ignore"):
            left, right = look(np.clip(where + np.array([[-step], [step]]), bounds[0], bounds[1]))
            move = np.nan_to_num(
                step * (left - right) / (2 * (left + right - 2 * least)), posinf=0, neginf=0
            )
            vertex = np.clip(where + np.clip(move, -step, step), bounds[0], bounds[1])
            smooth = look(vertex) <= least + 1e-3 * (np.minimum(left, right) - least)
        return np.where(smooth, vertex, where), least

    def travel(self, quantity: Quantity) -> Travel | None:
        """Return a stroke or a swing; None for what stands still or goes round and round."""
        values = self.sampled.get(quantity)
        width = float(np.nanmax(values) - np.nanmin(values))
        scale = (
            360.0 if quantity.kind == "angle" else self.kinematics.graph.size * self.measures.scale
        )
        returns = abs(values[-1] - values[0]) < 1e-8 * scale
        if width < 1e-10 * scale or not (returns or self.span.closed):
            return None
        low, high = self.both(quantity)
        steps = np.diff(values)
        signs = np.sign(steps[np.abs(steps) > 1e-11 * scale])
        ratio = None
        if not self.span.closed and np.count_nonzero(signs != np.roll(signs, 1)) == 2:
            ratio = self._time_ratio(low.at or 0.0, high.at or 0.0)
        return Travel(quantity, low, high, ratio)

    def _time_ratio(self, first: float, second: float) -> float | None:
        """Return the time of the slow stroke over that of the quick one."""
        factor = self.measures.factor(self.measures.drive_kind)
        start, end = sorted((self.span.start, self.span.end))
        marks = [start, *sorted((first / factor, second / factor)), end]
        times = np.diff(marks)
        if self.kinematics.program.drives[0].profile:
            nodes, weights = np.polynomial.legendre.leggauss(200)
            x = np.array(marks[:-1])[:, None] + times[:, None] * (nodes + 1) / 2
            speeds = self.kinematics.program.first_rates(x.ravel())[0].reshape(x.shape)
            if speeds.min() <= 0 <= speeds.max():
                return None
            times = times * (weights / np.abs(speeds)).sum(axis=1)
        quick, slow = sorted((float(times[1]), float(times[0] + times[2])))
        return round(slow / quick, 8) if quick > 0 else None
