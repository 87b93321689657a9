"""The sentences of the force analysis in a worked solution."""

# Headings
GIVEN = "Weights and inertia forces"
REACTIONS = "Reactions, from the last group to the drive"
POWER = "Check by virtual power (Zhukovsky's lever)"
GROUP_STEP = "Equilibrium of {names}"
DRIVE_STEP = ("The balancing force", "The balancing torque")

NO_ANALOGUES = "Forces follow from the true rates, so a solution in analogues leaves them out."
CONVENTIONS = (
    "By d'Alembert's principle, each link is in equilibrium once its inertia force {force} = −m·a "
    "at the centre of mass and its inertia torque {torque} = −J·{alpha} are added. Forces are in "
    "N, and their arms in metres. A force is a size with a direction; a moment is positive "
    "counter-clockwise."
)
NOTHING_ACTS = "No load, weight or inertia force acts in this position."
MASS = "For {link}:"
AT_POINT = "{what}, applied at {point}"

NAMES = (
    "{reaction} is the force that link i exerts on link j, and the ground is link 0. An unknown "
    "force is drawn the way that it turns out to point. A pin counts as part of the link that the "
    "motion reaches first."
)
FROM_LATER = "From the links after it, equal and opposite:"
UNKNOWNS = "The unknowns are:"
UNKNOWN = {
    "pin": "{symbol} at {point}, as {first} and {second}",
    "normal": "{what}, normal to the guide",
    "rubbed": "{what}, normal to the guide, with the friction {friction}",
    "grip": "{what}, the grip at the contact",
    "pull": "{what}, along its line of action",
    "couple": "{what}, the couple in the joint",
    "effort": "{what}, which the drive supplies",
}
FRICTION = "{law} against the sliding, at {heading}"
REDUNDANT = "Equilibrium does not give the reactions on {names}, for the constraints are redundant."
SINGULAR = "Equilibrium does not give the reactions on {names} in this singular position."
LOCKED = "No reactions can hold {names} in equilibrium, for friction locks the mechanism here."
MOMENTS = "The moments about {point} of the forces on {names} add up to 0:"
PROJECTION = "The projections on the direction {heading} of the forces on {names} add up to 0:"
ON_AN_AXIS = "The projections on the {axis} axis of the forces on {names} add up to 0:"
TOGETHER = (
    "No one equation gives any of the rest, so the equations of each link are solved together."
)
ON_AXIS = "{link}, along {axis}: {equation}"
ABOUT_POINT = "{link}, moments about {point}: {equation}"
SOLVED = "The solution is:"

TRUE_MOTION = (
    "The reactions do no work, so the powers of the effort, the loads, the weights, the inertia "
    "forces and any friction add up to 0. Each is a force times its point's velocity times the "
    "cosine of the angle between them, or a moment times its link's angular velocity."
)
VIRTUAL_MOTION = (
    "Give this drive a unit speed, and hold any other. The reactions do no work in that motion, so "
    "the powers of the effort, the loads, the weights, the inertia forces and any friction add up "
    "to 0. Its velocities are:"
)
AGREES = "This is the value that the equilibrium of the links gave."
NO_POWER = "The friction has no value here, so neither has the effort."

# The drive, where the loads decide its motion
STEADY = (
    "In steady running the speed comes from the energy equation ½·I·{omega}² = T₀ + A, where A is "
    "the work of the drive and the loads since the pose. A is integrated numerically over the "
    "cycle. With {flywheel} and {fluctuation}, the speed here is:"
)
REDUCTION = {
    "inertia": (
        "The reduced inertia has the kinetic energy of the whole mechanism. A prime marks a "
        "velocity over that of the drive:"
    ),
    "load": (
        "The reduced load has the power of all the loads and weights. A prime marks a velocity "
        "over that of the drive:"
    ),
}
EQUATION_OF_MOTION = (
    "The equation of motion also takes the derivative of the inertia by the position, and the "
    "drive's effort:"
)
RUBBING_EQUATION = (
    "The equation of motion also takes the derivative of the inertia by the position, the reduced "
    "friction, which is found together with the reactions, and the drive's effort:"
)
