"""The sentences of a worked solution, but for those that a joint or a drive brings with it."""

# Headings
TITLE = "Worked solution"
POSITION = "The position"
KINDS = "Kinds of motion"
RATES = {1: "Velocities", 2: "Accelerations"}
ANALOGUES = {1: "Velocity analogues", 2: "Acceleration analogues"}
ANSWERS = "Answers"
ASKED = "Asked for"
STEP = "Step {number}. {title}"
DRIVE_STEP = "The drive"
POINT_STEP = "Point {point}"
LINK_STEP = "Link {link}"
JOINT_STEP = "Joint {joint}"
CYLINDER_STEP = "Cylinder {cylinder}"
MEETING_STEP = "Point {point}, from {names}"
SYSTEM_STEP = "Simultaneous equations of {names}"
CENTRE_STEP = "Instant centre of {link}"
LIMIT_STEP = "A singular position"

# Small words
AND = "and"
VECTORS = "(vectors)"
PLAIN = "{what}"
WORDED = "{name}: {word}"
BOTH = "{first}, {second}"
ANSWER = "{first}; {second}"
SENSED = "{what} ({sense})"
SENSES = {1: "ccw", -1: "cw"}
TURNING = {1: "counter-clockwise", -1: "clockwise"}
POINTING = "{what}, at {heading}"
POINTING_SO = "{what}, {way}, at {heading}"
LINK = "link {link}"
JOINT = "joint {joint}"
CYLINDER = "the cylinder {cylinder}"

# The position
CONVENTIONS = (
    "Directions are measured counter-clockwise from +x. {omega} and {alpha} are positive "
    "counter-clockwise (ccw) and negative clockwise (cw); the {v} and {a} of a point are sizes. An "
    "unknown vector is drawn the way that it turns out to point; drawn the other way, its size "
    "would come out negative. Numbers are rounded only for printing. Distances and angles follow "
    "from the coordinates."
)
ABOUT_ANALOGUES = (
    "Every rate here is an analogue: {v} and {omega} are first derivatives by the {drive}, and {a} "
    "and {alpha} are second derivatives. They are the rates that the mechanism has when that "
    "drive moves steadily at unit speed, and any other drive is held."
)
PLACES = "The position is:"
FIXED_PLACE = "{what} (fixed)"
MOTIONS = {
    "rest": "{link:link} is at rest.",
    "translation": "{link:link} translates: all of its points move alike.",
    "instant translation": (
        "{link:link} is in instantaneous translation: at this instant it does not turn, and its "
        "points have one velocity, though their accelerations may differ."
    ),
    "rotation": "{link:link} rotates about a fixed axis.",
    "general": "{link:link} is in general plane motion.",
}
ROTATES_ABOUT = "{link:link} rotates about the fixed axis {point}."

# What is known
KNOWN_STEP = "What is known"
FOUND = "Found from what is known"
FOUND_BY_SEARCH = (
    "These are the values at which {known}. They are found numerically, by solving the mechanism "
    "for trial values, and are taken as given below:"
)
UNACCELERATED = "Nothing is known of the accelerations, so they are all undefined."
KNOWN_VALUE = "{name} is known:"
KNOWN_ON_PATH = "The size is known, and the path of {point} gives its line:"
KNOWN_ABOUT = "The size is known, and {point} moves at right angles to the line from {pivot}:"
KNOWN_ROUND_CENTRE = (
    "The size is known. The joints put the instant centre of {link:link} at {place}, whatever the "
    "speed, and {point} moves at right angles to the line from there:"
)
KNOWN_LINE = "The size is known. With one freedom, the position alone fixes the line of {point}:"
KNOWN_COMPONENT = "The component of {vector} at {heading} is known: {value}."
KNOWN_DIRECTION = "{vector} is known to point at {heading}, so it has no component across that."
FITTED_STEP = "The rate that fits"
FITTED = (
    "What is known does not give this rate by one linear equation. It is the root of the equations "
    "for {known}, and the steps below bear it out:"
)

# Drives
INTEGRATED = "The motion starts in the pose at t = 0, and integrating the given rate gives its law."
NUMERICALLY = "The motion is integrated numerically from the pose at t = 0, up to {time}."
SPEED_LAW = {
    1: "The speed is {law}, and the position is its integral from the pose. At {time}:",
    2: "The speed is {law}. Its derivative, at {time}, is:",
}
COORDINATE = "The coordinate of {point} at {heading} is driven, which gives that component."
LAW = {
    1: "The law of motion is {law}. Its first derivative, at {time}, is:",
    2: "The law of motion is {law}. Its second derivative, at {time}, is:",
}
OWN_ORIGIN = "{law}, counted from an origin of its own"
PROFILE = "The speed is a function of the position, and here {position}."
TABLE = "The speed is read from the cubic spline through the table, at {position}."
CHAIN_RULE = (
    "The speed depends on the position, so its rate of change is the speed times its derivative by "
    "the position, {slope}."
)
RELATIVE_TURN = (
    "The turning of {link:link} is that of {other:link} plus the given relative turning."
)

