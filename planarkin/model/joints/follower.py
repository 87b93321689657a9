"""A cam that is given by the motion of its follower."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import NamedTuple

from planarkin.errors import InputError, NoSolutionError
from planarkin.model.cams import faults
from planarkin.model.cams.laws import MotionLaw
from planarkin.model.cams.lobes import Lobe
from planarkin.model.graph import Graph
from planarkin.model.joints.base import Joint
from planarkin.model.joints.prismatic import Prismatic
from planarkin.model.joints.slider import Slider
from planarkin.model.pairs import Pair, Relation, Rim, Turning
from planarkin.model.paths import Line
from planarkin.model.plane import heading, unit
from planarkin.model.primitives import Track

_TITLE = "The cam and its follower: {second} and {first}"
_REASONS = (
    "The lift of {first} is a function of the turn of {second}, so by the chain rule:",
    "The same holds at every instant, so its derivative is:",
)


class Tip(NamedTuple):
    """What touches the cam: a knife edge at a point, a roller round it or a face through it."""

    point: str
    radius: float
    face: float | None


class Mount(NamedTuple):
    """How a follower is held by its base: along a joint's line, or on a pin."""

    base: str
    link: str | None  # None for a slider's block
    joint: str | None = None
    pivot: str | None = None


def mount_of(joint: Joint | None, name: str) -> Mount:
    """Return how a joint holds a follower."""
    if isinstance(joint, Prismatic | Slider) and isinstance(joint.path, Line):
        return Mount(joint.guide, joint.link if isinstance(joint, Prismatic) else None, name)
    raise InputError(
        f"a follower slides in a prismatic joint, or a slider on a line, and {name} is neither.\n"
        "For a follower that swings, write `link` in place of `joint`."
    )


class Follower(Joint):
    """The follower's travel, or its turn, is f(θ_cam − θ_base). The profile follows from that."""

    kind, forces = "follower", ("normal", "fx", "fy", "force")

    def __init__(
        self, name: str, line: int, cam: str, center: str, mount: Mount, tip: Tip, law: MotionLaw
    ) -> None:
        super().__init__(name, line)
        self.cam, self.center, self.mount, self.tip, self.law = cam, center, mount, tip, law
        self.follows = mount.joint
        self.lift = "turn" if mount.pivot else "length"

    @property
    def radii(self) -> tuple[float, ...]:
        return (self.tip.radius,)

    def loose_advice(self, links: Mapping[str, tuple[str, ...]], loose: Collection[str]) -> str:
        return (
            f"{self.name} takes its cam from the pose, so say where {self.tip.point} is as its "
            "motion starts."
        ) * (self.tip.point in loose)

    def connect(self, graph: Graph) -> Pair:
        (point, radius, face), at = self.tip, graph.pose
        cam, base = graph.index[self.cam], graph.index[self.mount.base]
        left: Turning | Track
        if self.mount.joint:
            left = graph.tracks[self.mount.joint]
            body, way, swing = left.rider, left.direction, 0.0
        else:
            body, swing = graph.index[str(self.mount.link)], 1.0
            left, way = Turning(body, base), 1j * (at[point] - at[str(self.mount.pivot)])
        if abs(way) < 1e-9 * graph.size**swing:
            raise NoSolutionError(
                f"{point} is at the follower's pin.\nName the point that touches."
            )
        arm, normal = at[point] - at[self.center], 0j if face is None else 1j * heading(face)
        normal *= -1 if (arm * normal.conjugate()).real < 0 else 1
        names = self.center, point
        lobe = Lobe(
            self.law, cam, base, body, *names, at[names[0]], arm, way, swing, radius, normal
        )
        if fault := faults.off_cam(lobe, graph.size):
            raise NoSolutionError(f"the follower of {self.name} is off its cam: {fault}")
        rims = [Rim(body, point, radius, -radius * unit(arm), body, grips=False)] * bool(radius)
        once, twice = ([reason] for reason in _REASONS)
        relation = Relation(left, Turning(cam, base), (once, twice), {}, title=_TITLE, lobe=lobe)
        return Pair(self.kind, 4, (body, cam), None, rims, relation, 0)
