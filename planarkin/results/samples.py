"""The smooth values that every field follows from, at some rows, with rounding dust made 0."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from planarkin.errors import NoSolutionError
from planarkin.model.functions import Jet
from planarkin.model.linkage import Linkage
from planarkin.model.plane import Real, Vector, heading
from planarkin.model.reals import Exact
from planarkin.solving import ranges
from planarkin.solving.branch.approach import Approach
from planarkin.solving.branch.history import rows_at
from planarkin.solving.branch.schedule import Pace
from planarkin.solving.composition import Composition, composition
from planarkin.solving.frames import ZERO, Frame, State, paired
from planarkin.solving.keeping import Keeping
from planarkin.solving.kinematics import Kinematics, Rows

if TYPE_CHECKING:
    from planarkin.model.cams.lobes import Touch

# Below these shares of what the drives alone would give a body of the mechanism's size, a place,
# a rate and a second rate are rounding dust, and so 0. Each is some thousand roundings.
_DUST = (2e-13, 1e-12, 1e-11)
_CROSS_DUST = 1e-14  # of a vector: what rounding leaves of it in the other component
_BRIDGE_DUST = 50  # how much more a branch with change points leaves
_LIMIT_DUST = 1e-9  # of a place at a limit position, which a general group only extrapolates to

Parts = tuple[Real, ...]  # a scalar alone, or a vector's x and y


class Basic(NamedTuple):
    """A scalar or a vector that is smooth along the branch, in the model's units."""

    order: int
    of: Callable[[Samples, str], Vector]
    lengths: int = 1  # its power of length


def _travel(samples: Samples, joint: str) -> Real:
    track = samples.graph.tracks[joint]
    return track.start + samples.state.value(track.travel)


def _angle(samples: Samples, link: str) -> Real:
    graph, body = samples.graph, samples.graph.index[link]
    driven = graph.actuators[0].bodies == (body, 0) and graph.description.drives[0].angular
    return (graph.starts[0] if driven else graph.angles[link]) + samples.state.angle(body)


Owner = Literal[
    "point",
    "link",
    "joint",
    "pair",
    "drive",
    "turning drive",
    "sliding drive",
    "two points",
    "point on link",
    "two links",
    "unknown",
    "pinned",
    "pin",
    "reaction",
    "mass",
    "running",
    "sliding follower",
    "swinging follower",
]
FOLLOWERS: dict[Owner, str] = {"sliding follower": "length", "swinging follower": "turn"}
BASICS: dict[Owner, dict[str, Basic]] = {
    "point": {
        "z": Basic(0, lambda s, name: s.state.point(name).z),
        "v": Basic(1, lambda s, name: s.state.point(name).v),
        "a": Basic(2, lambda s, name: s.state.point(name).a),
    },
    "link": {  # with the motion of one of its points
        "z": Basic(0, lambda s, name: s.frame(name).anchor.z),
        "v": Basic(1, lambda s, name: s.frame(name).anchor.v),
        "a": Basic(2, lambda s, name: s.frame(name).anchor.a),
        "angle": Basic(0, _angle, 0),
        "omega": Basic(1, lambda s, name: s.frame(name).spin.omega, 0),
        "alpha": Basic(2, lambda s, name: s.frame(name).spin.alpha, 0),
    },
    "joint": {
        "s": Basic(0, _travel),
        "along": Basic(0, lambda s, name: s.split(name).along, 0),
        "v_rel": Basic(1, lambda s, name: s.split(name).rate),
        "a_rel": Basic(2, lambda s, name: s.split(name).second),
        "normal": Basic(2, lambda s, name: s.split(name).normal),
        "v_carrier": Basic(1, lambda s, name: s.split(name).carrier.v),
        "a_carrier": Basic(2, lambda s, name: s.split(name).carrier.a),
        "coriolis": Basic(2, lambda s, name: s.split(name).coriolis),
    },
}


def _touch(samples: Samples, joint: str) -> Touch:
    return samples.state.touch(samples.graph.lobes[joint])


def _contact(samples: Samples, joint: str) -> Vector:
    center = samples.state.point(samples.graph.lobes[joint].center).z
    return center + samples.once(_touch, joint).contact


