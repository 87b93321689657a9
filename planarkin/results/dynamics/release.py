"""The motion in time that a drive's effort, the masses and the loads make.

The equation of the reduced model is integrated by Dormand and Prince's method of order 8. Over a
step, each load stays on its piece and each friction keeps its sense, so the step is smooth. Where
one of them would change, the step is cut, and the method starts again.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from planarkin import limits
from planarkin.errors import NoSolutionError, Remark, listed
from planarkin.model.drives.supply import Effort
from planarkin.model.formulas import Formula
from planarkin.model.functions import Jet, remembering
from planarkin.model.plane import TURN, Real
from planarkin.results.dynamics.acceleration import Held, MotionEquation
from planarkin.results.dynamics.changes import changes, table_of
from planarkin.results.dynamics.loading import CREEP
from planarkin.results.samples import cleaned
from planarkin.solving import ranges
from planarkin.solving.branch.history import Stop
from planarkin.solving.frames import ZERO
from planarkin.solving.kinematics import Kinematics

_TOLERANCE = 1e-11  # of each step
_ARRIVED = 1e-7  # of a natural step: so near to an end, the rest of the way is a parabola
_STRIDE = 200  # natural steps: the most that a step may go
_LOOKS, _DENSITY = 33, 64  # for a switch: in any step, and more for each natural step that it goes
_DUST = 1e-13  # of a usual speed
_CHATTER = 40  # switches in a row with next to no time between them
_STALLED = 1e-7  # of the time: steps that shrink below this are closing in on a singularity


class Release:
    """The drive's `law`, taken as far as it is asked for. `base` has the speed at t = 0."""

    formula: Formula | None = None

    def __init__(self, base: Kinematics, effort: Effort) -> None:
        drive, self.unit = base.schedule.drives[0], base.schedule.unit
        self.base, self.line, self.equation = base, drive.line, MotionEquation(base, effort)
        self.first = np.array([0.0, drive.speed])
        self.times, self.steps = [0.0], list[Any]()
        self.holds: list[float] = []  # when it was stopped, and kept at rest
        self.ending: NoSolutionError | None = None
        self.arrival: Remark | None = None  # if that ending is an end of the branch
        self._solver: Any = None
        self._held: Held = {}
        self._resting, self._brief, self._pace = False, 0, 0.0
        self._endless, self._jet = ranges.is_endless(base), remembering(self._worked_out)
        if not self.equation.inertia(0.0) > 0:
            raise NoSolutionError(
                "nothing that has mass moves with the drive, so the effort gives it no motion.\n"
                "Give a link its mass or inertia.",
                self.line,
            )
        _, speed, acceleration = self.jet(ZERO)
        base.schedule.sense = -1.0 if (speed[0] or acceleration[0]) < 0 else 1.0
        self._pace = max(abs(speed[0]), math.sqrt(abs(acceleration[0]) * self.unit)) or self.unit

    def position(self, x: Real) -> Real:
        """Return the coordinate at some times."""
        return np.asarray(self.base.schedule.origin + self._states(x)[0])

    def jet(self, x: Real) -> Jet:
        """Return the coordinate and its rates at some times."""
        return self._jet(x)

    def _worked_out(self, x: Real) -> Jet:
        u, speed = self._states(x)
        speed = cleaned(speed, _DUST * self._pace)
        with np.errstate(all="ignore"):
            way = np.sign(speed)
            if self.equation.resisted and not speed.all():
                way = np.where(speed, way, self.equation.way(x, u))
            rate = self.equation.acceleration(x, u, np.where(speed, speed, way * CREEP), None)
        if (lost := ~np.isfinite(rate)).any():
            raise self._lost(float(x[np.broadcast_to(lost, x.shape)][0]))
        rate = np.where((way == 0) & self.equation.resisted, 0.0, rate)
        return self.base.schedule.origin + u, speed, rate

    def lasts(self, time: float) -> float:
        """Go on to a time, and return it, or the earlier one at which the run ends."""
        with np.errstate(all="ignore"):
            while self.times[-1] < time and not self.ending:
                try:
                    self._step()
                except NoSolutionError as error:
                    self.ending = error
        return time if time <= self.times[-1] * (1 + 1e-10) else self.times[-1]

    def remarks(self, time: float) -> list[Remark]:
        """Say when, up to a time, it was held at rest."""
        held = [f"{start:.6g} s" for start in self.holds if start <= time]
        text = (
            f"at t = {listed(held, most=4)} the mechanism is at rest, and what resists its motion "
            "holds it there.\nThe forces that are given for a time at rest leave that hold out."
        )
        return [Remark(text, self.line)] * bool(held)

    def _states(self, time: Real) -> Real:
        if time.min() < 0:
            raise NoSolutionError(
                "the motion starts at t = 0, so it has no earlier time.\nChoose a later one.",
                self.line,
            )
        if self.lasts(float(time.max())) < time.max() and self.ending:
            raise NoSolutionError(*self.ending.args)
        if not (self.steps and time.any()):
            return np.asarray(self.first[:, None] + np.zeros_like(time))
        from scipy.integrate import OdeSolution

        return np.asarray(OdeSolution(self.times, self.steps)(time))

    def _slope(self, time: float, state: Real) -> Real:
        if self._resting:
            return np.zeros(2)
        if not self._within(float(state[0])):
            return np.full(2, np.nan)
        rate = self.equation.acceleration(ZERO + time, state[:1], state[1:], self._held)
        return np.array([state[1], rate[0]])

    def _within(self, u: float) -> bool:
        """Follow the branch well past a displacement, and tell whether that is on it."""
        branch = self.base.branch
        if self._endless or not abs(u) < 2 * limits.TURNS * TURN * self.unit:
            return self._endless and math.isfinite(u)
        if not branch.low + self.unit < u < branch.high - self.unit:
            far = 2 * abs(u) + TURN * self.unit
            low, high = (u - self.unit <= branch.low), (u + self.unit >= branch.high)
            branch = self.base.reach(-far * low, far * high)
        return branch.low < u < branch.high

    def _start(self, time: float, state: Real) -> None:
        from scipy.integrate import DOP853

        now, u, speed = ZERO + time, state[:1], state[1:]
        if self.equation.resisted and not speed[0]:
            speed = CREEP * self.equation.way(now, u)
        rate = self.equation.acceleration(now, u, speed, None)
        if not np.isfinite(rate).all():
            raise self._lost(time)
        self._resting = self.equation.resisted and not speed[0]
        self.holds += [time] * bool(self._resting and (time or rate[0]))
        self._held = self.equation.pieces(now, u, speed) if self.equation.switching else {}
        floor = _TOLERANCE / 10 * np.array([self.unit, self._pace])
        self._solver = DOP853(self._slope, time, state, np.inf, rtol=_TOLERANCE, atol=floor)

    def _step(self) -> None:
        if self._solver is None:
            self._start(0.0, self.first)
        solver, time = self._solver, self.times[-1]
        (u, speed), rate = solver.y.tolist(), float(solver.f[1])
        if len(self.steps) >= limits.TIME_STEPS or (
            abs(u) > limits.TURNS * TURN * self.unit and not self._endless
        ):
            raise NoSolutionError(
                f"by t = {time:.6g} s the motion has reached the limit of {limits.TURNS} turns or "
                f"{limits.TIME_STEPS:,} steps.\nChoose an earlier time.",
                self.line,
            )
        longest = max(1.0, time) / (8 if self.equation.by_time else 1)  # lest it pass over a pulse
        if self.equation.switching or not self._endless:
            stride = min(max(abs(u) / 2, self.unit), _STRIDE * self.unit)
            longest = min(longest, _time_for(stride, abs(speed), abs(rate)))
        way = math.copysign(1, speed or rate)
        if stop := self.base.branch.ends[way > 0]:
            if abs(stop.u - u) < _ARRIVED * self.unit and (speed or rate):
                left = _time_for(abs(stop.u - u), abs(speed), way * rate)
                raise self._arrived(stop, time + left)
            longest = min(longest, _time_for(abs(stop.u - u) / 2, abs(speed), abs(rate)))
        solver.max_step, before = longest, solver.step_size or 0.0
        if solver.step() or solver.step_size < min(before, _STALLED * time, longest / 100):
            raise self._lost(time)
        self.steps.append(solver.dense_output())
        self.times.append(solver.t)
        if self.equation.switching:
            self._cut(time)

    def _cut(self, since: float) -> None:
        """End the last step where a switch changes, if one does."""
        step, equation = self.steps[-1], self.equation

        def changed(time: Real) -> Real:
            u, speed = step(time)
            if self._resting:
                differs = table_of([equation.way(time, u) != 0], time.size)
            else:
                now = equation.pieces(time, u, speed)
                differs = table_of([now[key] != self._held[key] for key in now], time.size)
            return np.asarray(differs.any(axis=0) & (time > since))[None]

        way = np.abs(np.diff(step(np.linspace(since, self.times[-1], _LOOKS))[0])).sum()
        grid = np.linspace(since, self.times[-1], _LOOKS + math.ceil(_DENSITY * way / self.unit))
        after = changes(changed, grid, first=True)[1]
        brief = len(after) and after[0] - since < 1e-9 * max(since, self.unit / self._pace)
        self._brief = self._brief + 1 if brief else 0
        if not len(after):
            return
        self.times[-1] = time = float(after[0])
        if self._brief > _CHATTER:
            raise NoSolutionError(
                f"at t = {time:.6g} s a load begins to switch on and off without end: each switch "
                "undoes its own condition.\nChoose an earlier time, or change its `when`.",
                self.line,
            )
        state = step(time)
        if self._resting or (equation.resisted and state[1] * self._held[equation][0] <= 0):
            state[1] = 0.0
        self._start(time, state)

    def _arrived(self, stop: Stop, time: float) -> NoSolutionError:
        base = self.base
        text = (
            f"at t = {time:.6g} s the motion reaches a limit position, "
            f"{base.schedule.position(stop.u)}, and stops there: {ranges.why(base, stop)}."
        )
        self.arrival = Remark(text, self.line)
        return NoSolutionError(f"{text}\nChoose an earlier time.", self.line)

    def _lost(self, time: float) -> NoSolutionError:
        return NoSolutionError(
            f"the motion cannot be followed past t = {time:.5g} s: its acceleration has no value "
            "there.\nThe reduced inertia may be 0, a load may have no value, or friction may lock "
            "the mechanism or be undetermined.",
            self.line,
        )


def release_of(kinematics: Kinematics) -> Release:
    """Return the run of a drive that has an effort."""
    law = kinematics.schedule.drives[0].law
    assert isinstance(law, Release)
    return law


def _time_for(distance: float, speed: float, acceleration: float) -> float:
    """Return how long a distance takes at a constant acceleration."""
    final = math.sqrt(max(speed**2 + 2 * acceleration * distance, 0.0))
    return 2 * distance / (speed + final) if speed + final else math.inf
