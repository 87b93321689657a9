"""Velocities by instant centres."""

from __future__ import annotations

from itertools import count

from planarkin.model.joints.rolling import Rolling
from planarkin.model.plane import unit
from planarkin.quantities.motions import motions
from planarkin.teaching.solution import sentences as say
from planarkin.teaching.solution import steps
from planarkin.teaching.solution.document import Stated, called, text
from planarkin.teaching.solution.formulas import ZERO, applied, product, quotient, signed
from planarkin.teaching.solution.methods import (
    BasePoint,
    Rod,
    guided_term,
    on_moving_way,
    rod_of,
)
from planarkin.teaching.solution.opening import place
from planarkin.teaching.solution.relations import Relation
from planarkin.teaching.solution.scene import Rate
from planarkin.teaching.solution.sheet import Sheet
from planarkin.teaching.solution.terms import (
    Route,
    Term,
    angle_between,
    known_route,
    turning_terms,
)


class Centres(BasePoint):
    """At an instant a link turns about the point where the normals to its velocities meet."""

    name = "centres"

    def __init__(self, sheet: Sheet) -> None:
        super().__init__(sheet)
        self.scene = sheet.scene
        self.centres: dict[str, str] = {}  # the name of each link's centre

    def point(self, route: Route) -> None:
        hop, sheet = route.hops[0], self.sheet
        if not (hop.link and hop.start and hop.terms) or hop.start in self.scene.fixed:
            super().point(route)
        elif sheet.rates[Rate("turn", hop.link)]:
            self._locate(hop.link, hop.start)
            self._about_centre(hop.link, hop.end)
        else:
            sheet.write(text(say.NO_TURNING, link=hop.link, point=hop.end, base=hop.start))
            steps.add_up(sheet, sheet.symbol(hop.end), route.terms[:1])

    def loop(self, relation: Relation, left: Route, right: Route) -> None:
        sheet = self.sheet
        rod, guided = rod_of(sheet, right), guided_term(sheet, left)
        if rod and guided and sheet.points[rod.base]:
            sheet.write(*left.hops[0].reasons)
            steps.list_terms(sheet, [*known_route(sheet, rod.base).terms, guided])
            self._by_normals(rod, guided)
            return
        if rod and not on_moving_way(left.hops):
            self.instead(say.NO_DIRECTION if left.hops else say.BOTH_KNOWN)
        super().loop(relation, left, right)

    def finish(self) -> None:
        for link, points in self.scene.links.items():
            turns = self.sheet.rates[Rate("turn", link)]
            general = turns and motions(self.scene.readings, link)[0] == "general"
            if general and link not in self.centres:
                self.sheet.begin(say.CENTRE_STEP.format(link=called(link)))
                self._locate(link, points[0])

    def _name(self, link: str, where: complex) -> str:
        """Give a link's centre a name that no point has."""
        name = next(name for k in count(1) if (name := f"P{k}") not in self.scene.at)
        self.scene.at[name], self.centres[link] = self.scene.tidied(where), name
        return name

    def _by_normals(self, rod: Rod, guided: Term) -> None:
        sheet, scene, (link, base, point) = self.sheet, self.scene, rod
        normal = 1j * unit(sheet.points[base])
        if not sheet.true(rod.rate):
            sheet.write(text(say.CENTRE_AT_INFINITY, link=link, base=base, point=point))
            sheet.work_rate(rod.rate, ZERO)
            steps.add_up(sheet, guided.symbol, known_route(sheet, base).terms)
            return
        reach = (scene.arm(base, point) / guided.direction).real / (normal / guided.direction).real
        centre = self._name(link, scene.at[base] + reach * normal)
        sheet.write(text(say.CENTRE_BY_NORMALS, centre=centre, link=link, base=base, point=point))
        sheet.note(place(scene, centre))
        self._distances(centre, base, point)
        sheet.write(text(say.TURNS_ABOUT_CENTRE, base=base, link=link, centre=centre))
        sheet.work_rate(
            rod.rate, signed(reach, quotient(sheet.size(base), scene.length(centre, base)))
        )
        self._about_centre(link, point)

    def _distances(self, centre: str, base: str, point: str) -> None:
        sheet, scene = self.sheet, self.scene
        if not scene.arm(centre, point):
            sheet.write(text(say.CENTRE_AT_END, point=point))
            return
        sheet.write(text(say.CENTRE_TRIANGLE, centre=centre, base=base, point=point))
        apex = applied("sin", angle_between(scene.arm(centre, base), scene.arm(centre, point)))
        for near, far in ((base, point), (point, base)):
            facing = applied("sin", angle_between(scene.arm(far, near), scene.arm(far, centre)))
            formula = quotient(product(scene.length(base, point), facing), apex)
            symbol = scene.length(centre, near).symbol
            assert symbol is not None
            sheet.note((sheet.work(symbol, formula, kind="length"),))

    def _locate(self, link: str, base: str) -> None:
        """Find the centre of a link whose ω is known, if that is not done yet."""
        if link in self.centres:
            return
        sheet, scene, rate = self.sheet, self.scene, Rate("turn", link)
        velocity, omega = sheet.points[base], sheet.value(rate)
        centre = self._name(link, scene.at[base] + 1j * velocity / omega.number)
        sentence = say.CENTRE_BY_DISTANCE if velocity else say.CENTRE_AT_REST
        if self._rolls_on_ground(link):
            sentence = say.CENTRE_AT_CONTACT
        symbol = sheet.rate_symbol(rate)
        sheet.write(text(sentence, centre=centre, link=link, base=base, omega=symbol))
        if sentence == say.CENTRE_BY_DISTANCE:
            distance = scene.length(centre, base).symbol
            assert distance is not None
            formula = quotient(sheet.size(base), applied("abs", omega))
            sheet.note((sheet.work(distance, formula, kind="length"),))
        sheet.note(place(scene, centre))

    def _rolls_on_ground(self, link: str) -> bool:
        return any(
            isinstance(joint, Rolling) and joint.link == link and self.scene.ways[name].fixed
            for name, joint in self.scene.description.joints.items()
        )

    def _about_centre(self, link: str, point: str) -> None:
        sheet, centre = self.sheet, self.centres[link]
        symbol = sheet.symbol(point)
        distance = Stated(self.scene.length(centre, point), "measured")
        sheet.write(
            text(say.ABOUT_CENTRE, point=point, link=link, centre=centre, distance=distance)
        )
        terms = turning_terms(sheet, Rate("turn", link), centre, point, symbol)
        steps.list_terms(sheet, terms)
        if not terms:
            steps.add_up(sheet, symbol, [])
