"""The usual slips in a force analysis, each made in the true motion."""

from planarkin.language.catalogue import tr
from planarkin.reading.reader import USUAL_GRAVITY
from planarkin.results.dynamics.loading import Shares, loading_of, looked_at
from planarkin.results.results import Results
from planarkin.results.samples import Samples


def misloaded(true: Results) -> list[tuple[str, Results]]:
    """Return each slip's hint, with the results that it leads to."""
    masses, gravity = loading_of(true.samples).masses, true.graph.description.gravity
    heavy, turning = any(one.mass for one in masses), any(one.inertia for one in masses)
    g, weighed = abs(gravity) or USUAL_GRAVITY, heavy and bool(gravity)
    slips = (
        (bool(masses), Shares(0.0, 0.0), "the inertia forces seem to be left out"),
        (
            bool(masses),
            Shares(-1.0, -1.0),
            "the inertia forces seem to be reversed: they are −m·a and −J·α",
        ),
        (weighed, Shares(weight=0.0), "the weights seem to be left out"),
        (weighed, Shares(weight=1 / g), "a mass seems to be taken for its weight, which is m·g"),
        (heavy, Shares(g), "a weight seems to be taken for the mass in −m·a; the mass is G/g"),
        (heavy and turning, Shares(1.0, 0.0), "the inertia torques −J·α seem to be left out"),
        (heavy and turning, Shares(1.0, -1.0), "the inertia torques −J·α seem to be reversed"),
    )
    found = []
    for _, shares, hint in (slip for slip in slips if slip[0]):
        samples = Samples(true.kinematics, true.rows, "stated")
        looked_at(samples).shares = shares
        found.append((tr(hint), Results(samples, true.measures, wrap=True)))
    return found
