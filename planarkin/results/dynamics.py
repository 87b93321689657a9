"""Masses and loads, reduced to the first drive by equal kinetic energy and equal power."""

import numpy as np

from planarkin.model.plane import Real, dot
from planarkin.results.samples import Samples, cleaned
from planarkin.solving.frames import ZERO

_CANCELLED = 1e-13  # of its terms: a sum this small is 0 but for rounding


def reduced(samples: Samples) -> dict[str, Real]:
    """Return the reduced inertia, its derivative, the reduced load and the effort, in SI.

    With ′ for the derivative by the drive's coordinate: I = Σ m·r′² + J·θ′², Q = Σ F·r′ + M·θ′,
    and the effort is Σ m·a·r′ + J·α·θ′ − Q, which for one drive is I·ε + ½·I′·ω² − Q.
    """
    slopes, actual = samples.paced("analogue"), samples.paced("stated")
    description = samples.graph.description
    metre = description.metres
    per = 1.0 if description.drives[0].angular else metre  # one unit of the coordinate, in SI
    terms: dict[str, list[Real]] = {"inertia": [], "d_inertia": [], "load": [], "effort": []}

    def add(mass: float, first: Real, second: Real, acceleration: Real) -> None:
        terms["inertia"].append(mass * dot(first, first) / per**2)
        terms["d_inertia"].append(2 * mass * dot(first, second) / per**3)
        terms["effort"].append(mass * dot(first, acceleration) / per)

    masses = [(link.center, link.mass) for link in description.links.values()]
    masses += [(j.point, j.mass) for j in description.guided.values()]
    for point, mass in masses:
        if point and mass:
            first, second = (metre * slopes.vector(point, order) for order in (1, 2))
            add(mass, first, second, metre * actual.vector(point, 2))
            terms["load"].append(-mass * description.gravity * first.imag / per)
    for name, link in description.links.items():
        if link.inertia:
            add(link.inertia, slopes.spin(name, 1), slopes.spin(name, 2), actual.spin(name, 2))
    for load in description.loads:
        if load.force is None:
            terms["load"].append(load.torque * slopes.spin(load.target, 1) / per)
        else:
            terms["load"].append(
                dot(slopes.vector(load.target, 1), ZERO + load.force) * metre / per
            )
    terms["effort"] += [-term for term in terms["load"]]
    return {
        field: cleaned(sum(parts, ZERO), _CANCELLED * sum(map(np.abs, parts), ZERO))
        for field, parts in terms.items()
    }
