"""Every key of the file format, with its shape and meaning. The loader and schema share these."""

from __future__ import annotations

from typing import NamedTuple

FORMAT_VERSION = 1


class Key(NamedTuple):
    """A key: `shape` names its schema, and `also` its other spellings."""

    shape: str
    meaning: str
    required: bool = False
    also: tuple[str, ...] = ()


Keys = dict[str, Key]

TOP: Keys = {
    "planarkin": Key("version", "The version of the format."),
    "name": Key("title", "A title."),
    "units": Key("unit", "The unit of bare lengths; m by default."),
    "params": Key("values", "Named values for formulas; one may use those above it."),
    "points": Key("points", "Where points are, exactly or roughly."),
    "links": Key("links", "The rigid links. A point on several links pins them.", True),
    "joints": Key("joints", "Sliders, wheels, cams, gears and belts, by name."),
    "given": Key("given", "Statements that hold in the pose, such as `OA perpendicular to AB`."),
    "drive": Key("drives", "One drive, or a list with one for each degree of freedom.", True),
    "time": Key("value", "The instant t in seconds, for a law."),
    "gravity": Key("value", "The acceleration of gravity along -y, in m/s²."),
    "loads": Key("loads", "Forces in N and torques in N·m, for the dynamic model."),
    "answers": Key("values", "Values for `planarkin check`, by quantity."),
}
POINT: Keys = {
    "near": Key("pair", "A rough position that picks the assembly."),
    "from": Key("name", "The point to measure `distance` and `angle` from."),
    "along": Key("name", "A segment, such as AB, on whose line the point lies."),
    "distance": Key("value", "The distance from `from`, or from the start of `along`."),
    "fraction": Key("value", "The share of `along`; may be negative or above 1."),
    "angle": Key("value", "The direction from `from`, counter-clockwise."),
    "relative_to": Key("name", "A segment that `angle` is measured from, in place of +x."),
}
LINK: Keys = {
    "points": Key("names", "The link's points; its angle runs from the first to the second."),
    "length": Key("value", "The distance between the first two points."),
    "mass": Key("value", "The mass in kg."),
    "center": Key("name", "The centre of mass, a point of the link.", also=("centre",)),
    "inertia": Key("value", "The moment of inertia about the centre of mass, in kg·m²."),
}
LINE: Keys = {
    "through": Key("place", "A point of the line, from which s is measured."),
    "angle": Key("value", "The direction of the line, in which s grows.", True),
    "relative_to": Key("name", "A segment that `angle` is measured from, in place of +x."),
}
CIRCLE: Keys = {
    "center": Key("place", "The centre of the circle.", True, ("centre",)),
    "radius": Key("value", "The radius of the circle.", True),
    "start": Key("place", "The point from which s is measured, counter-clockwise."),
}
_TYPE = {"type": Key("type", "The kind of joint.", True)}
_GUIDE = {"guide": Key("name", "The link that carries the path; ground by default.")}
_PATH = {
    **_GUIDE,
    "line": Key("line", "A straight path: two points, such as BC, or a point and an angle."),
    "circle": Key("circle", "A circular path."),
}
_WHEEL = {
    **_TYPE,
    "link": Key("name", "The link that the circle belongs to.", True),
    "center": Key("name", "The centre of the circle, a point of the link.", True, ("centre",)),
    "radius": Key("value", "The radius of the circle.", True),
    **_PATH,
    "side": Key("side", "Where the centre is: above, below, left or right; outside or inside."),
}
_TWO_WHEELS = {
    **_TYPE,
    "links": Key("two_names", "The two links.", True),
    "centers": Key("two_names", "The centre of each, a point of its link.", True, ("centres",)),
}
JOINTS: dict[str, Keys] = {
    "revolute": {
        **_TYPE,
        "point": Key("name", "The pin.", True),
        "links": Key("names", "The links that it joins.", True),
    },
    "slider": {
        **_TYPE,
        "point": Key("name", "The point that follows the path.", True),
        **_PATH,
        "mass": Key("value", "The mass of the block in kg."),
    },
    "prismatic": {
        **_TYPE,
        "link": Key("name", "The link that slides without turning against the guide.", True),
        **_GUIDE,
        "line": _PATH["line"]._replace(required=True),
        "point": Key("name", "The link's point that is on the line; its first by default."),
    },
    "rolling": _WHEEL,
    "cam": _WHEEL,
    "gear": {
        **_TWO_WHEELS,
        "teeth": Key("pair", "The two tooth counts.", True),
        "internal": Key("flag", "Whether the larger gear is a ring."),
    },
    "belt": {
        **_TWO_WHEELS,
        "radii": Key("pair", "The two radii; 0 ties the rope to the point.", True),
        "side": Key("side", "Where the span leaves the first wheel: above, below, left or right."),
        "crossed": Key("flag", "Whether the span crosses the line of centres."),
    },
}
DRIVE: Keys = {
    "link": Key("name", "The link that is turned."),
    "relative_to": Key("name", "The link that the angle and its rates are measured against."),
    "angle": Key("value", "The link's angle in the pose; degrees if bare."),
    "omega": Key(
        "speed", "The angular velocity: a value, a formula in phi or a table.", also=("ω",)
    ),
    "epsilon": Key("value", "The angular acceleration.", also=("alpha", "ε", "α")),
    "joint": Key("name", "The joint that is driven along its path."),
    "distance": Key("name", "Two points, such as AB, with a cylinder between them."),
    "s": Key("value", "The travel or the distance in the pose."),
    "v": Key("speed", "The speed: a value, a formula in s or a table."),
    "a": Key("value", "The acceleration."),
    "law": Key("value", "The coordinate as a formula in t; radians for a link."),
}
TABLE: Keys = {"table": Key("table", "Rows of [position, speed], read as a cubic spline.", True)}
LOAD: Keys = {
    "point": Key("name", "The point that the force acts at."),
    "force": Key("pair", "The force [x, y] in N."),
    "link": Key("name", "The link that the torque acts on."),
    "torque": Key("value", "The torque in N·m, counter-clockwise."),
}
