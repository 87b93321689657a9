"""The reactions on one group, each from an equation that holds no other unknown if there is one."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from planarkin.language import force_sentences as say
from planarkin.language import symbols
from planarkin.language.nouns import joined
from planarkin.language.symbols import Symbol
from planarkin.model.formulas import (
    ONE,
    ZERO,
    Formula,
    Unknown,
    Value,
    evaluate,
    hypotenuse,
    product,
    quotient,
    signed,
    total,
)
from planarkin.model.plane import bearing, unit
from planarkin.results.dynamics.free_bodies import GIVEN, Action, FreeBodies, FreeGroup
from planarkin.solution.angles import component, sine
from planarkin.solution.document import (
    Along,
    Bearing,
    Equality,
    Part,
    Phrase,
    Stated,
    Statement,
    Step,
    Worked,
    item,
    phrase,
    shown,
    text,
    title,
)
from planarkin.solution.drafts import Draft, drafted
from planarkin.solution.force_terms import (
    SQUARE,
    along,
    checked,
    directed,
    friction_of,
    in_metres,
    size_value,
)
from planarkin.solution.scene import Scene
from planarkin.solution.scratchpad import pointing, sign_of

_FIRM = 1e-5  # a coefficient that is smaller would lose too many digits


class _Term(NamedTuple):
    """`factor` times `value`, as a force in a direction or, with no place, as a couple."""

    body: int
    at: complex | None
    direction: complex
    value: Value
    factor: Formula = ONE
    point: str = ""  # the place's name, if it has one


class _Equation(NamedTuple):
    """The sum over some bodies: of the moments about a point, or of the forces along an axis."""

    bodies: list[int]
    point: str = ""
    axis: complex = 0j


class Equilibrium:
    """Writes one group's step."""

    def __init__(
        self, scene: Scene, free: FreeBodies, group: FreeGroup, arms: Iterator[int]
    ) -> None:
        self.scene, self.free, self.group = scene, free, group
        self.size = scene.graph.size * scene.description.metres
        self.lines: list[Statement] = []
        self.directions: list[Along] = []  # of the segments that the arms are found from
        self.terms: list[_Term] = []
        self.open: dict[Value, Action] = {}  # each unknown, as a reaction or a part of one
        self.parts: dict[Action, list[Value]] = {}  # of a pin's force
        self.arms = arms  # their numbers, which run on through the solution
        self.scale = sum(abs(a.value) / (a.at is not None or self.size) for a in group.actions)

    def _names(self, bodies: list[int]) -> str:
        return joined(map(self.scene.numbering.called, bodies))

    def draft(self) -> Draft:
        """Return the step."""
        draft = drafted(self._step())
        draft.passages[0].needs.update(line.angle for line in self.directions if line.angle)
        return draft

    def _step(self) -> Step:
        names = self._names(self.group.bodies)
        heading = title(say.GROUP_STEP, names=names)
        if not all(action.is_fixed for action in self.group.actions):
            solved, locked = self.free.reactions.solved, self.free.reactions.amounts.locked
            why = say.SINGULAR if solved.singular else say.REDUNDANT
            why = say.LOCKED if any(rows.any() for rows in locked.values()) else why
            return Step(heading, [text(why, names=names)])
        self._known()
        self.lines += [text(say.UNKNOWNS)] * bool(self.group.sought)
        for action in self.group.sought:
            if action.cause != "friction":
                self._unknown(action)
        while self.open:
            if found := [one for one in self._equations() if len(self._held(one)) == 1]:
                self._solve(min(found, key=self._rank))
            else:
                self._together()
        return Step(heading, self.lines)

    def _add(self, action: Action, value: Value, direction: complex, factor: Formula = ONE) -> None:
        """Add a term on the action's body, and its opposite if that is on the group too."""
        self.terms.append(_Term(action.body, action.at, direction, value, factor, action.point))
        if self.group.is_inner(action):
            other = self._opposite(action)
            self.terms.append(_Term(other.body, other.at, -direction, value, factor, other.point))

    def _opposite(self, action: Action) -> Action:
        return next(a for a in self.free.actions if a.key == action.key and a.body != action.body)

    def _known(self) -> None:
        sought = {action.key for action in self.group.sought}
        known = [
            a for a in self.group.actions if a.value and (a.cause in GIVEN or a.key not in sought)
        ]
        later = [action for action in known if action.cause not in GIVEN]
        self.lines += [text(say.FROM_LATER)] * bool(later)
        for action in later:
            same = signed(-1 if action.at is None else 1, size_value(self._opposite(action)))
            self._write(directed(checked(size_value(action), same, 0.0), action))
        for action in known:
            self._add(action, size_value(action), _way(action))

    def _write(self, parts: Phrase) -> None:
        self.lines.append(shown(parts))

    def _rubbed(self, action: Action) -> Action | None:
        """Return the friction that goes with a normal force."""
        rubs = (a for a in self.group.sought if a.cause == "friction" and a.owner == action.owner)
        return next(rubs, None) if action.cause == "normal" else None

    def _unknown(self, action: Action) -> None:
        if action.cause == "pin":
            self._pin(action)
            return
        value, way, blanks = size_value(action), _way(action), {}
        self.open[value] = action
        self._add(action, value, way)
        if friction := self._rubbed(action):
            share = friction_of(self.scene, action.owner)
            self._add(friction, value, _way(friction), share)
            blanks["friction"] = phrase(
                say.FRICTION,
                law=Equality((friction.symbol, product(share, value))),
                heading=Bearing(bearing(friction.value), friction.symbol),
            )
        what = pointing(action.symbol, action.symbol, 0j if action.at is None else way)
        sentence = say.UNKNOWN["rubbed" if friction else action.cause]
        self.lines.append(item(sentence, what=what, **blanks))

    def _pin(self, action: Action) -> None:
        """Split a pin's force: along and across its link if that has a further unknown pin."""
        assert action.at is not None
        sought, at = {one.key for one in self.group.sought if one.cause == "pin"}, action.at
        pins = (a for a in self.group.actions if a.body == action.body and a.key in sought)
        arms = (a.at - at for a in pins if a.at is not None and not self.group.is_inner(action))
        axis = next((unit(arm) for arm in arms if abs(arm) > _FIRM * self.size), 0j)
        marks = [symbols.mark("normal"), symbols.mark("tangential")] if axis else ["x", "y"]
        said, self.parts[action] = [], []
        for mark, line in zip(marks, (axis or 1 + 0j, 1j * (axis or 1)), strict=True):
            number = (action.value / line).real
            number *= abs(number) > SQUARE * abs(action.value)
            symbol = Symbol(action.symbol.letter, action.symbol.sub, mark)
            value, way = Value(abs(number), "force", symbol), line * sign_of(number)
            self.open[value] = action._replace(symbol=symbol, value=abs(number) * way, line=way)
            self.parts[action].append(value)
            self._add(action, value, way)
            said.append(pointing(symbol, symbol, way))
        sentence = say.UNKNOWN["pin"]
        self.lines.append(
            item(sentence, symbol=action.symbol, point=action.point, first=said[0], second=said[1])
        )

    def _equations(self) -> Iterator[_Equation]:
        """Yield equations in the order in which a textbook would try them."""
        bodies = sorted(self.group.bodies, key=lambda b: sum(t.body == b for t in self.terms))
        links = [body for body in bodies if self.free.equations(body) == 3]

        def points(chosen: list[int]) -> list[str]:
            own = [a for a in self.group.actions if a.body in chosen and a.point]
            own.sort(key=lambda a: (a.cause != "pin", not self.group.is_inner(a)))
            held = [p for p, holders in self.free.holders.items() if set(holders) & set(chosen)]
            return list(dict.fromkeys([*(a.point for a in own), *held]))

        def axes(chosen: list[int]) -> list[complex]:
            sums = dict.fromkeys(self.open, 0j)  # a normal force leans by its friction
            for term in self.terms:
                if term.body in chosen and term.value in sums and term.at is not None:
                    sums[term.value] += term.direction * evaluate(term.factor)
            ways = [unit(way) for way in sums.values() if abs(way) > SQUARE]
            return [1 + 0j, 1j, *ways, *(1j * way for way in ways)]

        yield from (_Equation([body], point) for body in links for point in points([body]))
        if bodies[1:]:
            yield from (_Equation(self.group.bodies, axis=axis) for axis in axes(bodies))
        yield from (_Equation([body], axis=axis) for body in bodies for axis in axes([body]))
        if bodies[1:]:
            yield from (_Equation(self.group.bodies, point) for point in points(bodies))

    def _rank(self, equation: _Equation) -> int:
        """A pin's x and y are left to the last, and come from the forces on one link."""
        symbol = self._held(equation)[0].symbol
        if symbol and symbol.sup in ("x", "y"):
            return 2 if equation.point or equation.bodies[1:] else 1
        return 0

    def _weight(self, term: _Term, equation: _Equation) -> float:
        """Return what a unit of a term adds to an equation, with arms over the size."""
        if term.body not in equation.bodies:
            return 0.0
        if term.at is None:
            return term.direction.real * bool(equation.point)
        if not equation.point:
            return (term.direction / equation.axis).real
        arm = term.at - self.free.place(equation.point)
        return (arm.conjugate() * term.direction).imag / self.size

    def _shares(self, equation: _Equation) -> dict[Value, float]:
        shares: dict[Value, float] = {}
        for term in self.terms:
            weight = self._weight(term, equation) * evaluate(term.factor)
            shares[term.value] = shares.get(term.value, 0.0) + weight
        return {value: share for value, share in shares.items() if abs(share) > SQUARE}

    def _held(self, equation: _Equation) -> list[Value]:
        """Return an equation's unknowns; none if one of them is too faint in it to be of use."""
        shares = {v: share for v, share in self._shares(equation).items() if v in self.open}
        return list(shares) if all(abs(share) > _FIRM for share in shares.values()) else []

    def _sums(self, equation: _Equation) -> tuple[dict[Value, Formula], list[Stated | Worked]]:
        """Return what each value is multiplied by in an equation, and the arms that this takes."""
        shares, arms, sums = self._shares(equation), list[Stated | Worked](), dict[Value, Formula]()
        for term in self.terms:
            weight = self._weight(term, equation)
            if term.value not in shares or abs(weight) <= SQUARE:
                continue
            if not (term.value.number or term.value in self.open):
                continue
            if term.at is None:
                factor = signed(weight, term.factor)
            elif equation.point:
                arms.append(self._arm(term, equation.point, abs(weight) * self.size))
                factor = signed(weight, product(term.factor, arms[-1].value))
            elif equation.axis in (1, 1j):
                factor = component(term.factor, term.direction, equation.axis)
            else:
                factor = along(term.factor, term.direction, equation.axis)
            sums[term.value] = total(sums.get(term.value, ZERO), factor)
        return sums, arms

    def _arm(self, term: _Term, pivot: str, metres: float) -> Stated | Worked:
        """Return a force's arm: the distance to its point, times the sine of its angle to that."""
        scene = self.scene
        value = Value(metres, "arm", Symbol("h", str(next(self.arms))))
        if not {term.point, pivot} <= set(scene.description.points):
            return Stated(value, "measured")
        lever = product(
            scene.length(pivot, term.point), sine(scene.arm(pivot, term.point), term.direction)
        )
        self.directions.append(scene.line(pivot, term.point))
        return checked(value, in_metres(scene, lever), self.size)

    def _written(self, sums: dict[Value, Formula]) -> Equality:
        terms = (
            product(Unknown(v.symbol) if v in self.open and v.symbol else v, factor)
            for v, factor in sums.items()
        )
        return Equality((total(*terms), ZERO))

    def _solve(self, equation: _Equation) -> None:
        (value,), (sums, arms) = self._held(equation), self._sums(equation)
        names, written, own = self._names(equation.bodies), self._written(sums), sums.pop(value)
        if equation.point:
            self.lines.append(text(say.MOMENTS, point=equation.point, names=names))
        elif equation.axis in (1, 1j):
            self.lines.append(text(say.ON_AN_AXIS, names=names, axis=_axis_name(equation)))
        else:
            heading = Bearing(bearing(equation.axis))
            self.lines.append(text(say.PROJECTION, names=names, heading=heading))
        self.lines += [shown(written), *map(shown, arms)]
        rest = total(*(product(known, factor) for known, factor in sums.items()))
        sign = sign_of(evaluate(own))
        formula, action = quotient(signed(-sign, rest), signed(sign, own)), self.open[value]
        scale = self.scale * (self.size if action.at is None else 1)
        self._write(directed(checked(value, formula, scale), action))
        self._found(value)

    def _found(self, value: Value) -> None:
        """Take an unknown as known, with what follows from it at once."""
        action = self.open.pop(value)
        if friction := self._rubbed(action):
            formula = product(friction_of(self.scene, action.owner), value)
            self._write(directed(checked(size_value(friction), formula, self.scale), friction))
        for pin, parts in self.parts.items():
            if value in parts and not any(part in self.open for part in parts):
                whole = size_value(pin)
                self._write(directed(checked(whole, hypotenuse(*parts), self.scale), pin))
                self.terms = [term for term in self.terms if term.value not in parts]
                self._add(pin, whole, unit(pin.value))

    def _together(self) -> None:
        self.lines.append(text(say.TOGETHER))
        for body in self.group.bodies:
            point = next(p for p, holders in self.free.holders.items() if body in holders)
            equations = [_Equation([body], axis=1 + 0j), _Equation([body], axis=1j)]
            for equation in [*equations, _Equation([body], point)][: self.free.equations(body)]:
                if not set(self._shares(equation)) & set(self.open):
                    continue
                sums, arms = self._sums(equation)
                sentence = say.ABOUT_POINT if equation.point else say.ON_AXIS
                names: dict[str, Part] = {
                    "link": self._names([body]),
                    "axis": _axis_name(equation),
                    "point": point,
                }
                self.lines += [
                    item(sentence, equation=self._written(sums), **names),
                    *map(shown, arms),
                ]
        self.lines.append(text(say.SOLVED))
        for value, action in list(self.open.items()):
            self._write(directed(Stated(value, "solved"), action))
            self._found(value)


def _axis_name(equation: _Equation) -> Symbol:
    return Symbol("xy"[equation.axis != 1])


def _way(action: Action) -> complex:
    """Return the direction in which a force is drawn; 1 for a couple, which has its sign."""
    return 1 + 0j if action.at is None else unit(action.value) or action.line
