"""A point that follows a path: a block on a guide, a pin in a slot, a rod through a collar."""

from planarkin.model.graph import Graph
from planarkin.model.joints.base import PathJoint
from planarkin.model.pairs import Pair
from planarkin.model.paths import Path


class Slider(PathJoint):
    """The point stays on the path, and the links at it turn freely."""

    kind, block = "slider", True

    def __init__(
        self,
        name: str,
        line: int,
        point: str,
        guide: str,
        path: Path,
        mass: float = 0.0,
        friction: float = 0.0,
    ) -> None:
        super().__init__(name, line, point, guide, path)
        self.mass, self.friction = mass, friction

    def connect(self, graph: Graph) -> Pair:
        track = self.carry(graph)
        return Pair("prismatic", 5, (track.rider, track.guide), track, [], None, 0)
