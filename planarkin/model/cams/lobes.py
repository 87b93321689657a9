"""Where a follower touches the cam that gives it its law.

All is in the frame of the base, the link that holds the cam's axis and guides the follower, from
that axis. With p the follower's point and ′ the derivative by the cam's turn φ, the pitch curve is
p·exp(−iφ), so its tangent is along p′ − ip. A flat face at the distance h, whose normal has the
angle γ on the cam, touches dh/dγ along itself, where the radius of curvature is h + d²h/dγ².
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from planarkin.model.cams.laws import MotionLaw
from planarkin.model.functions import Jet
from planarkin.model.plane import Real, Vector, cross, dot
from planarkin.model.primitives import Form, turn

_STRAIGHT = 1e-12  # of a circle round the axis: a smaller curvature is none


class Touch(NamedTuple):
    """The contact at some angles of the cam."""

    lift: Real
    pitch: Vector  # the follower's point
    way: Vector  # how that moves for a unit of lift
    contact: Vector
    normal: Vector  # out of the cam
    rho: Real  # of the profile
    sharpness: Real  # positive where the profile is undercut

    @property
    def pressure(self) -> Real:
        """The pressure angle, with a sign."""
        return np.asarray(np.arctan(cross(self.way, self.normal) / dot(self.way, self.normal)))


class Lobe(NamedTuple):
    """A cam and its follower in the graph. Vectors are as the base lay where the law starts."""

    law: MotionLaw
    cam: int
    base: int
    follower: int
    center: str
    point: str
    home: complex  # the centre
    arm: complex  # from there to the point
    way: complex  # how the point moves for a unit of lift
    swing: float  # how far the follower turns for a unit of lift
    radius: float
    face: complex  # the normal of a flat face, or 0
    start: float = 0.0  # the cam's turn, in a graph that is posed elsewhere
    axes: complex = 1 + 0j  # and how the base has turned by then

    @property
    def turn(self) -> Form:
        """The cam's turn against the base."""
        return turn(self.cam, self.base)

    def touch(self, angle: Real) -> Touch:
        """Return the contact at some turns of the cam."""
        return self.touch_by(self.law.jet(angle))

    def touch_by(self, jet: Jet) -> Touch:
        """Return the contact for a lift with its two derivatives."""
        lift, once, twice = jet
        turned = np.exp(1j * self.swing * lift)
        way = self.way * turned
        moved = (way - self.way) / (1j * self.swing) if self.swing else self.way * lift
        p, p1, p2 = self.arm + moved, way * once, way * (twice + 1j * self.swing * once**2)
        with np.errstate(all="ignore"):
            if self.face:
                normal, spin, slip = self.face * turned, self.swing * once, self.swing * once - 1
                local = p / normal
                rate = p1 / normal - 1j * spin * local
                bend = (p2 - 2j * spin * p1 - (1j * self.swing * twice + spin**2) * p) / normal
                aside = rate.real / slip
                rho = local.real + (bend.real - aside * self.swing * twice) / slip**2
                return Touch(lift, p, way, normal * (local.real + 1j * aside), normal, rho, -rho)
            along = p1 - 1j * p
            speed = np.abs(along)
            curvature = cross(p2 - 2j * p1 - p, along) / speed**3
            rho = np.where(np.abs(curvature * p) < _STRAIGHT, np.inf, 1 / curvature) - self.radius
            normal = 1j * along / speed
        sharpness = curvature * self.radius - 1
        return Touch(lift, p, way, p - self.radius * normal, normal, rho, sharpness)

    def outline(self, step: float) -> tuple[Vector, Vector]:
        """Return the profile and the pitch curve, as closed polygons about the centre."""
        profile, pitch, swept = [], [], self.law.swept(step)
        touches = [self.touch_by(jet) for _, jet in swept]
        for index, ((angle, _), touch) in enumerate(zip(swept, touches, strict=True)):
            back, before = np.exp(-1j * angle), touches[index - 1]
            if self.law.impacts.get(index) == "hard" and (self.radius or self.face):
                corner = before.contact[-1:]
                if self.radius:  # at a corner of the pitch curve, the profile follows the roller
                    sweep = np.angle(touch.normal[0] / before.normal[-1])
                    turns = np.linspace(0, sweep, 2 + int(abs(sweep) / step / 4))[:-1]
                    corner = touch.pitch[0] - self.radius * before.normal[-1] * np.exp(1j * turns)
                profile.append(corner * back[0])
            profile.append((touch.contact * back)[:-1])
            pitch.append((touch.pitch * back)[:-1])
        return np.concatenate(profile), np.concatenate(pitch)
