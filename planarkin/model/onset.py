"""A motion that starts in the pose at t = 0, and follows from a speed or an acceleration."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from planarkin import limits
from planarkin.model import formulas
from planarkin.model.formulas import Formula, Operation, Value
from planarkin.model.functions import POSITION, TIME, Expression, Function, Jet, Law, worked_out
from planarkin.model.plane import Real

_MOST_DEGREE = 20
_TOLERANCE = 3e-14  # of each step; what is interpolated between steps keeps about 11 digits


@dataclass(frozen=True)
class Onset:
    """One of: a `speed` in t; a `profile` by position; an `acceleration` in t and the position."""

    speed: Formula | None = None
    acceleration: Formula = formulas.ZERO
    speed0: float = 0.0
    profile: Function | None = None


@lru_cache(32)
def integrated(onset: Onset, start: float) -> Law:
    """Return the coordinate in time: a formula if the rate is a polynomial, and else numerical."""
    rate = None if onset.profile else _polynomial(onset.speed or onset.acceleration)
    if rate is None:
        return _Integral(onset, start)
    law = (rate if onset.speed else rate.integ(k=onset.speed0)).integ(k=start)
    terms = (
        formulas.product(Value(number), formulas.power(TIME, Value(float(power))))
        for power, number in enumerate(law.coef.tolist())
    )
    return Expression(formulas.total(*terms))


def _polynomial(formula: Formula) -> Any:
    """Return a formula as a polynomial in t; None if it is not one."""

    def rule(node: Formula, operands: list[Any]) -> Any:
        if not isinstance(node, Operation):
            number = [node.number] if isinstance(node, Value) else [0.0, 1.0]
            return None if node == POSITION else np.polynomial.Polynomial(number)
        if any(operand is None for operand in operands):
            return None
        first, last = operands[0], operands[-1]
        if node.name in ("+", "*"):
            return first + last if node.name == "+" else first * last
        if last.degree() == 0 and node.name == "/" and last.coef[0]:
            return first / last.coef[0]
        if last.degree() == 0 and node.name == "^" and last.coef[0] in range(_MOST_DEGREE):
            power = int(last.coef[0])
            return first**power if first.degree() * power <= _MOST_DEGREE else None
        return None

    return formulas.folded([formula], rule)[0]


class _Integral:
    """The coordinate by Dormand and Prince's method of order 8, taken as far as it is asked for."""

    formula: Formula | None = None

    def __init__(self, onset: Onset, start: float) -> None:
        self.onset, self.first = onset, np.array([start, onset.speed0])
        self.speed = onset.speed and Expression(onset.speed)
        self._runs: dict[int, tuple[Any, list[float], list[Any]]] = {}

    def _rates(self, time: Real, place: Real, speed: Real) -> tuple[Real, Real]:
        if self.speed:
            return self.speed.jet(time)[:2]
        if self.onset.profile:
            speed, slope, _ = self.onset.profile.jet(place)
            return speed, speed * slope
        return speed, worked_out([self.onset.acceleration], time, place)[0]

    def _slope(self, time: float, state: Real) -> Real:
        return np.concatenate(self._rates(np.array([time]), state[:1], state[1:]))

    def _states(self, time: Real, way: int) -> Real:
        """Return the coordinate and the speed to one side of t = 0; NaN past where they end."""
        from scipy.integrate import DOP853, OdeSolution

        if way not in self._runs:
            size = np.abs([*self.first, *self._slope(0.0, self.first)]).max()
            floor = _TOLERANCE * (size if 0 < size < 1 else 1.0)
            solver = DOP853(self._slope, 0.0, self.first, way * np.inf, rtol=_TOLERANCE, atol=floor)
            self._runs[way] = solver, [0.0], []
        (solver, times, pieces), far = self._runs[way], np.abs(time).max()
        while abs(times[-1]) < far and solver.status == "running":
            solver.max_step = max(1.0, abs(times[-1])) / 8  # a quiet start must not hide a pulse
            if len(pieces) >= limits.TIME_STEPS or solver.step():
                break
            times.append(solver.t)
            pieces.append(solver.dense_output())
        states = OdeSolution(times, pieces)(time) if pieces else np.zeros((2, time.size))
        return np.where(np.abs(time) <= abs(times[-1]), states, np.nan)

    def position(self, x: Real) -> Real:
        """Return the coordinate at some times."""
        return self.jet(x)[0]

    def jet(self, x: Real) -> Jet:
        """Return the coordinate and its rates at some times."""
        states = self.first[:, None] + np.zeros_like(x)
        with np.errstate(all="ignore"):
            usable = np.isfinite(self._slope(0.0, self.first)).all()
            for way in (1, -1):
                if (side := x * way > 0).any():
                    states[:, side] = self._states(x[side], way) if usable else np.nan
            speed, acceleration = self._rates(x, states[0], states[1])
        return states[0], speed, acceleration
