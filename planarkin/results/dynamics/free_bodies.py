"""All that acts on each link at one instant, in the groups that a textbook balances in turn.

A pin is counted as part of the link that the motion reaches first. So every reaction is between two
links, and a load on the pin itself acts on that link.
"""

from __future__ import annotations

import cmath
from collections import Counter
from typing import Literal, NamedTuple

import numpy as np

from planarkin.language import symbols
from planarkin.language.symbols import Symbol
from planarkin.model.drives.base import drive_name
from planarkin.model.loads.base import Bearer
from planarkin.model.pairs import Actuator, Pair
from planarkin.model.plane import Vector
from planarkin.results.dynamics.reactions import reactions_of
from planarkin.results.dynamics.reduced import Reduced
from planarkin.results.samples import Samples

Cause = Literal[
    "load", "weight", "inertia", "pin", "normal", "friction", "grip", "pull", "couple", "effort"
]
GIVEN: tuple[Cause, ...] = ("load", "weight", "inertia")


class Action(NamedTuple):
    """A force in N at a place in metres; or, with no place, a couple in N·m as a real value."""

    symbol: Symbol
    cause: Cause
    body: int
    at: complex | None
    value: complex
    point: str = ""  # if it acts at a named one
    owner: str = ""  # the joint or the drive
    other: int = 0  # the body that a reaction comes from
    line: complex = 0j  # the direction of a reaction that can have only one

    @property
    def key(self) -> tuple[object, ...]:
        """What it has in common with its opposite."""
        pinned = self.point * (self.cause == "pin")
        return self.cause, self.owner, pinned, frozenset((self.body, self.other))

    @property
    def is_fixed(self) -> bool:
        """Whether equilibrium gives it a value."""
        return cmath.isfinite(self.value)


class FreeGroup(NamedTuple):
    """Links whose equations give the reactions on them, once those of later groups are known."""

    bodies: list[int]
    actions: list[Action]
    sought: list[Action]  # those among them that are found here, and each only once

    def is_inner(self, action: Action) -> bool:
        """Tell whether an action is between two of its own links."""
        return action.cause not in GIVEN and action.other in self.bodies


