"""Steady running: the constant torque, the flywheel and the true speed over the cycle.

With q the drive's travel and A the surplus work, ½·(I + J)·ω² = T₀ + A. The speed stays between
its bounds just when T₀ − ½·J·ω_max² = min(½·I·ω_max² − A) and
T₀ − ½·J·ω_min² = max(½·I·ω_min² − A), which are Wittenbauer's two tangents.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from planarkin import limits
from planarkin.errors import NoSolutionError
from planarkin.model.drives.supply import Running
from planarkin.model.formulas import Formula
from planarkin.model.functions import Jet, remembering
from planarkin.model.plane import TURN, Real
from planarkin.results.dynamics.changes import load_changes, table_of
from planarkin.results.dynamics.loading import Driven, looked_at
from planarkin.results.dynamics.pieces import Pieces
from planarkin.results.dynamics.reduced import Reduced, power_of, summed
from planarkin.results.samples import Samples
from planarkin.solving import ranges
from planarkin.solving.brackets import least_between, lowest_dips
from planarkin.solving.frames import ZERO
from planarkin.solving.kinematics import Kinematics, Rows

_ASIDE = 0.0137  # radians: no load is likely to jump so far from a round angle
_SAME = 1e-9  # of the reduced inertia or load
_NOTHING = 1e-14  # in SI: what rounding leaves of the power of a force that does no work
_PASSES, _SETTLED = 60, 1e-11  # of the mean speed: the change that ends the passes
_GRID = 384  # points in a turn

Rates = Callable[[Real], tuple[Real, Real]]  # the speed and its rate, in the sense of the travel


class Steady:
    """The drive's speed by its angle, as its `profile`. `base` runs at the mean speed."""

    formula: Formula | None = None

    def __init__(self, base: Kinematics, asked: Running) -> None:
        drive = base.schedule.drives[0]
        self.base, self.asked, self.line = base, asked, drive.line
        self.sense, self.mean = base.schedule.sense, abs(drive.speed)
        self.cycle, self._jet = self._cycle(), remembering(self._worked_out)
        loads = base.description.loads
        by_speed = base.description.rubbing or any(s.by_speed for k in loads for s in k.when)
        grid = np.linspace(0, self.cycle, round(_GRID * self.cycle / TURN) + 1)
        rates, speeds = self._uniform, ZERO + self.mean
        # Friction, or a load that the speed switches, depends on the motion that it helps to make.
        for _ in range(_PASSES):
            self.balance = self._balanced(rates, grid)
            rates, before = self.balance.rates, speeds
            speeds = rates(grid)[0]
            if not by_speed or np.abs(speeds - before).max() < _SETTLED * self.mean:
                return
        raise NoSolutionError(
            "the running does not settle, since the friction or the loads depend too strongly on "
            "the speed.\nGive a larger flywheel, or follow the motion in time with `effort`.",
            self.line,
        )

    def _uniform(self, travel: Real) -> tuple[Real, Real]:
        return ZERO + self.mean, ZERO

    def _samples(self, travel: Real, rates: Rates) -> Samples:
        u, (speed, acceleration) = self.sense * travel, rates(travel)
        slopes = Samples(self.base, Rows(self.base.schedule.origin + u, u), "analogue")
        return Driven(slopes, self.sense * speed, self.sense * acceleration, ZERO)

    def _model(self, travel: Real, rates: Rates) -> Real:
        """Return the load with the friction, the inertia and its slope, by the travel."""
        model = Reduced(self._samples(travel, rates))
        lines = [self.sense * (model.load + model.friction), model.inertia]
        table = table_of([*lines, self.sense * model.d_inertia], travel.size)
        if (lost := ~np.isfinite(table[0])).any():
            where = self.base.schedule.position(self.sense * float(travel[lost][0]))
            raise NoSolutionError(
                f"the friction has no value at {where}: it locks the mechanism, or equilibrium "
                "does not determine it.\nSo there is no steady running. Check `friction`.",
                self.line,
            )
        return table

    def _cycle(self) -> float:
        """Return the fewest whole turns, past the loads' periods, after which all repeats."""
        base, least = self.base, math.ceil(self.base.description.cycle / TURN - 1e-9) or 1
        if (whole := ranges.cycle(base)).closed:
            raise NoSolutionError(
                f"the drive only rocks, from {base.schedule.coordinate(whole.start)} to "
                f"{base.schedule.coordinate(whole.end)}, so it cannot run steadily.\n"
                "Check the lengths, or drive the crank.",
                self.line,
            )
        least = max(least, round(abs(whole.end - whole.start) / TURN))  # a cam may take several
        for turns in range(least, limits.CYCLE_TURNS + 1):
            far = self.sense * TURN * 2 ** math.ceil(math.log2(2 * turns + 1))
            branch = base.reach(min(0.0, far), max(0.0, far))
            if not branch.low <= 2 * self.sense * TURN * turns <= branch.high:
                break
            if self._repeats(turns * TURN):
                return turns * TURN
        raise NoSolutionError(
            f"the masses and loads do not repeat within the limit of {limits.CYCLE_TURNS} turns, "
            "so there is no steady running.\nGive each table its `period`, let `when` compare an "
            "angle and not `drive`, and drive the slowest shaft.",
            self.line,
        )

    def _repeats(self, cycle: float) -> bool:
        """Compare two cycles: the model, and all that could switch a load in a later one."""
        some, description = np.arange(_ASIDE, cycle, TURN / 24), self.base.description
        both = [looked_at(self._samples(travel, self._uniform)) for travel in (some, some + cycle)]
        first, second = (Reduced(loading.samples) for loading in both)
        lines = [(first.inertia, second.inertia)]
        lines += [
            (first.slopes.split(joint).rate, second.slopes.split(joint).rate)
            for joint in description.rubbing
        ]
        for load in description.loads:  # what a unit of each size does, be it on or off
            own = [load.applied(one, [ZERO + 1] * len(load.sizes)) for one in both]
            lines += [
                (power_of(one, first.slopes), power_of(other, second.slopes))
                for one, other in zip(*own, strict=True)
            ]
        lines.append((first.weights, second.weights))
        alike = all(_same(*two) for two in lines)
        return alike and all(load.repeats(*both) for load in description.loads)

    def _balanced(self, rates: Rates, grid: Real) -> _Balance:
        marks = load_changes(lambda travel: self._samples(travel, rates), grid)[1]
        pieces = Pieces(lambda travel: self._model(travel, rates), np.append(grid[::16], marks))
        return _Balance(pieces, self.mean, self.asked, self.line)

    def jet(self, x: Real) -> Jet:
        """Return the speed and its derivative by the angle, for the loads of each very row."""
        return self._jet(x)

    def _worked_out(self, x: Real) -> Jet:
        travel = self.sense * (x - self.base.schedule.origin)
        travel = np.maximum(travel - self.cycle * np.floor(travel / self.cycle + 1e-13), 0.0)
        with np.errstate(all="ignore"):
            speed, rate = self.balance.rates(travel, self._model(travel, self.balance.rates))
        return self.sense * speed, rate / speed, ZERO + np.nan

    @property
    def figures(self) -> dict[str, float]:
        """The fields of the cycle."""
        balance = self.balance
        share = self.asked.fluctuation or balance.fluctuation
        swing = -balance.least(0.0, -1) - balance.least(0.0, 1)
        swing *= swing > 1e-12 * balance.pieces.size
        return {
            "flywheel": balance.flywheel,
            "fluctuation": balance.fluctuation,
            "mean_effort": self.sense * balance.torque + 0.0,
            "mean_power": balance.torque * self.mean,
            "energy_swing": swing + 0.0,
            "flywheel_estimate": swing / (share * self.mean**2) if share else math.nan,
        }


