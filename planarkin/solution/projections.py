"""Velocities by their projections on the line of two points of a link."""

from dataclasses import replace
from itertools import combinations

from planarkin.language import sentences as say
from planarkin.model.formulas import Formula, Unknown, Value, total
from planarkin.model.plane import bearing, unit
from planarkin.solution import steps
from planarkin.solution.angles import component, share
from planarkin.solution.balances import Balance, projected
from planarkin.solution.document import Bearing, Equality, Part, Stated, text
from planarkin.solution.methods import BasePoint, Rod, guided_term, on_moving_way, rod_of
from planarkin.solution.terms import Route, known_route

_IN_LINE = 1e-3  # a sine: lines that cross at a smaller one lose too many digits


class Projections(BasePoint):
    """Two points of a rigid link have equal velocities along the line that joins them."""

    name = "projection"

    def point(self, route: Route) -> None:
        hop, scene = route.hops[0], self.pad.scene
        if hop.link and hop.terms and hop.start not in scene.fixed:
            known = [point for point in scene.links[hop.link] if point in self.pad.points]
            for bases in combinations(known, 2):
                first, second = (unit(scene.arm(base, hop.end)) for base in bases)
                if abs((first * second.conjugate()).imag) > _IN_LINE:
                    self._by_two_lines([Rod(hop.link, base, hop.end) for base in bases])
                    return
            self.instead(say.NO_TWO_LINES)
        super().point(route)

    def loop(self, relation: Balance, left: Route, right: Route) -> None:
        pad = self.pad
        rod, other, guided = rod_of(pad, right), rod_of(pad, left), guided_term(pad, left)
        if rod and guided:
            pad.write(*left.hops[0].reasons)
            axis, known = self._along(rod)
            steps.list_terms(pad, [guided])
            wanted = share(Unknown(guided.symbol), guided.direction, axis)
            steps.solve_size(pad, Equality((wanted, known)), guided)
        elif rod and other:
            self._by_two_lines([other, rod])
        else:
            if rod and not on_moving_way(left.hops):
                self.instead(say.NOT_ALONE[self.name] if left.hops else say.NO_OMEGA)
            super().loop(relation, left, right)

    def _along(self, rod: Rod) -> tuple[complex, Formula]:
        """Write the theorem for a rod; return its line, and the known point's projection on it."""
        pad, (link, base, point) = self.pad, rod
        axis, terms = unit(pad.scene.arm(base, point)), known_route(pad, base).terms
        axis = -axis if (terms[0].direction / axis).real < 0 else axis
        names: dict[str, Part] = {"link": pad.scene.called(link), "base": base, "point": point}
        names["segment"] = pad.scene.line(base, point)
        pad.write(text(say.EQUAL_PROJECTIONS, heading=Bearing(bearing(axis)), **names))
        steps.list_terms(pad, terms)
        return axis, projected(pad, terms, axis)

    def _by_two_lines(self, rods: list[Rod]) -> None:
        pad, point = self.pad, rods[0].point
        symbol, true = pad.symbol(point), pad.scene.true_vector(point, 1)
        x, y = (Unknown(replace(symbol, axis=name)) for name in "xy")
        rows = []
        for rod in rods:
            axis, known = self._along(rod)
            rows.append(Equality((total(component(x, axis, 1), component(y, axis, 1j)), known)))
            pad.note(rows[-1])
        found = steps.write_system(pad, rows)
        parts = [
            Value(pad.checked(found[unknown], pad.kind, wanted), pad.kind, unknown.symbol)
            for unknown, wanted in ((x, true.real), (y, true.imag))
        ]
        for part in parts:
            pad.note(Stated(part, "solved"))
        steps.from_components(pad, symbol, *parts)
