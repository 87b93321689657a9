"""The least and greatest values of a curve over a range, refined between samples."""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from planarkin.errors import NoSolutionError
from planarkin.model.plane import Real
from planarkin.results.dips import Dips, Gauge, Pursued
from planarkin.results.measures import ANGULAR, FORCE_KINDS, LINEAR
from planarkin.results.names import Quantity
from planarkin.results.rowwise import Rowwise
from planarkin.solving.brackets import lowest_dips
from planarkin.solving.branch.history import AT_LIMIT
from planarkin.solving.ranges import Range

_INFINITE = 1e5  # times the size: a centre so far off is only as near as rounding let it come
_SAMPLES = 1441
_RIVALS = 6  # the best few peaks among the samples are all refined, lest the wrong one win
_LEVEL = 1e-11  # of a curve's usual size: peaks this close are equal, and the first is named
_ASIDE = 1e-12  # of the range
_FIT = 1e-12  # of a curve's usual size: how well a polynomial must fit the samples round a dip
_ORDERS = {
    **{kind: (order, False) for order, kind in enumerate(LINEAR)},
    **{kind: (order, True) for order, kind in enumerate(ANGULAR)},
}


class Extreme(NamedTuple):
    """A least or greatest value and where it is. No value means that it has no bound."""

    value: float | None
    at: float | None


