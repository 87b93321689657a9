"""Close in on the dips of a sampled curve, solving as few further rows as will do.

A row costs as much as the whole mechanism, and each link has its own curves. So a dip is found on a
polynomial through the samples round it, or else through finer ones. Only a dip that none of those
fits, as at a jump or a limit position, is solved all the way.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from planarkin.model.functions import remembering
from planarkin.model.plane import Real, Vector
from planarkin.results.local_fits import LocalFits, misfits
from planarkin.results.rowwise import Rowwise
from planarkin.solving.brackets import LOOKS, Curve, least_between, looked, round_least, spread

Gauge = Callable[[Rowwise], Vector]

_ROUNDS = 11  # of solved rows
_FITTED_ROUNDS = 2  # of those, after which a polynomial is tried
_EASED = 30
_ON_A_FIT = 7, 129  # rounds and looks, which reach the last digit
_POLISH = 1e-4 / 6  # of the range: half the base of the parabola that places a smooth dip
_KEPT = 100  # sets of solved rows, which the next curve may ask for again


class Pursued(NamedTuple):
    """A curve, the vector that it may be the size of, and by how much a polynomial may miss."""

    curve: Gauge
    vector: Gauge | None
    allowed: float
    best: float  # its least sample

    def allowed_at(self, least: Real) -> Real:
        """Return the miss that is allowed a dip. One that is far from winning needs few digits."""
        return self.allowed + 1e-4 * np.maximum(least - self.best, 0.0)


class Dips:
    """`even` numbers the evenly spaced samples, and `rough` those added where something happens."""

    def __init__(
        self, x: Real, sampled: Rowwise, at: Callable[[Real], Rowwise], even: Real, rough: Real
    ) -> None:
        self.x, self.sampled, self.even, self.rough = x, sampled, even, rough
        self.solved = remembering(at, _KEPT)

    def refined(self, dips: Real, sought: Pursued) -> Real:
        """Return a line of the places, and one of the values, of the dips at some samples."""
        x, even, side = self.x, self.even, LOOKS // 2
        brackets = x[[np.maximum(dips - 1, 0), np.minimum(dips + 1, len(x) - 1)]]
        middles = np.clip(np.searchsorted(even, dips), side, len(even) - 1 - side)
        rows = even[middles[:, None] + np.arange(-side, side + 1)]
        plain = self._is_plain(rows[:, 0], rows[:, -1])
        found = np.full(brackets.shape, np.nan)
        found[:, plain] = self._fitted(sought, self.sampled, rows[plain], brackets[:, plain])
        # Most curves close in on an end of the range by the same rows, so those are solved apart.
        zones, left = np.searchsorted(even[[1, -2]], dips), np.isnan(found[0])
        for own in (left & (zones == zone) for zone in set(zones[left].tolist())):
            tries = _FITTED_ROUNDS * self._is_plain(dips[own] - 1, dips[own] + 1).all()
            found[:, own] = self._solved_for(sought, brackets[:, own], _ROUNDS, int(tries))
        return found

    def _is_plain(self, first: Real, last: Real) -> Real:
        """Tell whether nothing happens from some samples to some others."""
        return np.asarray(self.rough.searchsorted(last, "right") == self.rough.searchsorted(first))

    def _solved_for(self, sought: Pursued, brackets: Real, rounds: int, tries: int) -> Real:
        def along(x: Real) -> Real:
            return sought.curve(self.solved(x))

        if not tries:
            found = least_between(along, brackets[0], brackets[1], rounds)
            return self._polished(along, *found, self.x[None, [0, -1]])
        # What finer samples miss is rather their own noise than the polynomial's fault.
        sought, looks = sought._replace(allowed=_EASED * sought.allowed), spread(*brackets)
        rows, inner = (
            np.arange(looks.size).reshape(looks.shape),
            round_least(looks, looked(along, looks)),
        )
        fitted = self._fitted(sought, self.solved(looks), rows, np.array(inner))
        if (left := np.isnan(fitted[0])).any():
            fitted[:, left] = self._solved_for(
                sought, np.array(inner)[:, left], rounds - 1, tries - 1
            )
        return fitted

    def _fitted(self, sought: Pursued, results: Rowwise, rows: Real, brackets: Real) -> Real:
        """Return the dips that a polynomial through some rows gives, and NaN for the others."""
        found, x = np.full(brackets.shape, np.nan), results.rows.x[rows]
        values, left = sought.curve(results)[rows], x[:, 0] != x[:, -1]
        for gauge in filter(None, (sought.curve, sought.vector)):
            seen = values
            if gauge is sought.vector and left.any():
                with np.errstate(all="ignore"):
                    seen = np.broadcast_to(gauge(results), results.rows.x.shape)[rows]
                    left &= (np.abs(np.abs(seen) - values) <= sought.allowed).all(axis=1)
            misses = misfits(seen)
            if (own := left & (misses <= sought.allowed_at(values.min(axis=1)))).any():
                curve = LocalFits(x[own], seen[own])
                best = least_between(curve, brackets[0, own], brackets[1, own], *_ON_A_FIT)
                sure = misses[own] <= sought.allowed_at(best[1])
                # Where a size turns back twice between two samples, a fit runs on through 0.
                sure &= (sought.best < 0) | (best[1] >= -sought.allowed)
                polished = self._polished(curve, *best, x[own])
                polished[1] = polished[1].clip(0.0 if sought.best >= 0 else -np.inf)
                found[:, own] = np.where(sure, polished, np.nan)
                left &= np.isnan(found[0])
        return found

    def _polished(self, along: Curve, where: Real, least: Real, within: Real) -> Real:
        """Rounding hides a smooth dip's place in its flat bottom; a parabola finds it."""
        first, last = within.min(axis=1), within.max(axis=1)
        step = _POLISH * abs(self.x[-1] - self.x[0])
        with np.errstate(all="ignore"):
            left, right = looked(
                along, np.clip(where + np.array([[-step], [step]]), first, last).T
            ).T
            move = step * (left - right) / (2 * (left + right - 2 * least))
            move = np.where(np.isfinite(move), np.clip(move, -step, step), 0.0)
            vertex = np.clip(where + move, first, last)
            smooth = looked(along, vertex) <= least + 1e-3 * (np.minimum(left, right) - least)
        return np.array([np.where(smooth, vertex, where), least])
