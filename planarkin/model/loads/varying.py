"""A load's size as a number, a formula or a table, and the comparisons that switch it."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from planarkin import limits
from planarkin.errors import NoSolutionError
from planarkin.model.formulas import Formula
from planarkin.model.functions import POSITION, variables, worked_out
from planarkin.model.loads.base import Movement, Probe
from planarkin.model.plane import TURN, Real
from planarkin.model.reals import row

# Of the values that it is set against: a probe this near to one of them is at it, and so an angle
# that is typed in degrees meets its row exactly.
_AT = 1e-13
_SAME = 1e-9  # of a value: it is the same in the next cycle
_BEYOND = 1e-9  # of a table's width: how far past its ends rounding may take a probe


class Fixed:
    """A number."""

    closed = True
    formula: Formula | None = None
    rows: Sequence[tuple[float, float]] = ()

    def __init__(self, number: float) -> None:
        self.constant: float | None = number
        self.periods: list[tuple[Probe, float]] = []
        self.probes: list[Probe] = []
        self._values = row(number)

    def repeats(self, first: Movement, second: Movement) -> bool:
        """It always does."""
        return True

    def at(self, movement: Movement, acting: Real | bool = True) -> Real:
        """Return it for all rows."""
        return self._values


class ByFormula:
    """A formula in the time and the drive's coordinate, as far as it holds them."""

    closed = True
    constant: float | None = None
    rows: Sequence[tuple[float, float]] = ()

    def __init__(self, formula: Formula, time: Probe | None, place: Probe, line: int) -> None:
        self.formula, self.time, self.place, self.line = formula, time, place, line
        self.periods: list[tuple[Probe, float]] = []
        self.probes = [*filter(None, [time]), *[place] * (POSITION in variables(formula))]

    def repeats(self, first: Movement, second: Movement) -> bool:
        """Look many cycles on, since a formula may be level for the first few."""
        start = first.read(self.place)
        x = start + np.arange(limits.CYCLE_TURNS + 1)[:, None] * (second.read(self.place) - start)
        values = np.nan_to_num(worked_out([self.formula], x, x)[0])
        return bool(np.abs(values - values[0]).max() <= _SAME * np.abs(values[0]).max())

    def at(self, movement: Movement, acting: Real | bool = True) -> Real:
        """Return its values."""
        lead = self.time or self.place
        x, place = np.broadcast_arrays(movement.read(lead), movement.read(self.place))
        values = worked_out([self.formula], x, place)[0]
        finite = np.abs(values) < 1e40
        bad = ~finite & acting & np.isfinite(x)
        if movement.strict and bad.any():
            raise NoSolutionError(
                f"the formula has no finite value at {lead.name} = "
                f"{lead.shown(_first(x, bad))}.\nCheck it, or limit it with `when`.",
                self.line,
            )
        return np.where(finite, values, np.where(bad, np.nan, 0.0))


