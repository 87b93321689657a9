"""The force analysis: what is given, each group in turn, and the check by virtual power."""

from __future__ import annotations

from planarkin.language import force_sentences as say
from planarkin.language import sentences, symbols
from planarkin.language.catalogue import tr
from planarkin.language.symbols import Symbol
from planarkin.model.drives.base import drive_name
from planarkin.model.formulas import Formula, Value, product, quotient, signed, total
from planarkin.model.plane import unit
from planarkin.results.dynamics.free_bodies import GIVEN, Action, FreeBodies
from planarkin.results.dynamics.loading import Mass
from planarkin.solution.document import Section, Stated, Statement, Step, Worked, item, text
from planarkin.solution.equilibrium import Equilibrium
from planarkin.solution.force_terms import along, checked, joined, shown, size_value
from planarkin.solution.scene import Rate, Scene


def force_sections(scene: Scene) -> list[Section]:
    """Return the sections that follow the accelerations."""
    if scene.measures.analogues:
        return [Section(tr(say.REACTIONS), [Step("", [text(say.NO_ANALOGUES)])])]
    free = FreeBodies(scene.results.samples)
    names = Step("", [text(say.NAMES, reaction=Symbol("R", "ij"))])
    groups = [Equilibrium(scene, free, group).step() for group in free.groups]
    checks = [_Power(scene, free, k).step() for k in range(len(scene.description.drives))]
    return [
        Section(tr(say.GIVEN), [Step("", _given(scene, free))]),
        Section(tr(say.REACTIONS), [names, *groups]),
        Section(tr(say.POWER), [step for step in checks if step.lines]),
    ]


def _in_metres(scene: Scene, formula: Formula) -> Formula:
    """Return a formula that holds one of the output's lengths, with that in metres."""
    metres = scene.description.metres / scene.measures.scale
    whole = round(1 / metres)
    exact = abs(whole * metres - 1) < 1e-12
    return quotient(formula, Value(whole)) if exact else product(Value(metres), formula)


def _applied(size: Stated | Worked, action: Action) -> Statement:
    sentence = say.AT_POINT if action.point else sentences.PLAIN
    return item(sentence, what=shown(size, action), point=action.point)


def _given(scene: Scene, free: FreeBodies) -> list[Statement]:
    mark = symbols.mark("inertia")
    letters = {"force": Symbol("F", sup=mark), "torque": Symbol("M", sup=mark)}
    lines = [text(say.CONVENTIONS, alpha=Symbol(symbols.letter(2, True)), **letters)]
    loads = [action for action in free.actions if action.cause == "load"]
    lines += [text(say.LOADS)] * bool(loads)
    lines += [_applied(Stated(size_value(action), "given"), action) for action in loads]
    for mass in free.reactions.loading.masses:
        lines += _of_mass(scene, free, mass)
    return lines if lines[1:] else [*lines, text(say.NOTHING_ACTS)]


def _of_mass(scene: Scene, free: FreeBodies, one: Mass) -> list[Statement]:
    body = free.graph.body_of(one.bearer)
    own = [a for a in free.actions if a.body == body and a.cause in ("weight", "inertia")]
    if not own:
        return []
    number = free.numbers[body]
    mass = Value(one.mass, "mass", Symbol("m", number))
    inertia = Value(one.inertia, "moment of inertia", Symbol("J", number))
    data = joined([(Stated(value, "given"),) for value in (mass, inertia) if value.number])
    lines = [text(say.MASS, link=scene.numbering.names[body], data=data)]
    for action in own:
        if action.cause == "weight":
            formula = product(mass, Value(abs(scene.description.gravity), "", Symbol("g")))
        elif action.point:
            size = abs(scene.true_vector(action.point, 2))
            symbol = Symbol(symbols.letter(2), action.point)
            formula = _in_metres(scene, product(mass, Value(size, "acceleration", symbol)))
        else:
            rate = scene.true_rate(Rate("turn", one.bearer.name), 2)
            alpha = Value(rate, "alpha", Symbol(symbols.letter(2, True), number))
            formula = signed(-1, product(inertia, alpha))
        lines.append(_applied(checked(size_value(action), formula, 0.0), action))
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
        if number and (sup or not self.true):
            self.stated[symbol] = value
        return value

    def _term(self, action: Action) -> Formula:
        if action.at is None:
            omega = float(self.rates.spin(self.scene.graph.bodies[action.body].name, 1)[0])
            rate = self._rate(omega, True, self.free.numbers[action.body])
            return product(size_value(action), rate if omega else Value(0.0))
        if action.cause == "friction":
            sliding = float(self.rates.parts("joint", (action.owner,), "v_rel")[0][0])
            velocity, rate = (
                sliding * action.line,
                self._rate(abs(sliding), False, action.owner, "r"),
            )
        else:
            velocity = complex(self.rates.vector(action.point, 1)[0])
            rate = self._rate(abs(velocity), False, action.point)
        return along(product(size_value(action), rate), unit(action.value), unit(velocity))

    def step(self) -> Step:
        """Return the step, which has no lines if the drive moves no link."""
        scene, actions, name = self.scene, self.free.actions, drive_name(self.index)
        title = tr(say.DRIVE_STEP, drive=self.drive.subject)
        effort = next((a for a in actions if a.cause == "effort" and a.owner == name), None)
        if not (effort and effort.is_fixed):
            return Step(title, [text(say.NO_POWER)] * bool(effort))
        riders = {joint: pair.bodies[0] for joint, pair in scene.graph.pairs.items()}
        working = [
            a
            for a in actions
            if a.cause in GIVEN
            or (a.cause == "friction" and a.body == riders[a.owner] and a.is_fixed)
        ]
        forces = total(*(self._term(action) for action in working if action.at is not None))
        couples = total(*(self._term(action) for action in working if action.at is None))
        power = total(_in_metres(scene, forces), couples)
        speed = float(self.rates.inputs[self.index][1][0])
        bodies = scene.graph.actuators[self.index].bodies
        if self.drive.angular:
            sub = "/".join(self.free.numbers[body] for body in bodies if body)
            rate: Formula = self._rate(speed, True, sub)
            sign = -1.0 if effort.body == bodies[0] else 1.0
        else:
            rate = _in_metres(scene, self._rate(speed, False, self.drive.subject, "s"))
            sign = -1.0 if (effort.value / effort.line).real >= 0 else 1.0
        lines = [text(say.TRUE_MOTION if self.true else say.VIRTUAL_MOTION)]
        lines += [text(say.SLIDINGS)] * bool(self.true and self.stated)
        lines += [item(sentences.PLAIN, what=Stated(v, "measured")) for v in self.stated.values()]
        scale = sum(
            abs(a.value) * (a.at is None or scene.description.metres * scene.graph.size)
            for a in working
        )
        result = checked(size_value(effort), quotient(signed(sign, power), rate), scale)
        lines.append(Statement("item", shown(result, effort)))
        return Step(title, lines + [text(say.AGREES)] * all(a.is_fixed for a in actions))
