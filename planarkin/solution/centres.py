"""Velocities by instant centres."""

from planarkin.language import sentences as say
from planarkin.model.formulas import ZERO, product, quotient, signed
from planarkin.model.plane import unit
from planarkin.results.motions import motions
from planarkin.solution import steps
from planarkin.solution.angles import sine
from planarkin.solution.balances import Balance
from planarkin.solution.document import text
from planarkin.solution.methods import BasePoint, Rod, guided_term, on_moving_way, rod_of
from planarkin.solution.planets import planet_step
from planarkin.solution.poles import Poles
from planarkin.solution.scene import Rate
from planarkin.solution.scratchpad import Scratchpad
from planarkin.solution.terms import Route, Term, known_route


class Centres(BasePoint):
    """At an instant a link turns about the point where the normals to its velocities meet."""

    name = "centres"

    def __init__(self, pad: Scratchpad) -> None:
        super().__init__(pad)
        self.scene, self.poles = pad.scene, Poles(pad)

    def own_step(self, solved: set[int]) -> bool:
        return planet_step(self.poles, solved, self.done)

    def _floating(self, route: Route) -> tuple[str, str] | None:
        """Return the link and the base point of a route, if neither is held by the ground."""
        hop = route.hops[0]
        if not (hop.link and hop.start and hop.terms) or hop.start in self.scene.fixed:
            return None
        return hop.link, hop.start

    def prepare(self, route: Route) -> None:
        if (found := self._floating(route)) and self.pad.rates[Rate("turn", found[0])]:
            self.poles.locate(*found)

    def point(self, route: Route) -> None:
        pad, found = self.pad, self._floating(route)
        if not found:
            super().point(route)
        elif pad.rates[Rate("turn", found[0])]:
            self.poles.velocity(found[0], route.end)
        else:
            link = self.scene.called(found[0])
            pad.write(text(say.NO_TURNING, link=link, point=route.end, base=found[1]))
            pad.passage.needs.add(pad.rate_symbol(Rate("turn", found[0])))
            steps.add_up(pad, pad.symbol(route.end), route.terms[:1])

    def loop(self, relation: Balance, left: Route, right: Route) -> None:
        pad = self.pad
        rod, guided = rod_of(pad, right), guided_term(pad, left)
        if rod and guided and pad.points[rod.base]:
            pad.write(*left.hops[0].reasons)
            steps.list_terms(pad, [*known_route(pad, rod.base).terms, guided])
            self._by_normals(rod, guided)
            return
        if rod and not on_moving_way(left.hops):
            self.instead(say.NO_DIRECTION if left.hops else say.BOTH_KNOWN)
        super().loop(relation, left, right)

    def finish(self) -> None:
        for link, points in self.scene.links.items():
            turns = self.pad.rates[Rate("turn", link)]
            if turns and motions(self.scene.results.samples, (link,))[0] == "general":
                self.poles.locate(link, points[0])

    def _by_normals(self, rod: Rod, guided: Term) -> None:
        pad, scene, (link, base, point) = self.pad, self.scene, rod
        normal, names = 1j * unit(pad.points[base]), {"link": scene.called(link), "base": base}
        if not pad.true(rod.rate):
            pad.write(text(say.CENTRE_AT_INFINITY, point=point, **names))
            pad.work_rate(rod.rate, ZERO)
            steps.add_up(pad, guided.symbol, known_route(pad, base).terms)
            return
        reach = (scene.arm(base, point) / guided.direction).real / (normal / guided.direction).real
        centre = self.poles.name(link, scene.at[base] + reach * normal, base)
        pad.write(text(say.CENTRE_BY_NORMALS, centre=centre, point=point, **names))
        self._distances(centre, base, point)
        pad.further()
        pad.write(text(say.TURNS_ABOUT_CENTRE, centre=centre, **names))
        pad.work_rate(rod.rate, signed(reach, quotient(pad.size(base), scene.length(centre, base))))
        pad.further()
        self.poles.velocity(link, point)

    def _distances(self, centre: str, base: str, point: str) -> None:
        pad, scene = self.pad, self.scene
        if not scene.arm(centre, point):
            pad.write(text(say.CENTRE_AT_END, point=point))
            self.poles.measure(centre, base, scene.length(base, point))
            return
        pad.write(text(say.CENTRE_TRIANGLE, centre=centre, segment=scene.line(base, point)))
        apex = sine(scene.arm(centre, base), scene.arm(centre, point))
        for near, far in ((base, point), (point, base)):
            facing = sine(scene.arm(far, near), scene.arm(far, centre))
            formula = quotient(product(scene.length(base, point), facing), apex)
            self.poles.measure(centre, near, formula)
