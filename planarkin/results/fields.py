"""The one table of fields: each one's value, kind, sense and title."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from planarkin.model.plane import Real, Vector, cross
from planarkin.results import forces
from planarkin.results.measures import KINDS, LINEAR
from planarkin.results.motions import motions
from planarkin.results.relative import Relative
from planarkin.results.samples import FOLLOWERS, Owner, components
from planarkin.results.subjects import Subject
from planarkin.solving.frames import NIL, ZERO


class Field(NamedTuple):
    """Its `traits` are some of these words.

    `main`: a cycle's table shows it unasked. `size`: an answer with no sign is its size.
    `split`: it has a permanent and an initial part. `arrow`: a table shows which way it points.
    `runaway`: it can pass through infinity in mid-range. `heading`: it is a vector's direction.
    `unsigned`: it is never negative. `unlisted`: it is given only when it is asked for.
    `reaction`: it comes from the equilibrium of the links, which may call for a warning.
    `cycle`: it takes the whole cycle to find.
    """

    kind: str  # what it measures; see `measures.KINDS`
    order: int  # of the rates that it needs; only 0 is defined at a limit position
    value: Callable[[Subject], Real]
    way: Callable[[Subject], Vector] = lambda _: NIL  # the direction that a positive value has
    traits: str = ""
    title: str = ""  # in a table, if that is not its name
    basic: tuple[str, int] | None = None  # the basic value that it is a component of
    whole: str = ""  # the basic value that it is; or is the size of, if that is a vector

    def has(self, trait: str) -> bool:
        """Tell whether it has a trait."""
        return trait in self.traits


def _axes(prefix: str, key: str, order: int, traits: str = "") -> dict[str, Field]:
    """Return the x and y of a basic vector."""

    def field(axis: int) -> Field:
        plain = Field(LINEAR[order], order, lambda s: s.parts(key)[axis], lambda _: NIL + 1j**axis)
        return plain._replace(traits=traits, basic=(key, axis))

    return {f"{prefix}x": field(0), f"{prefix}y": field(1)}


def _size(key: str, order: int, traits: str = "", title: str = "") -> Field:
    size = Field(LINEAR[order], order, lambda s: s.size(key), lambda s: s[key], whole=key)
    return size._replace(traits=f"{traits} unsigned", title=title)


def _along(key: str, order: int, traits: str = "") -> Field:
    return Field(LINEAR[order], order, lambda s: s[key], lambda s: s["along"], traits, whole=key)


def _heading(key: str, order: int) -> Field:
    return Field("angle", order, lambda s: s.heading(key), traits="heading", title="direction")


def _centre(order: int, axis: int) -> Field:
    way = NIL + 1j**axis
    return Field("length", order, lambda s: s.centres[order][axis], lambda _: way, "runaway")


def _about(order: int, rate: Callable[[Subject], Vector]) -> Field:
    """Return a term of one point's motion about another, from what it multiplies their arm by."""
    kind = LINEAR[order]
    size = Field(kind, order, lambda s: np.abs(rate(s)) * s.length, lambda s: rate(s) * s.arm)
    return size._replace(traits="unsigned")


def _reduced(key: str, kind: str, order: int, traits: str, title: str) -> Field:
    return Field(kind, order, lambda s: getattr(forces.model(s), key), traits=traits, title=title)


def _force(prefix: str, vector: Callable[[Subject], Vector], traits: str) -> dict[str, Field]:
    """Return the components and the size of a force."""
    return {
        f"{prefix}fx": Field("force", 2, lambda s: vector(s).real, lambda _: NIL + 1, traits),
        f"{prefix}fy": Field("force", 2, lambda s: vector(s).imag, lambda _: NIL + 1j, traits),
        f"{prefix}force": Field(
            "force", 2, lambda s: np.abs(vector(s)), vector, f"{traits} unsigned"
        ),
    }


def _carried(kind: str, key: str, turn: complex = 0j) -> Field:
    """Return what a path joint carries, which is positive at a `turn` from the path."""

    def way(subject: Subject) -> Vector:
        return turn * forces.reactions(subject).along(subject.names[0])

    def value(subject: Subject) -> Real:
        return np.asarray(getattr(forces.reactions(subject), key)(subject.names[0]))

    return Field(kind, 2, value, way, "size reaction")


