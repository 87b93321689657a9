"""A curve as the path of a joint.

The rider carries a dial, a body whose turn against the guide is s over the size. Two couplings tie
the rider's x and y in the curve's axes to s, and a third turns its block with the tangent.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from planarkin.errors import NoSolutionError
from planarkin.model.conditions import COINCIDENT, DOUBT_JOINT, Condition, Source
from planarkin.model.graph import Graph
from planarkin.model.primitives import Bend, Coupling, Slide, Tie, Track, turn

if TYPE_CHECKING:
    from planarkin.model.curves.contours import Contour
    from planarkin.model.curves.touching import Axes, Foot, OnCurve

_CROSSING = 1e-3  # a sine between two parts of a curve that meet at the rider
_WEDGED = 1e-5  # of the size: a wheel this near to the far wall of a hollow is posed against it
_ASIDE = "Pose it a little aside."
_WAYS_OUT = {
    "edge": "The formula has no slope there. Give the curve as x and y in u.",
    "hollow": "Pose it further out, or make it smaller.",
}


class CurvedPath(NamedTuple):
    """s runs from the pose, as the curve's variable grows. A wheel's centre runs beside it."""

    contour: Contour
    axes: Axes
    radius: float = 0.0  # of the wheel
    side: str | None = None

    @property
    def points(self) -> tuple[str, ...]:
        """The points that say where the path is."""
        return self.axes.points

    def _touching(self, source: Source, point: str) -> OnCurve:
        from planarkin.model.curves.touching import OnCurve

        offsets = tuple(dict.fromkeys((self.radius, -self.radius)))
        side = self.side or ("outside" if self.contour.area else None)
        if side in ("inside", "outside"):
            inward = math.copysign(self.radius, self.contour.area)
            offsets = (inward if side == "inside" else -inward,)
        return OnCurve(source, point, self.contour, self.axes, offsets, side)

    def holding(self, source: Source, point: str) -> list[Condition]:
        """Return the equation that puts a point on the path."""
        return [self._touching(source, point)]

    def travelled(self, source: Source, point: str, s: float, radius: float) -> Condition | None:
        """Return nothing: the path has no origin."""
        return None

    def carry(self, graph: Graph, joint: str, point: str, guide: int, link: int | None) -> Track:
        """Make a new block, pinned at the point, follow the path."""
        from planarkin.model.curves.arcs import Arc, ArcAxis, ArcHeading

        feet = self._touching(Source(joint, 0, DOUBT_JOINT), point).feet(graph.pose, graph.size)
        arc = Arc(self.contour, feet[0].u, feet[0].offset, graph.size)
        room, axis = float(arc.room(np.zeros(1))[0]), self.axes.direction(graph.pose)
        if (end := arc.end_near(0.0)) and room <= _WEDGED * (end.kind == "hollow"):
            cause = end.cause(point, joint, graph.unit, graph.size)
            raise NoSolutionError(f"in the pose, {cause}.\n{_WAYS_OUT.get(end.kind, _ASIDE)}")
        self._refuse_fork(feet, joint, point, graph.size)
        block, dial = graph.add_body(joint, "shoe", point), graph.add_body(joint, "dial", point)
        travel = turn(dial, guide, graph.size)
        for part, own in (("x", 1 + 0j), ("y", 1j)):
            moved = graph.add_slide(Slide(dial, guide, point, axis * own, joint, holds=False))
            graph.couplings.append(
                Coupling(moved, joint, None, Tie(ArcAxis(arc, own), travel), part)
            )
        tie = Tie(ArcHeading(arc), travel)
        graph.couplings.append(Coupling(turn(block, guide), joint, None, tie, "tangent"))
        direction, contact = axis * arc.direction, -1j * axis * arc.direction * arc.offset * arc.way
        bend = Bend(arc, dial, axis)
        return Track(
            joint, point, guide, block, block, travel, 0.0, direction, None, 0.0, contact, bend
        )

    def _refuse_fork(self, feet: list[Foot], joint: str, point: str, size: float) -> None:
        for other in feet[1:]:
            level = abs(other.off) <= abs(feet[0].off) + COINCIDENT * size
            if level and abs((other.tangent / feet[0].tangent).imag) > _CROSSING:
                raise NoSolutionError(
                    f"{point} is on two parts of the curve of {joint} at once, so nothing says "
                    "which it follows.\nPose it a little aside, or bound the curve with `from` "
                    "and `to`."
                )
