"""One taut span of belt or rope between two wheels, or tied to a point."""

import math

from planarkin.errors import InputError, NoSolutionError
from planarkin.model import reals
from planarkin.model.conditions import COINCIDENT, span
from planarkin.model.graph import Graph
from planarkin.model.joints.base import Joint
from planarkin.model.pairs import Pair, Pull, Relation, Rim, Size, Turning
from planarkin.model.plane import SIDES, Segment, unit
from planarkin.model.primitives import Span

_TITLE = "The rope or belt between {first} and {second}"
_REASONS = (
    "It neither stretches nor slips, so its ends on {first} and on {second} have equal speeds "
    "along it, at {heading}.",
    "Its ends on {first} and on {second} have equal speeds along it, at {heading}, at every "
    "instant. So the derivatives of these speeds are equal too.",
)
_WOUND = "It is wound at {radii}."


class Belt(Joint):
    """The span neither stretches nor slips.

    With ℓ its free length, ψ its direction, and radii ρ signed + where it passes to the left of
    a centre, ℓ + ρ₁(θ₁ − ψ) − ρ₂(θ₂ − ψ) is constant.
    """

    kind, forces = "belt", ("tension",)

    def __init__(
        self,
        name: str,
        line: int,
        links: tuple[str, str],
        centers: Segment,
        radii: tuple[float, float],
        side: str | None,
        crossed: bool,
    ) -> None:
        super().__init__(name, line)
        self.links, self.centers, self._radii = links, centers, radii
        self.side, self.crossed = side, crossed

    @property
    def radii(self) -> tuple[float, ...]:
        return self._radii

    def connect(self, graph: Graph) -> Pair:
        line = graph.add_span(self.name, self._span(graph))
        wheels = graph.index[self.links[0]], graph.index[self.links[1]]
        rims, sides = [], []
        for wheel, center, radius in zip(wheels, self.centers, line.radii, strict=True):
            size = Size("r", abs(radius), wheel)
            sides.append(Turning(wheel, line.carrier, size, math.copysign(1, radius)))
            if radius:
                arm = 1j * radius * line.direction
                rims.append(Rim(wheel, center, abs(radius), arm, line.carrier))
        once, twice = ([reason, *[_WOUND] * bool(rims)] for reason in _REASONS)
        sizes = {"radii": [Size("r", rim.radius, rim.body) for rim in rims]}
        pull = Pull(-1 + 0j, (1j * line.radii[0], 1j * line.radii[1]))
        relation = Relation(sides[0], sides[1], (once, twice), sizes, line, pull=pull, title=_TITLE)
        loop = self.side is None and len(rims) == 2
        return Pair(self.kind, 4, wheels, None, rims, relation, 1 + loop)

    def _span(self, graph: Graph) -> Span:
        """Return the common tangent that `side` names."""
        between = span(self.centers, graph.pose)
        first, second = self._radii[0], self._radii[1] * (-1 if self.crossed else 1)
        if abs(between) < abs(first - second) + COINCIDENT * graph.size:
            raise NoSolutionError(
                f"{self.name} has no straight span: {self.centers[0]} and {self.centers[1]} are "
                f"{abs(between):.4g} {graph.unit} apart, too close for these radii.\n"
                "Check the radii, the centres and `crossed`.",
                self.line,
            )
        length = reals.sqrt(abs(between) ** 2 - (first - second) ** 2)
        tangents = {h: unit(between / reals.vector(length, h * (first - second))) for h in (1, -1)}
        hand, steady = 1, None
        if self.side and any(self._radii):
            hand = self._hand(tangents, self.side)
        elif any(self._radii):
            steady = (
                f"{self.centers[0]} and {self.centers[1]} move apart or together, so it matters "
                f"which way {self.name} is wound.\nAdd side: above, below, left or right."
            )
        radii = (hand * first, hand * second)
        return Span(self.centers, 0, None, tangents[hand], length, radii, steady)

    def _hand(self, tangents: dict[int, complex], side: str) -> int:
        facing = {hand: (1j * hand * along / SIDES[side]).real for hand, along in tangents.items()}
        hand = max(facing, key=lambda h: facing[h])
        if facing[hand] < COINCIDENT or facing[hand] - facing[-hand] < COINCIDENT:
            others = "left or side: right" if side in ("above", "below") else "above or side: below"
            raise InputError(
                f"side '{side}' means nothing for {self.name}: it does not tell the two tangents "
                f"apart.\nWrite side: {others}.",
                self.line,
            )
        return hand
