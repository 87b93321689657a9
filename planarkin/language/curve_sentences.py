"""The sentences of a worked solution that are about curves and cams."""

# What is given
CURVE = "the curve {equation}"
SPLINE = "a smooth curve through {count} given points"
IN_AXES = "{path}, in axes at {point} that are turned by {angle}"
KNIFE = "{cam} moves {link} by a knife edge at {point}: {motion}"
ROLLER = "{cam} moves {link} by a roller at {point}: {motion}"
FLAT = "{cam} moves {link} by a flat face through {point}: {motion}"
RISE = "a rise of {size} over {angle} ({law})"
RETURN = "a return of {size} over {angle} ({law})"
DWELL = "a dwell of {angle}"
LAWS = {
    "uniform": "constant velocity",
    "parabolic": "constant acceleration",
    "harmonic": "harmonic motion",
    "cycloidal": "cycloidal motion",
    "345": "the 3-4-5 polynomial",
    "4567": "the 4-5-6-7 polynomial",
}

# The position
ON_CURVE = "{point} lies on the curve, so:"
DERIVATIVES = (
    "The path of {point} follows from the curve, at {variable}. A prime is a derivative by that "
    "variable, and {tangent} is the tangent:"
)
FROM_SPLINE = "The tangent {tangent} and the curvature of the path of {point} come from its spline:"
PARALLEL = "The centre {point} keeps its distance from the curve, so its own path has the radius:"
TURNED = "{cam} has turned so far since the motion of {link} began:"
RESTING = "That is in a dwell, so the lift does not change:"
IN_SEGMENT = (
    "That is in segment {number}, of which the share {share} is done. A prime is a derivative by "
    "the angle of the cam:"
)
LIFTED = "The lift gives the position of {link}:"
PRESSURE_STEP = "The pressure angle at {point}"
PRESSURE = (
    "{point} moves at {heading}. From the axis {axis} of the cam, it is {along} along that line "
    "and {across} to its left. The normal is across the pitch curve, so:"
)

# The rates
ALONG_TANGENT = "along the tangent {tangent}"
FIXED_CURVE = "{point} moves along a fixed curve."
WHEEL_ON_CURVE = "{link} touches a fixed curve, so its centre {point} moves parallel to that."
