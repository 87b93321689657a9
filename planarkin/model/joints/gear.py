"""A mesh of two gears, given by their tooth counts."""

import math

from planarkin.errors import NoSolutionError
from planarkin.model.conditions import COINCIDENT, span
from planarkin.model.graph import Graph
from planarkin.model.joints.base import Joint
from planarkin.model.pairs import Pair, Pull, Relation, Rim, Size, Turning
from planarkin.model.plane import Segment, unit
from planarkin.model.primitives import Span

_TITLE = "The mesh of {first} and {second}"
_MESH = {
    False: "{first} and {second} are in external mesh, with {teeth}.",
    True: "{first} and {second} are in internal mesh, with {teeth}.",
}
_FIXED_AXES = "The axes are fixed and the pitch circles roll without slip:"
_WILLIS = (
    "Relative to {carrier}, which carries both axes, this is an ordinary gear pair (Willis's "
    "relation):"
)
_PITCH_POINT = (
    "The pitch circles roll without slip, so at the pitch point both gears move alike along the "
    "common tangent, at {heading}. With {radii}:"
)


class Gear(Joint):
    """Willis's relation about the line of centres ψ: z₁(θ₁ − ψ) = ∓z₂(θ₂ − ψ), + if internal."""

    kind, forces = "gear", ("tangential", "force")

    def __init__(
        self,
        name: str,
        line: int,
        links: tuple[str, str],
        centers: Segment,
        teeth: tuple[float, float],
        internal: bool,
        pressure: float,
        letter: str = "z",
    ) -> None:
        super().__init__(name, line)
        self.links, self.centers, self.teeth, self.internal = links, centers, teeth, internal
        self.pressure, self.letter = pressure, letter  # `r`, if radii stand for the teeth

    def connect(self, graph: Graph) -> Pair:
        line = graph.add_span(self.name, self._span(graph))
        wheels, carrier = (graph.index[self.links[0]], graph.index[self.links[1]]), line.carrier
        rims, sides = [], []
        for wheel, center, radius in zip(wheels, self.centers, line.radii, strict=True):
            ring = self.internal and abs(radius) > min(map(abs, line.radii))
            arm = radius * line.direction
            rims.append(Rim(wheel, center, abs(radius), arm, carrier, toothed=True, hollow=ring))
            sides.append(
                Turning(wheel, carrier, Size("r", abs(radius), wheel), radius / abs(radius))
            )
        teeth = [Size(self.letter, z, wheel) for z, wheel in zip(self.teeth, wheels, strict=True)]
        sizes = {"teeth": teeth, "radii": [Size("r", rim.radius, rim.body) for rim in rims]}
        if graph.bodies[carrier].role == "link":
            said = [_MESH[self.internal], _WILLIS if carrier else _FIXED_AXES]
            right = Turning(wheels[1], carrier, teeth[1], 1 if self.internal else -1)
            relation = Relation(Turning(wheels[0], carrier, teeth[0]), right, (said, said), sizes)
        else:
            said = [_MESH[self.internal], _PITCH_POINT]
            relation = Relation(sides[0], sides[1], (said, said), sizes, line, across=True)
        lever = 1.0 if relation.across else self.teeth[0] / line.radii[0]
        parting = math.tan(self.pressure) * (-1 if self.internal else 1)
        pull = Pull(1j * lever, line.radii, parting)
        return Pair(self.kind, 4, wheels, None, rims, relation._replace(pull=pull, title=_TITLE), 0)

    def _span(self, graph: Graph) -> Span:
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
        return Span(self.centers, 0, None, unit(between), abs(between), radii, steady)

    def conflicts(self, joints: list[Joint]) -> list[str]:
        """Check that a planet between a sun and this ring fits: z_ring = z_sun + 2·z_planet."""
        inner, stated = int(self.teeth[1] < self.teeth[0]), max(self.teeth)
        planet, found = (self.links[inner], self.teeth[inner]), []
        for sun in joints if self.internal else ():
            if not isinstance(sun, Gear) or sun.internal or set(sun.centers) != set(self.centers):
                continue
            fitting = sum(sun.teeth) + planet[1]
            if planet in zip(sun.links, sun.teeth, strict=True) and (
                abs(fitting - stated) > 1e-9 * stated
            ):
                found.append(
                    f"the teeth of {sun.name} and {self.name} contradict each other: round a sun "
                    f"of {fitting - 2 * planet[1]:g} and a planet of {planet[1]:g}, the ring has "
                    f"{fitting:g}, not {stated:g}.\nCorrect the count. For profile-shifted gears, "
                    f"give {self.name} the same ratio as teeth: [{2 * self.teeth[0]:g}, "
                    f"{2 * self.teeth[1]:g}]."
                )
        return found
