"""A point's motion on a moving guide, split into its carrier, relative and Coriolis terms."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from planarkin.model.plane import Real, Vector, cross, dot
from planarkin.model.primitives import Track
from planarkin.solving.frames import NIL, ZERO, Kin, State

if TYPE_CHECKING:
    from planarkin.model.cams.lobes import Lobe


class Composition(NamedTuple):
    """v = carrier.v + rate·along, and a = carrier.a + second·along + normal + coriolis."""

    along: Vector  # the way that the travel grows
    carrier: Kin  # the guide's point under the rider
    rate: Real
    second: Real
    normal: Vector  # towards the centre of the path
    coriolis: Vector
    curvature: Real  # positive if the path turns left


def composition(state: State, track: Track) -> Composition:
    """Return the split, which tables, polygons, solutions and marks all take from here."""
    guide = state.frames[track.guide]
    along = state.frames[track.rider].spin.turned(track.direction)
    rate, second = state.rates(track.travel)
    curvature = ZERO + (1 / track.radius if track.radius else 0.0)
    if bend := track.bend:
        curvature = bend.arc.at(state.value(track.travel) + bend.start).curvature
    normal = 1j * along * (rate * rate * curvature) if track.curved else NIL
    coriolis = state.coriolis(guide.spin, rate * along, track.name)
    return Composition(
        along, guide.under(state.point(track.point).z), rate, second, normal, coriolis, curvature
    )


def on_pitch_curve(state: State, lobe: Lobe) -> Composition:
    """Return the split of a follower's point, which runs along the pitch curve of its cam."""
    cam, rider, touch = state.frames[lobe.cam], state.point(lobe.point), state.touch(lobe)
    tangent = touch.way * lobe.law.jet(state.phase(lobe))[1] - 1j * touch.pitch
    along = tangent / np.abs(tangent)
    sliding, bending = state.relative(rider, cam, "")
    rate, across = dot(sliding, along), cross(along, bending)
    with np.errstate(all="ignore"):
        curvature = across / rate**2
    terms = dot(bending, along), 1j * along * across, cam.spin.coriolis(sliding)
    return Composition(along, cam.under(rider.z), rate, *terms, curvature)