def _profile(samples: Samples, joint: str) -> Vector:
    lobe, arm = samples.graph.lobes[joint], samples.once(_touch, joint).contact
    cam = samples.state.frames[lobe.cam].spin.turned(lobe.axes * heading(lobe.start))
    return lobe.home + arm / cam


def _piece(samples: Samples, joint: str) -> Real:
    lobe = samples.graph.lobes[joint]
    return lobe.law.piece(samples.state.phase(lobe))


for _owner, _lift in FOLLOWERS.items():
    BASICS[_owner] = {
        "lift": Basic(0, lambda s, name: s.once(_touch, name).lift, _lift == "length"),
        "pressure": Basic(0, lambda s, name: s.once(_touch, name).pressure, 0),
        "contact": Basic(0, _contact),
        "profile": Basic(0, _profile),
        "rho": Basic(0, lambda s, name: s.once(_touch, name).rho),
        "piece": Basic(0, _piece, 0),  # no polynomial fits it across the start of a segment
    }


def cleaned(values: Real, dust: Real | float) -> Real:
    """Return the values with dust, and -0, made 0."""
    return np.where(np.abs(values) <= dust, 0.0, values)


def components(values: Vector, dust: Real) -> Parts:
    """Return a scalar, or a vector's x and y, free of dust."""
    if values.dtype != complex:
        return (cleaned(values, dust),)
    if isinstance(values, Exact):
        return values.real, values.imag
    parts = np.array((values.real, values.imag))
    sizes = np.abs(parts)
    return tuple(np.where(sizes <= np.maximum(dust, _CROSS_DUST * sizes[::-1]), 0.0, parts))


def drive_scales(graph: Linkage, inputs: list[Jet]) -> tuple[Real, Real]:
    """Return the speed and acceleration that the drives give a body of the mechanism's size."""
    speed, acceleration = ZERO, ZERO
    for drive, jet in zip(graph.description.drives, inputs, strict=True):
        lever = graph.size if drive.angular else 1.0
        speed, acceleration = speed + lever * abs(jet[1]), acceleration + lever * abs(jet[2])
    return speed, acceleration + speed * speed / graph.size


