"""A link's instant centre of velocity or of acceleration, and the distances from it."""

import cmath

from planarkin.language import sentences as say
from planarkin.language.symbols import Symbol
from planarkin.model.formulas import (
    TWO,
    ZERO,
    Formula,
    Value,
    applied,
    evaluate,
    minus,
    power,
    product,
    quotient,
    signed,
    size_of,
    total,
)
from planarkin.model.pairs import Size
from planarkin.model.plane import bearing, segment_name, unit
from planarkin.solution import steps
from planarkin.solution.angles import SQUARE, angle, between, component, trig
from planarkin.solution.document import Bearing, Worked, text, title
from planarkin.solution.scene import Rate
from planarkin.solution.scratchpad import AstrayError, Scratchpad
from planarkin.solution.survey import slope
from planarkin.solution.terms import turning_terms

_RIGHT = angle(cmath.pi / 2)


class Poles:
    """Writes into the pad of the velocities, or into that of the accelerations."""

    def __init__(self, pad: Scratchpad) -> None:
        self.pad, self.scene = pad, pad.scene
        self.found = pad.poles

    def name(self, link: str, where: complex, base: str) -> str:
        """Give a link's centre its name, and keep the point that it is found from."""
        scene, body = self.scene, self.scene.graph.index[link]
        symbol = (
            scene.numbering.centre(body) if self.pad.order == 1 else scene.numbering.on("Q", body)
        )
        scene.at[symbol.short], self.found[link] = where, (symbol.short, base)
        self.pad.passage.gives.add(Symbol(symbol.short))
        return symbol.short

    def measure(self, centre: str, point: str, formula: Formula) -> Value:
        """Write the distance from a centre to a point."""
        value = self.scene.length(centre, point)
        if not abs(evaluate(formula) - value.number) <= 1e-7 * max(value.number, self.scene.size):
            raise AstrayError
        self.pad.note(Worked(value, formula))
        return value

    def locate(self, link: str, base: str) -> None:
        """Write the step that finds the centre of a link whose rates are known, if none has."""
        if link in self.found:
            return
        pad, scene, rate = self.pad, self.scene, Rate("turn", link)
        pad.begin(title(say.CENTRE_STEP[pad.order], link=scene.called(link)))
        if pad.order == 2:
            self._of_accelerations(link, base)
            return
        wheel = self._rolled(link)
        base = wheel[0] if wheel else base
        velocity, omega = scene.true_vector(base, 1), pad.value(rate)
        centre = self.name(link, scene.at[base] + 1j * velocity / omega.number, base)
        sentence = say.CENTRE_BY_DISTANCE if velocity else say.CENTRE_AT_REST
        names = {"centre": centre, "link": scene.called(link), "base": base}
        pad.write(
            text(say.CENTRE_AT_CONTACT if wheel else sentence, omega=pad.rate_symbol(rate), **names)
        )
        if velocity:
            self.measure(
                centre, base, wheel[1] if wheel else quotient(pad.size(base), size_of(omega))
            )

    def _rolled(self, link: str) -> tuple[str, Value] | None:
        """Return the centre and the radius of a wheel that rolls on a fixed path."""
        graph = self.scene.graph
        for pair in graph.pairs.values():
            for rim in pair.rims if pair.track and not pair.track.guide else ():
                if rim.grips and rim.body == graph.index[link]:
                    return rim.center, self.scene.sized(Size("r", rim.radius, rim.body))
        return None

    def _of_accelerations(self, link: str, base: str) -> None:
        pad, scene, rate = self.pad, self.scene, Rate("turn", link)
        omega, alpha, known = pad.velocities.value(rate), pad.value(rate), pad.points[base]
        where = scene.at[base] + known / complex(omega.number**2, -alpha.number)
        centre = self.name(link, where, base)
        names = {"centre": centre, "link": scene.called(link), "base": base}
        if not known:
            pad.write(text(say.UNACCELERATED_POINT, **names))
            pad.passage.needs.add(pad.symbol(base))
            return
        lean = Symbol("μ")
        vector, sense = pad.symbol(base).arrowed(), pad.rate_symbol(rate)
        pad.write(text(say.ACCELERATION_CENTRE, vector=vector, angle=lean, alpha=sense, **names))
        tilt = applied("atan", quotient(size_of(alpha), power(omega))) if omega.number else _RIGHT
        turn = Value(evaluate(tilt), "angle", lean)
        pad.note(Worked(turn, tilt))
        way = total(angle(bearing(known)), signed(alpha.number, turn))
        symbol = Symbol("θ", segment_name(base, centre))
        pad.note(Worked(Value(evaluate(way), "angle", symbol), way))
        root = applied("sqrt", total(power(alpha), power(omega, Value(4.0))))
        self.measure(centre, base, quotient(pad.size(base), root))

    def coordinates(self, link: str) -> list[Value]:
        """Write the x and y of a centre that is located."""
        pad, scene, (centre, base) = self.pad, self.scene, self.found[link]
        values, arm = scene.survey.coordinates(centre), scene.arm(base, centre)
        if not pad.has(Symbol("x", centre)):
            pad.begin(title(say.CENTRE_PLACE, centre=centre))
            pad.passage.needs.add(Symbol(centre))
            for value, start, axis in zip(values, scene.survey.places[base], (1, 1j), strict=True):
                shift = component(scene.length(centre, base), unit(arm), axis)
                pad.note(Worked(value, total(start, shift)))
        return values

    def velocity(self, link: str, point: str) -> None:
        """Write the velocity of a link's point from its distance to the centre."""
        pad, scene, (centre, base) = self.pad, self.scene, self.found[link]
        pad.passage.needs.add(Symbol(centre))
        pad.write(text(say.ABOUT_CENTRE, point=point, link=scene.called(link), centre=centre))
        if scene.arm(centre, point) and not pad.has(scene.survey.name(centre, point)):
            self._reach(centre, base, point)
        terms = turning_terms(pad, Rate("turn", link), centre, point, pad.symbol(point))
        steps.list_terms(pad, terms)
        if not terms:
            pad.write(text(say.AT_THE_CENTRE, point=point))
            steps.add_up(pad, pad.symbol(point), [])

    def _reach(self, centre: str, base: str, point: str) -> None:
        """Write the third side of the triangle of the centre, the base and a point."""
        pad, scene = self.pad, self.scene
        first, second = scene.arm(centre, base), scene.arm(base, point)
        if not (first and second):
            self.measure(centre, point, scene.length(base, point if second else centre))
            return
        near, far, line = (
            scene.length(centre, base),
            scene.length(base, point),
            scene.line(base, point),
        )
        if abs(unit(second / first).imag) < 1e3 * SQUARE:
            whole = total(near, signed((second / first).real, far))
            pad.write(text(say.CENTRE_IN_LINE, centre=centre, segment=line))
            self.measure(centre, point, signed(evaluate(whole), whole))
            return
        heading = Bearing(bearing(-first))
        pad.write(text(say.CENTRE_COSINES, base=base, centre=centre, heading=heading, segment=line))
        cross = product(TWO, near, far, trig("cos", between(-first, second)))
        self.measure(centre, point, applied("sqrt", minus(total(power(near), power(far)), cross)))
        x, y = (
            total(component(near, unit(first), axis), component(far, unit(second), axis))
            for axis in (1, 1j)
        )
        true = unit(first + second)
        ways = slope(
            *(p if abs(share) > SQUARE else ZERO for p, share in ((x, true.real), (y, true.imag)))
        )
        way = min(ways, key=lambda one: abs(cmath.rect(1, evaluate(one)) - true))
        symbol = Symbol("θ", segment_name(centre, point))
        pad.note(Worked(Value(evaluate(way), "angle", symbol), way))
