"""A circle that touches a path and slips along it."""

import math
from typing import NamedTuple

from planarkin.errors import InputError
from planarkin.model.conditions import COINCIDENT, Condition, Distance, Offset
from planarkin.model.curves.path import CurvedPath
from planarkin.model.graph import Graph
from planarkin.model.joints.base import PathJoint
from planarkin.model.pairs import Pair, Rim
from planarkin.model.paths import Circle, Line, Path
from planarkin.model.plane import SIDES, Positions


class Wheel(NamedTuple):
    """A circle of a link, and the side of the path that its centre is on."""

    link: str
    center: str
    radius: float
    side: str | None


class Cam(PathJoint):
    """The centre follows the path at the distance of the radius; the link turns as it will."""

    kind = "cam"

    def __init__(self, name: str, line: int, wheel: Wheel, guide: str, path: Path) -> None:
        if isinstance(path, CurvedPath):
            path = path._replace(radius=wheel.radius, side=wheel.side)
        super().__init__(name, line, wheel.center, guide, path)
        self.link, self.radius, self.side = wheel.link, wheel.radius, wheel.side

    @property
    def orbit(self) -> float:
        if not isinstance(self.path, Circle):
            return 0.0
        return abs(self.path.radius + (-self.radius if self.side == "inside" else self.radius))

    @property
    def radii(self) -> tuple[float, ...]:
        return (*super().radii, self.radius)

    def conditions(self) -> list[Condition]:
        path = self.path
        if isinstance(path, CurvedPath):
            return super().conditions()
        if isinstance(path, Circle):
            return [_Touching(self.source, (path.center, self.point), self.orbit)]
        if path.through is None:
            return []
        line = (path.through, path.angle, path.base)
        return [Offset(self.source, self.point, line, (self.radius, -self.radius), self.side)]

    def connect(self, graph: Graph) -> Pair:
        track, wheel = self.carry(graph), graph.index[self.link]
        if track.bend:
            contact, ring = track.contact, track.bend.arc.way < 0
        else:
            contact = -1j * self._hand(graph.pose) * self.radius * track.direction
            ring = 0 < track.radius < self.radius and self.side == "inside"
        rim = Rim(wheel, self.point, self.radius, contact, track.rider, grips=False, hollow=ring)
        track = track._replace(body=wheel, contact=contact)
        return Pair(self.kind, 4, (wheel, track.guide), track, [rim], None, 0)

    def _hand(self, at: Positions) -> float:
        """Return +1 if the centre is to the left of the contact, looking along s; else -1."""
        path = self.path
        if not isinstance(path, Line):
            return 1.0 if self.side == "inside" and self.radius < path.radius else -1.0
        direction = path.direction(at)
        if path.through and not self.side:
            return math.copysign(1.0, ((at[self.point] - at[path.through]) / direction).imag)
        side = self.side or "above"
        towards = (1j * direction / SIDES[side]).real
        if abs(towards) < COINCIDENT:
            upright = side in ("above", "below")
            raise InputError(
                f"the line of {self.name} is {'vertical' if upright else 'horizontal'}, so "
                f"side '{side}' means nothing for it.\n"
                f"Write side: {'left or side: right' if upright else 'above or side: below'}.",
                self.line,
            )
        return math.copysign(1.0, towards)


class _Touching(Distance):
    """The distance between the centres of two circles that touch."""

    def fitting(self, at: Positions, length_unit: str) -> str:
        actual = self.residual(at, 1.0) + self.length
        return (
            f"the centres {self.points[0]} and {self.points[1]} are {actual:.6g} {length_unit} "
            f"apart, and the wheel would reach its guide at {self.length:.6g} {length_unit}"
        )