class Samples(Keeping):
    """The motion at some rows, for one pace of the drives. It is solved when first needed."""

    def __init__(self, kinematics: Kinematics, rows: Rows, pace: Pace) -> None:
        super().__init__()
        self.kinematics, self.graph, self.rows, self.pace = kinematics, kinematics.graph, rows, pace
        self._parts: dict[tuple[str, tuple[str, ...], str], Parts] = {}
        self._splits: dict[str, Composition] = {}
        self._paced: dict[Pace, Samples] = {}

    @cached_property
    def time(self) -> Real:
        """The time of each row. A drive with a stated speed is taken to keep it."""
        schedule = self.kinematics.schedule
        return self.rows.x if schedule.timed else schedule.time + schedule.seconds * self.rows.u

    @cached_property
    def state(self) -> State:
        """Every body's motion."""
        posed = self.rows is self.kinematics.in_pose and self.pace == "stated"
        return self.kinematics.posed if posed else self.kinematics.state(self.rows, self.pace)

    @cached_property
    def inputs(self) -> list[Jet]:
        """Each drive's displacement, speed and acceleration."""
        return self.kinematics.inputs(self.rows, self.pace)

    @cached_property
    def ended(self) -> Real | None:
        """Which rows are at a limit position, if any is."""
        return rows_at(self.kinematics.branch.ends, self.rows.u, self.kinematics.schedule.unit)

    @cached_property
    def dust(self) -> tuple[Real, Real, Real]:
        """How small a length, a speed and an acceleration must be to count as 0."""
        noise = self.graph.remoteness
        if any(history.bridges for history in self.kinematics.branch.histories):
            noise *= _BRIDGE_DUST
        scales = ZERO + self.graph.size, *drive_scales(self.graph, self.inputs)
        length, rate, second = (noise * d * scale for d, scale in zip(_DUST, scales, strict=True))
        if self.ended is not None:
            length = np.where(self.ended, _LIMIT_DUST * self.graph.size, length)
        return length, rate, second

    def dust_of(self, basic: Basic) -> Real:
        """Return how small a basic value must be to count as 0."""
        return self.dust[basic.order] if basic.lengths else self.dust[basic.order] / self.graph.size

    def paced(self, pace: Pace) -> Samples:
        """Return the same rows for another pace of the drives."""
        if pace != self.pace and pace not in self._paced:
            self._paced[pace] = self._at_pace(pace)
        return self._paced.get(pace, self)

    def _at_pace(self, pace: Pace) -> Samples:
        return Samples(self.kinematics, self.rows, pace)

    def at_start(self) -> Samples:
        """Return the row at t = 0, or else the pose."""
        return self.kinematics.once(_start)

    def solved_again(self, chosen: Real) -> Samples | None:
        """Return some of the rows solved one by one, unless they are so already."""
        return None

    def parts(self, owner: Owner, names: tuple[str, ...], key: str) -> Parts:
        """Return a basic value of one thing in every row, or of several things in the one row."""
        if (owner, names, key) not in self._parts:
            self._parts[owner, names, key] = self._solved(owner, names, key)
        return self._parts[owner, names, key]

    def _solved(self, owner: Owner, names: tuple[str, ...], key: str) -> Parts:
        basic = BASICS[owner][key]
        with np.errstate(all="ignore"):
            found = [basic.of(self, name) for name in names]
            for approach in self._approaches if basic.order else ():
                found = [
                    self._mended(approach, basic, *one) for one in zip(names, found, strict=True)
                ]
        return components(np.concatenate(found) if found[1:] else found[0], self.dust_of(basic))

    def leading_to(self, approach: Approach) -> Rows:
        """Return the rows of an approach, counted as these are."""
        return Rows(approach.u + (self.rows.x[0] - self.rows.u[0]), approach.u)

    @cached_property
    def _approaches(self) -> list[Approach]:
        schedule, u = self.kinematics.schedule, self.rows.u
        if schedule.timed and not schedule.by_clock:  # a position does not tell the time
            return []
        return self.kinematics.branch.approaches(u if self.ended is None else u[~self.ended])

    def _mended(self, approach: Approach, basic: Basic, name: str, values: Vector) -> Vector:
        """Return a rate that stays finite at a limit position, without the noise beside it."""
        rows, known = self.leading_to(approach), approach.found
        where = self.pace, round(float(rows.x[0]) / approach.unit, 6)
        if (where, basic, name) not in known:
            nodes = known.setdefault(where, Samples(self.kinematics, rows, self.pace))
            usual = float(nodes.dust_of(basic).max()) / _DUST[basic.order]
            try:
                there = basic.of(nodes, name)
            except NoSolutionError:  # a drive's formula may have no value there
                return values
            known[where, basic, name] = [
                approach.series(x, usual) for x in (there.real, there.imag)
            ]
        x, y = (
            series.mended(self.rows.u, part) if series else part
            for series, part in zip(
                known[where, basic, name], (values.real, values.imag), strict=True
            )
        )
        return paired(x, y) if values.dtype == complex else x

    def frame(self, link: str) -> Frame:
        """Return a link's motion, dust and all."""
        return self.state.frames[self.graph.index[link]]

    def split(self, name: str) -> Composition:
        """Return the terms of a joint or a cylinder, dust and all."""
        if name not in self._splits:
            self._splits[name] = composition(self.state, self.graph.passages[name])
        return self._splits[name]

    def vector(self, point: str, order: int) -> Vector:
        """Return a point's position (0), velocity (1) or acceleration (2)."""
        return paired(*self.parts("point", (point,), "zva"[order]))

    def spin(self, link: str, order: int) -> Real:
        """Return a link's ω (1) or α (2)."""
        return self.parts("link", (link,), "omega" if order == 1 else "alpha")[0]


def _start(kinematics: Kinematics) -> Samples:
    twin, x = kinematics.twin, 0.0 if kinematics.schedule.timed else kinematics.posed_at
    return Samples(twin, ranges.between(twin, x, x).rows(twin, ZERO + x), "path")
