"""The paths that a guide can carry, as they lie in the pose."""

import math
from typing import NamedTuple

from planarkin.model.conditions import Condition, Direction, Distance, Offset, Source, span
from planarkin.model.curves.path import CurvedPath
from planarkin.model.graph import Graph
from planarkin.model.plane import Positions, Segment, bearing, heading, unit
from planarkin.model.primitives import Slide, Track, turn


class Line(NamedTuple):
    """A straight path at `angle` to a base segment or to +x. Without `through` it has no origin."""

    through: str | None
    angle: float
    base: Segment | None = None

    @property
    def points(self) -> tuple[str, ...]:
        """The points that say where the path is."""
        return (*([self.through] if self.through else ()), *(self.base or ()))

    def direction(self, at: Positions) -> complex:
        """Return the direction in which s grows."""
        return unit(span(self.base, at)) * heading(self.angle)

    def holding(self, source: Source, point: str) -> list[Condition]:
        """Return the equation that puts a point on the path, unless it is there by definition."""
        own = self.base if self.base and self.through in self.base and not self.angle else ()
        if self.through is None or point in (self.through, *own):
            return []
        return [Offset(source, point, (self.through, self.angle, self.base), (0.0,))]

    def travelled(self, source: Source, point: str, s: float, radius: float) -> Condition | None:
        """Return the equation that puts a point at `s`, if the path has an origin."""
        if self.through is None:
            return None
        return Offset(source, point, (self.through, self.angle - math.pi / 2, self.base), (s,))

    def carry(self, graph: Graph, joint: str, point: str, guide: int, link: int | None) -> Track:
        """Make a link, or a new block pinned at the point, slide along the path."""
        rider = graph.add_body(joint, "block", point) if link is None else link
        direction = self.direction(graph.pose)
        travel = graph.add_slide(Slide(rider, guide, point, direction, joint))
        origin = graph.pose[self.through or point]
        start = ((graph.pose[point] - origin) / direction).real
        return Track(joint, point, guide, rider, rider, travel, start, direction)


class Circle(NamedTuple):
    """A circular path; s runs counter-clockwise from `start`, or from the pose."""

    center: str
    radius: float
    start: str | None = None

    @property
    def points(self) -> tuple[str, ...]:
        """The points that say where the path is."""
        return (self.center, self.start) if self.start else (self.center,)

    def holding(self, source: Source, point: str) -> list[Condition]:
        """Return the equation that puts a point on the path."""
        return [Distance(source, (self.center, point), self.radius)]

    def travelled(self, source: Source, point: str, s: float, radius: float) -> Condition | None:
        """Return the equation that puts a point, which runs at `radius`, at `s`."""
        if self.start is None:
            return None
        return Direction(source, (self.center, point), (self.center, self.start), (s / radius,))

    def carry(self, graph: Graph, joint: str, point: str, guide: int, link: int | None) -> Track:
        """Hold the point on the circle with a bar from the guide's centre."""
        center = graph.mark(guide, self.center)
        bar = graph.add_body(joint, "radius", center, point)
        arm = graph.pose[point] - graph.pose[center]
        radius = abs(arm)
        origin = graph.pose[self.start] - graph.pose[center] if self.start else arm
        start = radius * bearing(arm * origin.conjugate())
        travel = turn(bar, guide, radius)
        return Track(joint, point, guide, bar, bar, travel, start, 1j * unit(arm), center, radius)


Path = Line | Circle | CurvedPath
