"""What a cycle amounts to: extremes, strokes, swings, time ratios and transmission angles."""

import math
from typing import NamedTuple

import numpy as np

from planarkin.model.description import Description
from planarkin.model.plane import Real
from planarkin.results.extremes import Extreme, Extremes, Gauge
from planarkin.results.measures import Measures
from planarkin.results.names import Quantity, all_quantities, owners
from planarkin.results.results import Results
from planarkin.solving.groups.dyads import RRP, RRR
from planarkin.solving.kinematics import Kinematics
from planarkin.solving.ranges import Range, stop_at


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
    unfinished: bool  # whether one turn of the drive leaves the mechanism short of its pose
    limits: list[float]
    change_points: list[float]
    extremes: dict[Quantity, tuple[Extreme, Extreme]]
    travels: list[Travel]
    transmissions: dict[str, Extreme]  # the least transmission angle, by the pin that it is at


def main_quantities(description: Description) -> list[Quantity]:
    """Return the rates that a table of a cycle shows unless others are asked for."""
    return [q for q in all_quantities(description, moving_only=True) if q.spec.has("main")]


def summarise(
    kinematics: Kinematics, span: Range, measures: Measures, quantities: list[Quantity]
) -> Summary:
    """Return the summary of a range."""
    finder = Extremes(kinematics, span, measures)
    names, to_output = owners(kinematics.description), measures.factor(measures.drive_kind)
    travels = [_travel(finder, Quantity("joint", name, "s")) for name in names["joint"]]
    travels += [_travel(finder, Quantity("link", name, "angle")) for name in names["link"]]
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
        not span.closed and not _returns(finder),
        [x * to_output for x in limits],
        _change_points(kinematics, span, to_output),
        {q: finder.both(q) for q in quantities if q.kind != "text"},
        [travel for travel in travels if travel],
        transmissions,
    )


def _returns(finder: Extremes) -> bool:
    """Tell whether every point ends the range where it began."""
    graph = finder.kinematics.graph
    places = (finder.sampled.state.point(point).z for point in graph.description.points)
    return all(abs(z[-1] - z[0]) < 1e-8 * graph.size for z in places)


def _change_points(kinematics: Kinematics, span: Range, to_output: float) -> list[float]:
    """Return the change points in a range, to the six digits that they are placed to."""
    schedule = kinematics.schedule
    if schedule.timed:
        return []
    digits = 5 - math.floor(math.log10(schedule.unit * to_output))
    low, high = sorted(round(x * to_output, digits) for x in (span.start, span.end))
    changes = (u for history in kinematics.branch.histories for u in history.changes)
    found = {round((u - span.shift + schedule.origin) * to_output, digits) + 0.0 for u in changes}
    return sorted(x for x in found if low <= x <= high)


def _transmission(group: RRR | RRP) -> Gauge:
    """Return the acute angle between a dyad's links, or a rod and the normal to its guide."""

    def angle(results: Results) -> Real:
        margin = np.broadcast_to(group.margin(results.state), results.rows.u.shape)
        return np.degrees(np.arcsin(np.sqrt(np.where(margin < 1e-13, 0.0, np.minimum(margin, 1)))))

    return angle


def _travel(finder: Extremes, quantity: Quantity) -> Travel | None:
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
    if not finder.span.closed and np.count_nonzero(signs != np.roll(signs, 1)) == 2:
        ratio = _time_ratio(finder, low.at or 0.0, high.at or 0.0)
    return Travel(quantity, low, high, ratio)


def _time_ratio(finder: Extremes, first: float, second: float) -> float | None:
    """Return the time of the slow stroke over that of the quick one."""
    factor = finder.measures.factor(finder.measures.drive_kind)
    start, end = sorted((finder.span.start, finder.span.end))
    marks = [start, *sorted((first / factor, second / factor)), end]
    times = np.diff(marks)
    if finder.kinematics.schedule.drives[0].profile:
        nodes, weights = np.polynomial.legendre.leggauss(200)
        x = np.array(marks[:-1])[:, None] + times[:, None] * (nodes + 1) / 2
        speeds = finder.kinematics.schedule.first_rates(x.ravel())[0].reshape(x.shape)
        if speeds.min() <= 0 <= speeds.max():
            return None
        times = times * (weights / np.abs(speeds)).sum(axis=1)
    quick, slow = sorted((float(times[1]), float(times[0] + times[2])))
    return float(f"{slow / quick:.7g}") if quick > 0 else None
