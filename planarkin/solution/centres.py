"""Velocities by instant centres."""

from planarkin.language import sentences as say
from planarkin.language.catalogue import tr
from planarkin.model.formulas import ZERO, applied, product, quotient, signed
from planarkin.model.plane import unit
from planarkin.results.motions import motions
from planarkin.solution import steps
from planarkin.solution.balances import Balance
from planarkin.solution.document import Stated, called, text
from planarkin.solution.methods import BasePoint, Rod, guided_term, on_moving_way, rod_of
from planarkin.solution.opening import place
from planarkin.solution.scene import Rate
from planarkin.solution.scratchpad import Scratchpad
from planarkin.solution.terms import Route, Term, angle_between, known_route, turning_terms


class Centres(BasePoint):
    """At an instant a link turns about the point where the normals to its velocities meet."""

    name = "centres"

    def __init__(self, pad: Scratchpad) -> None:
        super().__init__(pad)
        self.scene = pad.scene
        self.centres: dict[str, str] = {}  # the name of each link's centre

    def point(self, route: Route) -> None:
        hop, pad = route.hops[0], self.pad
        if not (hop.link and hop.start and hop.terms) or hop.start in self.scene.fixed:
            super().point(route)
        elif pad.rates[Rate("turn", hop.link)]:
            self._locate(hop.link, hop.start)
            self._about_centre(hop.link, hop.end)
        else:
            pad.write(text(say.NO_TURNING, link=hop.link, point=hop.end, base=hop.start))
            steps.add_up(pad, pad.symbol(hop.end), route.terms[:1])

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
            general = turns and motions(self.scene.results.samples, (link,))[0] == "general"
            if general and link not in self.centres:
                self.pad.begin(tr(say.CENTRE_STEP, link=called(link)))
                self._locate(link, points[0])

    def _name(self, link: str, where: complex) -> str:
        """Give a link's centre the name that pictures give it."""
        name = self.scene.numbering.centre(self.scene.graph.index[link]).short
        self.scene.at[name], self.centres[link] = self.scene.tidied(where), name
        return name

    def _by_normals(self, rod: Rod, guided: Term) -> None:
        pad, scene, (link, base, point) = self.pad, self.scene, rod
        normal = 1j * unit(pad.points[base])
        if not pad.true(rod.rate):
            pad.write(text(say.CENTRE_AT_INFINITY, link=link, base=base, point=point))
            pad.work_rate(rod.rate, ZERO)
            steps.add_up(pad, guided.symbol, known_route(pad, base).terms)
            return
        reach = (scene.arm(base, point) / guided.direction).real / (normal / guided.direction).real
        centre = self._name(link, scene.at[base] + reach * normal)
        pad.write(text(say.CENTRE_BY_NORMALS, centre=centre, link=link, base=base, point=point))
        pad.note(place(scene, centre))
        self._distances(centre, base, point)
        pad.write(text(say.TURNS_ABOUT_CENTRE, base=base, link=link, centre=centre))
        pad.work_rate(rod.rate, signed(reach, quotient(pad.size(base), scene.length(centre, base))))
        self._about_centre(link, point)

    def _distances(self, centre: str, base: str, point: str) -> None:
        pad, scene = self.pad, self.scene
        if not scene.arm(centre, point):
            pad.write(text(say.CENTRE_AT_END, point=point))
            return
        pad.write(text(say.CENTRE_TRIANGLE, centre=centre, base=base, point=point))
        apex = applied("sin", angle_between(scene.arm(centre, base), scene.arm(centre, point)))
        for near, far in ((base, point), (point, base)):
            facing = applied("sin", angle_between(scene.arm(far, near), scene.arm(far, centre)))
            formula = quotient(product(scene.length(base, point), facing), apex)
            symbol = scene.length(centre, near).symbol
            assert symbol is not None
            pad.note((pad.work(symbol, formula, kind="length"),))

    def _locate(self, link: str, base: str) -> None:
        """Find the centre of a link whose ω is known, if that is not done yet."""
        if link in self.centres:
            return
        pad, scene, rate = self.pad, self.scene, Rate("turn", link)
        velocity, omega = pad.points[base], pad.value(rate)
        centre = self._name(link, scene.at[base] + 1j * velocity / omega.number)
        sentence = say.CENTRE_BY_DISTANCE if velocity else say.CENTRE_AT_REST
        if self._rolls_on_ground(link):
            sentence = say.CENTRE_AT_CONTACT
        symbol = pad.rate_symbol(rate)
        pad.write(text(sentence, centre=centre, link=link, base=base, omega=symbol))
        if sentence == say.CENTRE_BY_DISTANCE:
            distance = scene.length(centre, base).symbol
            assert distance is not None
            formula = quotient(pad.size(base), applied("abs", omega))
            pad.note((pad.work(distance, formula, kind="length"),))
        pad.note(place(scene, centre))

    def _rolls_on_ground(self, link: str) -> bool:
        graph = self.scene.graph
        rolled = (pair for pair in graph.pairs.values() if pair.track and not pair.track.guide)
        return any(rim.grips and rim.body == graph.index[link] for p in rolled for rim in p.rims)

    def _about_centre(self, link: str, point: str) -> None:
        pad, centre = self.pad, self.centres[link]
        symbol = pad.symbol(point)
        distance = Stated(self.scene.length(centre, point), "measured")
        pad.write(text(say.ABOUT_CENTRE, point=point, link=link, centre=centre, distance=distance))
        terms = turning_terms(pad, Rate("turn", link), centre, point, symbol)
        steps.list_terms(pad, terms)
        if not terms:
            steps.add_up(pad, symbol, [])
