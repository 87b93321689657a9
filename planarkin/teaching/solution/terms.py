"""The terms of vector equations, and the ways from one point to another that give them."""

from __future__ import annotations

import cmath
import math
from typing import NamedTuple

from planarkin.model.joints.cam import Cam
from planarkin.model.plane import bearing, segment_name, unit
from planarkin.teaching.solution import sentences as say
from planarkin.teaching.solution.document import Line, Parts, phrase, text
from planarkin.teaching.solution.formulas import (
    TWO,
    ZERO,
    Formula,
    Symbol,
    Value,
    applied,
    evaluate,
    power,
    product,
    quotient,
    signed,
    size_of,
    total,
)
from planarkin.teaching.solution.scene import Rate, Way
from planarkin.teaching.solution.sheet import Sheet, sign_of

SQUARE = 1e-12  # a cosine this small is what rounding leaves of a right angle


class Term(NamedTuple):
    """A vector along a known line. `formula` gives its size, unless that hangs on `rate`."""

    symbol: Symbol
    direction: complex
    way: Parts = ()  # its direction in words
    formula: Formula | None = None
    rate: Rate | None = None
    lever: Value | None = None  # its size over that of an angular rate
    ends: tuple[str, str] = ("", "")  # of the lever: the base, and the point
    sign: int = 1  # with which it stands in its equation

    @property
    def size(self) -> Value:
        """The size of a known term."""
        assert self.formula is not None
        return Value(evaluate(self.formula), "", self.symbol)


class Hop(NamedTuple):
    """How the vector of `end` follows from that of `start`: along a link, or by a way."""

    start: str | None  # None on a fixed way
    end: str
    terms: list[Term]
    reasons: list[Line]
    link: str | None = None
    way: Way | None = None

    def reversed(self) -> Hop:
        """Return the hop from a rider back to the point of its guide."""
        assert self.start is not None
        terms = [term._replace(sign=-term.sign) for term in self.terms]
        reasons = [*self.reasons, text(say.BACKWARDS, point=self.end, base=self.start)]
        return self._replace(start=self.end, end=self.start, terms=terms, reasons=reasons)


class Route(NamedTuple):
    """The hops from a known point to `end`, and the terms that add up to the vector of `end`."""

    end: str
    hops: list[Hop]
    terms: list[Term]


def known_route(sheet: Sheet, point: str) -> Route:
    """Return the route to a point whose vector is known."""
    term = Term(sheet.symbol(point), unit(sheet.points[point]), (), sheet.size(point))
    return Route(point, [], [term])


def extended(sheet: Sheet, route: Route | None, hop: Hop) -> Route:
    """Return a route with one more hop. A fixed start adds nothing, and is left out."""
    if route is None or (route.end in sheet.scene.fixed and hop.terms):
        return Route(hop.end, [hop], hop.terms)
    return Route(hop.end, [*route.hops, hop], [*route.terms, *hop.terms])


def link_hop(sheet: Sheet, link: str, base: str, point: str) -> Hop:
    """Return the hop between two points of a link."""
    pivoted = base in sheet.scene.fixed
    sub = point if pivoted else sheet.scene.pair(point, base)
    terms = turning_terms(sheet, Rate("turn", link), base, point, sheet.symbol(sub))
    sentence = say.ROTATION if pivoted else say.BASE_POINT
    if _translates(sheet, Rate("turn", link)):
        sentence = say.TRANSLATION
    return Hop(base, point, terms, [text(sentence, link=link, base=base, point=point)], link)


def _translates(sheet: Sheet, rate: Rate) -> bool:
    return rate.kind == "turn" and rate.name in sheet.scene.translating and rate in sheet.rates


def turning_terms(sheet: Sheet, rate: Rate, base: str, point: str, name: Symbol) -> list[Term]:
    """Return a point's motion about a base: ω·l, or the normal ω²·l and the tangential ε·l."""
    arm, lever = sheet.scene.arm(base, point), sheet.scene.length(base, point)
    if not arm or _translates(sheet, rate):
        return []
    across = phrase(say.ACROSS, segment=segment_name(base, point))
    symbol = name if sheet.order == 1 else sheet.symbol(name.sub, name.sup + "τ")
    term = Term(
        symbol, 1j * unit(arm) * sheet.sense(rate), across, None, rate, lever, (base, point)
    )
    if rate in sheet.rates:
        term = term._replace(formula=product(size_of(sheet.value(rate)), lever), rate=None)
    if sheet.order == 1:
        return [term]
    inward = phrase(say.TOWARDS, point=point, base=base)
    normal = product(power(sheet.velocities.value(rate)), lever)
    return [Term(sheet.symbol(name.sub, name.sup + "n"), -unit(arm), inward, normal), term]


