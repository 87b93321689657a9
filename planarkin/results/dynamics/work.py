"""The work of the loads and the weights since the pose."""

from __future__ import annotations

import numpy as np

from planarkin.model.plane import Real
from planarkin.results.dynamics.changes import grid_over, load_changes
from planarkin.results.dynamics.loading import Loading, loading_of, looked_at
from planarkin.results.dynamics.pieces import Pieces
from planarkin.results.dynamics.reduced import power_of, summed
from planarkin.results.samples import Samples, cleaned
from planarkin.solving import ranges
from planarkin.solving.frames import ZERO
from planarkin.solving.kinematics import Kinematics

_STRIDE = 16  # points of the grid in a piece, at first
_DUST = 1e-12  # of the integral of the power's size


def work(samples: Samples) -> Real:
    """Return it in J: by a potential where a load has one, and else by integration."""
    path, loading = samples.kinematics.once(_Path), loading_of(samples)
    terms = [*path.potentials, *(-energy for energy in _potentials(loading))]
    if path.varying:
        schedule, (x, u) = samples.kinematics.schedule, samples.rows
        terms.append(path.integral(x if schedule.timed else u + schedule.origin))
    return summed(terms)


def _potentials(loading: Loading) -> list[Real]:
    found = [load.potential(loading) for load in loading.description.loads]
    found += [
        -loading.weight(m).imag * loading.place(m.point).imag for m in loading.masses if m.point
    ]
    return [energy for energy in found if energy is not None]


class _Path:
    """The way from the pose, integrated to each side as far as it has been asked for."""

    def __init__(self, kinematics: Kinematics) -> None:
        self.kinematics, twin = kinematics, kinematics.twin
        x = ZERO + twin.posed_at
        rows = ranges.between(twin, twin.posed_at, twin.posed_at).rows(twin, x)
        start = looked_at(Samples(twin, rows, "stated"))
        self.potentials, loads = _potentials(start), twin.description.loads
        self.varying = [k for k, load in enumerate(loads) if load.potential(start) is None]
        self.start = float((x if twin.schedule.timed else rows.u + twin.schedule.origin)[0])
        self.legs: dict[int, list[tuple[float, float, Pieces, float]]] = {1: [], -1: []}

    def integral(self, x: Real) -> Real:
        """Return the work of the loads that have no potential."""
        values = np.zeros(x.size)
        for way, legs in self.legs.items():
            ahead = way * (x - self.start) > 1e-14 * max(abs(self.start), 1.0)
            if not ahead.any():
                continue
            _, end, _, done = legs[-1] if legs else (0, self.start, None, 0.0)
            far = way * float((way * x[ahead]).max())
            if way * (far - end) > 1e-14 * max(abs(end), 1.0):
                pieces = self._leg(end, far)
                legs.append((end, far, pieces, done + pieces.whole))
            for first, last, pieces, done in legs:
                within = (way * (x - last) <= 0) | (pieces is legs[-1][2])
                if (own := ahead & within & (way * (x - first) > 0)).any():
                    since = done - pieces.whole + pieces.integral(_share(x[own], first, last))
                    values[own] = cleaned(since, _DUST * pieces.size)
        return values

    def _leg(self, first: float, last: float) -> Pieces:
        """Return the power by a share s of the way, x = first + (last − first)·sin²(π·s/2).

        By s it stays finite at a limit position, where the rates by x do not.
        """
        timed = self.kinematics.schedule.timed
        kinematics = self.kinematics if timed else self.kinematics.twin
        span, origin = ranges.Range(first, last, True), kinematics.schedule.origin
        if not timed:
            kinematics.reach(
                min(0.0, first - origin, last - origin), max(first, last, origin) - origin
            )

        def at(x: Real) -> Samples:
            return Samples(kinematics, span.rows(kinematics, x), "stated")

        def power(share: Real) -> Real:
            samples = at(first + (last - first) * np.sin(np.pi / 2 * share) ** 2)
            loads, rates = loading_of(samples).by_load, samples if timed else samples.paced("path")
            total = sum((power_of(one, rates) for k in self.varying for one in loads[k]), ZERO)
            return np.asarray(total * (last - first) * np.pi / 2 * np.sin(np.pi * share))[None]

        grid = grid_over(kinematics, span)
        marks = _share(np.append(grid[::_STRIDE], load_changes(at, grid)[1]), first, last)
        ends = span.rows(kinematics, np.array([first, last])).u.tolist()
        rough = any(ranges.stop_at(kinematics, u) for u in ends)
        inner = marks[(marks > 1e-3 * rough) & (marks < 1 - 1e-3 * rough)]
        return Pieces(power, np.append(inner, [0.0, 1.0]), rough)


def _share(x: Real, first: float, last: float) -> Real:
    before, after = (np.sqrt(np.maximum(d / (last - first), 0.0)) for d in (x - first, last - x))
    return np.asarray(2 / np.pi * np.arctan2(before, after))