class FreeBodies:
    """The links and the sliders' blocks in the first row of some samples."""

    def __init__(self, samples: Samples) -> None:
        self.samples, self.graph, self.reactions = samples, samples.graph, reactions_of(samples)
        self.order, self.numbers = samples.kinematics.order, samples.kinematics.numbering.numbers
        members, self.actions = self.reactions.members, list[Action]()
        real = {*self.graph.index.values(), *self.graph.blocks}
        self.holders = {
            point: sorted(real.intersection(bodies), key=self.order.__getitem__)
            for point, bodies in members.pins.items()
        }
        with np.errstate(all="ignore"):
            self._given()
            for point, (first, *others) in ((p, own) for p, own in self.holders.items() if own):
                for body in others:
                    force = _first(self.reactions.pin(body, point))
                    self._between("R", "pin", (body, first), force, point)
            for name, pair in self.graph.pairs.items():
                self._joint(name, pair)
            for index, actuator in enumerate(self.graph.actuators):
                self._drive(index, actuator)
        self.actions = _told_apart([action for action in self.actions if action.body])
        self.groups = self._grouped(real)

    def place(self, point: str) -> complex:
        """Return where a point is, in metres."""
        return _first(self.reactions.loading.place(point))

    def _given(self) -> None:
        loading, members = self.reactions.loading, self.reactions.members

        def add(
            letter: str, cause: Cause, bearer: Bearer, point: str | None, value: Vector
        ) -> None:
            body = members.bearing(bearer, point)
            body = next(iter(self.holders[str(point)]), 0) if body is None else body
            sub = point if point and cause == "load" else self.numbers[body]
            symbol = Symbol(letter, sub, symbols.mark("inertia" * (cause == "inertia")))
            at = self.place(point) if point else None
            if _first(value):
                self.actions.append(Action(symbol, cause, body, at, _first(value), point or ""))

        for bearer, point, value in loading.loads:
            add("P" if point else "M", "load", bearer, point, value)
        for one in loading.masses:
            if one.mass:
                add("G", "weight", one.bearer, one.point, loading.weight(one))
                add("F", "inertia", one.bearer, one.point, loading.inertia_force(one))
            add("M", "inertia", one.bearer, None, loading.inertia_torque(one))

    def _between(
        self,
        letter: str,
        cause: Cause,
        bodies: tuple[int, int],
        value: complex,
        where: str | tuple[complex, complex] | None,
        owner: str = "",
        line: complex = 0j,
    ) -> None:
        """Add what the second body exerts on the first, and its opposite."""
        point = where if isinstance(where, str) else ""
        places = (self.place(point),) * 2 if isinstance(where, str) else where or (None, None)
        for body, other, at, sign in zip(bodies, bodies[::-1], places, (1, -1), strict=True):
            sub = symbols.of_two(self.numbers[other], self.numbers[body])
            symbol = Symbol(letter, sub, symbols.mark("friction" * (cause in ("friction", "grip"))))
            self.actions.append(
                Action(symbol, cause, body, at, sign * value, point, owner, other, sign * line)
            )

    def _joint(self, name: str, pair: Pair) -> None:
        found, metres = self.reactions, self.graph.description.metres
        if track := pair.track:
            along, joint = _first(found.along(name)), self.graph.description.guided[name]
            turned = self.reactions.state.frames[track.rider].spin.turned(track.contact)
            rim = self.place(track.point) + _first(turned) * metres
            where = (rim, rim) if track.contact else track.point
            normal, friction = _first(found.normal(name)), _first(found.friction(name))
            self._between("N", "normal", pair.bodies, normal * 1j * along, where, name, 1j * along)
            if pair.relation or (joint.friction and friction):
                cause: Cause = "grip" if pair.relation else "friction"
                self._between("F", cause, pair.bodies, friction * along, where, name, along)
            if "moment" in joint.forces:
                self._between("M", "couple", pair.bodies, _first(found.moment(name)), None, name)
        elif lobe := self.graph.lobes.get(name):
            touch = found.state.touch(lobe)
            at, line = (
                self.place(lobe.center) + _first(touch.contact) * metres,
                _first(touch.normal),
            )
            where = (at, at) if lobe.radius or lobe.face else lobe.point
            self._between(
                "N", "normal", pair.bodies, _first(found.normal(name)) * line, where, name, line
            )
        elif pull := found.pulls.get(name):
            along, force = _first(found.along(name)), _first(found.contact(name))
            first, second = (
                self.place(end) + arm * along * metres
                for end, arm in zip(self.graph.spans[name].ends, pull.arms, strict=True)
            )
            line = force / abs(force) if abs(force) > 0 else pull.force / abs(pull.force) * along
            letter = "S" if pair.strands else "F"
            self._between(letter, "pull", pair.bodies, force, (first, second), name, line)
        else:
            for body, couple in found.couples(name).items():
                self._between("M", "couple", (body, 0), _first(couple), None, name)

    def _drive(self, index: int, actuator: Actuator) -> None:
        effort, name = _first(Reduced(self.samples, index).effort), drive_name(index)
        bodies, count, along = actuator.bodies, len(self.actions), 0j
        where: str | tuple[complex, complex] | None = None
        if actuator.pushed:
            where, along = actuator.pushed
            bodies = next(iter(self.holders[where]), 0), 0
        elif track := actuator.track:
            where, along = track.point, _first(self.reactions.along(track.name))
            if span := self.graph.cylinders.get(track.name):
                first, second = (next(iter(self.holders[end]), 0) for end in span.ends)
                bodies, where = (second, first), (self.place(where), self.place(span.ends[0]))
        self._between("", "effort", bodies, effort * (along or 1), where, name, along)
        sub = str(index + 1) * (len(self.graph.actuators) > 1)
        for k, prime in ((count, ""), (count + 1, "′")):
            symbol = Symbol("P" if along else "M", sub, symbols.mark("balancing") + prime)
            self.actions[k] = self.actions[k]._replace(symbol=symbol)

    def equations(self, body: int) -> int:
        """Return how many equations a body has: a block's forces all pass through its pin."""
        return 2 if body in self.graph.blocks else 3

    def _grouped(self, real: set[int]) -> list[FreeGroup]:
        groups, bodies, known = [], list[int](), set[object]()
        stages = [
            [b for b in group.bodies if b in real] for group in self.samples.kinematics.groups
        ]
        stages = [stage for stage in stages if stage]
        while stages:
            bodies = sorted([*bodies, *stages.pop()], key=self.order.__getitem__)
            actions = [action for body in bodies for action in self.actions if action.body == body]
            sought: dict[object, Action] = {}
            for action in self.actions:  # of two opposites, the one that a field gives is first
                if action.body in bodies and action.cause not in GIVEN and action.key not in known:
                    sought.setdefault(action.key, action)
            count = sum({"pin": 2, "friction": 0}.get(one.cause, 1) for one in sought.values())
            if count <= sum(map(self.equations, bodies)) or not stages:
                groups.append(FreeGroup(bodies, actions, list(sought.values())))
                bodies, known = [], known | set(sought)
        return groups


def _first(values: Vector) -> complex:
    return complex(values[0])


def _told_apart(actions: list[Action]) -> list[Action]:
    """Give actions that would share a symbol a further index: their joint's, or a count."""
    counts, seen, found = Counter(a.symbol for a in actions), Counter[Symbol](), []
    for action in actions:
        symbol = action.symbol
        if counts[symbol] > 1:
            seen[symbol] += 1
            more = str(seen[symbol]) if action.cause in GIVEN else action.owner or action.point
            action = action._replace(
                symbol=Symbol(symbol.letter, f"{symbol.sub},{more}", symbol.sup)
            )
        found.append(action)
    return found
