"""The equations that hold the unknown rates: closed routes, and the contacts of joints."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from planarkin.language import sentences as say
from planarkin.model.formulas import ZERO, Formula, product, signed, total
from planarkin.solution.angles import component, share
from planarkin.solution.document import Equality, Statement, title
from planarkin.solution.scene import Rate, Way
from planarkin.solution.scratchpad import Scratchpad
from planarkin.solution.terms import Hop, Route, Term, extended, known_route, link_hop, way_hop

Routes = dict[str, Route]


class Balance(NamedTuple):
    """One scalar equation, or the x and y of a loop: two routes to one point."""

    title: str
    reasons: list[Statement]
    terms: list[Term]
    rows: list[Equality]
    loop: tuple[Route, Route] | None = None
    joint: str = ""


def projected(
    pad: Scratchpad,
    terms: list[Term],
    axis: complex,
    project: Callable[[Formula, complex, complex], Formula] = share,
) -> Formula:
    """Return the sum of some terms along an axis, with the rates as the unknowns."""
    parts = []
    for term in terms:
        size: Formula = ZERO
        direction = term.direction
        if term.rate and term.lever:
            size = product(pad.unknown(term.rate), term.lever)
            direction *= pad.sense(term.rate)
        elif term.rate:
            size = pad.unknown(term.rate)
        elif term.size.number:
            size = term.size
        parts.append(signed(term.sign, project(size, direction, axis)))
    return total(*parts)


def along(pad: Scratchpad, route: Route, axis: complex, value: Formula, why: Statement) -> Balance:
    """Return the equation that gives a component of a point's vector."""
    reasons = [*(reason for hop in route.hops for reason in hop.reasons), why]
    row = Equality((projected(pad, route.terms, axis), value))
    return Balance(point_title(pad, route.end), reasons, route.terms, [row])


def point_title(pad: Scratchpad, point: str) -> str:
    """Return the title of a step that finds a point's vector."""
    return title(say.POINT_STEP[pad.order], point=point)


def link_title(pad: Scratchpad, link: str) -> str:
    """Return the title of a step that finds a link's rate."""
    return title(say.LINK_STEP[pad.order], link=pad.scene.called(link))


def _title(pad: Scratchpad, hops: list[Hop], point: str) -> str:
    if hops[1:] or (hops[0].way and hops[0].way.fixed):
        return point_title(pad, point)
    if way := hops[0].way:
        return title(say.SLIDING_STEP, point=way.point, guide=pad.scene.owner(way.guide))
    return link_title(pad, str(hops[0].link))


def _loop(pad: Scratchpad, *routes: Route) -> Balance:
    left, right = sorted(routes, key=lambda route: len(route.terms))
    hops = sorted([*left.hops, *right.hops], key=lambda hop: hop.way is not None)
    rows = [
        Equality(tuple(projected(pad, side.terms, axis, component) for side in (left, right)))
        for axis in (1 + 0j, 1j)
    ]
    reasons = [reason for hop in hops for reason in hop.reasons]
    return Balance(
        _title(pad, hops, left.end), reasons, left.terms + right.terms, rows, (left, right)
    )


class Network:
    """The routes from the known points over some links and ways, and the loops that they close."""

    def __init__(self, pad: Scratchpad, links: list[str], ways: list[Way]) -> None:
        self.pad = pad
        self.routes: Routes = {point: known_route(pad, point) for point in pad.points}
        self.loops: list[Balance] = []
        self._links = [k for k in links if self._open([Rate("turn", k)], pad.scene.links[k])]
        self._ways = [w for w in ways if self._open([w.rate, w.guide], [w.point, *w.bases])]
        while hops := list(self._outward()) or self._backward():
            for hop in hops:
                self._follow(hop)

    def _open(self, rates: list[Rate], points: list[str]) -> bool:
        pad = self.pad
        return any(r not in pad.rates for r in rates) or any(p not in pad.points for p in points)

    def _base(self, points: list[str]) -> str | None:
        """Return the point that was reached first: a fixed one, if there is any."""
        return next((point for point in self.routes if point in points), None)

    def _outward(self) -> Iterator[Hop]:
        for link in list(self._links):
            points = self.pad.scene.links[link]
            if base := self._base(points):
                self._links.remove(link)
                yield from (link_hop(self.pad, link, base, p) for p in points if p != base)
        for way in list(self._ways):
            base = self._base(way.bases)
            if base or way.fixed:
                self._ways.remove(way)
                yield way_hop(self.pad, way, base)

    def _backward(self) -> list[Hop]:
        for way in self._ways:
            if way.point in self.routes and way.bases:
                self._ways.remove(way)
                return [way_hop(self.pad, way, way.bases[0]).reversed()]
        return []

    def _follow(self, hop: Hop) -> None:
        route = extended(self.pad, self.routes[hop.start] if hop.start else None, hop)
        other = self.routes.setdefault(hop.end, route)
        if other is not route:
            self.loops.append(_loop(self.pad, other, route))