def _same(one: Real, other: Real) -> bool:
    return bool(np.abs(one - other).max() <= _SAME * np.abs(one).max() + _NOTHING)


class _Balance:
    """The running for loads that are known over the cycle."""

    def __init__(self, pieces: Pieces, mean: float, asked: Running, line: int) -> None:
        self.pieces, self.mean, self.line = pieces, mean, line
        total = pieces.whole * (abs(pieces.whole) > 1e-12 * pieces.size)
        self.torque = -total / float(pieces.marks[-1]) + 0.0
        self.grid = np.unique(np.linspace(pieces.marks[:-1], pieces.marks[1:], 17))
        self.fluctuation, self.flywheel = asked.fluctuation or 0.0, asked.flywheel
        if self.fluctuation:
            self.flywheel = max(self._excess(self.fluctuation) / (self.fluctuation * mean**2), 0.0)
        inertias = pieces.value(1, self.grid) + self.flywheel
        _, least = least_between(lambda q: pieces.value(1, q), *self._round(inertias), 8)
        if not least.min() + self.flywheel > 1e-9 * inertias.max():
            raise NoSolutionError(
                "nothing that has mass moves in some position, so the speed has no value there.\n"
                "Give the drive a flywheel, or its link an inertia.",
                line,
            )
        if not (self.fluctuation and self.flywheel):
            self.fluctuation = self._fluctuation()
        fastest = mean * (1 + self.fluctuation / 2)
        self.energy = self.least(fastest, 1) + self.flywheel * fastest**2 / 2

    def surplus(self, travel: Real) -> Real:
        """Return the work of the drive and the loads since the pose."""
        return np.asarray(self.pieces.integral(travel) + self.torque * travel)

    def _round(self, values: Real) -> tuple[Real, Real]:
        """Return brackets round the lowest few dips of some values on the grid."""
        dips, last = lowest_dips(values, 8), len(values) - 1
        return self.grid[np.maximum(dips - 1, 0)], self.grid[np.minimum(dips + 1, last)]

    def least(self, speed: float, sign: int) -> float:
        """Return the least of ±(½·I·ω² − A) at a speed."""

        def curve(travel: Real) -> Real:
            return sign * (self.pieces.value(1, travel) * speed**2 / 2 - self.surplus(travel))

        values = curve(self.grid)
        return float(min(values.min(), least_between(curve, *self._round(values), 7)[1].min()))

    def _excess(self, share: float) -> float:
        """Return the energy that the flywheel must take up, which is J·δ·ω²."""
        slowest, fastest = (self.mean * (1 + way * share / 2) for way in (-1, 1))
        return -self.least(slowest, -1) - self.least(fastest, 1)

    def _fluctuation(self) -> float:
        def short(share: float) -> float:
            return self._excess(share) - self.flywheel * share * self.mean**2

        kinetic = (self.flywheel + float(self.pieces.value(1, self.grid).max())) * self.mean**2
        if short(0.0) <= 1e-13 * kinetic:
            return 0.0
        if short(2.0) >= 0:
            raise NoSolutionError(
                "the machine stalls: at this mean speed it has too little energy to get round.\n"
                "Give a larger flywheel, or give the fluctuation and let the flywheel be found.",
                self.line,
            )
        from scipy.optimize import brentq

        return float(brentq(short, 0.0, 2.0, xtol=1e-16, rtol=1e-14))

    def rates(self, travel: Real, model: Real | None = None) -> tuple[Real, Real]:
        """Return the speed and the acceleration, from the fitted model unless one is given."""
        fitted = (self.pieces.value(line, travel) for line in range(3))
        load, inertia, slope = fitted if model is None else model
        square = 2 * (self.energy + self.surplus(travel)) / (inertia + self.flywheel)
        torque = summed([ZERO + self.torque, load, -slope * square / 2])
        return np.sqrt(square), torque / (inertia + self.flywheel)
