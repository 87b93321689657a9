"""Which equations are used, and in which order they give the unknowns."""

from __future__ import annotations

import math
import random
from itertools import combinations
from typing import NamedTuple

import numpy as np

from planarkin.errors import NoSolutionError, PlanarkinError, counted, listed
from planarkin.model.plane import Real
from planarkin.reading.reader import Sought
from planarkin.unknowns.equations import Equation
from planarkin.unknowns.trials import Trials, Values

_STEP = 1e-5  # of an unknown's scale
_NOISE = 2e-12  # of a value: a change in it that is rounding
_DEPENDENT = 3e-4  # of a row of scaled slopes: what differences leave of one that repeats others
_PROBES, _TRIES = 2, 16


class Stage(NamedTuple):
    """As many equations as unknowns, by their numbers."""

    unknowns: list[int]
    equations: list[int]


def both_sides(trials: Trials, equations: list[Equation], values: Values) -> Real:
    """Return what the equations come to and what they must be; NaN where there is no mechanism."""
    if trial := trials.at(values):
        try:
            return np.array([one.sides(trial.study, trial.results) for one in equations]).T
        except PlanarkinError:  # there may be no cycle
            pass
    return np.full((2, len(equations)), math.nan)


class Plan:
    """How the equations depend on the unknowns, found at a few ordinary values of them."""

    def __init__(self, trials: Trials, equations: list[Equation], start: Values) -> None:
        self.trials, self.equations = trials, equations
        chance, count = random.Random(0), len(trials.unknowns)
        self.slopes = np.zeros((len(equations), count))
        self.depends = self.slopes != 0
        self.sizes = np.zeros(len(equations))  # of each equation's two sides
        probes = 0
        for attempt in range(_TRIES if equations else 0):
            values = dict(start)
            for one in trials.unknowns:
                shift = chance.uniform(0.5, 1) * (-0.5) ** (attempt // 2) / 12
                values[one.name] += trials.scales[one.name] * shift
            if (slopes := self._slopes(values)) is not None:
                self.depends |= slopes != 0
                if len(independent(slopes)) >= len(independent(self.slopes)):
                    self.slopes = slopes
                if (probes := probes + 1) == _PROBES:
                    break
        # One length may reach its value only if the others move too, lest a loop fail to close.
        lengths = [k for k, one in enumerate(trials.unknowns) if trials.is_length(one)]
        self.depends[:, lengths] = self.depends[:, lengths].any(axis=1, keepdims=True)

    def _slopes(self, values: Values) -> Real | None:
        base = both_sides(self.trials, self.equations, values)
        if not np.isfinite(base).all():
            return None
        self.sizes = np.maximum(self.sizes, np.abs(base).max(axis=0))
        slopes = np.zeros_like(self.slopes)
        for column, one in enumerate(self.trials.unknowns):
            # A rate's equations are of low degree, and a load may be far larger than its scale.
            for step in (_STEP, 1e3 * _STEP, 1e6 * _STEP):
                moved = {**values, one.name: values[one.name] + step * self.trials.scales[one.name]}
                change = both_sides(self.trials, self.equations, moved) - base
                change = np.nan_to_num(change[0] - change[1])
                slopes[:, column] = change * (np.abs(change) > _NOISE * np.abs(base[0])) / step
                if slopes[:, column].any():
                    break
        return slopes

    def whole(self) -> Stage:
        """Return all the unknowns with the equations to use, or raise that those are too few."""
        unknowns, rows = self.trials.unknowns, independent(self.slopes)
        if len(rows) == len(unknowns):
            return Stage(list(range(len(unknowns))), rows)
        motions = np.linalg.svd(np.vstack([_scaled(self.slopes)[rows], np.zeros(len(unknowns))]))[2]
        shares = np.abs(motions[len(rows) :]).max(axis=0)
        raise self._too_few([u for u, s in zip(unknowns, shares, strict=True) if s > 1e-2], rows)

    def _too_few(self, loose: list[Sought], rows: list[int]) -> NoSolutionError:
        used = {self.equations[row].fact for row in rows}
        lines = [
            f"what is known does not fix {listed(one.label for one in loose)}: it gives "
            f"{counted(len(rows), 'equation')} for {counted(len(self.trials.unknowns), 'unknown')}."
        ]
        for fact in dict.fromkeys(one.fact for one in self.equations if one.fact not in used):
            own = [row for row, one in enumerate(self.equations) if one.fact is fact]
            repeats = self.depends[own].any()
            why = "only repeats the others" if repeats else "does not depend on any unknown"
            lines.append(f"{fact.known.name} {why}.")
        roles = {one.role for one in loose}
        what = "a value"
        if roles <= {"speed", "acceleration"}:
            what = "a velocity" if "speed" in roles else "an acceleration, even one that is 0,"
        lines.append(f"Add {what} under `known`, or give what is not to be found.")
        return NoSolutionError("\n".join(lines), loose[0].line)

    def first(self, stage: Stage) -> tuple[Stage, Stage]:
        """Return the fewest unknowns that some equations hold alone, and the rest."""
        held = {row: {u for u in stage.unknowns if self.depends[row, u]} for row in stage.equations}
        for count in range(1, len(stage.unknowns)):
            for unknowns in combinations(stage.unknowns, count):
                rows = [row for row in stage.equations if held[row] <= set(unknowns)]
                if len(rows) == count:
                    return _parted(stage, list(unknowns), rows)
        return stage, Stage([], [])

    def rates(self, stage: Stage) -> tuple[Stage, Stage]:
        """Return the unknown rates with the equations that best give them, and the rest."""
        unknowns = [k for k in stage.unknowns if self.trials.is_rate(self.trials.unknowns[k])]
        rows = sorted(stage.equations, key=lambda row: self.equations[row].rank[1])
        chosen = independent(self.slopes[np.ix_(rows, unknowns)]) if unknowns else []
        whole = len(chosen) == len(unknowns)
        return _parted(stage, unknowns * whole, [rows[k] for k in chosen] * whole)


def _parted(stage: Stage, unknowns: list[int], rows: list[int]) -> tuple[Stage, Stage]:
    rest = [k for k in stage.unknowns if k not in unknowns]
    return Stage(unknowns, rows), Stage(rest, [k for k in stage.equations if k not in rows])


def _scaled(slopes: Real) -> Real:
    for axis in (1, 0, 1):
        sizes = np.abs(slopes).max(axis=axis, keepdims=True, initial=0.0)
        slopes = slopes / np.where(sizes > 0, sizes, 1.0)
    return slopes


def independent(slopes: Real) -> list[int]:
    """Return the rows that do not follow from those before them."""
    rows, left = [], _scaled(slopes)
    for index in range(len(left)):
        if (size := np.linalg.norm(left[index])) > _DEPENDENT:
            rows.append(index)
            left = left - np.outer(left @ left[index], left[index]) / size**2
    return rows
