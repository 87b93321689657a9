"""The force analysis: what is given, each group in turn, and the check by virtual power."""

from __future__ import annotations

import math
from itertools import count

from planarkin.language import force_sentences as say
from planarkin.language import symbols
from planarkin.language.catalogue import tr
from planarkin.language.symbols import Symbol
from planarkin.model.drives.base import drive_name
from planarkin.model.formulas import Formula, Value, product, quotient, signed, total
from planarkin.model.plane import unit
from planarkin.results.dynamics.free_bodies import GIVEN, Action, FreeBodies
from planarkin.results.dynamics.loading import Mass
from planarkin.results.names import Quantity
from planarkin.solution.coordinates import drive_symbol
from planarkin.solution.document import Section, Stated, Statement, Step, shown, text, title
from planarkin.solution.drafts import Draft, Selection, drafted
from planarkin.solution.equilibrium import Equilibrium
from planarkin.solution.force_terms import (
    along,
    applied_at,
    checked,
    directed,
    gravity_of,
    in_metres,
    mass_data,
    size_value,
)
from planarkin.solution.scene import Rate, Scene

_PRINCIPLE = Symbol("d'Alembert")  # what every step takes from the first
_CAUSES = {
    "normal": ("normal",),
    "friction": ("friction", "grip"),
    "moment": ("couple",),
    "tension": ("pull",),
    "force": ("pull", "normal"),
    "effort": ("effort",),
}


class Forces:
    """The three parts of the force analysis."""

    def __init__(self, scene: Scene) -> None:
        self.scene, self.free = scene, scene.results.samples.once(FreeBodies)
        self.inertia = drafted(Step("", _inertial(scene, self.free)))
        arms = count(1)
        self.groups = [Equilibrium(scene, self.free, g, arms).draft() for g in self.free.groups]
        drives = range(len(scene.description.drives))
        self.checks = [drafted(_Power(scene, self.free, k).step()) for k in drives]
        for draft in self.groups + self.checks:
            draft.passages[0].needs.add(_PRINCIPLE)
        self.inertia.passages[0].gives.add(_PRINCIPLE)

    @property
    def drafts(self) -> list[Draft]:
        """Every step."""
        return [self.inertia, *self.groups, *self.checks]

    def sections(self, kept: Selection) -> list[Section]:
        """Return the sections that follow the accelerations."""
        groups = kept.steps(self.groups)
        names = [Step("", [text(say.NAMES, reaction=Symbol("R", "ij"))])] * bool(groups)
        return [
            Section(tr(say.GIVEN), kept.steps([self.inertia]), 2),
            Section(tr(say.REACTIONS), names + groups, 2),
            Section(tr(say.POWER), kept.steps(self.checks), 2),
        ]

    def action(self, quantity: Quantity) -> Action | None:
        """Return the force or the couple whose size a quantity is, if the steps find it."""
        true, owner = self.scene.results.value(quantity), quantity.owner
        if not isinstance(true, float) or quantity.field.endswith(("fx", "fy")):
            return None
        for one in self.free.actions:
            if owner in ("pin", "pinned"):
                named = one.cause == "pin" and one.point == quantity.name.rpartition("@")[2]
                named &= owner == "pin" or self._is_on(one, quantity.name.rpartition("@")[0])
            elif owner == "mass":
                named = one.cause == "inertia" and self._is_on(one, quantity.name)
            else:
                named = one.owner == quantity.name and one.cause in _CAUSES.get(quantity.field, ())
            sought = one.cause in GIVEN or any(one in group.sought for group in self.free.groups)
            couple = self.scene.measures.unit(quantity.kind) != "N"
            same = math.isclose(abs(one.value), abs(true), rel_tol=1e-9)
            if named and sought and same and couple == (one.at is None):
                return one
        return None

    def _is_on(self, action: Action, name: str) -> bool:
        bearer = self.scene.description.bearers.get(name)
        return bearer is not None and self.scene.graph.body_of(bearer) == action.body


def _inertial(scene: Scene, free: FreeBodies) -> list[Statement]:
    mark = symbols.mark("inertia")
    letters = {"force": Symbol("F", sup=mark), "torque": Symbol("M", sup=mark)}
    lines = [text(say.CONVENTIONS, alpha=Symbol(symbols.letter(2, True)), **letters)]
    for mass in free.reactions.loading.masses:
        lines += _of_mass(scene, free, mass)
    return lines + [text(say.NOTHING_ACTS)] * all(a.cause not in GIVEN for a in free.actions)


