"""Masses and loads, reduced to a drive by equal kinetic energy and equal power."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from planarkin.model.loads.base import Applied
from planarkin.model.plane import Real, dot
from planarkin.model.reals import row
from planarkin.results.dynamics.loading import loading_of
from planarkin.results.samples import Samples, cleaned
from planarkin.solving.frames import ZERO

_CANCELLED = 1e-13  # of its terms: a sum this small is 0 but for rounding


def summed(terms: Iterable[Real]) -> Real:
    """Return a sum, or 0 where its terms cancel."""
    parts = list(terms)
    return cleaned(sum(parts, ZERO), _CANCELLED * sum(map(np.abs, parts), ZERO))


def power_of(load: Applied, rates: Samples) -> Real:
    """Return what a load does for each unit of whatever the rates are by."""
    if load.point is None:
        return row(load.value * rates.spin(load.bearer.name, 1))
    return dot(rates.vector(load.point, 1), load.value) * rates.graph.description.metres


class Reduced:
    """The model of one drive with the others held, in SI.

    With ′ for the derivative by its coordinate: I = Σ m·r′² + J·θ′², Q = Σ F·r′ + M·θ′, and the
    effort is Σ m·a·r′ + J·α·θ′ − Q and what friction takes. For one drive the sum is I·ε + ½·I′·ω².
    """

    def __init__(self, samples: Samples, index: int = 0) -> None:
        self.loading, description = loading_of(samples), samples.graph.description
        self.index, self.slopes = index, samples.paced(index or "analogue")
        self.metre = description.metres
        self.per = 1.0 if description.drives[index].angular else self.metre  # a unit of it, in SI

    def _products(self, samples: Samples, order: int, other: Samples) -> list[Real]:
        """Return each m·a·b and J·a·b, for some rates a and the `other` velocities b."""
        terms = []
        for bearer, point, mass, inertia in self.loading.masses:
            if point and mass:
                one, two = samples.vector(point, order), other.vector(point, 1)
                terms.append(mass * self.metre**2 * dot(one, two))
            if inertia:
                one, two = samples.spin(bearer.name, order), other.spin(bearer.name, 1)
                terms.append(inertia * one * two)
        return terms

    @cached_property
    def inertia(self) -> Real:
        """I."""
        return summed(self._products(self.slopes, 1, self.slopes)) / self.per**2

    @property
    def d_inertia(self) -> Real:
        """I′."""
        slope = 2 * summed(self._products(self.slopes, 2, self.slopes)) / self.per**3
        step = self.per * self.slopes.kinematics.schedule.unit
        return cleaned(slope, _CANCELLED / 100 * self.inertia / step)

    @property
    def energy(self) -> Real:
        """The kinetic energy of the whole motion."""
        return summed(self._products(self.loading.samples, 1, self.loading.samples)) / 2

    @cached_property
    def _weights(self) -> list[Real]:
        loading = self.loading
        weights = [Applied(m.bearer, m.point, loading.weight(m)) for m in loading.masses if m.mass]
        return [power_of(one, self.slopes) / self.per for one in weights]

    @property
    def weights(self) -> Real:
        """Their share of Q."""
        return summed(self._weights)

    @cached_property
    def _loads(self) -> list[Real]:
        return self._weights + [power_of(one, self.slopes) / self.per for one in self.loading.loads]

    @property
    def load(self) -> Real:
        """Q."""
        return summed(self._loads)

    @cached_property
    def friction(self) -> Real:
        """The reduced friction, as a load."""
        if not self.loading.description.rubbing:
            return ZERO
        from planarkin.results.dynamics.reactions import reactions_of

        reactions, terms = reactions_of(self.loading.samples), []
        for name in self.loading.description.rubbing:
            (slope,) = self.slopes.parts("joint", (name,), "v_rel")
            terms.append(np.where(slope, reactions.friction(name) * slope, 0.0))
        return summed(terms) * self.metre / self.per

    @cached_property
    def _resisting(self) -> list[Real]:
        loading, inertial = self.loading, []
        for one in loading.masses:
            inertial += [Applied(one.bearer, one.point, loading.inertia_force(one))] * bool(
                one.mass
            )
            if one.inertia:
                inertial.append(Applied(one.bearer, None, loading.inertia_torque(one)))
        terms = [power_of(one, self.slopes) / self.per for one in inertial]
        return [-term for term in [*terms, *self._loads, self.friction]]

    @property
    def effort(self) -> Real:
        """What the drive must supply."""
        return summed(self._resisting)

    @property
    def size(self) -> Real:
        """The sizes of the effort's terms together, by which a small one is to be judged."""
        return sum(map(np.abs, self._resisting), ZERO)

    @property
    def power(self) -> Real:
        """The effort times the speed."""
        return row(self.effort * self.loading.samples.inputs[self.index][1] * self.per + 0.0)
