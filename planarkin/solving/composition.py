"""A point's motion on a moving guide, split into its carrier, relative and Coriolis terms."""

from typing import NamedTuple

from planarkin.model.plane import Real, Vector
from planarkin.model.primitives import Track
from planarkin.solving.frames import NIL, Kin, State


class Composition(NamedTuple):
    """v = carrier.v + rate·along, and a = carrier.a + second·along + normal + coriolis."""

    along: Vector  # the way that the travel grows
    carrier: Kin  # the guide's point under the rider
    rate: Real
    second: Real
    normal: Vector  # towards the centre of the path
    coriolis: Vector


def composition(state: State, track: Track) -> Composition:
    """Return the split, which tables, polygons, solutions and marks all take from here."""
    guide = state.frames[track.guide]
    along = state.frames[track.rider].spin.turned(track.direction)
    rate, second = state.rates(track.travel)
    normal = 1j * along * (rate * rate / track.radius) if track.radius else NIL
    coriolis = state.coriolis(guide.spin, rate * along, track.name)
    return Composition(
        along, guide.under(state.point(track.point).z), rate, second, normal, coriolis
    )
