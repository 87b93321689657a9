"""A mechanism as its file states it: checked, in the file's length unit, radians and seconds."""

from typing import NamedTuple

from planarkin.errors import Remark
from planarkin.model.conditions import Condition
from planarkin.model.drives.base import Drive, Orientation
from planarkin.model.graph import GROUND
from planarkin.model.joints.base import Joint, PathJoint, with_paths
from planarkin.model.loads.base import Bearer, Load
from planarkin.model.plane import Positions


class Link(NamedTuple):
    """A rigid link. Its mass and inertia are in SI units."""

    name: str
    points: tuple[str, ...]
    line: int
    mass: float = 0.0
    center: str | None = None
    inertia: float = 0.0


class Found(NamedTuple):
    """An unknown's value: in the model's units for a `kind` of quantity, or in its own `unit`."""

    name: str
    value: float
    kind: str = "number"
    unit: str = ""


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
    time: float  # of the pose
    gravity: float
    loads: tuple[Load, ...]
    warnings: tuple[Remark, ...]
    instant: float | None = None  # the time that it moves on to, if the pose is at t = 0
    found: tuple[Found, ...] = ()
    driveless: bool = False  # the file has no drive; `drives` stand for its freedoms
    accelerated: bool = True  # else nothing gives the accelerations, and the drives' are arbitrary
    cycle: float = 0.0  # the first drive's travel in which the loads repeat, if a turn is too short

    @property
    def guided(self) -> dict[str, PathJoint]:
        """The joints that have a path."""
        return with_paths(self.joints)

    def followers(self, lift: str = "") -> list[str]:
        """Return the joints that are cams by a law: all, or those with one kind of lift."""
        return [name for name, j in self.joints.items() if j.lift and lift in ("", j.lift)]

    @property
    def has_dynamics(self) -> bool:
        """Whether any mass or load is stated."""
        return not self.driveless and (
            bool(self.loads)
            or any(link.mass or link.inertia for link in self.links.values())
            or any(joint.mass for joint in self.guided.values())
        )

    @property
    def is_governed(self) -> bool:
        """Whether the loads vary, and so may bear on the cycle; or decide the drive's motion."""
        varying = any(size.probes for load in self.loads for size in load.sizes)
        return not self.driveless and (varying or any(drive.governed for drive in self.drives))

    @property
    def bearers(self) -> dict[str, Bearer]:
        """The links and the sliders' blocks, by the names that they have in quantities."""
        blocks = (name for name, joint in self.guided.items() if joint.block)
        return {
            **{name: Bearer(name) for name in self.links},
            **{f"{n} (block)" if n in self.links else n: Bearer(n, True) for n in blocks},
        }

    @property
    def pins(self) -> dict[str, dict[str, Bearer]]:
        """The points that join two bodies or more, with the links and the blocks among those."""
        found: dict[str, dict[str, Bearer]] = {point: {} for point in self.points}
        guided = self.guided
        for label, one in self.bearers.items():
            for point in [guided[one.name].point] if one.block else self.links[label].points:
                found[point][label if one.name in found[point] else one.name] = one
        driven = {point for drive in self.drives for point in drive.pinned}
        return {p: own for p, own in found.items() if len(own) + (p in driven) > 1}

    @property
    def rubbing(self) -> dict[str, float]:
        """The joints that have friction, with its coefficient."""
        return {name: joint.friction for name, joint in self.guided.items() if joint.friction}

    @property
    def smooth(self) -> bool:
        """Whether no load, no friction and no follower's rate can jump or turn a corner."""
        return not (self.rubbing or self.followers()) and all(load.smooth for load in self.loads)

    def orientation(self, link: str, seen: tuple[str, ...] = ()) -> Orientation:
        """Return what sets a link's angle: its first two points, its line, or else its drive."""
        points = self.links[link].points
        if link == GROUND or len(points) > 1:
            return Orientation(None if link == GROUND else (points[0], points[1]), 0.0)
        for joint in self.joints.values():
            if line := joint.line_of(link):
                return Orientation(line.base, line.angle)
        for drive in self.drives if link not in seen else ():
            own, against = drive.turned or ("", "")
            if own == link and (position := drive.stated(self.time)) is not None:
                segment, angle, _ = self.orientation(against, (*seen, link))
                return Orientation(segment, angle + position, own=False)
        return Orientation(None, 0.0, own=False)
