"""The equation of motion of a drive that supplies an effort."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from planarkin.model.drives.supply import Effort
from planarkin.model.plane import Real
from planarkin.results.dynamics.loading import CREEP, Driven, loading_of, looked_at
from planarkin.results.dynamics.reactions import reactions_of
from planarkin.results.dynamics.reduced import Reduced, summed
from planarkin.results.samples import Samples
from planarkin.solving.frames import ZERO
from planarkin.solving.kinematics import Kinematics, Rows

_APART = 0.1  # of a usual acceleration: between the two that are tried
_TRIES = 8

Held = Mapping[object, Real]


class MotionEquation:
    """The acceleration of the drive at any times, displacements and speeds."""

    def __init__(self, base: Kinematics, effort: Effort) -> None:
        assert effort.size is not None
        self.base, self.size, description = base, effort.size, base.description
        self.sign = description.drives[0].sign_of(effort.sense, base.graph.actuators[0])
        probes = [probe for load in description.loads for probe in load.probes]
        self.resisted = bool(description.rubbing) or any(probe.order for probe in probes)
        self.by_time = any(probe.name in ("t", "time") for probe in probes + self.size.probes)
        self.switching = not description.smooth or effort.size.constant is None

    def _slopes(self, u: Real) -> Samples:
        return Samples(self.base, Rows(self.base.schedule.origin + u, u), "analogue")

    def _spare(self, samples: Samples, held: Held | None) -> tuple[Real, Reduced]:
        """Return what is left of the effort at the acceleration that is tried."""
        loading = loading_of(samples) if held is None else looked_at(samples, held)
        supplied, model = self.sign * self.size.at(loading), Reduced(samples)
        _, loading.strict = loading.by_load, False  # rows that are tried bring no warning
        return summed([supplied, -model.effort]), model

    def acceleration(self, time: Real, u: Real, speed: Real, held: Held | None) -> Real:
        """Return it with some pieces held. If `held` is None, a load with no value is refused."""
        if self.base.description.rubbing:
            time, u, speed = np.broadcast_arrays(time, u, speed)
            return self._against_friction(time, u, speed, held)
        left, model = self._spare(Driven(self._slopes(u), speed, ZERO, time), held)
        return np.asarray(left / (model.inertia * model.per))

    def _against_friction(self, time: Real, u: Real, speed: Real, held: Held | None) -> Real:
        """Friction grows with the inertia forces, linearly while no normal force changes sign.

        So each row is tried at two accelerations, and again if the line through them is left.
        """
        count, unit = u.size, self.base.schedule.unit
        slopes, time, speeds = self._slopes(np.tile(u, 2)), np.tile(time, 2), np.tile(speed, 2)
        tried, apart = np.zeros(count), _APART * (speed**2 / unit + unit)
        for _ in range(_TRIES):
            samples = Driven(slopes, speeds, np.append(tried, tried + apart), time)
            left, other = np.broadcast_to(self._spare(samples, held)[0], 2 * count).reshape(2, -1)
            share = np.where(left, left / (left - other), 0.0)
            here, there = np.split(reactions_of(samples).rubbed(), 2, axis=1)
            bent = (here * there < 0) | (here * (here + share * (there - here)) < 0)
            bent |= (here == 0) & (share < 0) & (there != 0)
            bent = bent.any(axis=0) | (np.abs(share) > 1 / _APART**3)
            tried = tried + share * apart
            if not bent.any():
                break
            apart = np.where(np.abs(share) < 2, apart / 30, _APART * np.abs(share) * apart)
        return np.where(~bent & (left > other), tried, np.nan)

    def way(self, time: Real, u: Real) -> Real:
        """Return which way it starts from rest; 0 if what would resist either way holds it."""
        ahead, back, still = (self.acceleration(time, u, ZERO + k * CREEP, {}) for k in (1, -1, 0))
        either = np.sign(np.nan_to_num(still))
        return np.where((ahead > 0) & (back < 0), either, 1.0 * (ahead > 0) - (back < 0))

    def pieces(self, time: Real, u: Real, speed: Real) -> dict[object, Real]:
        """Return the piece that each switch is on."""
        loading = looked_at(Driven(self._slopes(u), speed, ZERO, time))
        self.size.at(loading)
        found = {switch: number for switch, (number, _) in loading.switched().items()}
        return {**found, self: np.sign(speed) * self.resisted}

    def inertia(self, u: float) -> float:
        """Return the reduced inertia."""
        return float(Reduced(self._slopes(ZERO + u)).inertia[0])
