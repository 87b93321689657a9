"""A mechanism as its file states it: checked, in the file's length unit, radians and seconds."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, NamedTuple

from planarkin.model.plane import Positions, Segment, segment_name

if TYPE_CHECKING:
    from planarkin.errors import Remark
    from planarkin.model.conditions import Condition
    from planarkin.model.functions import Function
    from planarkin.model.joints.base import Joint

GROUND = "ground"


class Link(NamedTuple):
    """A rigid link. Its mass and inertia are in SI units."""

    name: str
    points: tuple[str, ...]
    line: int
    mass: float = 0.0
    center: str | None = None
    inertia: float = 0.0


class Drive(NamedTuple):
    """One driven coordinate: a link's angle, a joint's travel or a distance."""

    kind: Literal["link", "joint", "distance"]
    target: str
    line: int
    relative_to: str = GROUND
    ends: Segment = ("", "")
    position: float | None = None
    speed: float = 0.0
    acceleration: float = 0.0
    law: Function | None = None  # the coordinate as a function of time
    profile: Function | None = None  # the speed as a function of the coordinate

    @property
    def angular(self) -> bool:
        """Whether the coordinate is an angle."""
        return self.kind == "link"

    @property
    def label(self) -> str:
        """The coordinate's name in a sentence: `crank angle`."""
        if self.kind == "distance":
            return f"distance {segment_name(*self.ends)}"
        name = self.target if self.target[:1].isalpha() else f"{self.kind} {self.target}"
        return f"{name} {'angle' if self.angular else 'travel'}"

    @property
    def full_label(self) -> str:
        """The same, with any moving link that it is measured against."""
        against = f" against {self.relative_to}" if self.relative_to != GROUND else ""
        return self.label + against


class Load(NamedTuple):
    """A force at a point, in N, or a torque on a link, in N·m."""

    target: str
    force: complex | None = None
    torque: float = 0.0


class Description(NamedTuple):
    """Everything that a file says about a mechanism."""

    name: str
    unit: str
    metres: float  # in one `unit`
    points: dict[str, int]  # every named point, with the line that first names it
    placed: Positions  # points with exact coordinates, and the unnamed ones in paths
    hints: Positions
    conditions: tuple[Condition, ...]  # from placements, lengths and `given`
    links: dict[str, Link]  # ground first
    joints: dict[str, Joint]
    drives: tuple[Drive, ...]
    time: float
    gravity: float
    loads: tuple[Load, ...]
    warnings: tuple[Remark, ...]

    @property
    def has_dynamics(self) -> bool:
        """Whether any mass or load is stated."""
        return (
            bool(self.loads)
            or any(link.mass or link.inertia for link in self.links.values())
            or any(joint.mass for joint in self.joints.values())
        )

    def reference(self, link: str) -> tuple[Segment | None, float] | None:
        """Return what sets a link's angle: a segment (or +x) and an angle from it."""
        points = self.links[link].points
        if link == GROUND:
            return None, 0.0
        if len(points) > 1:
            return (points[0], points[1]), 0.0
        for joint in self.joints.values():
            if line := joint.line_of(link):
                return line.base, line.angle
        return None
