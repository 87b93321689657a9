"""A link that slides along a line without turning against its guide."""

from planarkin.model.graph import Graph
from planarkin.model.joints.base import PathJoint
from planarkin.model.pairs import Pair
from planarkin.model.paths import Line


class Prismatic(PathJoint):
    """The link's point stays on the line, and θ_link = θ_guide."""

    kind = "prismatic"

    def __init__(self, name: str, line: int, link: str, point: str, guide: str, path: Line) -> None:
        super().__init__(name, line, point, guide, path)
        self.link, self.way = link, path

    def line_of(self, link: str) -> Line | None:
        return self.way if link in (self.link, self.guide) else None

    def connect(self, graph: Graph) -> Pair:
        track = self.carry(graph, graph.index[self.link])
        return Pair(self.kind, 5, (track.rider, track.guide), track, [], None, 0)