class Extremes:
    """Finds extremes by sampling finely and closing in, whatever the sweep's own steps."""

    def __init__(self, like: Rowwise, span: Range) -> None:
        kinematics = like.kinematics
        self.like, self.kinematics, self.span, self.measures = like, kinematics, span, like.measures
        schedule, length = kinematics.schedule, span.end - span.start
        turns = 1 if schedule.timed else math.ceil(abs(length) / schedule.unit / 7)
        even = np.linspace(0, 1, min(_SAMPLES * max(turns, 1), 100_000))
        edges = [edge + way * 0.1 ** np.arange(4, 10) for edge, way in ((0, 1), (1, -1))]
        shares = []
        for history in kinematics.branch.histories if length and not schedule.timed else ():
            for u, _ in history.narrows:  # rates peak sharply at a near miss
                offsets = np.outer([-1, 1], 0.7 ** np.arange(10, 45)).ravel() * schedule.unit
                shares.append((u - span.shift + schedule.origin + offsets - span.start) / length)
        jumps = (
            self._beside_jumps() if length and not kinematics.description.smooth else np.zeros(0)
        )
        rough = np.clip(np.concatenate([*shares, jumps]), 0, 1)
        share = np.unique(np.concatenate([even, *edges, rough]))
        # A follower's rates are level where a dwell starts, so no search could place that.
        self.breaks = np.flatnonzero(np.isin(share, [0, *jumps]) & bool(kinematics.graph.lobes))
        self.x = span.start + length * share
        self.x[-1] = span.end
        self.sampled = self.at(self.x)
        numbers = (np.searchsorted(share, np.sort(own)) for own in (even, rough))
        self._dips = Dips(self.x, self.sampled, self.at, *numbers)
        ends = self.sampled.rows.u[[0, -1]]
        known = not schedule.timed or schedule.by_clock
        self.approaches = kinematics.branch.approaches(ends, AT_LIMIT) if known else []
        self._leading = [self.at(self.sampled.samples.leading_to(one).x) for one in self.approaches]

    def _beside_jumps(self) -> Real:
        """Return the shares of the range beside each jump or corner of a load or a law."""
        from planarkin.results.dynamics.changes import grid_over, load_changes

        start, length = self.span.start, self.span.end - self.span.start
        places = load_changes(lambda x: self.at(x).samples, grid_over(self.kinematics, self.span))[
            0
        ]
        return np.add.outer((places - start) / length, [-_ASIDE, _ASIDE]).ravel()

    def at(self, x: Real) -> Rowwise:
        """Return the results at some values of the sweep's coordinate."""
        return self.like.at(self.span.rows(self.kinematics, x))

    def shown(self, x: float) -> float:
        """Return a position in the output's units, without the digits that are noise."""
        factor = self.measures.factor(self.measures.drive_kind)
        length = abs(self.span.end - self.span.start) * factor or 1.0
        return round(x * factor, 7 - math.floor(math.log10(length))) + 0.0

    def both(self, quantity: Quantity) -> tuple[Extreme, Extreme]:
        """Return the least and the greatest value of a quantity."""
        noise = self._noise(quantity)
        value, at = self.least(lambda results: -results.get(quantity), noise)
        greatest = Extreme(None if value is None else 0.0 - value, at)
        ends = (
            self.least(lambda results: results.get(quantity), noise, self._vector(quantity)),
            greatest,
        )
        far = _INFINITE * self.kinematics.graph.size * self.measures.scale
        low, high = (
            end._replace(value=None)
            if (quantity.spec.has("runaway") and abs(end.value or 0) > far)
            or (quantity.kind in FORCE_KINDS and self._is_pole(quantity, end))
            else end
            for end in ends
        )
        return low, high

    def _vector(self, quantity: Quantity) -> Gauge | None:
        """Return the gauge of the vector whose size a quantity may be."""
        if not quantity.spec.has("unsigned") or quantity.part or quantity.of_cycle:
            return None
        factor = self.measures.factor(quantity.kind) + 0j
        return lambda results: factor * quantity.spec.way(results.subject(quantity))

    def _noise(self, quantity: Quantity) -> float:
        """Return what rounding may leave in a quantity, however small that is itself."""
        order, angular = _ORDERS.get(quantity.kind, (None, False))
        if order is None:
            return 0.0
        dust = float(np.median(self.sampled.samples.dust[order])) / 10
        return dust * self.measures.factor(quantity.kind) / self.kinematics.graph.size**angular

    def _is_pole(self, quantity: Quantity, end: Extreme) -> bool:
        """Tell whether a force grows without bound towards a place, as where friction locks."""
        if not end.value or end.at is None or abs(end.value) < 1e3 * self._usual(quantity):
            return False
        x = end.at / self.measures.factor(self.measures.drive_kind)
        steps = np.outer([-1, 1], 0.1 ** np.arange(3, 6)) * (self.span.end - self.span.start)
        near = np.clip(x + steps, min(self.span[:2]), max(self.span[:2]))
        sizes = np.abs(self.at(near.ravel()).get(quantity)).reshape(near.shape)
        return bool(((sizes[:, 1:] > 5 * sizes[:, :-1]) & (sizes[:, :-1] > 0)).all(axis=1).any())

    def _usual(self, quantity: Quantity) -> float:
        return float(np.nanmedian(np.abs(self.sampled.get(quantity))))

    def least(self, curve: Gauge, noise: float = 0.0, vector: Gauge | None = None) -> Extreme:
        """Return the least value of a curve, which may be the size of a `vector`."""
        curve = self._continued(curve)
        x, values = self.x, curve(self.sampled)
        if not np.isfinite(values).any():
            return Extreme(None, None)
        values = np.where(np.isfinite(values), values, np.inf)
        for edge in (0, -1):
            if np.isinf(values[edge]) and self._plunges(curve, edge):
                return Extreme(None, self.shown(x[edge]))
        scale = float(np.median(np.abs(values[np.isfinite(values)]))) + abs(float(values.min()))
        if np.all(np.isinf(values) | (values - values.min() <= _LEVEL * scale)):
            return Extreme(float(values.min()), self.shown(x[np.argmax(np.isfinite(values))]))
        dips = lowest_dips(values, _RIVALS)
        sought = Pursued(curve, vector, _FIT * scale + noise, float(values.min()))
        where, least = self._dips.refined(dips, sought)
        for edge in (0, -1):  # an end of the range wins a tie with its own neighbourhood
            close = np.abs(where - x[edge]) < 1e-7 * abs(x[-1] - x[0])
            close &= values[edge] <= least + _LEVEL * scale
            where, least = np.where(close, x[edge], where), np.where(close, values[edge], least)
        if len(level := self.breaks[values[self.breaks] <= least.min() + _LEVEL * scale]):
            where, least = x[level], values[level]
        best = int(np.argmax(least <= least.min() + _LEVEL * scale))
        value = float(least[best])
        return Extreme(0.0 if abs(value) < _LEVEL * scale else value, self.shown(where[best]))

    def _continued(self, curve: Gauge) -> Gauge:
        """Return a curve that has its limit at each limit position, if that is finite."""
        fits, undefined = [], not np.isfinite(curve(self.sampled)[[0, -1]]).all()
        for approach, leading in (
            zip(self.approaches, self._leading, strict=True) if undefined else ()
        ):
            with suppress(NoSolutionError):  # a drive's formula may have no value there
                fits.append(approach.series(curve(leading), 0.0))

        def continued(results: Rowwise) -> Real:
            values = curve(results)
            for series in filter(None, fits):
                values = series.mended(results.rows.u, values)
            return values

        return continued

    def _plunges(self, curve: Gauge, edge: int) -> bool:
        """Tell whether a curve falls ever faster as it nears an end of the range."""
        length = self.x[-1 - edge] - self.x[edge]
        step = math.copysign(min(abs(length), self.kinematics.schedule.unit), length)
        with np.errstate(all="ignore"):
            values = curve(self._dips.solved(self.x[edge] + step * 0.1 ** np.arange(4, 9)))
            falls = -np.diff(values)
        return bool(falls[0] > _LEVEL * abs(values[0]) and np.all(falls[1:] > 1.1 * falls[:-1]))
