"""What is known of one group along the branch, and the ends that a branch can have."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from planarkin.model.plane import Real
from planarkin.solving.groups.base import Group

# Of a natural step of u. A row this near to a limit position is taken to be at it: any nearer,
# and rounding would spoil the sixth digit of its rates.
AT_LIMIT = 1e-10


class Stop(NamedTuple):
    """Where the branch ends: at a `limit`, a `runaway` to infinity, a `jam` or a `spent` rope.

    On a curve it may be at a `flaw`, such as a cusp; or at its `end`, where the rates are defined.
    """

    u: float
    ending: str
    group: Group
    cause: str = ""  # in words, if the ending does not say it


def rows_at(stops: Iterable[Stop | None], u: Real, unit: float) -> Real | None:
    """Return which rows are at one of some ends and so have no rates, if any is."""
    near = [
        np.abs(u - stop.u) <= AT_LIMIT * unit for stop in stops if stop and stop.ending != "end"
    ]
    if not near:
        return None
    rows: Real = np.logical_or.reduce(near)
    return rows if rows.any() else None


class Bridge:
    """A stretch round a change point, where formulas lose digits and are interpolated across."""

    def __init__(self, middle: float, reach: float, has_room: bool) -> None:
        self.middle, self.reach = middle, reach
        self.has_room = has_room  # for its nodes, before the branch ends
        self.tables: dict[object, Real | None] = {}  # the values at the nodes, by pace


class BranchHistory:
    """A group's choices along the branch."""

    def __init__(self) -> None:
        self.flips: list[float] = []  # where a closed form changes to its other root
        self.changes: list[float] = []  # change points
        self.narrows: list[tuple[float, float]] = []  # near misses, with their least margin
        self.stops: list[Stop] = []
        self.bridges: list[Bridge] = []
        self.windings: dict[int, tuple[Real, Real]] = {}
        self.nodes: tuple[Real, Real, Real] | None = None  # u, q and dq/du of a general group

    def sign(self, u: Real, unit: float) -> Real:
        """Return which root each row takes; 0 where the two have met at a limit."""
        sign: Real = np.ones(1)
        if self.flips:
            crossed = np.searchsorted(self.flips, u) - np.searchsorted(self.flips, 0.0)
            sign = 1.0 - 2.0 * (crossed & 1)
        ended = rows_at(self.stops, u, unit)
        return sign if ended is None else np.where(ended, 0.0, sign)

    def guess(self, u: Real, width: int) -> Real:
        """Return a general group's coordinates by cubic interpolation between its nodes."""
        if self.nodes is None or len(self.nodes[0]) < 2:
            return np.zeros((len(u), width))
        knots, q, slope = self.nodes
        i = np.clip(np.searchsorted(knots, u) - 1, 0, len(knots) - 2)
        step = (knots[i + 1] - knots[i])[:, None]
        t, rise = np.clip((u - knots[i])[:, None] / step, 0, 1), q[i + 1] - q[i]
        bow = (1 - t) * (slope[i] * step - rise) - t * (slope[i + 1] * step - rise)
        guess: Real = q[i] + t * (rise + (1 - t) * bow)
        return guess
