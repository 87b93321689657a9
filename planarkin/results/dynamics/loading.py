"""The loads, weights and inertia forces at some rows, in SI."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from planarkin.errors import NoSolutionError
from planarkin.model.loads.base import Applied, Bearer, Probe
from planarkin.model.plane import Real, Vector
from planarkin.results.samples import Samples
from planarkin.solving.branch.approach import Approach
from planarkin.solving.frames import NIL, ZERO, State

CREEP = 1e-30  # a speed that has a sense and no size


class Mass(NamedTuple):
    """A link or a block that has a mass at a point, or a moment of inertia."""

    bearer: Bearer
    point: str | None
    mass: float
    inertia: float


class Shares(NamedTuple):
    """How much of each is counted. It is all, but in a student's slip."""

    inertia_force: float = 1.0
    inertia_torque: float = 1.0
    weight: float = 1.0


class Driven(Samples):
    """Some rows of a mechanism with one drive, at rates of that drive which are being tried."""

    def __init__(self, slopes: Samples, speed: Real, acceleration: Real, time: Real) -> None:
        super().__init__(slopes.kinematics, slopes.rows, "stated")
        self.inputs, self.time = [(slopes.rows.u, speed, acceleration)], time
        self._paced["analogue"] = slopes

    @cached_property
    def state(self) -> State:
        return self._paced["analogue"].state.retimed(*self.inputs[0][1:])

    @cached_property
    def _approaches(self) -> list[Approach]:
        return []


class Loading:
    """What acts on the links, and the `Movement` that the loads read. Get it by `loading_of`."""

    def __init__(self, samples: Samples) -> None:
        self.samples, self.description = samples, samples.graph.description
        self.shares = Shares()
        self.strict = True  # else it is only a look: it refuses nothing and warns of nothing
        self.held: Mapping[object, Real] = {}
        self.pieces: dict[object, tuple[Real, Real]] = {}  # each switch's number and value

    @cached_property
    def _starting(self) -> Samples:
        """The same rows, but that a drive which an effort sets moving has begun to move."""
        samples, (_, speed, acceleration) = self.samples, self.samples.inputs[0]
        drive = self.description.drives[0]
        if not (drive.effort and drive.law) or speed.all():
            return samples
        speed = np.where(speed, speed, CREEP * np.sign(acceleration))
        return Driven(samples.paced("analogue"), speed, acceleration, samples.time)

    def read(self, probe: Probe) -> Real:
        """Return a probe's value."""
        return probe.read(self._starting if probe.order else self.samples)

    def place(self, point: str) -> Vector:
        """Return where a point is, in metres."""
        return self.samples.vector(point, 0) * self.description.metres

    def angle(self, link: str) -> Real:
        """Return a link's angle."""
        return self.samples.parts("link", (link,), "angle")[0]

    def piece(self, switch: object, number: Real, value: Real) -> Real:
        """Note which piece of a switch each row is on, and return the one to use."""
        self.pieces[switch] = number, value
        return self.held.get(switch, number)

    @cached_property
    def by_load(self) -> list[list[Applied]]:
        """What each of the file's loads exerts."""
        found = [load.acts(self) for load in self.description.loads]
        for load, own in zip(self.description.loads, found, strict=True):
            lost = self.strict and not all(np.isfinite(one.value).all() for one in own)
            if lost and all(np.isfinite(self.place(p)).all() for p in self.description.points):
                raise NoSolutionError(
                    "the two points that give this load its direction coincide.\n"
                    "Choose another position, or other points.",
                    load.line,
                )
        return found

    @property
    def loads(self) -> list[Applied]:
        """What all of them exert."""
        return [one for own in self.by_load for one in own]

    @cached_property
    def slidings(self) -> dict[str, Real]:
        """Which way each joint with friction slides: 1, −1, or 0 at rest."""
        speeds = {
            name: np.nan_to_num(self._starting.parts("joint", (name,), "v_rel")[0])
            for name in self.description.rubbing
        }
        return {name: self.piece(name, np.sign(speed), speed) for name, speed in speeds.items()}

    def switched(self) -> dict[object, tuple[Real, Real]]:
        """Return the piece of every load, every friction and every follower's law."""
        _ = self.by_load, self.slidings
        for name, lobe in self.samples.graph.lobes.items():
            phase = self.samples.state.phase(lobe)
            self.piece(name, lobe.law.piece(phase), phase)
        return self.pieces

    @cached_property
    def masses(self) -> list[Mass]:
        """The links and the blocks that have any."""
        links, joints = self.description.links.values(), self.description.guided.values()
        found = [Mass(Bearer(k.name), k.center, k.mass, k.inertia) for k in links]
        found += [Mass(Bearer(j.name, True), j.point, j.mass, 0.0) for j in joints]
        return [one for one in found if one.mass or one.inertia]

    def weight(self, one: Mass) -> Vector:
        """Return m·g."""
        return NIL - 1j * one.mass * self.description.gravity * self.shares.weight

    def inertia_force(self, one: Mass) -> Vector:
        """Return −m·a."""
        if not (one.point and one.mass):
            return NIL
        mass = one.mass * self.shares.inertia_force * self.description.metres
        return -mass * self.samples.vector(one.point, 2)

    def inertia_torque(self, one: Mass) -> Real:
        """Return −J·α."""
        inertia = one.inertia * self.shares.inertia_torque
        return -inertia * self.samples.spin(one.bearer.name, 2) if inertia else ZERO


def loading_of(samples: Samples) -> Loading:
    """Return the loading of some rows, which is that of the drives' stated rates."""
    return samples.paced("stated").once(Loading)


def looked_at(samples: Samples, held: Mapping[object, Real] | None = None) -> Loading:
    """Return the loading of rows that are only tried, perhaps with the switches held."""
    loading = loading_of(samples)
    loading.strict, loading.held = False, held or {}
    return loading
