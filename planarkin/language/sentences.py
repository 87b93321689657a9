"""The sentences of a worked solution, but for those that a joint or a drive brings with it."""

# Headings
TITLE = "Worked solution"
GIVEN = "Given"
FIND = "Find"
SOLUTION = "Solution"
ANSWERS = "Answer"
POSITION = "The position"
KINDS = "Kinds of motion"
RATES = {1: "Velocities", 2: "Accelerations"}
ANALOGUES = {1: "Velocity analogues", 2: "Acceleration analogues"}
NUMERICAL = "Found numerically"
STEP = "Step {number}. {title}"
DRIVE_STEP = "The given motion"
POINT_STEP = {1: "Velocity of {point}", 2: "Acceleration of {point}"}
LINK_STEP = {1: "Angular velocity of {link}", 2: "Angular acceleration of {link}"}
SLIDING_STEP = "Motion of {point} along {guide}"
ABOUT_STEP = "Motion of {point} relative to {base}"
RELATIVE_STEP = "Turning of {link} relative to {other}"
SYSTEM_STEP = "Equations of {names}"
CENTRE_STEP = {1: "Instant centre of {link}", 2: "Centre of accelerations of {link}"}
CENTRE_PLACE = "Coordinates of {centre}"
COMPONENT_STEP = "The component along {axis}"
PATH_STEP = ("Normal acceleration of {point}", "Tangential acceleration of {point}")
CURVATURE_STEP = "Radius of the path of {point}"
RATIO_STEP = "Ratio from {first} to {second}"
REDUCED_STEP = {"inertia": "Reduced inertia", "load": "Reduced load"}
LIMIT_STEP = "A singular position"
FIGURE = "Figure {number}. {title}"
FIGURES = {
    "scheme": "Kinematic scheme",
    "velocity": "Velocity polygon",
    "acceleration": "Acceleration polygon",
}

# Small words
VECTORS = "(vectors)"
SIZE, LINE = "size", "direction"
WORDED = "{name}: {word}"
ANSWER = "{first}; {second}"
SENSED = "{what} ({sense})"
SENSES = {1: "ccw", -1: "cw"}
TURNING = {1: "counter-clockwise", -1: "clockwise"}
POINTING = "{what}, at {heading}"
POINTING_SO = "{what}, {way}, at {heading}"
CYLINDER = "the cylinder {cylinder}"
FIXED_WHEEL = "the fixed wheel"

# What is sought
SOUGHT = "{what}."
DIRECTION_OF = "the direction of {vector}"
SOUGHT_RATES = {
    1: "The velocities of the points, and the angular velocities of the links.",
    2: "The velocities and accelerations of the points, and the angular ones of the links.",
}
SOUGHT_FORCES = "The reactions in the joints, and the effort that the drive supplies."
NOT_DERIVED = "The steps above do not derive {names}. The answer gives the computed value."
OVER_CYCLE = "One position does not give {names}. The answer comes from solving the whole cycle."

# The position
CONVENTIONS = (
    "Directions are measured from the x axis, and counter-clockwise is positive. An unknown vector "
    "is drawn the way that it turns out to point. Numbers are rounded only for printing."
)
UNDERLINED = (
    "A vector is underlined once if its direction is known, and twice if its size is known too."
)
ABOUT_ANALOGUES = (
    "Every rate here is an analogue: {v} and {omega} are first derivatives by the {drive}, and {a} "
    "and {alpha} are second derivatives. They are the rates that the mechanism has when that "
    "drive moves steadily at unit speed, and any other drive is held."
)
DIRECTIONS = "An angle such as {angle} is the direction from the first point to the second."
AT_TIME = "At {time}, the law of motion gives:"
COMES_TO = "By {time}, the motion has come to:"
MOTIONS = {
    "rest": "{link} is at rest.",
    "translation": "{link} translates: all of its points move alike.",
    "instant translation": (
        "{link} is in instantaneous translation: at this instant it does not turn, and its "
        "points have one velocity, though their accelerations may differ."
    ),
    "rotation": "{link} rotates about a fixed axis.",
    "general": "{link} is in general plane motion.",
}
ROTATES_ABOUT = "{link} rotates about the fixed axis {point}."