class ByTable:
    """Rows that are joined by straight lines. At a jump, it has the value of the later row."""

    closed = False
    constant: float | None = None
    formula: Formula | None = None

    def __init__(
        self, probe: Probe, knots: list[float], values: list[float], period: float, line: int
    ) -> None:
        self.probe, self.period, self.line = probe, period, line
        self.periods, self.probes = [(probe, period)] * bool(period), [probe]
        self.low, self.high = knots[0], knots[-1]
        self.rows: Sequence[tuple[float, float]] = list(zip(knots, values, strict=True))
        if period and knots[-1] < knots[0] + period:  # the last row leads on to the first
            knots, values = [*knots, knots[0] + period], [*values, values[0]]
        x, y = np.array(knots), np.array(values)
        wide = np.diff(x) > 0
        self.starts, self.firsts = x[:-1][wide], y[:-1][wide]
        self.slopes = np.diff(y)[wide] / np.diff(x)[wide]

    def at(self, movement: Movement, acting: Real | bool = True) -> Real:
        """Return its values."""
        value, width = movement.read(self.probe), self.high - self.low
        x, repeat = np.nan_to_num(value), self.period or TURN * self.probe.wraps
        near, rounds = _AT * np.maximum(width, np.abs(x)), np.zeros(1)
        if self.period:
            rounds = np.floor((x - self.low + near) / repeat)
        elif repeat:  # a direction is brought into the table by as few turns as may be
            slack = _BEYOND * width if width < TURN * (1 - _BEYOND) else near
            rounds = np.maximum(np.ceil((x - self.high - slack) / repeat), 0.0)
            rounds += np.minimum(np.floor((x - self.low + slack) / repeat), 0.0)
        within, count = x - rounds * repeat, len(self.starts)
        row = np.clip(np.searchsorted(self.starts, within + near, "right") - 1, 0, count - 1)
        beyond = np.zeros(1) if self.period else self._beyond(within)
        if movement.strict:
            self._require(value, (beyond != 0) & np.isfinite(value) & acting)
        piece = movement.piece(self, rounds * count + row + beyond / 4, value)
        rounds, row = np.divmod(np.round(piece).astype(int), count)
        start = self.starts[row] + rounds * repeat
        along = np.where(np.abs(value - start) <= near, 0.0, value - start)
        return np.asarray(self.firsts[row] + self.slopes[row] * along)

    def repeats(self, first: Movement, second: Movement) -> bool:
        """With no period, a table that the probe runs through once is meant for one cycle."""
        width = self.high - self.low
        if self.period:
            return _comes_round(self.probe, first, second, width, self.period)
        gone = np.abs(second.read(self.probe) - first.read(self.probe))
        if np.all(np.abs(gone - width) <= _SAME * width):
            return True
        whole_turns = TURN * (self.probe.wraps and width < TURN * (1 + _SAME))
        return _comes_round(self.probe, first, second, width, whole_turns)

    def _beyond(self, x: Real) -> Real:
        slack = _BEYOND * (self.high - self.low)
        return np.asarray(1.0 * (x > self.high + slack) - (x < self.low - slack))

    def _require(self, value: Real, outside: Real) -> None:
        shown = self.probe.shown
        if outside.any():
            raise NoSolutionError(
                f"the table runs from {shown(self.low)} to {shown(self.high)}, and "
                f"{self.probe.name} is {shown(_first(value, outside))}, outside it.\n"
                "Add rows, give it a `period`, or limit the load with `when`.",
                self.line,
            )


class Comparison:
    """A probe lies between two bounds, each of which is included or not. One may be infinite.

    A direction is taken in the turn that starts at the lower of two bounds. With one bound it is
    from 0 to 360°, or from −180° to 180° if that bound is not above 0.
    """

    def __init__(self, probe: Probe, low: tuple[float, bool], high: tuple[float, bool]) -> None:
        finite = [bound for bound, _ in (low, high) if math.isfinite(bound)]
        self.probe, self.near = probe, _AT * max(*map(abs, finite), TURN * probe.wraps)
        self.low = low[0] + (-self.near if low[1] else self.near)
        self.high = high[0] + (self.near if high[1] else -self.near)
        self.bounds: tuple[tuple[float, bool], ...] = (low, high)
        self.included = low[1], high[1]
        self.by_speed = bool(probe.order and not probe.wraps and any(finite))
        self.seam = finite[0] if finite[1:] else 0.0 if finite[0] > 0 else -TURN / 2

    def holds(self, movement: Movement) -> Real:
        """Tell in which rows it holds."""
        value = movement.read(self.probe)
        x = np.nan_to_num(value)
        rounds = np.floor((x - self.seam + self.near) / TURN) if self.probe.wraps else 0.0
        x = x - TURN * rounds
        entered = x >= self.low if self.included[0] else x > self.low
        left = x > self.high if self.included[1] else x >= self.high
        return np.asarray(movement.piece(self, 3.0 * rounds + entered + left, value) % 3 == 1)

    def repeats(self, first: Movement, second: Movement) -> bool:
        """Tell whether its probe has come round again."""
        return _comes_round(self.probe, first, second, self.near / _AT, TURN * self.probe.wraps)


def _comes_round(
    probe: Probe, first: Movement, second: Movement, size: float, period: float
) -> bool:
    before, after = (np.nan_to_num(movement.read(probe)) for movement in (first, second))
    off = after - before
    off = off - period * np.round(off / period) if period else off
    return bool(np.abs(off).max() <= _SAME * max(size, np.abs(before).max()))


def _first(values: Real, chosen: Real) -> float:
    return float(np.broadcast_to(values, chosen.shape)[chosen][0])
