"""The motion of rigid bodies over some rows: the one motion type. An instant is one row."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from planarkin.model.functions import Jet
from planarkin.model.linkage import Linkage
from planarkin.model.plane import TURN, Real, Vector, coriolis, dot
from planarkin.model.primitives import Form, Slide, Tie
from planarkin.model.reals import Exact

if TYPE_CHECKING:
    from planarkin.model.cams.lobes import Lobe, Touch

ZERO: Real = np.zeros(1)
NIL: Vector = np.zeros(1, complex)


class Kin(NamedTuple):
    """A point's position, velocity and acceleration."""

    z: Vector
    v: Vector
    a: Vector


def paired(x: Real, y: Real) -> Vector:
    """Return x + iy without the temporaries that the arithmetic would make."""
    if isinstance(x, Exact) or isinstance(y, Exact):
        return x + 1j * y
    result = np.empty(max(x.size, y.size), complex)
    result.real, result.imag = x, y
    return result


class Spin:
    """How a body turns: by an `angle` from the pose, or so that its `arm` was `rest` there."""

    __slots__ = ("_angle", "_arm", "_rates", "alpha", "omega", "rest", "winding")

    def __init__(
        self,
        omega: Real,
        alpha: Real,
        angle: Real | None = None,
        arm: Vector | None = None,
        rest: complex = 1 + 0j,
    ) -> None:
        self.omega, self.alpha, self._angle, self._arm, self.rest = omega, alpha, angle, arm, rest
        self._rates: tuple[Vector, Vector] | None = None
        self.winding: tuple[Real, Real] | None = None  # angles sampled along the branch

    def turned(self, vector: complex) -> Vector:
        """Return what a vector of the body in the pose has become."""
        if self._arm is None:
            assert self._angle is not None
            self._arm = paired(np.cos(self._angle), np.sin(self._angle))
        return self._arm if vector == self.rest else self._arm * (vector / self.rest)

    def angle(self, u: Real) -> Real:
        """Return the angle turned from the pose, with whole turns counted."""
        if self._angle is not None:
            return self._angle
        angle: Real = np.angle(self.turned(1 + 0j))
        if self.winding is not None:
            angle = angle + TURN * np.round((np.interp(u, *self.winding) - angle) / TURN)
            self._angle = angle
        return angle

    @property
    def rates(self) -> tuple[Vector, Vector]:
        """Return iω and iα − ω², which turn a vector of the body into its two derivatives."""
        if self._rates is None:
            self._rates = paired(ZERO, self.omega), paired(-(self.omega**2), self.alpha)
        return self._rates

    def coriolis(self, sliding: Vector) -> Vector:
        """Return the Coriolis term of a point that slides on the body."""
        return NIL if self is STILL else coriolis(self.omega, sliding)

    def retimed(self, speed: Real, acceleration: Real) -> Spin:
        """Return the spin for a drive with these rates, this one being for a steady unit speed."""
        alpha = self.alpha * speed**2 + self.omega * acceleration
        spin = Spin(self.omega * speed, alpha, self._angle, self._arm, self.rest)
        spin.winding = self.winding
        return spin


STILL = Spin(ZERO, ZERO, ZERO, NIL + 1)


class Frame(NamedTuple):
    """A body's motion: that of its point which was at `home` in the pose, and its spin."""

    home: complex
    anchor: Kin
    spin: Spin

    def place(self, home: complex) -> Vector:
        """Return where the body's point that was at `home` is."""
        if home == self.home:
            return self.anchor.z
        return self.anchor.z + self.spin.turned(home - self.home)

    def at(self, home: complex) -> Kin:
        """Return the motion of the body's point that was at `home`."""
        if home == self.home:
            return self.anchor
        arm = self.spin.turned(home - self.home)
        return self._carried(self.anchor.z + arm, arm)

    def under(self, z: Vector) -> Kin:
        """Return the motion of the body's point that is at `z` now."""
        return self._carried(z, NIL if self.spin is STILL else z - self.anchor.z)

    def _carried(self, z: Vector, arm: Vector) -> Kin:
        _, v, a = self.anchor
        if self.spin is STILL:
            return Kin(z, v, a)
        once, twice = self.spin.rates
        if v is NIL and a is NIL:
            return Kin(z, once * arm, twice * arm)
        return Kin(z, v + once * arm, a + twice * arm)


GROUND_FRAME = Frame(0j, Kin(NIL, NIL, NIL), STILL)
Frames = dict[int, Frame]


