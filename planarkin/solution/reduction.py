"""The acceleration of a drive that the loads govern: its reduced model and equation of motion."""

from __future__ import annotations

from collections import Counter

from planarkin.language import force_sentences as say
from planarkin.language import symbols
from planarkin.language.symbols import Symbol
from planarkin.model.formulas import (
    TWO,
    ZERO,
    Formula,
    Value,
    minus,
    power,
    product,
    quotient,
    size_of,
    total,
)
from planarkin.model.loads.base import Applied
from planarkin.model.plane import unit
from planarkin.results.dynamics.reduced import Reduced
from planarkin.solution.coordinates import coordinate
from planarkin.solution.document import Stated, Worked, series, shown, text
from planarkin.solution.force_terms import along, checked, effort_symbol, in_metres
from planarkin.solution.scene import Rate
from planarkin.solution.scratchpad import Scratchpad


class Reduction:
    """Writes I and Q from the velocity analogues, in SI."""

    def __init__(self, pad: Scratchpad) -> None:
        self.pad, samples = pad, pad.scene.results.samples
        self.model, self.graph = Reduced(samples), samples.graph
        self.numbers, self.angular = pad.scene.numbering.numbers, pad.scene.measures.angular
        self.ratios: dict[Value, Stated | Worked] = {}
        self.data: dict[Value, None] = {}
        self.counts = Counter[Symbol]()

    def _ratio(self, point: str | None, link: str) -> tuple[Formula, complex]:
        """Return a point's or a link's velocity analogue, with its direction."""
        model, way = self.model, 1 + 0j
        if point:
            vector = complex(model.slopes.vector(point, 1)[0]) * model.metre / model.per
            symbol, way = Symbol(symbols.letter(1), point, "′"), unit(vector)
            value = Value(abs(vector), "arm" * self.angular, symbol)
        else:
            number = self.numbers[self.pad.scene.graph.index[link]]
            rate = float(model.slopes.spin(link, 1)[0]) / model.per
            kind = "" if self.angular else "curvature"
            value = Value(rate, kind, Symbol(symbols.letter(1, True), number, "′"))
        if value.number:
            self.ratios[value] = self._derived(value, point, link)
        return value if value.number else ZERO, way

    def _derived(self, ratio: Value, point: str | None, link: str) -> Stated | Worked:
        """Return an analogue as a velocity over the drive's, if the drive alone moves."""
        pad, scene = self.pad.velocities, self.pad.scene
        speed = coordinate(scene, 0, 1)
        if not speed.number or scene.description.drives[1:] or scene.measures.analogues:
            return Stated(ratio, "measured")
        if point:
            own = quotient(pad.size(point), size_of(speed))
            return checked(ratio, in_metres(scene, own) if self.angular else own, 0.0)
        under = speed if self.angular else in_metres(scene, speed)
        return checked(ratio, quotient(pad.value(Rate("turn", link)), under), 0.0)

    def _datum(self, number: float, kind: str, letter: str, sub: str) -> Value:
        self.counts[symbol := Symbol(letter, sub)] += 1
        sub += f",{self.counts[symbol]}" * (self.counts[symbol] > 1)
        self.data[value := Value(number, kind, Symbol(letter, sub))] = None
        return value

    def _inertia(self) -> Formula:
        terms = []
        for bearer, point, mass, inertia in self.model.loading.masses:
            own = self.numbers[self.graph.body_of(bearer)]
            if mass and (ratio := self._ratio(point, "")[0]) != ZERO:
                terms.append(product(self._datum(mass, "mass", "m", own), power(ratio)))
            if inertia and (ratio := self._ratio(None, bearer.name)[0]) != ZERO:
                size = self._datum(inertia, "moment of inertia", "J", own)
                terms.append(product(size, power(ratio)))
        return total(*terms)

    def _power(self, load: Applied, letter: str, sub: str) -> Formula:
        value = complex(load.value[0])
        ratio, way = self._ratio(load.point, load.bearer.name) if value else (ZERO, 0j)
        if ratio == ZERO or along(ratio, unit(value), way) == ZERO:
            return ZERO
        if load.point is None:
            return product(self._datum(value.real, "torque", letter, sub), ratio)
        return along(
            product(self._datum(abs(value), "force", letter, sub), ratio), unit(value), way
        )

    def _load(self) -> Formula:
        loading, terms = self.model.loading, []
        for one in loading.loads:
            sub = one.point or self.numbers[self.graph.body_of(one.bearer)]
            terms.append(self._power(one, "P" if one.point else "M", sub))
        for mass in loading.masses:
            weight = Applied(mass.bearer, mass.point, loading.weight(mass))
            terms.append(self._power(weight, "G", self.numbers[self.graph.body_of(mass.bearer)]))
        return total(*terms)

    def reduced(self, what: str) -> Value:
        """Write the reduced `inertia` or `load`."""
        model, pad, self.ratios, self.data = self.model, self.pad, {}, {}
        if what == "inertia":
            value = Value(float(model.inertia[0]), "inertia", Symbol("I"))
            result = checked(value, self._inertia(), 0.0)
        else:
            value = Value(float(model.load[0]), "load", Symbol("Q"))
            result = checked(value, self._load(), float(model.size[0]))
        fresh = (
            one for ratio, one in self.ratios.items() if ratio.symbol and not pad.has(ratio.symbol)
        )
        pad.write(text(say.REDUCTION[what]), *map(shown, fresh))
        if self.data:
            pad.note(series(Stated(one, "measured") for one in self.data))
        pad.note(result)
        return value

    def acceleration(self, speed: Value) -> Formula:
        """Write the model, and return (M + Q − I′·ω²/2)/I."""
        model, pad = self.model, self.pad
        inertia, load = self.reduced("inertia"), self.reduced("load")
        slope, friction, effort = (
            Value(float(line[0]), kind, symbol)
            for line, kind, symbol in (
                (model.d_inertia, "d_inertia", Symbol("I", sup="′")),
                (model.friction, "load", Symbol("Q", sup=symbols.mark("friction"))),
                (model.effort, "load", effort_symbol(self.angular)),
            )
        )
        rest = [slope, *[friction] * bool(friction.number), effort]
        pad.write(text(say.RUBBING_EQUATION if friction.number else say.EQUATION_OF_MOTION))
        pad.write(*(shown(Stated(value, "measured")) for value in rest))
        metres = 1.0 if self.angular else model.per / pad.scene.measures.scale
        kinetic = quotient(product(slope, power(product(Value(metres), speed))), TWO)
        spare = minus(total(effort, load, friction if friction.number else ZERO), kinetic)
        return product(Value(1 / metres), quotient(spare, inertia))
