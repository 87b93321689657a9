"""A point that lies on a line and a circle, on two lines, or on two circles."""

import math
from typing import NamedTuple

from planarkin.language import position_sentences as say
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
    total,
)
from planarkin.model.plane import segment_name
from planarkin.results.posed import AGREES
from planarkin.solution.angles import HALF_TURN, trig
from planarkin.solution.document import Worked, shown, text
from planarkin.solution.survey import Place, Survey, either_way, polar

_CROSSING = 1e-6  # a sine: lines that cross at a smaller one do not fix a point


class Ray(NamedTuple):
    """A line that passes so far to the `left` of a known place."""

    origin: str  # the place's name, if it has one
    place: Place
    way: Formula
    left: Formula = ZERO

    def aside(self, place: Place) -> Formula:
        """Return how far the line is to the left of a place."""
        x, y = (ZERO if a == b else minus(a, b) for a, b in zip(self.place, place, strict=True))
        cos, sin = trig("cos", self.way), trig("sin", self.way)
        return total(self.left, product(y, cos), signed(-1, product(x, sin)))


def passes(survey: Survey, ray: Ray, point: str) -> bool:
    """Tell whether a point is on a line, and not on its mirror image."""
    x, y = survey.coordinates(point)
    return abs(evaluate(ray.aside((x, y)))) <= AGREES * survey.size


def literal_length(number: float) -> Formula:
    """Return a length that has no symbol."""
    return signed(number, Value(abs(number), "length")) if number else ZERO


def literal_place(at: complex) -> Place:
    """Return a place that has no name."""
    return literal_length(at.real), literal_length(at.imag)


def moved(place: Place, by: Place) -> Place:
    """Return a place with a vector added."""
    return total(place[0], by[0]), total(place[1], by[1])


def line_and_circle(survey: Survey, point: str, ray: Ray, center: str) -> bool:
    """Find the direction of a link that ends on a line, from its projection across that."""
    aside, ends = ray.aside(survey.places[center]), (center, point)
    if aside == ZERO:
        return survey.find_angle(ends, either_way(ray.way))
    tilt = applied("asin", quotient(aside, survey.lengths[center][point]))
    ways = [total(ray.way, tilt), minus(either_way(ray.way)[1], tilt)]
    reason = text(say.ON_A_LINE, point=point, segment=survey.name(*ends))
    return survey.find_angle(ends, ways, reason)


def two_lines(survey: Survey, point: str, first: Ray, second: Ray) -> bool:
    """Find a point by how far along one line it is from that line's origin."""
    crossing = trig("sin", minus(first.way, second.way))
    if abs(evaluate(crossing)) < _CROSSING:
        return False
    cos, sin = polar(first.left, first.way)
    foot = moved(first.place, (signed(-1, sin), cos))
    reach, ends = quotient(second.aside(foot), crossing), (first.origin, point)
    if first.origin and first.left == ZERO and survey.arm(*ends):
        reasons = [text(say.ON_TWO_LINES, point=point)] * (not isinstance(reach, Value))
        aimed = survey.known_angle(*ends) or survey.find_angle(ends, either_way(first.way))
        return bool(aimed) and survey.find_length(ends, [reach, signed(-1, reach)], *reasons)
    return survey.find_place(point, moved(foot, polar(reach, first.way)))


def two_circles(survey: Survey, point: str, near: str, far: str) -> bool:
    """Find the direction of a side of a triangle whose three sides are known."""
    base, way = survey.length(near, far), survey.direction(near, far)
    if not (base and way):
        return False
    own, facing = survey.lengths[near][point], survey.lengths[far][point]
    turn = survey.arm(near, point) / survey.arm(near, far)
    if abs(turn.imag) < AGREES * abs(turn):
        return survey.find_angle((near, point), either_way(way))
    squares = minus(total(power(own), power(base)), power(facing))
    cosine = quotient(squares, product(TWO, own, base))
    if abs(evaluate(cosine)) > 1:
        return False
    corner = Value(math.acos(evaluate(cosine)), "angle", corner_symbol(point, near, far))
    lines = [
        text(say.TRIANGLE, triangle=corner_symbol(near, point, far).sub),
        shown(Worked(corner, applied("acos", cosine))),
    ]
    return survey.find_angle((near, point), [total(way, corner), minus(way, corner)], *lines)


def tangent(survey: Survey, ends: tuple[str, str], left: Formula) -> list[Formula]:
    """Return the directions of a line from one point that leaves another so far to its left."""
    length, way = survey.length(*ends), survey.direction(*ends)
    if not (length and way):
        return []
    tilt = applied("asin", quotient(left, length))
    return [minus(way, tilt), total(way, HALF_TURN, tilt)]


def corner_symbol(*points: str) -> Symbol:
    """Return the name of an angle, whose vertex is the second point."""
    return Symbol("∠", segment_name(*points))
