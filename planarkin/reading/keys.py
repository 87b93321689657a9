"""Every key of the file format, with its shape and meaning. The loader and schema share these."""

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
    "params": Key("params", "Named values for formulas; one may use those above it."),
    "letters": Key("letters", "The params that the problem leaves as letters."),
    "points": Key("points", "Where points are, exactly or roughly."),
    "links": Key("links", "The rigid links. A point on several links pins them."),
    "joints": Key("joints", "Sliders, wheels, cams, gears and belts, by name."),
    "given": Key("given", "Statements that hold in the pose, such as `OA perpendicular to AB`."),
    "drive": Key("drives", "One drive, or a list with one for each degree of freedom."),
    "known": Key("values", "The values of quantities, from which the unknowns are found."),
    "time": Key("sought", "The instant t in seconds, for a drive that follows time."),
    "gravity": Key("value", "The acceleration of gravity along -y, in m/s²."),
    "loads": Key("loads", "Forces in N, torques in N·m and springs."),
    "find": Key("find", "What the problem asks: quantities, as a list or with more about each."),
    "vary": Key("vary", "The values that params take in the variants: a list or a range for each."),
    "answers": Key("values", "Values for `planarkin check`, by quantity."),
}
POINT: Keys = {
    "near": Key("pair", "A rough position that picks the assembly."),
    "from": Key("name", "The point to measure `distance` and `angle` from."),
    "along": Key("segment", "A segment, such as AB, on whose line the point lies."),
    "distance": Key("value", "The distance from `from`, or from the start of `along`."),
    "fraction": Key("value", "The share of `along`; may be negative or above 1."),
    "angle": Key("value", "The direction from `from`, counter-clockwise."),
    "relative_to": Key("segment", "A segment that `angle` is measured from, in place of +x."),
}
LINK: Keys = {
    "points": Key("names", "The link's points; its angle runs from the first to the second."),
    "length": Key("value", "The distance between the first two points."),
    "mass": Key("value", "The mass in kg."),
    "weight": Key("value", "The weight in N, in place of `mass`."),
    "center": Key("name", "The centre of mass, a point of the link.", also=("centre",)),
    "inertia": Key("value", "The moment of inertia about the centre of mass, in kg·m²."),
    "gyration": Key("value", "The radius of gyration, a length, in place of `inertia`."),
}
LINE: Keys = {
    "through": Key("place", "A point of the line, from which s is measured."),
    "angle": Key("value", "The direction of the line, in which s grows.", True),
    "relative_to": Key("segment", "A segment that `angle` is measured from, in place of +x."),
}
CIRCLE: Keys = {
    "center": Key("place", "The centre of the circle.", True, ("centre",)),
    "radius": Key("value", "The radius of the circle.", True),
    "start": Key("place", "The point from which s is measured, counter-clockwise."),
}
CURVE: Keys = {
    "y": Key("value", "y as a formula in x; or with `x`, in u."),
    "x": Key("value", "x as a formula in y; or with `y`, in u."),
    "r": Key("value", "The polar radius as a formula in theta."),
    "points": Key("table", "The points [x, y] of a spline."),
    "closed": Key("flag", "Whether the spline runs on from its last point to its first."),
    "from": Key("value", "The least value of the variable."),
    "to": Key("value", "The greatest value of the variable."),
    "origin": Key("place", "The origin of the curve's axes; [0, 0] by default."),
    "angle": Key("value", "The direction of the curve's x axis in the pose."),
    "relative_to": Key("segment", "A segment that `angle` is measured from, in place of +x."),
}
MOVE: Keys = {
    "rise": Key("value", "What the segment adds to the joint's s, or to the link's angle."),
    "return": Key("value", "What the segment takes from it."),
    "dwell": Key("value", "The cam's turn for which the follower rests."),
    "over": Key("value", "The cam's turn that a rise or a return takes."),
    "law": Key("value", "uniform, parabolic, harmonic, cycloidal, 345, 4567 or a formula in u."),
}
DRIVE: Keys = {
    "link": Key("name", "The link that is turned."),
    "relative_to": Key("name", "The link that the angle and its rates are measured against."),
    "angle": Key("sought", "The link's angle in the pose; degrees if bare."),
    "omega": Key(
        "speed", "The angular velocity: a value, a formula in t or phi, or a table.", also=("ω",)
    ),
    "omega0": Key("sought", "The angular velocity at t = 0.", also=("ω0",)),
    "epsilon": Key(
        "sought", "The angular acceleration; with omega0, a formula too.", also=("alpha", "ε", "α")
    ),
    "joint": Key("name", "The joint that is driven along its path."),
    "distance": Key("segment", "Two points, such as AB, with a cylinder between them."),
    "s": Key("sought", "The travel or the distance in the pose."),
    "v": Key("speed", "The speed: a value, a formula in t or s, or a table."),
    "v0": Key("sought", "The speed at t = 0."),
    "a": Key("sought", "The acceleration; with v0, a formula too."),
    "point": Key("name", "The point whose coordinates follow laws."),
    "x": Key("value", "The point's x as a formula in t."),
    "y": Key("value", "The point's y as a formula in t."),
    "law": Key("value", "The coordinate as a formula in t; radians for a link."),
    "effort": Key(
        "size", "The torque or force that it supplies; the loads then decide the motion."
    ),
    "mean_omega": Key("value", "The mean of the greatest and least speeds in steady running."),
    "fluctuation": Key("value", "With mean_omega: δ, for which the flywheel is found."),
    "flywheel": Key("value", "With mean_omega: the flywheel's inertia in kg·m²."),
}
NEAR: Keys = {"near": Key("value", "A rough value of an unknown, which picks the solution.", True)}
TABLE: Keys = {"table": Key("table", "Rows of [position, speed], read as a cubic spline.", True)}
LOAD: Keys = {
    "point": Key("name", "The point that the force acts at."),
    "force": Key("force", "The force in N: [x, y], or a size with a sense or an `angle`."),
    "angle": Key("value", "The direction of the force, counter-clockwise."),
    "relative_to": Key("segment", "A segment or a link that the force turns with."),
    "link": Key("name", "The link that it acts on, or for a force the slider whose block it is."),
    "torque": Key("size", "The torque in N·m, counter-clockwise."),
    "spring": Key("segment", "The two points that a spring joins."),
    "stiffness": Key("value", "The spring's stiffness in N/m."),
    "free_length": Key("value", "The spring's length when it is not stretched."),
    "when": Key("when", "Comparisons that must all hold, such as `ram.v_rel < 0`."),
}
LOAD_TABLE: Keys = {
    "of": Key("name", "A position quantity, or `drive` for its travel since the pose.", True),
    "table": Key("table", "Rows of [position, value], joined by straight lines.", True),
    "period": Key("value", "After how much of `of` the table repeats."),
    "times": Key("value", "A force or torque that each value, a plain number, is multiplied by."),
}
RANGE: Keys = {
    "from": Key("value", "The first value.", True),
    "to": Key("value", "The value that is not passed.", True),
    "step": Key("value", "What is added each time; 1 by default, between whole numbers."),
}
QUESTION: Keys = {
    "unit": Key("value", "The unit of a bare answer, and of the value that is printed."),
    "points": Key("value", "What a right answer earns; 1 by default."),
    "tol": Key("value", "How far off an answer may be, such as 2%."),
    "column": Key("value", "The header of its column in a class list, or the start of that."),
}
