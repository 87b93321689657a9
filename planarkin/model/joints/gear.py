"""A mesh of two gears, given by their tooth counts."""

from __future__ import annotations

from planarkin.errors import NoSolutionError
from planarkin.model.conditions import COINCIDENT, span
from planarkin.model.graph import Coupling, Graph, Span, turn
from planarkin.model.joints.base import Joint
from planarkin.model.plane import Segment, unit


class Gear(Joint):
    """Willis's relation about the line of centres ψ: z₁(θ₁ − ψ) = ∓z₂(θ₂ − ψ), + if internal."""

    kind = "gear"

    def __init__(
        self,
        name: str,
        line: int,
        links: tuple[str, str],
        centers: Segment,
        teeth: tuple[float, float],
        internal: bool,
    ) -> None:
        super().__init__(name, line)
        self.links, self.centers, self.teeth, self.internal = links, centers, teeth, internal

    def connect(self, graph: Graph) -> None:
        between = span(self.centers, graph.pose)
        if abs(between) < COINCIDENT * graph.size:
            raise NoSolutionError(
                f"the gears of {self.name} have one centre, so they cannot mesh.\n"
                f"Put {self.centers[0]} and {self.centers[1]} apart.",
                self.line,
            )
        first, second = self.teeth[0], self.teeth[1] * (1 if self.internal else -1)
        pitch = abs(between) / (first - second)  # of radius, for each tooth
        steady = (
            f"nothing holds the centres {self.centers[0]} and {self.centers[1]} of {self.name} "
            "apart, so the gears leave the mesh.\nPut both centres on one link."
        )
        radii = (first * pitch, second * pitch)  # from each centre to the pitch point
        line = Span(self.centers, 0, None, unit(between), abs(between), radii, steady)
        carrier = graph.add_span(self.name, line).carrier
        one, two = (graph.index[link] for link in self.links)
        form = turn(one, carrier, radii[0]).plus(turn(two, carrier, -radii[1]))
        graph.couplings.append(Coupling(form, self.name))
