"""The tangent and the radius of curvature of a path of any shape, from the curve's derivatives."""

from __future__ import annotations

import cmath
from collections.abc import Callable, Iterable, Iterator

from planarkin.language import curve_sentences as say
from planarkin.language.numbers import unit_name
from planarkin.language.symbols import Symbol
from planarkin.model import formulas
from planarkin.model.curves.contours import FormulaContour
from planarkin.model.curves.path import CurvedPath
from planarkin.model.derivatives import derivative
from planarkin.model.formulas import (
    ONE,
    TWO,
    Formula,
    Value,
    applied,
    evaluate,
    minus,
    power,
    product,
    quotient,
    signed,
    tidied,
    total,
)
from planarkin.model.functions import worked_out
from planarkin.model.plane import bearing
from planarkin.model.primitives import Bend, Track
from planarkin.solution.angles import angle, trig
from planarkin.solution.document import (
    Along,
    Equality,
    Part,
    Phrase,
    Stated,
    Worked,
    phrase,
    series,
    shown,
    text,
)
from planarkin.solution.loci import Ray
from planarkin.solution.scene import Scene, Way
from planarkin.solution.survey import either_way, slope
from planarkin.solving.frames import ZERO

_LETTERS = {"y": ("x", "y"), "x": ("y", "x"), "r": ("θ", "r"), "xy": ("u", "xy")}
_AGREES = 1e-8


def curve_said(
    scene: Scene, joint: str, path: CurvedPath, origin: Callable[[complex], Part | Phrase]
) -> Phrase:
    """Return a curve as the problem states it."""
    contour, (turn, _) = path.contour, _placed(scene, scene.graph.tracks[joint])
    if isinstance(contour, FormulaContour):
        variable, letters = _LETTERS[contour.form]
        equations = (
            Equality((Symbol(letter), tidied(formula, Symbol(variable))), general=True)
            for letter, formula in zip(letters, contour.formulas, strict=True)
        )
        said = phrase(say.CURVE, equation=series(equations))
        if scene.measures.scale != 1:
            said = (*said, f" [{unit_name(scene.description.unit)}]")
    else:
        said = phrase(say.SPLINE, count=str(len(contour.knots) - contour.closed))
    track = scene.graph.tracks[joint]
    carried = scene.results.state.frames[track.guide].place(scene.graph.pose[path.axes.origin])
    at = complex(carried[0])
    if not (at or turn):
        return said
    return phrase(say.IN_AXES, path=said, point=origin(at), angle=Equality((Value(turn, "angle"),)))


def _placed(scene: Scene, track: Track) -> tuple[float, float]:
    """Return the direction of a curve's x axis, and its variable at the rider."""
    state, bend = scene.results.state, track.bend
    assert bend is not None
    axis = complex(state.frames[track.guide].spin.turned(bend.axis)[0])
    return bearing(axis), float(bend.arc.at(state.value(track.travel) + bend.start).u[0])


def tangent_of(way: Way) -> Along:
    """Return the tangent of a curved way, for a sentence that relies on its direction."""
    return Along(Symbol("τ", way.name), Symbol("θ", way.name, "τ"))


