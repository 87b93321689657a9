"""The one table of fields: each one's value, kind, sense and title."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from planarkin.model.plane import Real, Vector, cross
from planarkin.results.measures import KINDS, LINEAR
from planarkin.results.motions import motions
from planarkin.results.relative import Relative
from planarkin.results.samples import Owner
from planarkin.results.subjects import Subject
from planarkin.solving.frames import NIL, ZERO


class Field(NamedTuple):
    """Its `traits` are some of these words.

    `main`: a cycle's table shows it unasked. `size`: an answer with no sign is its size.
    `split`: it has a permanent and an initial part. `arrow`: a table shows which way it points.
    `runaway`: it can pass through infinity in mid-range. `heading`: it is a vector's direction.
    `unsigned`: it is never negative. `unlisted`: it is given only when it is asked for.
    """

    kind: str  # what it measures; see `measures.KINDS`
    order: int  # of the rates that it needs; only 0 is defined at a limit position
    value: Callable[[Subject], Real]
    way: Callable[[Subject], Vector] = lambda _: NIL  # the direction that a positive value has
    traits: str = ""
    title: str = ""  # in a table, if that is not its name
    basic: tuple[str, int] | None = None  # the basic value that it is a component of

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
    return Field(
        LINEAR[order], order, lambda s: s.size(key), lambda s: s[key], f"{traits} unsigned", title
    )


def _along(key: str, order: int, traits: str = "") -> Field:
    return Field(LINEAR[order], order, lambda s: s[key], lambda s: s["along"], traits)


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


def _reduced(key: str, kind: str, title: str, order: int = 1) -> Field:
    return Field(kind, order, lambda s: s.model[key], traits="main", title=title)


def _of_cycle(kind: str) -> Field:
    """Return a field that needs the whole cycle, which only `Results` can work out."""
    return Field(kind, 0, lambda _: ZERO + np.nan, traits="unlisted cycle")


def _driven(*kinds: str) -> dict[str, Field]:
    def field(order: int) -> Field:
        return Field(kinds[order], order, lambda s: s.driven(order), traits="size" * bool(order))

    return {name: field(k) for k, name in enumerate(("position", "speed", "acceleration"))}


def _common_centre(axis: int) -> Field:
    def value(subject: Subject) -> Real:
        assert isinstance(subject, Relative)
        return subject.common_centre()[axis]

    return _centre(1, axis)._replace(value=value)


_SPIN = {
    "omega": Field("omega", 1, lambda s: s["omega"], traits="main size"),
    "alpha": Field("alpha", 2, lambda s: s["alpha"], traits="main size split"),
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
        "angle": Field("angle", 0, lambda s: s["angle"]),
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
        "inertia": _reduced("inertia", "inertia", "reduced inertia"),
        "d_inertia": _reduced("d_inertia", "d_inertia", "its derivative"),
        "load": _reduced("load", "load", "reduced load"),
        "effort": _reduced("effort", "load", "effort of the drive", 2),
    },
    "turning drive": _driven("turn", "omega", "alpha"),
    "sliding drive": _driven(*LINEAR),
    "two links": {**_SPIN, "ic_x": _common_centre(0), "ic_y": _common_centre(1)},
    "unknown": {kind: Field(kind, 0, lambda s: s.found) for kind in KINDS},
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
    for owner in tuple(FIELDS)[:5]
}
