"""The positions that a moving picture passes through, and the paths that its points trace."""

import numpy as np

from planarkin.errors import NoSolutionError, Remark
from planarkin.model.plane import Real, Vector
from planarkin.results.measures import Measures
from planarkin.results.results import Results, results_at
from planarkin.results.study import Study
from planarkin.solving import ranges

_PATH_ROWS = 721
_STRETCH = 0.5  # of a natural step: how far to either side a mechanism with no cycle is moved
_SHORT_OF_END = 0.4  # of the way to an end of the branch, where a point may run off to infinity
_SAME = 1e-9  # of a natural step: positions this close are one


class Animation:
    """A range round an instant: the one asked for, the cycle, or a stretch if there is no cycle."""

    def __init__(
        self, study: Study, instant: Results, start: str | None = None, end: str | None = None
    ) -> None:
        self.kinematics, self.instant = study.kinematics, instant
        self.measures: Measures = instant.measures
        schedule = self.kinematics.schedule
        self.here = float(instant.rows.x[0])
        try:
            self.span = study.span(start, end)
            self.sampled()  # a drive's formula may have no value on the way
        except NoSolutionError:
            if start is not None or end is not None or study.description.driveless:
                raise
            self.span = self._stretch()
            study.remarks.append(
                Remark(
                    f"the {schedule.label} has no cycle, so only a stretch at this position is "
                    "shown.\nChoose the range with --from and --to."
                )
            )
        if not self.span.closed:
            self.span = self._turn_from_here()
        elif not schedule.timed:  # counted as the range counts it, whichever way it was reached
            self.here = schedule.origin + float(instant.rows.u[0]) - self.span.shift

    def _turn_from_here(self) -> ranges.Range:
        try:
            return ranges.begun_at(self.kinematics, self.span, self.here)
        except NoSolutionError:  # the turn from the pose is the last one before a limit
            return self.span._replace(closed=True)

    def _stretch(self) -> ranges.Range:
        schedule, u = self.kinematics.schedule, float(self.instant.rows.u[0])
        if schedule.timed:
            return self._last_moments()
        far = _STRETCH * schedule.unit / _SHORT_OF_END
        branch = self.kinematics.reach(min(0.0, u - far), max(0.0, u + far))
        ends = max(branch.low - u, -far), min(branch.high - u, far)
        first, last = [schedule.origin + u + _SHORT_OF_END * e for e in ends][
            :: int(schedule.sense)
        ]
        return ranges.Range(first, last, closed=True)

    def _last_moments(self) -> ranges.Range:
        """Return the later half of the time up to the instant, or failing that the instant."""
        try:
            self.span = ranges.between(self.kinematics, self.here / 2, self.here)
            self.sampled()
        except NoSolutionError:
            return ranges.between(self.kinematics, self.here, self.here)
        return self.span

    def shown(self, x: float) -> float:
        """Return a value of the range's coordinate in the output's units."""
        return float(self.measures.positions(np.array([x]), self.span.end - self.span.start)[0])

    def at(self, x: Real) -> Results:
        """Return the results at some values of the range's coordinate."""
        results = results_at(self.kinematics, self.span.rows(self.kinematics, x), self.measures)
        _ = results.state  # a formula with no value on the way is refused here
        return results

    def stops(self, steps: int) -> list[Results]:
        """Return positions so many even steps apart, each on its own."""
        span = self.span
        xs = np.linspace(span.start, span.end, steps + span.closed, endpoint=span.closed)
        return self.shown_at(xs.tolist()) or [self.instant]

    def shown_at(self, xs: list[float]) -> list[Results]:
        """Return those of some positions that can be drawn, each on its own."""
        return list(filter(_can_be_shown, (self.at(np.array([x])) for x in dict.fromkeys(xs))))

    def numbered(self, steps: int) -> dict[int, Results]:
        """Return the positions of a sweep's rows, by the numbers that it gives them."""
        xs = dict.fromkeys(self.span.start + k * self.span.step(steps) for k in range(steps))
        return {k: stop for k, x in enumerate(xs, 1) for stop in self.shown_at([x])}

    def stops_with_instant(self, steps: int) -> tuple[list[Results], int]:
        """Return the stops with the instant put among them, and its index."""
        near = _SAME * max(abs(self.span.end - self.span.start), abs(self.here))
        way = -1 if self.span.end < self.span.start else 1
        ahead = [(way * (float(stop.rows.x[0]) - self.here), stop) for stop in self.stops(steps)]
        before = [stop for lead, stop in ahead if lead < -near]
        return [*before, self.instant, *(stop for lead, stop in ahead if lead > near)], len(before)

    def sampled(self) -> Results:
        """Return the range in fine steps, finest at its ends, where a limit position hurries."""
        span = self.span
        turns = abs(span.end - span.start) / self.kinematics.schedule.unit / 7
        rows = _PATH_ROWS * min(20, max(1, round(turns)))
        share = (1 - np.cos(np.linspace(0, np.pi, rows))) / 2
        return self.at(span.start * (1 - share) + span.end * share)


def _places(results: Results, point: str) -> Vector:
    with np.errstate(all="ignore"):  # at a limit position, the rates beside the places are NaN
        return results.state.point(point).z


def _can_be_shown(stop: Results) -> bool:
    """Tell whether every point has a place, and every drive its rates."""
    places = [_places(stop, point) for point in stop.graph.description.points]
    rates = [rate for jet in stop.state.inputs for rate in jet]
    return all(np.isfinite(value).all() for value in places + rates)


def paths(sampled: Results) -> dict[str, Vector]:
    """Return the path of each point that moves, in the file's length unit."""
    graph, found = sampled.graph, {}
    for point in graph.description.points:
        path = _places(sampled, point)
        path = path[np.isfinite(path)]
        if path.size and np.abs(path - path[0]).max() > _SAME * graph.size:
            found[point] = path
    return found
