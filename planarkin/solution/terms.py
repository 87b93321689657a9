"""The terms of vector equations, and the ways from one point to another that give them."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace
from typing import NamedTuple

from planarkin.language import sentences as say
from planarkin.language.catalogue import tr
from planarkin.language.symbols import Symbol, mark
from planarkin.model import formulas
from planarkin.model.formulas import TWO, ZERO, Formula, Value, product, quotient, signed, total
from planarkin.model.plane import bearing, segment_name, unit
from planarkin.solution.document import Phrase, Statement, phrase, text
from planarkin.solution.scene import Rate, Way
from planarkin.solution.scratchpad import Scratchpad, sign_of

SQUARE = 1e-12  # a cosine this small is what rounding leaves of a right angle


class Term(NamedTuple):
    """A vector along a known line. `formula` gives its size, unless that hangs on `rate`."""

    symbol: Symbol
    direction: complex
    way: Phrase = ()  # its direction in words
    formula: Formula | None = None
    rate: Rate | None = None
    lever: Value | None = None  # its size over that of an angular rate
    ends: tuple[str, str] = ("", "")  # of the lever: the base, and the point
    sign: int = 1  # with which it stands in its equation

    @property
    def size(self) -> Value:
        """The size of a known term."""
        assert self.formula is not None
        return Value(formulas.evaluate(self.formula), "", self.symbol)


class Hop(NamedTuple):
    """How the vector of `end` follows from that of `start`: along a link, or by a way."""

    start: str | None  # None on a fixed way
    end: str
    terms: list[Term]
    reasons: list[Statement]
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


def known_route(pad: Scratchpad, point: str) -> Route:
    """Return the route to a point whose vector is known."""
    term = Term(pad.symbol(point), unit(pad.points[point]), (), pad.size(point))
    return Route(point, [], [term])


def extended(pad: Scratchpad, route: Route | None, hop: Hop) -> Route:
    """Return a route with one more hop. A fixed start adds nothing, and is left out."""
    if route is None or (route.end in pad.scene.fixed and hop.terms):
        return Route(hop.end, [hop], hop.terms)
    return Route(hop.end, [*route.hops, hop], [*route.terms, *hop.terms])


def link_hop(pad: Scratchpad, link: str, base: str, point: str) -> Hop:
    """Return the hop between two points of a link."""
    pivoted = base in pad.scene.fixed
    sub = point if pivoted else pad.scene.pair(point, base)
    terms = turning_terms(pad, Rate("turn", link), base, point, pad.symbol(sub))
    sentence = say.ROTATION if pivoted else say.BASE_POINT
    if _translates(pad, Rate("turn", link)):
        sentence = say.TRANSLATION
    return Hop(base, point, terms, [text(sentence, link=link, base=base, point=point)], link)


def _translates(pad: Scratchpad, rate: Rate) -> bool:
    return rate.kind == "turn" and rate.name in pad.scene.translating and rate in pad.rates


def turning_terms(pad: Scratchpad, rate: Rate, base: str, point: str, name: Symbol) -> list[Term]:
    """Return a point's motion about a base: ω·l, or the normal ω²·l and the tangential α·l."""
    arm, lever = pad.scene.arm(base, point), pad.scene.length(base, point)
    if not arm or _translates(pad, rate):
        return []
    across = phrase(say.ACROSS, segment=segment_name(base, point))
    symbol = name if pad.order == 1 else replace(name, sup=name.sup + mark("tangential"))
    term = Term(symbol, 1j * unit(arm) * pad.sense(rate), across, None, rate, lever, (base, point))
    if rate in pad.rates:
        term = term._replace(formula=product(formulas.size_of(pad.value(rate)), lever), rate=None)
    if pad.order == 1:
        return [term]
    inward = phrase(say.TOWARDS, point=point, base=base)
    normal = product(formulas.power(pad.velocities.value(rate)), lever)
    return [Term(replace(name, sup=name.sup + mark("normal")), -unit(arm), inward, normal), term]


