"""The terms of vector equations, and the ways from one point to another that give them."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from planarkin.language import curve_sentences
from planarkin.language import sentences as say
from planarkin.language.catalogue import language, tr
from planarkin.language.symbols import Symbol, mark
from planarkin.model import formulas
from planarkin.model.formulas import TWO, Formula, Value, product, quotient, signed, total
from planarkin.model.paths import Line
from planarkin.model.plane import unit
from planarkin.solution.curves import tangent_of
from planarkin.solution.document import Equality, Phrase, Statement, phrase, text
from planarkin.solution.scene import Rate, Way
from planarkin.solution.scratchpad import Scratchpad, sign_of

_ON_FIXED = (  # a point and a wheel: on a line, a circle and a curve
    (say.FIXED_LINE, say.WHEEL_ON_LINE),
    (say.FIXED_CIRCLE, say.WHEEL_ON_CIRCLE),
    (curve_sentences.FIXED_CURVE, curve_sentences.WHEEL_ON_CURVE),
)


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
    turning: Rate | None = None  # of the lever, be it known or not
    normal: bool = False  # whether it is the lever's normal term
    written: Formula | None = None  # in a vector equation, in place of its symbol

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
    reason = text(sentence, link=pad.scene.called(link), base=base, point=point)
    return Hop(base, point, terms, [reason], link)


def _translates(pad: Scratchpad, rate: Rate) -> bool:
    return rate.kind == "turn" and rate.name in pad.scene.translating and rate in pad.rates


def turning_terms(pad: Scratchpad, rate: Rate, base: str, point: str, name: Symbol) -> list[Term]:
    """Return a point's motion about a base: ω·l, or the normal ω²·l and the tangential α·l."""
    arm = pad.scene.arm(base, point)
    if not arm or _translates(pad, rate):
        return []
    lever, line = pad.scene.length(base, point), pad.scene.line(base, point)
    across = phrase(say.ACROSS, segment=line)
    symbol = name if pad.order == 1 else replace(name, sup=name.sup + mark("tangential"))
    term = Term(symbol, 1j * unit(arm) * pad.sense(rate), across, None, rate, lever, (base, point))
    term = term._replace(turning=rate)
    if rate in pad.rates:
        term = term._replace(formula=product(formulas.size_of(pad.value(rate)), lever), rate=None)
    if pad.order == 1:
        return [term]
    inward = phrase(say.TOWARDS, point=point, base=base, segment=line)
    size = product(formulas.power(pad.velocities.value(rate)), lever)
    normal = Term(replace(name, sup=name.sup + mark("normal")), -unit(arm), inward, size)
    return [normal._replace(ends=term.ends, turning=rate, normal=True), term]


def way_hop(pad: Scratchpad, way: Way, base: str | None) -> Hop:
    """Return the hop to a rider from a point of its guide: carrier + relative + Coriolis."""
    terms = _relative_terms(pad, way)
    if base is None:
        track = pad.scene.graph.passages[way.name]
        sentence = _ON_FIXED[2 if track.bend else way.curved][bool(track.contact)]
        reason = text(sentence, point=way.point, link=pad.scene.owner(way.rate))
        return Hop(None, way.point, terms, [reason], way=way)
    carrier = carrier_terms(pad, way, base)
    if pad.order == 2 and not _translates(pad, way.guide):
        terms.append(_coriolis(pad, way))
    return Hop(base, way.point, carrier + terms, _composition(pad, way, base), way=way)


def carrier_terms(pad: Scratchpad, way: Way, base: str) -> list[Term]:
    """Return the motion, about a base, of the guide's point under the rider."""
    sub = pad.scene.tag(way)
    if base not in pad.scene.fixed:
        sub = pad.scene.pair(way.point, base) + sub.removeprefix(way.point)
    return turning_terms(pad, way.guide, base, way.point, pad.symbol(sub, "carrier"))


def _composition(pad: Scratchpad, way: Way, base: str) -> list[Statement]:
    scene = pad.scene
    names = {"point": way.point, "base": base, "link": scene.owner(way.rate)}
    names["guide"] = scene.owner(way.guide)
    touching = scene.graph.passages[way.name].contact and pad.order == 1
    opening, sentences = [say.WHEEL_CENTRE] * bool(touching) + [say.COMPOSITION[pad.order]], []
    if _translates(pad, way.guide):
        sentences.append(say.CARRIER_TRANSLATES[pad.order])
    elif base not in pad.scene.fixed:
        sentences.append(say.CARRIER_BASE)
    if not language().theorem:
        return [text(opening + sentences, **names)]
    marks = ["carrier", "relative", "Coriolis"][: pad.order + 1]
    whole, *parts = (Symbol(pad.letter, sub, vector=True) for sub in ("a", *map(mark, marks)))
    theorem = Statement("vectors", (Equality((whole, total(*parts)), general=True),))
    return [text(opening, **names), theorem, text([*sentences, say.HERE], **names)]


def _along_way(pad: Scratchpad, way: Way) -> Phrase:
    """Say which line a way runs along."""
    scene = pad.scene
    if span := scene.graph.cylinders.get(way.name):
        return phrase(say.ALONG, segment=scene.line(*span.ends))
    if scene.graph.passages[way.name].bend:
        return phrase(curve_sentences.ALONG_TANGENT, tangent=tangent_of(way))
    center = scene.graph.passages[way.name].center
    if center in scene.at:
        return phrase(say.ACROSS, segment=scene.line(center, way.point))
    path = scene.description.guided[way.name].path
    base = path.base if isinstance(path, Line) else None
    if not (base and set(base) <= set(scene.at) and scene.arm(*base)):
        return phrase(say.ALONG_PATH)
    parallel = abs((unit(scene.arm(*base)) / way.direction).imag) < 1e-9
    return phrase(say.ALONG if parallel else say.ALONG_PATH_OF, segment=scene.line(*base))


def _relative_terms(pad: Scratchpad, way: Way) -> list[Term]:
    along = _along_way(pad, way)
    term = Term(pad.rate_symbol(way.rate), way.direction * pad.sense(way.rate), along)
    if way.rate in pad.rates:
        term = term._replace(formula=pad.value(way.rate))
    else:
        term = term._replace(rate=way.rate)
    if pad.order == 1 or not way.radius:
        return [term]
    normal = quotient(formulas.power(pad.velocities.value(way.rate)), pad.scene.orbit(way))
    symbol = pad.symbol(pad.scene.tag(way), "" if way.fixed else "relative", "normal")
    return [
        Term(symbol, 1j * way.direction * sign_of(way.radius), phrase(say.TO_CENTRE), normal),
        term,
    ]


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
    return Term(pad.symbol(pad.scene.tag(way), "Coriolis"), direction, rule, formula)


def vector_sum(terms: list[Term]) -> Formula:
    """Return the sum of some terms as vectors."""
    return total(*(signed(term.sign, term.written or term.symbol.arrowed()) for term in terms))