class State:
    """The bodies solved so far, at some values `u` of the parameter that runs along the branch."""

    def __init__(self, graph: Linkage, u: Real, inputs: list[Jet]) -> None:
        self.graph, self.u = graph, u
        self.inputs = inputs  # each drive's displacement from the pose, speed and acceleration
        self.frames: Frames = {0: GROUND_FRAME}
        self._points: dict[str, Kin] = {}

    def point(self, name: str) -> Kin:
        """Return the motion of a point that is on a solved body."""
        if name not in self._points:
            holders = self.graph.holders[name]
            frames = [self.frames[body] for body in holders if body in self.frames]
            home = self.graph.pose[name]
            frame = frames[0] if holders[0] == 0 else _simplest(frames, home)
            self._points[name] = frame.at(home)
        return self._points[name]

    def angle(self, body: int) -> Real:
        """Return how far a body has turned from the pose."""
        return self.frames[body].spin.angle(self.u)

    def coriolis(self, guide: Spin, sliding: Vector, joint: str) -> Vector:
        """Return the Coriolis term of a joint."""
        return guide.coriolis(sliding)

    def relative(self, rider: Kin, guide: Frame, joint: str) -> tuple[Vector, Vector]:
        """Return a point's velocity and acceleration as seen from a guide."""
        carrier = guide.under(rider.z)
        sliding = rider.v - carrier.v
        return sliding, rider.a - carrier.a - self.coriolis(guide.spin, sliding, joint)

    def slid(self, slide: Slide) -> Real:
        """Return how far a sliding pair has moved in its direction."""
        home, guide = self.graph.pose[slide.point], self.frames[slide.guide]
        apart = self.frames[slide.slider].place(home) - guide.place(home)
        return dot(apart, guide.spin.turned(slide.direction))

    def sliding(self, slide: Slide) -> tuple[Real, Real]:
        """Return the two derivatives of `slid`."""
        guide = self.frames[slide.guide]
        rider = self.frames[slide.slider].at(self.graph.pose[slide.point])
        direction = guide.spin.turned(slide.direction)
        velocity, acceleration = self.relative(rider, guide, slide.joint)
        return dot(velocity, direction), dot(acceleration, direction)

    def value(self, form: Form) -> Real:
        """Return a form's value."""
        total = ZERO
        for body, weight in form.turns.items():
            total = total + weight * self.angle(body)
        for index, weight in form.slides.items():
            total = total + weight * self.slid(self.graph.slides[index])
        return total

    def rates(self, form: Form) -> tuple[Real, Real]:
        """Return a form's two derivatives."""
        spins = ((self.frames[body].spin, weight) for body, weight in form.turns.items())
        terms = [((spin.omega, spin.alpha), weight) for spin, weight in spins]
        terms += [(self.sliding(self.graph.slides[i]), w) for i, w in form.slides.items()]
        rate = second = ZERO
        for (once, twice), weight in terms:
            rate, second = rate + weight * once, second + weight * twice
        return rate, second

    def tied(self, tie: Tie) -> Jet:
        """Return a function of a form, with its two derivatives."""
        (value, once, twice), (rate, second) = (
            tie.jet(self.value(tie.argument)),
            self.rates(tie.argument),
        )
        return value, once * rate, twice * rate**2 + once * second

    def phase(self, lobe: Lobe) -> Real:
        """Return how far a cam has turned against its base since the start of its law."""
        return self.value(lobe.turn) + lobe.start

    def touch(self, lobe: Lobe) -> Touch:
        """Return a follower's contact as it lies now, still from the cam's centre."""
        touch, axes = lobe.touch(self.phase(lobe)), self.frames[lobe.base].spin.turned(lobe.axes)
        pitch, way, contact, normal = (vector * axes for vector in touch[1:5])
        return touch._replace(pitch=pitch, way=way, contact=contact, normal=normal)

    def is_finite(self) -> bool:
        """Tell whether every body has definite rates in the first row."""
        frames = self.frames.values()
        return all(math.isfinite(abs(f.anchor.a[0]) + abs(f.spin.alpha[0])) for f in frames)

    def retimed(self, speed: Real, acceleration: Real) -> State:
        """Return the motion for one drive with these rates, this being for a steady unit speed."""
        inputs = [(self.inputs[0][0], speed, acceleration)]
        state = State(self.graph, self.u, inputs)
        spins = {id(STILL): STILL}
        for body, (home, (z, v, a), spin) in self.frames.items():
            if id(spin) not in spins:
                spins[id(spin)] = spin.retimed(speed, acceleration)
            if not (v is NIL and a is NIL):
                v, a = v * speed, a * speed**2 + v * acceleration
            state.frames[body] = Frame(home, Kin(z, v, a), spins[id(spin)])
        return state


def _simplest(frames: list[Frame], home: complex) -> Frame:
    """Return the frame from which a point follows with the least arithmetic."""
    for frame in frames:
        if frame.home == home:
            return frame
    return next((frame for frame in frames if frame.anchor.v is NIL), frames[0])