def way_hop(pad: Scratchpad, way: Way, base: str | None) -> Hop:
    """Return the hop to a rider from a point of its guide: carrier + relative + Coriolis."""
    terms = _relative_terms(pad, way)
    if base is None:
        sentence = say.FIXED_CIRCLE if way.radius else say.FIXED_LINE
        reason = text(sentence, point=way.point, joint=way.name)
        return Hop(None, way.point, terms, [reason], way=way)
    carrier = carrier_terms(pad, way, base)
    if pad.order == 2 and not _translates(pad, way.guide):
        terms.append(_coriolis(pad, way))
    return Hop(base, way.point, carrier + terms, _composition(pad, way, base), way=way)


def carrier_terms(pad: Scratchpad, way: Way, base: str) -> list[Term]:
    """Return the motion, about a base, of the guide's point under the rider."""
    sub = pad.tag(way)
    if base not in pad.scene.fixed:
        sub = pad.scene.pair(way.point, base) + sub.removeprefix(way.point)
    return turning_terms(pad, way.guide, base, way.point, pad.symbol(sub, "carrier"))


def _composition(pad: Scratchpad, way: Way, base: str) -> list[Statement]:
    graph, names = pad.scene.graph, {"point": way.point, "base": base}
    sentences = [say.COMPOSITION[pad.order]]
    if graph.passages[way.name].contact and pad.order == 1:
        sentences.insert(0, say.WHEEL_CENTRE)
        names["link"] = graph.bodies[graph.passages[way.name].body].name
    if _translates(pad, way.guide):
        sentences.append(say.CARRIER_TRANSLATES[pad.order])
    elif base not in pad.scene.fixed:
        sentences.append(say.CARRIER_BASE)
    return [text(sentences, guide=pad.scene.owner(way.guide), **names)]


def _relative_terms(pad: Scratchpad, way: Way) -> list[Term]:
    along = phrase(
        say.ALONG if way.guide.kind == "swing" else say.ALONG_PATH, segment=way.guide.name
    )
    term = Term(pad.rate_symbol(way.rate), way.direction * pad.sense(way.rate), along)
    if way.rate in pad.rates:
        term = term._replace(formula=pad.value(way.rate))
    else:
        term = term._replace(rate=way.rate)
    if pad.order == 1 or not way.radius:
        return [term]
    radius = Value(way.radius, "length", Symbol("ρ", way.name))
    normal = quotient(formulas.power(pad.velocities.value(way.rate)), radius)
    symbol = pad.symbol(pad.tag(way), "" if way.fixed else "relative", "normal")
    return [Term(symbol, 1j * way.direction, phrase(say.TO_CENTRE), normal), term]


def _coriolis(pad: Scratchpad, way: Way) -> Term:
    before = pad.velocities
    omega, sliding = before.value(way.guide), before.value(way.rate)
    turning = sign_of(omega.number)
    rule = phrase(
        say.ZHUKOVSKY,
        sliding=before.rate_symbol(way.rate).arrowed(),
        turning=tr(say.TURNING[turning]),
        omega=before.rate_symbol(way.guide),
    )
    direction = unit(complex(pad.scene.split(way.name).coriolis[0]))
    formula = product(TWO, formulas.size_of(omega), sliding)
    return Term(pad.symbol(pad.tag(way), "Coriolis"), direction, rule, formula)


def share(size: Formula, direction: complex, axis: complex, square: float = SQUARE) -> Formula:
    """Return a vector's projection on an axis, by the acute angle between them."""
    turn = direction / axis
    if abs(turn.real) < square:
        return ZERO
    if abs(turn.imag) > square:
        acute = Value(math.atan2(abs(turn.imag), abs(turn.real)), "angle")
        size = product(size, formulas.applied("cos", acute))
    return signed(turn.real, size)


def component(size: Formula, direction: complex, axis: complex) -> Formula:
    """Return a vector's projection on x (1) or y (1j), by its direction from +x."""
    if min(abs(direction.real), abs(direction.imag)) < SQUARE:
        return share(size, direction, axis)
    return product(
        size, formulas.applied("sin" if axis.imag else "cos", Value(bearing(direction), "angle"))
    )


def angle_between(first: complex, second: complex) -> Value:
    """Return the unsigned angle between two directions."""
    return Value(abs(cmath.phase(first / second)), "angle")


def vector_sum(terms: list[Term]) -> Formula:
    """Return the sum of some terms as vectors."""
    return total(*(signed(term.sign, term.symbol.arrowed()) for term in terms))