# How a point is reached
ROTATION = "{point} turns with {link:link} about the fixed point {base}."
BASE_POINT = "{point} and {base} are on {link:link}. Take {base} as the base point."
TRANSLATION = "{link:link} translates, so {point} moves as {base} does."
FIXED_LINE = "{point} moves along the fixed straight path of {joint}."
FIXED_CIRCLE = "{point} moves along the fixed circular path of {joint}."
COMPOSITION = {
    1: (
        "{point} moves along a path that {guide} carries. Its absolute velocity is the carrier "
        "velocity (e), that of the point of {guide} under {point}, plus the relative velocity (r)."
    ),
    2: (
        "{point} moves along a path that {guide} carries. Its absolute acceleration is the sum of "
        "the carrier (e), the relative (r) and the Coriolis (c) accelerations."
    ),
}
WHEEL_CENTRE = (
    "{link:link} touches {guide}, so its centre {point} keeps its distance from the path."
)
CARRIER_BASE = "The carrier term is found from {base} as the base point."
CARRIER_TRANSLATES = {
    1: "The guide translates, so the carrier term is that of {base}.",
    2: "The guide translates, so the carrier term is that of {base}, and the Coriolis term is 0.",
}
BACKWARDS = "Here {base} is found from {point}, so those terms are taken with a minus sign."
CARRIER_WHOLE = "The whole carrier term is:"
SIMILARITY = (
    "The accelerations of the points of {link:link} about {base} make a figure similar to the "
    "link. So {wanted} is {model} scaled as {segment} is to {model_segment}, and turned by the "
    "angle from {model_segment} to {segment}, {angle}."
)

# Terms
ACROSS = "perpendicular to {segment}"
TOWARDS = "from {point} towards {base}"
ALONG_PATH = "along the path"
ALONG = "along {segment}"
TO_CENTRE = "towards the centre of the path"
ZHUKOVSKY = "by Zhukovsky's rule {sliding} turned 90° {turning}, as {omega} turns"
UNKNOWN_SIZE = "{symbol}: size unknown"
BY_UNKNOWN_RATE = "{equation} with {lever}, {way}, at {heading} if {rate} is positive"

# Solving
PROJECT_ALONG = "Project on the direction {heading}:"
PROJECT_ON_LINE = "Project on the line {segment}, at {heading}, so that {other} drops out:"
PROJECT_OFF_PATH = "Project across the path, at {heading}, so that {other} drops out:"
HELD_STILL = "{point} cannot move along both lines at once, so it stays at rest:"
HENCE = "Hence:"
RATE_FROM_TERM = "{term} turns {link} {turning} about {base}:"
RATE_FROM_NOTHING = "{term} is 0, and so:"
ON_AXIS = "along {axis}: {equation}"
SYSTEM = "No one equation gives {unknowns}, so they are found together."
WITH_NUMBERS = "With the numbers put in:"
SYSTEM_SOLVED = "The solution is:"
LIMIT = (
    "The equations of {names} do not fix the rates here: they are singular, as at a change point, "
    "or too nearly so for this arithmetic. So one rate is taken from the motion that leads to this "
    "position, as its limit. The others follow from that one."
)

# Contacts
PRISMATIC = "{link:link} slides on {guide:link} without turning against it."
ROPE_SWINGS = (
    "The free span, of {length}, swings, since its ends move across it at different speeds. That "
    "adds a normal term, along the span:"
)

# Instant centres
CENTRE_BY_NORMALS = (
    "The instant centre {centre} of {link:link} is where the perpendiculars to the velocities of "
    "{base} and {point} meet."
)
CENTRE_TRIANGLE = (
    "The law of sines in the triangle of {base}, {point} and {centre} gives the distances to it:"
)
CENTRE_AT_END = "They meet at {point} itself."
CENTRE_AT_INFINITY = (
    "The perpendiculars to the velocities of {base} and {point} are parallel, so {link:link} has "
    "no instant centre: it does not turn at this instant, and its points have one velocity."
)
CENTRE_BY_DISTANCE = (
    "The instant centre {centre} of {link:link} lies on the perpendicular to the velocity of "
    "{base}, on the side to which {omega} turns that velocity."
)
CENTRE_AT_CONTACT = "{link:link} rolls on a fixed path: its instant centre {centre} is the contact."
CENTRE_AT_REST = "{base} is at rest, so the instant centre {centre} of {link:link} is there."
TURNS_ABOUT_CENTRE = (
    "The velocity of {base} tells how fast, and which way, {link:link} turns about it:"
)
ABOUT_CENTRE = "At this instant {point} turns with {link:link} about {centre}, and {distance}."
NO_TURNING = "{link:link} does not turn at this instant, so {point} has the velocity of {base}."

# Projections
EQUAL_PROJECTIONS = (
    "{link:link} is rigid, so the velocities of {base} and {point} have equal projections on the "
    "line {segment}, at {heading}."
)

# Where a method cannot do a step
INSTEAD = "{why}, so this step uses the base-point method."
NO_DIRECTION = "An instant centre needs one moving point and the direction in which another moves"
BOTH_KNOWN = "Two velocities of the link are known, and its instant centre is not needed"
NOT_ONE_LINK = {
    "centres": "An instant centre does not give the sliding along a moving guide",
    "projection": "Projections on a link do not give the sliding along a moving guide",
}
NOT_ALONE = {
    "centres": "No instant centre can be drawn here from what is known",
    "projection": "The projections on no one link are enough here",
}
NO_OMEGA = "Projections on a link's own line do not give its angular velocity"
NO_TWO_LINES = "Projections need two known points of the link that are not in line with this one"