def way_hop(sheet: Sheet, way: Way, base: str | None) -> Hop:
    """Return the hop to a rider from a point of its guide: carrier + relative + Coriolis."""
    terms = _relative_terms(sheet, way)
    if base is None:
        sentence = say.FIXED_CIRCLE if way.inward else say.FIXED_LINE
        reason = text(sentence, point=way.point, joint=way.name)
        return Hop(None, way.point, terms, [reason], way=way)
    carrier = carrier_terms(sheet, way, base)
    if sheet.order == 2 and not _translates(sheet, way.guide):
        terms.append(_coriolis(sheet, way))
    return Hop(base, way.point, carrier + terms, _composition(sheet, way, base), way=way)


def carrier_terms(sheet: Sheet, way: Way, base: str) -> list[Term]:
    """Return the motion, about a base, of the guide's point under the rider."""
    sub = sheet.tag(way)
    if base not in sheet.scene.fixed:
        sub = sheet.scene.pair(way.point, base) + sub.removeprefix(way.point)
    return turning_terms(sheet, way.guide, base, way.point, sheet.symbol(sub, "e"))


def _composition(sheet: Sheet, way: Way, base: str) -> list[Line]:
    joint, names = sheet.scene.description.joints.get(way.name), {"point": way.point, "base": base}
    sentences = [say.COMPOSITION[sheet.order]]
    if isinstance(joint, Cam) and sheet.order == 1:
        sentences.insert(0, say.WHEEL_CENTRE)
        names["link"] = joint.link
    if _translates(sheet, way.guide):
        sentences.append(say.CARRIER_TRANSLATES[sheet.order])
    elif base not in sheet.scene.fixed:
        sentences.append(say.CARRIER_BASE)
    return [text(" ".join(sentences), guide=sheet.scene.owner(way.guide), **names)]


def _relative_terms(sheet: Sheet, way: Way) -> list[Term]:
    along = phrase(
        say.ALONG if way.guide.kind == "swing" else say.ALONG_PATH, segment=way.guide.name
    )
    term = Term(sheet.rate_symbol(way.rate), way.direction * sheet.sense(way.rate), along)
    if way.rate in sheet.rates:
        term = term._replace(formula=sheet.value(way.rate))
    else:
        term = term._replace(rate=way.rate)
    if sheet.order == 1 or not way.inward:
        return [term]
    radius = Value(abs(way.inward), "length", Symbol("ρ", way.name))
    normal = quotient(power(sheet.velocities.value(way.rate)), radius)
    symbol = sheet.symbol(sheet.tag(way), "n" if way.fixed else "rn")
    return [Term(symbol, unit(way.inward), phrase(say.TO_CENTRE), normal), term]


def _coriolis(sheet: Sheet, way: Way) -> Term:
    before = sheet.velocities
    omega, sliding = before.value(way.guide), before.value(way.rate)
    turning = sign_of(omega.number)
    rule = phrase(
        say.ZHUKOVSKY,
        sliding=before.rate_symbol(way.rate).arrowed(),
        turning=say.TURNING[turning],
        omega=before.rate_symbol(way.guide),
    )
    direction = 1j * turning * way.direction * before.sense(way.rate)
    formula = product(TWO, size_of(omega), sliding)
    return Term(sheet.symbol(sheet.tag(way), "c"), direction, rule, formula)


def share(size: Formula, direction: complex, axis: complex) -> Formula:
    """Return a vector's projection on an axis, by the acute angle between them."""
    turn = direction / axis
    if abs(turn.real) < SQUARE:
        return ZERO
    if abs(turn.imag) > SQUARE:
        acute = Value(math.atan2(abs(turn.imag), abs(turn.real)), "angle")
        size = product(size, applied("cos", acute))
    return signed(turn.real, size)


def component(size: Formula, direction: complex, axis: complex) -> Formula:
    """Return a vector's projection on x (1) or y (1j), by its direction from +x."""
    if min(abs(direction.real), abs(direction.imag)) < SQUARE:
        return share(size, direction, axis)
    return product(size, applied("sin" if axis.imag else "cos", Value(bearing(direction), "angle")))


def angle_between(first: complex, second: complex) -> Value:
    """Return the unsigned angle between two directions."""
    return Value(abs(cmath.phase(first / second)), "angle")


def vector_sum(terms: list[Term]) -> Formula:
    """Return the sum of some terms as vectors."""
    return total(*(signed(term.sign, term.symbol.arrowed()) for term in terms))
