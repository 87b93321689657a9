"""The order of the steps: as the motion passes from the drive, group by group."""

from collections.abc import Mapping

from planarkin.errors import NoSolutionError
from planarkin.language import sentences as say
from planarkin.language.catalogue import tr
from planarkin.results.names import Quantity
from planarkin.results.study import KnownValue
from planarkin.solution import steps
from planarkin.solution.balances import Balance, Network, point_title
from planarkin.solution.contacts import contacts
from planarkin.solution.drives import drive_step
from planarkin.solution.knowns import KnownRates
from planarkin.solution.methods import BasePoint
from planarkin.solution.scene import Rate, Way
from planarkin.solution.scratchpad import AstrayError
from planarkin.solution.systems import smallest_system, unknowns_of


class StepOrder:
    """Fills a pad. Equations with a singular value under `singular` count as singular."""

    def __init__(
        self, method: BasePoint, singular: float, givens: Mapping[Quantity, KnownValue]
    ) -> None:
        self.method, self.pad, self.scene = method, method.pad, method.pad.scene
        self.singular, self.known = singular, KnownRates(self.pad, givens)

    def run(self) -> None:
        """Find every rate and every point."""
        pad, description = self.pad, self.scene.description
        drive_step(pad, [k for k in range(len(description.drives)) if k not in self.known.sought])
        self.known.write()
        while (loose := self._pass()) or set(description.points) - set(pad.points):
            if self.known.fitted():
                continue
            if self.scene.graph.carriages and not self._reached():
                raise NoSolutionError(
                    "explain cannot work this out: it goes from point to point, and no point's "
                    "motion is given whole.\nUse analyze, or drive both coordinates of one point.",
                    description.drives[0].line,
                )
            if not loose:
                raise AstrayError
            steps.limit_step(pad, loose)
        self.method.finish()

    def _reached(self) -> bool:
        """Tell whether a route leads to every point."""
        network = Network(self.pad, list(self.scene.links), list(self.scene.ways.values()))
        return set(self.scene.description.points) <= set(network.routes)

    def _pass(self) -> list[Rate]:
        """Go through the groups; return the rates of the first one that could not be solved."""
        solved, stages = {0}, []
        for group in self.scene.results.kinematics.groups:
            if group.bodies:
                solved.update(group.bodies)
                links = [
                    link for link in self.scene.links if self.scene.graph.index[link] in solved
                ]
                ways = [way for way in self.scene.ways.values() if way.bodies <= solved]
                while self._step(links, ways, solved):
                    pass
                stages.append(self._loose(_rates(links, ways)))
        return next(filter(None, map(self._loose, stages)), [])

    def _loose(self, rates: list[Rate]) -> list[Rate]:
        return [rate for rate in rates if rate not in self.pad.rates]

    def _step(self, links: list[str], ways: list[Way], solved: set[int]) -> bool:
        """Write the next step, if these bodies allow one."""
        pad = self.pad
        pad.gather()
        network = Network(pad, links, ways)
        for route in network.routes.values():
            if len(route.hops) == 1 and not any(term.rate for term in route.terms):
                self.method.prepare(route)
                pad.begin(point_title(pad, route.end))
                self.method.point(route)
                return True
        if self.method.own_step(solved):
            return True
        relations = [
            *(c for c in contacts(pad, network.routes, solved) if c.joint not in self.method.done),
            *network.loops,
            *self.known.balances(network.routes),
        ]
        if system := smallest_system(relations, self.scene.size, self.singular):
            self._solve(system)
        return bool(system)

    def _solve(self, system: list[Balance]) -> None:
        pad, first = self.pad, system[0]
        if len(system) > 1:
            unknowns = unknowns_of([row for relation in system for row in relation.rows])
            names = steps.owners(pad, [steps.rate_of(unknown) for unknown in unknowns])
            pad.begin(tr(say.SYSTEM_STEP, names=names))
        else:
            pad.begin(first.title)
        if len(system) > 1 or not steps.is_plain(first):
            self.method.system(system)
        elif first.loop:
            self.method.loop(first, *first.loop)
        else:
            steps.scalar_step(pad, first)


def _rates(links: list[str], ways: list[Way]) -> list[Rate]:
    of_ways = (rate for way in ways for rate in (way.guide, way.rate))
    return list(dict.fromkeys([*(Rate("turn", link) for link in links), *of_ways]))