def _of_mass(scene: Scene, free: FreeBodies, one: Mass) -> list[Statement]:
    body, data = free.graph.body_of(one.bearer), mass_data(scene, one)
    own = [a for a in free.actions if a.body == body and a.cause in ("weight", "inertia")]
    lines = [text(say.MASS, link=scene.numbering.called(body))] * bool(own)
    for action in own:
        if action.cause == "weight":
            formula = product(data[0], gravity_of(scene))
        elif action.point:
            size = abs(scene.true_vector(action.point, 2))
            symbol = Symbol(symbols.letter(2), action.point)
            formula = in_metres(scene, product(data[0], Value(size, "acceleration", symbol)))
        else:
            rate = scene.true_rate(Rate("turn", one.bearer.name), 2)
            alpha = Value(rate, "alpha", Symbol(symbols.letter(2, True), free.numbers[body]))
            formula = signed(-1, product(data[-1], alpha))
        lines.append(shown(applied_at(checked(size_value(action), formula, 0.0), action)))
    return lines


class _Power:
    """One drive's effort from the powers in its true motion, or else in a virtual one."""

    def __init__(self, scene: Scene, free: FreeBodies, index: int) -> None:
        self.scene, self.free, self.index = scene, free, index
        samples, self.drive = scene.results.samples, scene.description.drives[index]
        self.true = len(samples.inputs) == 1 and bool(samples.inputs[0][1][0])
        self.rates = samples if self.true else samples.paced(index)
        self.mark = "" if self.true else "*"
        self.unit = 1.0 if self.true or self.drive.angular else 1 / scene.measures.scale
        self.stated: dict[Symbol | None, Value] = {}

    def _rate(self, number: float, angular: bool, sub: str, sup: str = "") -> Value:
        symbol = Symbol(symbols.letter(1, angular), sub, sup + self.mark)
        number *= self.unit * (1.0 if angular else self.scene.measures.scale)
        value = Value(number, "omega" if angular else "speed", symbol)
        if number and (sup == "s" or not self.true):
            self.stated[symbol] = value
        return value

    def _term(self, action: Action) -> Formula:
        if action.at is None:
            omega = float(self.rates.spin(self.scene.graph.bodies[action.body].name, 1)[0])
            rate = self._rate(omega, True, self.free.numbers[action.body])
            return product(size_value(action), rate if omega else Value(0.0))
        if action.cause == "friction":
            sliding = float(self.rates.parts("joint", (action.owner,), "v_rel")[0][0])
            tag = self.scene.tag(way := self.scene.ways[action.owner])
            velocity, rate = (
                sliding * action.line,
                self._rate(abs(sliding), False, tag, "r" * (not way.fixed)),
            )
        else:
            velocity = complex(self.rates.vector(action.point, 1)[0])
            rate = self._rate(abs(velocity), False, action.point)
        return along(product(size_value(action), rate), unit(action.value), unit(velocity))

    def step(self) -> Step:
        """Return the step, which has no lines if the drive moves no link."""
        scene, actions, name = self.scene, self.free.actions, drive_name(self.index)
        heading = title(say.DRIVE_STEP[self.drive.angular])
        effort = next((a for a in actions if a.cause == "effort" and a.owner == name), None)
        if not (effort and effort.is_fixed):
            return Step(heading, [text(say.NO_POWER)] * bool(effort))
        riders = {joint: pair.bodies[0] for joint, pair in scene.graph.pairs.items()}
        working = [
            a
            for a in actions
            if a.cause in GIVEN
            or (a.cause == "friction" and a.body == riders[a.owner] and a.is_fixed)
        ]
        forces = total(*(self._term(action) for action in working if action.at is not None))
        couples = total(*(self._term(action) for action in working if action.at is None))
        power = total(in_metres(scene, forces), couples)
        speed = float(self.rates.inputs[self.index][1][0])
        bodies = scene.graph.actuators[self.index].bodies
        sub = drive_symbol(scene, self.index, 1).sub
        if self.drive.angular:
            rate: Formula = self._rate(speed, True, sub)
            sign = -1.0 if effort.body == bodies[0] else 1.0
        else:
            rate = in_metres(scene, self._rate(speed, False, sub, "s"))
            sign = -1.0 if (effort.value / effort.line).real >= 0 else 1.0
        lines = [text(say.TRUE_MOTION if self.true else say.VIRTUAL_MOTION)]
        lines += [shown(Stated(v, "measured")) for v in self.stated.values()]
        scale = sum(
            abs(a.value) * (a.at is None or scene.description.metres * scene.graph.size)
            for a in working
        )
        result = checked(size_value(effort), signed(sign, quotient(power, rate)), scale)
        lines.append(shown(directed(result, effort)))
        return Step(heading, lines + [text(say.AGREES)] * all(a.is_fixed for a in actions))
