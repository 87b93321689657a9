"""A link that slides along a line without turning against its guide."""

import math
from collections.abc import Collection, Mapping

from planarkin.model.graph import Graph
from planarkin.model.joints.base import PathJoint
from planarkin.model.pairs import Pair
from planarkin.model.paths import Line
from planarkin.model.plane import segment_name


class Prismatic(PathJoint):
    """The link's point stays on the line, and θ_link = θ_guide."""

    kind, forces = "prismatic", (*PathJoint.forces, "moment")

    def __init__(
        self, name: str, line: int, link: str, point: str, guide: str, path: Line, friction: float
    ) -> None:
        super().__init__(name, line, point, guide, path)
        self.link, self.way, self.friction = link, path, friction

    def line_of(self, link: str) -> Line | None:
        return self.way if link in (self.link, self.guide) else None

    def loose_advice(self, links: Mapping[str, tuple[str, ...]], loose: Collection[str]) -> str:
        others = [point for point in links[self.link] if point != self.point and point in loose]
        if not others:
            return ""
        own, base = segment_name(self.point, others[0]), self.way.base
        example = f"angle {own} = {math.degrees(self.way.angle):g}"
        if base:
            example = f"{own} parallel to {segment_name(*base)}"
        if base and self.way.angle:
            return ""
        return (
            f"{self.name} keeps {self.link} from turning, but does not say how it lies. If {own} "
            f"is parallel to the path, say so under `given`, as in `{example}`."
        )

    def connect(self, graph: Graph) -> Pair:
        track = self.carry(graph, graph.index[self.link])
        return Pair(self.kind, 5, (track.rider, track.guide), track, [], None, 0)