# What is known
KNOWN_STEP = "What is known"
FOUND = "Found from what is known"
FOUND_BY_SEARCH = (
    "These are the values at which {known}. They are found numerically, by solving the mechanism "
    "for trial values, and are used below:"
)
UNACCELERATED = "Nothing is known of the accelerations, so they are all undefined."
KNOWN_ON_PATH = "The size is known, and the path of {point} gives its line:"
KNOWN_ABOUT = "The size is known, and {point} moves at right angles to {segment}:"
KNOWN_ROUND_CENTRE = (
    "The size is known. The joints put the instant centre of {link} at {place}, whatever the "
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
RELATIVE_TURN = "The turning of {link} is that of {other} plus the given relative turning."

# How a point is reached
ROTATION = "{point} turns with {link} about the fixed point {base}."
BASE_POINT = "{point} belongs to {link}. Take its point {base} as the base point."
TRANSLATION = "{link} translates, so {point} moves as {base} does."
FIXED_LINE = "{point} moves along a fixed straight guide."
FIXED_CIRCLE = "{point} moves along a fixed circle."
WHEEL_ON_LINE = (
    "{link} stays on a fixed straight guide, so its centre {point} moves parallel to it."
)
WHEEL_ON_CIRCLE = "{link} stays on a fixed circle, so its centre {point} moves in a circle too."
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
WHEEL_CENTRE = "{link} touches {guide}, so its centre {point} keeps its distance from the path."
HERE = "For {point}, this reads:"
CARRIER_BASE = "The carrier term is found from {base} as the base point."
CARRIER_TRANSLATES = {
    1: "The guide translates, so the carrier term is that of {base}.",
    2: "The guide translates, so the carrier term is that of {base}, and the Coriolis term is 0.",
}
BACKWARDS = "Here {base} is found from {point}, so those terms are taken with a minus sign."
CARRIER_WHOLE = "The whole carrier term is:"
SIMILARITY = (
    "The accelerations of the points of {link} about {base} make a figure similar to the "
    "link. So {wanted} is {model} scaled as {segment} is to {model_segment}, and turned by the "
    "angle from {model_segment} to {segment}, {angle}."
)

# Terms
ACROSS = "perpendicular to {segment}"
TOWARDS = "along {segment}, towards {base}"
ALONG_PATH = "along the guide"
ALONG_PATH_OF = "along the guide, which turns with {segment}"
ALONG = "along {segment}"
TO_CENTRE = "towards the centre of the path"
ZHUKOVSKY = "by Zhukovsky's rule {sliding} turned 90° {turning}, as {omega} turns"
UNKNOWN_SIZE = "{symbol}: size unknown"
BY_UNKNOWN_RATE = "{equation} with {lever}, {way}, at {heading} if {rate} is positive"

# Solving
PROJECT_ALONG = "Project on the direction {heading}:"
PROJECT_ON_LINE = "Project on the line {segment}, at {heading}, so that {other} drops out:"
PROJECT_OFF_PATH = "Project across the guide, at {heading}, so that {other} drops out:"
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
PRISMATIC = "{link} slides on {guide} without turning against it."
SLIDES = "{link} slides along a fixed guide, so it does not turn."
ROPE_SWINGS = (
    "The free span, of {length}, swings, since its ends move across it at different speeds. That "
    "adds a normal term, along the span:"
)

# Instant centres
CENTRE_BY_NORMALS = (
    "The instant centre {centre} of {link} is where the perpendiculars to the velocities of "
    "{base} and {point} meet."
)
CENTRE_TRIANGLE = "The law of sines, in the triangle on {segment}, gives the distances to {centre}:"
CENTRE_AT_END = "They meet at {point} itself."
CENTRE_AT_INFINITY = (
    "The perpendiculars to the velocities of {base} and {point} are parallel, so {link} has "
    "no instant centre: it does not turn at this instant, and its points have one velocity."
)
CENTRE_BY_DISTANCE = (
    "The instant centre {centre} of {link} lies on the perpendicular to the velocity of "
    "{base}, on the side to which {omega} turns that velocity."
)
CENTRE_AT_CONTACT = "{link} rolls on a fixed path: its instant centre {centre} is the contact."
CENTRE_AT_REST = "{base} is at rest, so the instant centre {centre} of {link} is there."
TURNS_ABOUT_CENTRE = "The velocity of {base} tells how fast, and which way, {link} turns about it:"
ABOUT_CENTRE = "At this instant {point} turns with {link} about {centre}."
AT_THE_CENTRE = "{point} is at the centre itself, so it is at rest:"
CENTRE_IN_LINE = "{centre} lies on the line {segment}:"
CENTRE_COSINES = (
    "From {base}, {centre} lies at {heading}. The law of cosines, in the triangle on {segment}, "
    "gives the distance, and the projections give the direction:"
)
PLANET_CENTRE = (
    "{link} rolls on the fixed wheel, so its instant centre {centre} is their point of contact, on "
    "the line {segment}. The pitch radii are in the ratio of the teeth:"
)
PLANET_BY_AXIS = "{link} turns about {centre}, and the velocity of its axis {base} is known:"
PITCH_POINT = (
    "At their pitch point {point}, {mate} and {link} have one velocity. The first turns about its "
    "fixed axis, and the second about {centre}:"
)
ACCELERATION_CENTRE = (
    "The point {centre} of {link} has no acceleration. The line from {base} to it is {vector} "
    "turned by the angle {angle}, the way that {alpha} points:"
)
UNACCELERATED_POINT = "{base} has no acceleration, so the centre {centre} of {link} is there."
NO_TURNING = "{link} does not turn at this instant, so {point} has the velocity of {base}."

# A point's own path
ALONG_VELOCITY = "It is the projection of the acceleration on the line of the velocity:"
ACROSS_VELOCITY = "It is the projection of the acceleration across the velocity:"

# Projections
EQUAL_PROJECTIONS = (
    "{link} is rigid, so the velocities of {base} and {point} have equal projections on the "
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