def _figure(key: str, kind: str, title: str) -> Field:
    return Field(kind, 0, lambda s: forces.of_running(s, key), traits="size", title=title)


def _of_cycle(kind: str) -> Field:
    """Return a field that needs the whole cycle, which only `Results` can work out."""
    return Field(kind, 0, lambda _: ZERO + np.nan, traits="unlisted cycle")


def _driven(*kinds: str) -> dict[str, Field]:
    def field(order: int) -> Field:
        return Field(kinds[order], order, lambda s: s.driven(order), traits="size" * bool(order))

    own = {name: field(k) for k, name in enumerate(("position", "speed", "acceleration"))}
    effort = _EFFORT._replace(kind="torque" if kinds[0] == "turn" else "force")
    return {**own, "effort": effort, "power": _POWER}


def _common_centre(axis: int) -> Field:
    def value(subject: Subject) -> Real:
        assert isinstance(subject, Relative)
        return subject.common_centre()[axis]

    return _centre(1, axis)._replace(value=value)


def _contact(axis: int) -> Field:
    def value(subject: Subject) -> Real:
        track, dust = subject.samples.graph.tracks[subject.names[0]], subject.samples.dust[0]
        arm = subject["along"] * (track.contact / track.direction)
        return components(subject.samples.vector(track.point, 0) + arm, dust)[axis]

    return Field("length", 0, value, lambda _: NIL + 1j**axis, "unlisted")


def _convex_rho(subject: Subject) -> Real:
    roller = subject.samples.graph.lobes[subject.names[0]].radius
    return np.where(subject["rho"] + roller > 0, subject["rho"], np.nan)


def _follower(lift: str) -> dict[str, Field]:
    return {
        "lift": Field(lift, 0, lambda s: s["lift"], traits="main"),
        "pressure_angle": Field(
            "angle", 0, lambda s: np.abs(s["pressure"]), traits="main unsigned"
        ),
        **_axes("contact_", "contact", 0),
        **_axes("profile_", "profile", 0),
        "rho": Field("length", 0, lambda s: s["rho"], traits="runaway"),
        "convex_rho": Field("length", 0, _convex_rho, traits="unlisted runaway"),
    }


