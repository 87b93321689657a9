"""Velocities by their projections on the line of two points of a link."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations

from planarkin.model.plane import bearing, segment_name, unit
from planarkin.teaching.solution import sentences as say
from planarkin.teaching.solution import steps
from planarkin.teaching.solution.document import Equation, Heading, Stated, text
from planarkin.teaching.solution.formulas import Formula, Unknown, Value, total
from planarkin.teaching.solution.methods import (
    BasePoint,
    Rod,
    guided_term,
    on_moving_way,
    rod_of,
)
from planarkin.teaching.solution.relations import Relation, projected
from planarkin.teaching.solution.terms import Route, component, known_route, share

_IN_LINE = 1e-3  # a sine: lines that cross at a smaller one lose too many digits


class Projections(BasePoint):
    """Two points of a rigid link have equal velocities along the line that joins them."""

    name = "projection"

    def point(self, route: Route) -> None:
        hop, scene = route.hops[0], self.sheet.scene
        if hop.link and hop.terms and hop.start not in scene.fixed:
            known = [point for point in scene.links[hop.link] if point in self.sheet.points]
            for bases in combinations(known, 2):
                first, second = (unit(scene.arm(base, hop.end)) for base in bases)
                if abs((first * second.conjugate()).imag) > _IN_LINE:
                    self._by_two_lines([Rod(hop.link, base, hop.end) for base in bases])
                    return
            self.instead(say.NO_TWO_LINES)
        super().point(route)

    def loop(self, relation: Relation, left: Route, right: Route) -> None:
        sheet = self.sheet
        rod, other, guided = rod_of(sheet, right), rod_of(sheet, left), guided_term(sheet, left)
        if rod and guided:
            sheet.write(*left.hops[0].reasons)
            axis, known = self._along(rod)
            steps.list_terms(sheet, [guided])
            wanted = share(Unknown(guided.symbol), guided.direction, axis)
            steps.solve_size(sheet, Equation((wanted, known)), guided)
        elif rod and other:
            self._by_two_lines([other, rod])
        else:
            if rod and not on_moving_way(left.hops):
                self.instead(say.NOT_ALONE[self.name] if left.hops else say.NO_OMEGA)
            super().loop(relation, left, right)

    def _along(self, rod: Rod) -> tuple[complex, Formula]:
        """Write the theorem for a rod; return its line, and the known point's projection on it."""
        sheet, (link, base, point) = self.sheet, rod
        axis, terms = unit(sheet.scene.arm(base, point)), known_route(sheet, base).terms
        axis = -axis if (terms[0].direction / axis).real < 0 else axis
        names = {"link": link, "base": base, "point": point, "segment": segment_name(base, point)}
        sheet.write(text(say.EQUAL_PROJECTIONS, heading=Heading(bearing(axis)), **names))
        steps.list_terms(sheet, terms)
        return axis, projected(sheet, terms, axis)

    def _by_two_lines(self, rods: list[Rod]) -> None:
        sheet, point = self.sheet, rods[0].point
        symbol, true = sheet.symbol(point), sheet.scene.true_vector(point, 1)
        x, y = (Unknown(replace(symbol, axis=name)) for name in "xy")
        rows = []
        for rod in rods:
            axis, known = self._along(rod)
            rows.append(Equation((total(component(x, axis, 1), component(y, axis, 1j)), known)))
            sheet.note((rows[-1],))
        found = steps.write_system(sheet, rows)
        parts = [
            Value(sheet.checked(found[unknown], sheet.kind, wanted), sheet.kind, unknown.symbol)
            for unknown, wanted in ((x, true.real), (y, true.imag))
        ]
        for part in parts:
            sheet.note((Stated(part, "solved"),))
        steps.from_components(sheet, symbol, *parts)
