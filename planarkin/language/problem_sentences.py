"""The sentences of a problem as it is handed out."""

VARIANT = "Variant {number}"
TITLE = "Problem"
AXES = (
    "The x axis points right and y up. Angles are measured from the x axis, and counter-clockwise "
    "is positive."
)
AT_START = "The scheme and the positions are those at t = 0."
AT_INSTANT = "The scheme and the positions are those at the given instant t."
CAM_START = "A follower is shown where its first segment starts."
LAWS = "In the formulas, angles are in radians, time is in seconds, and lengths are in {unit}."
NUMBERS_ONLY = "Type each answer as a number alone, in the unit shown. Of a vector, give the size."

FORCE = "a force {size} at {point}, in the direction {angle}"
FORCE_PARTS = "a force at {point}, with the components {size}"
TORQUE = "a torque {size}"
ON_LINK = "{load}, acting on {link}"
TURNS_WITH = "{load}, measured from {base}"
SPRING = "a spring from {point} to {other}, of stiffness {stiffness} and free length {length}"
WHEN = "{load}, only while {condition}"
EFFORT = "{size}, which the drive supplies"
LINEAR = "{size} against {position}, by straight lines between {rows}"
SMOOTH = "{size} against {position}, by a cubic spline through {rows}"
REPEATS = "{table}; it repeats every {period}"
FROM_TOWARDS = "{travel} is measured from {point} towards {other}"
FROM = "{travel} is measured from {point}, and grows {way}"
GROWS = "{travel} grows {way}"
HEADED = "in the direction {angle}"
PLACES = "{path}: {places}"
TRAVEL = {True: "the drive's turn", False: "the drive's travel"}
WAYS = {"up": "upwards", "down": "downwards", "left": "to the left", "right": "to the right"}

IN_UNIT = "{what}, in {unit}"
PINNED = "on {link} at {point}"
GLOSSED = "{words} ({name})"
BOUNDS = {"max": "{what}, the greatest over the cycle", "min": "{what}, the least over the cycle"}
GLOSSES = {
    "s": "the position along the path",
    "travel": "the travel",
    "stroke": "the stroke",
    "fraction": "the share of the stroke",
    "time_ratio": "the time ratio",
    "turn": "the angle turned",
    "swing": "the angle of swing",
    "motion": "the kind of motion",
    "rho": "the radius of curvature",
    "lift": "the lift",
    "pressure_angle": "the pressure angle",
    "ic_x": "x of the instant centre",
    "ic_y": "y of the instant centre",
    "ac_x": "x of the centre of accelerations",
    "ac_y": "y of the centre of accelerations",
    "force": "the reaction",
    "fx": "x of the reaction",
    "fy": "y of the reaction",
    "inertia_fx": "x of the inertia force",
    "inertia_fy": "y of the inertia force",
    "inertia_force": "the inertia force",
    "inertia_torque": "the inertia torque",
    "normal": "the normal reaction",
    "friction": "the friction force",
    "moment": "the couple in the joint",
    "tension": "the tension",
    "tangential": "the tangential force",
}