_EFFORT = _reduced("effort", "load", 2, "main size", "effort of the drive")
_POWER = _reduced("power", "power", 2, "unlisted", "power of the drive")
_SPIN = {
    "omega": Field("omega", 1, lambda s: s["omega"], traits="main size", whole="omega"),
    "alpha": Field("alpha", 2, lambda s: s["alpha"], traits="main size split", whole="alpha"),
}
FIELDS: dict[Owner, dict[str, Field]] = {
    "point": {
        **_axes("", "z", 0),
        **_axes("v", "v", 1),
        "v": _size("v", 1, "main"),
        "v_angle": _heading("v", 1),
        **_axes("a", "a", 2, "split"),
        "a": _size("a", 2, "main split"),
        "a_angle": _heading("a", 2),
        "a_t": Field("acceleration", 2, lambda s: s.on_path[0], lambda s: s["v"], "size"),
        "a_n": Field(
            "acceleration",
            2,
            lambda s: s.on_path[1],
            lambda s: 1j * s["v"] * cross(s["v"], s["a"]),
            "unsigned",
        ),
        "rho": Field("length", 2, lambda s: s.on_path[2], traits="runaway"),
    },
    "link": {
        "angle": Field("angle", 0, lambda s: s["angle"], whole="angle"),
        **_SPIN,
        **{f"ic_{name}": _centre(1, axis) for axis, name in enumerate("xy")},
        **{f"ac_{name}": _centre(2, axis) for axis, name in enumerate("xy")},
        "turn": Field("turn", 0, lambda s: s.since_start("angle"), traits="unlisted"),
        "swing": _of_cycle("turn"),
        "time_ratio": _of_cycle("number"),
        "motion": Field("text", 0, lambda s: motions(s.samples, s.names)),
    },
    "joint": {
        "s": _along("s", 0),
        "v_rel": _along("v_rel", 1, "main size arrow"),
        "a_rel": _along("a_rel", 2, "main size arrow split"),
        "a_rel_n": _size("normal", 2),
        "v_carrier": _size("v_carrier", 1),
        "a_carrier": _size("a_carrier", 2),
        "coriolis": _size("coriolis", 2, "main arrow", "Coriolis"),
        **_axes("coriolis_", "coriolis", 2),
        "travel": Field(
            "length", 0, lambda s: s.since_start("s"), lambda s: s["along"], "unlisted"
        ),
        "stroke": _of_cycle("length"),
        "time_ratio": _of_cycle("number"),
        "fraction": _of_cycle("number"),
        "contact_x": _contact(0),
        "contact_y": _contact(1),
    },
    "pair": {
        "length": Field("length", 0, lambda s: s.length),
        "v": _about(1, lambda s: s.turning(1)),
        "a": _about(2, lambda s: s.turning(2)),
        "a_n": _about(2, lambda s: -(s["omega"] ** 2)),
        "a_t": _about(2, lambda s: 1j * s["alpha"])._replace(traits="size unsigned"),
        **_SPIN,
    },
    "drive": {
        "inertia": _reduced("inertia", "inertia", 1, "main", "reduced inertia"),
        "d_inertia": _reduced("d_inertia", "d_inertia", 1, "main", "its derivative"),
        "load": _reduced("load", "load", 1, "main size", "reduced load"),
        "effort": _EFFORT,
        "power": _POWER,
        "energy": _reduced("energy", "energy", 1, "unlisted", "kinetic energy"),
        "work": Field("energy", 0, forces.work, traits="unlisted", title="work since the pose"),
    },
    **{owner: _follower(lift) for owner, lift in FOLLOWERS.items()},
    "turning drive": _driven("turn", "omega", "alpha"),
    "sliding drive": _driven(*LINEAR),
    "two links": {**_SPIN, "ic_x": _common_centre(0), "ic_y": _common_centre(1)},
    "unknown": {kind: Field(kind, 0, lambda s: s.found) for kind in KINDS},
    "pinned": _force("", forces.on_pinned, "reaction"),
    "pin": {
        "force": Field(
            "force",
            2,
            lambda s: forces.reactions(s).largest(s.names[0]),
            traits="unsigned reaction",
        )
    },
    "reaction": {
        "normal": _carried("force", "normal", 1j),
        "friction": _carried("force", "friction", 1 + 0j),
        "moment": _carried("torque", "moment"),
        "tension": Field("force", 2, forces.pull, traits="size reaction"),
        "tangential": Field(
            "force", 2, lambda s: np.abs(forces.pull(s)), traits="unsigned reaction"
        ),
        **_force("", lambda s: forces.reactions(s).contact(s.names[0]), "reaction"),
    },
    "mass": {
        **_force("inertia_", forces.inertial, ""),
        "inertia_torque": Field("torque", 2, lambda s: forces.inertial(s, True), traits="size"),
    },
    "running": {
        "flywheel": _figure("flywheel", "inertia", "flywheel"),
        "fluctuation": _figure("fluctuation", "number", "fluctuation of speed"),
        "mean_effort": _figure("mean_effort", "torque", "constant torque"),
        "mean_power": _figure("mean_power", "power", "mean power"),
        "energy_swing": _figure("energy_swing", "energy", "swing of the surplus work"),
        "flywheel_estimate": _figure("flywheel_estimate", "inertia", "textbook's flywheel"),
    },
}
FIELDS["two points"] = {
    name: field._replace(basic=None) for name, field in FIELDS["point"].items() if field.order
}
FIELDS["point on link"] = {
    **FIELDS["two points"],
    **{name: FIELDS["joint"][name] for name in ("v_carrier", "a_carrier", "coriolis")},
}
LISTED = {
    owner: {name: field for name, field in FIELDS[owner].items() if not field.has("unlisted")}
    for owner in tuple(FIELDS)[:7]
}