class CurveSurvey:
    """Writes into a scene's survey what one curve gives."""

    def __init__(self, scene: Scene, track: Track, bend: Bend) -> None:
        self.scene, self.track, self.arc, self.way = scene, track, bend.arc, scene.ways[track.name]
        self.turn, self.u = _placed(scene, track)
        self.tangent = tangent_of(self.way)
        self.why = text(say.FROM_SPLINE, tangent=self.tangent.name, point=track.point)
        self.found: Value | None = None  # the variable, if a line has given it

    def place(self, rays: Iterable[Ray]) -> bool:
        """Find the rider of a fixed curve: by its polar angle, or by its x on a graph."""
        scene, contour, point = self.scene, self.arc.contour, self.track.point
        if self.track.guide or self.track.contact or not isinstance(contour, FormulaContour):
            return False
        survey, scale, why = scene.survey, scene.measures.scale, text(say.ON_CURVE, point=point)
        origin = scene.description.guided[self.track.name].path.points[0]
        if contour.form == "r" and not self.found and (way := survey.known_angle(origin, point)):
            self.found = Value(self.u, "radians", Symbol("θ", self.track.name))
            survey.draft.further(
                why, shown(Worked(self.found, total(way, angle(self.u - evaluate(way)))))
            )
            radius = product(Value(scale), tidied(contour.formulas[0], self.found))
            return survey.find_length((origin, point), [radius, signed(-1, radius)], why)
        plain = contour.form == "y" and scale == 1 and not (self.turn or scene.graph.pose[origin])
        for ray in rays if plain else ():
            x = minus(ray.place[0], product(ray.left, trig("sin", ray.way)))
            own = survey.coordinates(point)[0]
            upright = trig("cos", ray.way) == formulas.ZERO
            if upright and survey.find_place(point, (x, tidied(contour.formulas[0], own)), why):
                self.found = own
                return True
        return False

    def write(self) -> None:
        """Write the tangent and the radius of the path."""
        contour, way = self.arc.contour, self.way
        heading = Value(bearing(way.direction), "angle", self.tangent.angle)
        if not isinstance(contour, FormulaContour):
            for value in (heading, *[self.scene.orbit(way)] * bool(way.radius)):
                self._item(Stated(value, "measured"))
            return
        length = "length" * (self.scene.measures.scale == 1)  # a formula is in the file's unit
        kind = {"r": "radians", "xy": ""}.get(contour.form, length)
        u = self.found or Value(self.u, kind, Symbol(_LETTERS[contour.form][0], way.name))
        where = Stated(u, "recalled" if self.found else "measured")
        self.why = text(say.DERIVATIVES, point=way.point, variable=where, tangent=self.tangent.name)
        orders = [*self._orders(contour, u, length * (contour.form in ("r", "xy")))]
        ways, radius = _by_derivatives(contour.form, u, orders)
        turned = (total(angle(self.turn), one) for own in ways for one in either_way(own))
        fitting = (
            one for one in turned if abs(cmath.rect(1, evaluate(one)) - way.direction) < _AGREES
        )
        formula = next(fitting, None)
        self._item(Worked(heading, formula) if formula else Stated(heading, "measured"))
        if way.radius:
            self._radius(product(Value(self.scene.measures.scale), radius))

    def _item(self, result: Stated | Worked) -> None:
        self.scene.survey.draft.further(self.why, shown(result))

    def _orders(self, contour: FormulaContour, u: Value, kind: str) -> Iterator[list[Value]]:
        """Write each coordinate's derivatives, and yield them after the coordinate itself."""
        for letter, formula in zip(_LETTERS[contour.form][1], contour.formulas, strict=True):
            values = []
            for primes in ("", "′", "′′"):
                here = tidied(formula, u)
                number = float(worked_out([formula], ZERO + u.number, ZERO)[0][0])
                values.append(Value(number, kind, Symbol(letter, self.way.name, primes)))
                if primes or letter == "r":
                    self._item(Worked(values[-1], here))
                formula = tidied(derivative(formula))
            yield values

    def _radius(self, formula: Formula) -> None:
        if not self.track.contact:
            self._item(Worked(self.scene.orbit(self.way), formula))
            return
        own = Value(evaluate(formula), "length", Symbol("ρ", self.way.name))
        self._item(Worked(own, formula))
        self.why = text(say.PARALLEL, point=self.way.point)
        self._item(self.scene.orbit_from(self.way, own))


def _by_derivatives(
    form: str, u: Value, orders: list[list[Value]]
) -> tuple[list[Formula], Formula]:
    """Return the directions that the tangent may have, and the radius of curvature."""
    (place, once, twice), square = orders[0], angle(cmath.pi / 2)
    if form == "xy":
        _, y1, y2 = orders[1]
        ways = slope(*(one if one.number else formulas.ZERO for one in (once, y1)))
        speed, bend = total(power(once), power(y1)), minus(product(once, y2), product(y1, twice))
    elif form == "r":
        ray = angle(u.number)
        ways = (
            [minus(total(ray, square), applied("atan", quotient(once, place)))]
            if place.number
            else []
        )
        speed = total(power(place), power(once))
        bend = total(power(place), product(TWO, power(once)), signed(-1, product(place, twice)))
    else:
        tilt = applied("atan", once)
        ways, speed, bend = (
            [tilt if form == "y" else minus(square, tilt)],
            total(ONE, power(once)),
            twice,
        )
    return ways, quotient(power(speed, Value(1.5)), applied("abs", bend))
