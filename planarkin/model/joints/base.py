"""The interface of a joint kind."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from typing import ClassVar

from planarkin.errors import NoSolutionError
from planarkin.language.catalogue import tr
from planarkin.model.conditions import DOUBT_JOINT, Condition, Source, no_direction
from planarkin.model.curves.path import CurvedPath
from planarkin.model.graph import Graph
from planarkin.model.pairs import Pair
from planarkin.model.paths import Circle, Line, Path
from planarkin.model.primitives import Track


class Joint(ABC):
    """A joint gives its equations for the pose, then its part of the constraint graph."""

    kind: ClassVar[str]
    forces: ClassVar[tuple[str, ...]] = ()  # the fields of the force that it carries
    follows: str | None = None  # a joint that must be connected before it
    lift = ""  # if it is a cam's law, what its follower's lift is: a `length` or a `turn`

    def __init__(self, name: str, line: int) -> None:
        self.name, self.line = name, line

    @property
    def source(self) -> Source:
        """The statement that this joint's equations are blamed on."""
        return Source(
            tr("{kind} joint {name}", kind=self.kind, name=self.name), self.line, DOUBT_JOINT
        )

    @property
    def radii(self) -> tuple[float, ...]:
        """The radii that count towards the mechanism's size."""
        return ()

    @property
    def landmarks(self) -> tuple[str, ...]:
        """The places, named or not, that count towards it too."""
        return ()

    def conditions(self) -> list[Condition]:
        """Return what the joint says about the pose."""
        return []

    @abstractmethod
    def connect(self, graph: Graph) -> Pair:
        """Add any bodies and sliding pairs that the joint needs, and describe it."""

    def conflicts(self, joints: list[Joint]) -> list[str]:
        """Say what in the file's other joints contradicts this one."""
        return []

    def loose_advice(self, links: Mapping[str, tuple[str, ...]], loose: Collection[str]) -> str:
        """Say what a pose with these loose points may lack, if the joint suggests anything."""
        return ""

    def line_of(self, link: str) -> Line | None:
        """Return the line that a link carries or slides along in this joint."""
        return None


class PathJoint(Joint):
    """A joint in which a point, the rider, follows a path that is fixed in a guide."""

    forces: ClassVar[tuple[str, ...]] = ("normal", "friction", "fx", "fy", "force")
    block = False  # whether the rider is a block of its own, which may have a `mass`
    grips = False  # whether it holds its rider along the path too
    mass = friction = 0.0

    def __init__(self, name: str, line: int, point: str, guide: str, path: Path) -> None:
        super().__init__(name, line)
        self.point, self.guide, self.path = point, guide, path

    @property
    def orbit(self) -> float:
        """The radius of the rider's own path, if that is a circle."""
        return self.path.radius if isinstance(self.path, Circle) else 0.0

    @property
    def radii(self) -> tuple[float, ...]:
        return (self.path.contour.extent if isinstance(self.path, CurvedPath) else self.orbit,)

    @property
    def landmarks(self) -> tuple[str, ...]:
        endless = isinstance(self.path, CurvedPath) and not self.path.contour.bounded
        return self.path.points if endless else ()

    def conditions(self) -> list[Condition]:
        return self.path.holding(self.source, self.point)

    def line_of(self, link: str) -> Line | None:
        return self.path if link == self.guide and isinstance(self.path, Line) else None

    def carry(self, graph: Graph, link: int | None = None) -> Track:
        """Make the rider follow the path: on a block of its own, or on a link that slides."""
        base = self.path.base if isinstance(self.path, Line) else None
        base = (self.path.center, self.point) if isinstance(self.path, Circle) else base
        if base and no_direction(base, graph.pose, graph.size):
            raise NoSolutionError(
                f"{base[0]} and {base[1]} coincide, so the path of {self.name} has no direction.\n"
                "Describe the path by other points.",
                self.line,
            )
        return self.path.carry(graph, self.name, self.point, graph.index[self.guide], link)


def with_paths(joints: Mapping[str, Joint | None]) -> dict[str, PathJoint]:
    """Return the joints that have a path."""
    return {name: joint for name, joint in joints.items() if isinstance(joint, PathJoint)}
