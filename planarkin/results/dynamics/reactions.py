"""The forces in the pins and the joints at some rows, in N and N·m."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from planarkin.model.loads.base import Applied
from planarkin.model.pairs import Pull
from planarkin.model.plane import Real, Vector, dot
from planarkin.model.primitives import Track
from planarkin.results.dynamics.loading import loading_of
from planarkin.results.dynamics.members import Members
from planarkin.results.dynamics.rubbing import NOTHING, Amounts, Rub
from planarkin.results.samples import Samples, cleaned
from planarkin.solving.frames import NIL, ZERO, paired
from planarkin.solving.statics import Wrench, multipliers

_DUST = 1e-12  # of the sum of all that acts: a force this small is 0 but for rounding


class Reactions:
    """What equilibrium does not fix is NaN. Get them by `reactions_of`."""

    def __init__(self, samples: Samples) -> None:
        self.samples, self.graph, self.state = samples, samples.graph, samples.state
        self.loading, self.members = loading_of(samples), samples.kinematics.once(Members)
        self.metres, self.rows = self.graph.description.metres, samples.rows.u.size
        relations = ((name, pair.relation) for name, pair in self.graph.pairs.items())
        self.pulls = {name: one.pull for name, one in relations if one and one.pull}
        self.on_pins: dict[tuple[int, str], Vector] = {}  # by the body that stands in for the pin
        wrenches, rubbing = self._wrenches(), self.graph.description.rubbing
        meshes = [name for name, pull in self.pulls.items() if pull.parting]
        cases = [wrenches, *map(self._unit_friction, rubbing), *map(self._unit_parting, meshes)]
        self.solved = multipliers(self.state, samples.kinematics.groups, cases, self.rows)
        self.amounts = Amounts(self.rows, len(cases), len(self.solved.free))
        self.columns = {name: k for k, name in enumerate([*rubbing, *meshes], 1)}
        self.rubs = [self._rub(name) for name in self.columns]
        self.amounts.settle(self.rubs)
        sizes = (np.abs(w.force) + np.abs(w.couple) / self.graph.size for w in wrenches)
        self.dust = _DUST * self.graph.remoteness * sum(sizes, ZERO)
        if self.loading.strict:
            self._note()

    def _wrenches(self) -> list[Wrench]:
        loading, acting = self.loading, list(self.loading.loads)
        for one in loading.masses:
            if one.mass:
                force = loading.weight(one) + loading.inertia_force(one)
                acting.append(Applied(one.bearer, one.point, force))
            acting += [Applied(one.bearer, None, loading.inertia_torque(one))] * bool(one.inertia)
        wrenches = []
        for bearer, point, value in acting:
            body = self.members.bearing(bearer, point)
            if point is None:
                wrenches.append(Wrench(self.graph.body_of(bearer), NIL, NIL, value / self.metres))
                continue
            if body is None:
                body = next(iter(self.members.pins[point]))
                self.on_pins[body, point] = self.on_pins.get((body, point), NIL) + value
            wrenches.append(Wrench(body, self.state.point(point).z, value))
        return wrenches

    def along(self, joint: str) -> Vector:
        """Return the direction of a joint's path or span, or of a cam's tangent."""
        if lobe := self.graph.lobes.get(joint):
            return -1j * self.state.touch(lobe).normal
        if track := self.graph.passages.get(joint):
            return self.state.frames[track.rider].spin.turned(track.direction)
        span = self.graph.spans[joint]
        return self.state.frames[span.carrier].spin.turned(span.direction)

    def _unit_friction(self, joint: str) -> list[Wrench]:
        track, along = self.graph.tracks[joint], self.along(joint)
        at = self.state.point(track.point).z
        return [Wrench(track.rider, at, along), Wrench(track.guide, at, -along)]

    def _unit_parting(self, joint: str) -> list[Wrench]:
        ends = zip(
            self.graph.pairs[joint].bodies, self.graph.spans[joint].ends, (-1, 1), strict=True
        )
        return [Wrench(b, self.state.point(end).z, way * self.along(joint)) for b, end, way in ends]

    def _rub(self, joint: str) -> Rub:
        column, stages = self.columns[joint], self.solved.stages
        if pull := self.pulls.get(joint):
            share, stage = ZERO + pull.parting, stages.get(("coupling", joint), 0)
            return Rub(joint, column, share, abs(pull.force) * self._coupling(joint), stage)
        track = self.graph.tracks[joint]
        stage = stages[_bearing(track) or ("across", joint)]
        share = -self.graph.description.rubbing[joint] * self.loading.slidings[joint]
        return Rub(joint, column, share, self._normal(joint), stage)

    def rubbed(self) -> Real:
        """Return a line for each force that a friction or a mesh's radial force is a share of."""
        return np.array([self._force(rub.normal) for rub in self.rubs])

    def _coupling(self, joint: str) -> Real:
        """Return a relation's multiplier. One that ties no moving body could be anything."""
        unknown = np.full(self.amounts.weights.shape, np.nan)
        return self.solved.carried.get(("coupling", joint), unknown)

    def _normal(self, joint: str) -> Real:
        if joint in self.graph.lobes:
            return self._coupling(joint)
        if not (pin := _bearing(track := self.graph.tracks[joint])):
            return self.solved.carried["across", joint]
        left = 1j * self.along(joint)[:, None]
        return dot(self.solved.pins[pin], -left if track.bend else left)

    def _force(self, cases: Real) -> Real:
        return cleaned(self.amounts.total(cases), self.dust)

    def _couple(self, cases: Real) -> Real:
        size = self.graph.size
        return cleaned(self.amounts.total(cases, size), self.dust * size) * self.metres

    def _own_case(self, joint: str) -> Real:
        cases = np.zeros(self.amounts.weights.shape)
        cases[:, self.columns[joint]] = 1.0
        return cases

    def normal(self, joint: str) -> Real:
        """Return a guide's force on its rider, to the left of the path."""
        return self._force(self._normal(joint))

    def friction(self, joint: str) -> Real:
        """Return its force along the path: Coulomb's friction, or a wheel's grip."""
        if joint in self.columns:
            return self._force(self._own_case(joint))
        relation = self.graph.pairs[joint].relation
        return self._force(self._coupling(joint)) if relation and not relation.lobe else ZERO

    def contact(self, joint: str) -> Vector:
        """Return the whole force of a joint on its first body."""
        if joint not in self.pulls:
            along, across = self.friction(joint), self.normal(joint)
        else:
            force = self.pulls[joint].force * self.carried(joint)
            along, across = force.real, force.imag
            if joint in self.columns:
                along = along - self._force(self._own_case(joint))
        way = self.along(joint)
        x, y = (
            np.where(np.abs(first) < _DUST, 0.0, along * first)
            + np.where(np.abs(second) < _DUST, 0.0, across * second)
            for first, second in ((way.real, -way.imag), (way.imag, way.real))
        )
        return paired(cleaned(x, self.dust), cleaned(y, self.dust))

    def moment(self, joint: str) -> Real:
        """Return a guide's couple on a link that slides on it."""
        return self._couple(self.solved.carried["turn", joint])

    def couples(self, joint: str) -> dict[int, Real]:
        """Return the couple on each body, for a relation that has no rims to act on."""
        relation = self.graph.pairs[joint].relation
        turns = relation.form.turns if relation else {}
        return {body: self._couple(self._coupling(joint) * k) for body, k in turns.items()}

    def carried(self, joint: str) -> Real:
        """Return the multiplier of a mesh or a belt, of which its `Pull` is a multiple."""
        size = abs(self.pulls[joint].force)
        return self._force(self._coupling(joint) * size) / size

    def pin(self, body: int, point: str) -> Vector:
        """Return what the pin at a point exerts on a body."""
        cases = np.zeros(self.amounts.weights.shape, complex)
        for own in self.members.pins[point][body]:
            cases += self.solved.pins.get((own, point), 0.0)
        cases[:, 0] += self.on_pins.get((body, point), 0.0)
        for joint, pull in self.pulls.items():
            if share := self._moved_to_rim(joint, body, point):
                cases += share * self._on_first_rim(joint, pull)
        return paired(self._force(cases.real), self._force(cases.imag))

    def _moved_to_rim(self, joint: str, body: int, point: str) -> int:
        """A coupling acts as couples. As a force on two rims, it loads their pins as well."""
        span, wheels = self.graph.spans[joint], self.graph.pairs[joint].bodies
        return sum(
            sign * ((body == span.carrier) - (body == wheel))
            for wheel, end, sign in zip(wheels, span.ends, (1, -1), strict=True)
            if end == point
        )

    def _on_first_rim(self, joint: str, pull: Pull) -> Vector:
        return np.asarray(pull.force * self.along(joint)[:, None] * self._coupling(joint))

    def largest(self, point: str) -> Real:
        """Return the largest force at a pin."""
        sizes = [np.abs(self.pin(body, point)) for body in self.members.pins[point]]
        return np.asarray(np.maximum.reduce(sizes))

    @cached_property
    def redundant(self) -> list[str]:
        """The pins and the joints that forces could strain against each other with no load."""
        free = slice(self.amounts.weights.shape[1] - len(self.solved.free), None)
        found: dict[str, None] = {}
        for key, cases in (*self.solved.pins.items(), *self.solved.carried.items()):
            name = key[1]
            known = name in (self.members.pins if key in self.solved.pins else self.graph.pairs)
            if known and self.solved.free and (np.abs(cases[:, free]) > NOTHING).any():
                found[str(name)] = None
        return list(found)

    def _note(self) -> None:
        """Keep what the reader must be told of these very rows."""
        notes = self.samples.kinematics.force_notes
        ended = self.samples.ended
        moving = np.ones(self.rows, bool) if ended is None else ~ended
        flagged: dict[tuple[str, ...], Real]
        flagged = {("rest", name): way == 0 for name, way in self.loading.slidings.items()}
        for stage, rows in self.solved.singular.items():
            names = self.graph.names(self.samples.kinematics.groups[stage].bodies)
            flagged[("singular", *names)] = rows
        notes.setdefault(("redundant", *self.redundant), set())
        for key, rows in flagged.items():
            if (rows & moving).any() and len(notes.setdefault(key, set())) < 100:
                notes[key].update(self.samples.rows.x[rows & moving][:100].tolist())


def _bearing(track: Track) -> tuple[int, str] | None:
    """Return the pin that passes on the force of a curved guide."""
    if track.bend:
        return track.bend.dial, track.point
    return (track.rider, track.center) if track.center else None


def reactions_of(samples: Samples) -> Reactions:
    """Return the reactions at some rows, which are those of the drives' stated rates."""
    with np.errstate(all="ignore"):
        return samples.paced("stated").once(Reactions)
