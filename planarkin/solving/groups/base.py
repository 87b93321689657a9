"""Groups of bodies that are solved together, and the closed forms for a single body."""

import math
from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from planarkin.model.functions import Jet
from planarkin.model.plane import Positions, Real
from planarkin.model.primitives import Bend, Coupling, Form, Slide, Track
from planarkin.solving.frames import ZERO, Frame, Frames, Kin, Spin, State
from planarkin.solving.groups.equations import Equation

# A group whose links cross at a smaller sine is at a dead point: rounding would then spoil
# even the four digits that a table shows.
DEAD = 1e-6


class Rail(NamedTuple):
    """A sliding pair between a body and one that is solved already, `base`."""

    base: int
    slide: Slide


class Group:
    """Some bodies, and the equations that hold them to each other and to earlier groups."""

    kind: str  # RRR and the like, `turned`, `slid`, `held`, `general` or `check`
    bodies: tuple[int, ...] = ()
    clearance = 1.0  # how far the pose is from a dead point of the group: a sine, or the like
    equations: tuple[Equation, ...] = ()
    hand = 0.0  # which of its two assemblies the pose is, if it has two
    passes = False  # whether those can meet at a change point, where its margin touches 0

    def clearance_at(self, state: State) -> float:
        """Return the clearance in another position, or the pose's if there is no formula for it."""
        return self.clearance


class ClosedForm(Group, ABC):
    """A group with a formula. Where it has two roots, `sign` picks one: +1 is the pose's."""

    has_margin = False
    ending = "limit"  # what it is when the margin crosses 0

    @abstractmethod
    def solve(self, state: State, sign: Real) -> Frames:
        """Return the frames of the group's bodies."""

    def margin(self, state: State) -> Real:
        """Return a smooth measure, of order 1, that is negative where the group cannot close."""
        return ZERO + 1

    def clearance_at(self, state: State) -> float:
        if not (self.has_margin and self.hand):
            return self.clearance
        margin = abs(float(self.margin(state)[0]))
        return math.sqrt(margin) if self.passes else margin


def moved_along(state: State, rail: Rail, home: complex, travel: Jet) -> Frame:
    """Return the frame of a body that has moved so far along its rail."""
    base = state.frames[rail.base]
    direction = base.spin.turned(rail.slide.direction)
    z, v, a = base.under(base.place(home) + travel[0] * direction)
    sliding = travel[1] * direction
    a = a + travel[2] * direction + base.spin.coriolis(sliding)
    return Frame(home, Kin(z, v + sliding, a), base.spin)


def _coupled(state: State, coupling: Coupling, known: Form, weight: float) -> Jet:
    """Return the one unknown coordinate of a coupling, which has the given weight in it."""
    jet = (ZERO, ZERO, ZERO) if coupling.drive is None else state.inputs[coupling.drive]
    if coupling.tie:
        jet = state.tied(coupling.tie)
    if known.turns or known.slides:
        rate, second = state.rates(known)
        jet = jet[0] - state.value(known), jet[1] - rate, jet[2] - second
    return jet if weight == 1 else (jet[0] / weight, jet[1] / weight, jet[2] / weight)


class Turned(ClosedForm):
    """A body on a known pin whose angle a coupling gives: a crank, a gear, a rolling wheel."""

    kind = "turned"

    def __init__(self, body: int, pin: str, coupling: Coupling) -> None:
        self.bodies, self.pin, self.coupling = (body,), pin, coupling
        self.weight = coupling.form.turns[body]
        self.known = coupling.form.plus(Form({body: self.weight}, {}), -1.0)

    def solve(self, state: State, sign: Real) -> Frames:
        angle, omega, alpha = _coupled(state, self.coupling, self.known, self.weight)
        spin = Spin(omega, alpha, angle)
        return {self.bodies[0]: Frame(state.graph.pose[self.pin], state.point(self.pin), spin)}


class Slid(ClosedForm):
    """A body on a known rail whose travel a coupling gives: a driven block, a rack."""

    kind = "slid"

    def __init__(self, body: int, rail: Rail, index: int, coupling: Coupling) -> None:
        self.bodies, self.rail, self.coupling = (body,), rail, coupling
        weight = coupling.form.slides[index]
        self.weight = weight if rail.slide.slider == body else -weight
        self.known = coupling.form.plus(Form({}, {index: weight}), -1.0)

    def solve(self, state: State, sign: Real) -> Frames:
        travel = _coupled(state, self.coupling, self.known, self.weight)
        home = state.graph.pose[self.rail.slide.point]
        return {self.bodies[0]: moved_along(state, self.rail, home, travel)}


class Held(ClosedForm):
    """A body on two known pins. One of its four equations is redundant."""

    kind = "held"

    def __init__(self, pose: Positions, body: int, pins: tuple[str, str], size: float) -> None:
        self.bodies, self.pins, self.home = (body,), pins, pose[pins[0]]
        self.arm = pose[pins[1]] - self.home
        self.clearance = min(1.0, 1000 * abs(self.arm) / size)

    def solve(self, state: State, sign: Real) -> Frames:
        start, end = state.point(self.pins[0]), state.point(self.pins[1])
        arm = end.z - start.z
        omega, alpha = ((end.v - start.v) / arm).imag, ((end.a - start.a) / arm).imag
        spin = Spin(omega, alpha, None, arm * (abs(self.arm) / np.abs(arm)), self.arm)
        return {self.bodies[0]: Frame(self.home, start, spin)}


class Surplus(ClosedForm):
    """Equations that were not needed to solve any body, and must hold all the same."""

    kind, has_margin, ending = "check", True, "jam"
    # Of the size. Next to a limit position, places are good only to the root of the rounding.
    SLACK = 1e-6

    def __init__(self, equations: tuple[Equation, ...], complaint: str | None = None) -> None:
        self.equations, self.complaint = equations, complaint

    def solve(self, state: State, sign: Real) -> Frames:
        return {}

    def margin(self, state: State) -> Real:
        worst = ZERO
        for equation in self.equations:
            for residual in equation.residuals(state):
                worst = np.maximum(worst, np.abs(residual))
        return self.SLACK - worst / state.graph.size


class Taut(ClosedForm):
    """A rope's or a cylinder's length, which cannot pass through 0."""

    kind, has_margin, ending = "check", True, "spent"

    def __init__(self, slide: Slide, length: float) -> None:
        self.slide, self.length = slide, length

    def solve(self, state: State, sign: Real) -> Frames:
        return {}

    def margin(self, state: State) -> Real:
        return 1 + state.slid(self.slide) / self.length


class Within(ClosedForm):
    """A rider on a curve, which cannot pass its ends, its cusps or a hollow that is too tight."""

    kind, has_margin = "check", True

    def __init__(self, track: Track, bend: Bend) -> None:
        self.track, self.bend = track, bend

    def solve(self, state: State, sign: Real) -> Frames:
        return {}

    def _travel(self, state: State) -> Real:
        return state.value(self.track.travel) + self.bend.start

    def margin(self, state: State) -> Real:
        return self.bend.arc.room(self._travel(state))

    def stopped(self, state: State) -> tuple[str, str]:
        """Return the ending where the margin has run out, and its cause in words."""
        end, graph = self.bend.arc.end_near(float(self._travel(state)[0])), state.graph
        assert end is not None
        cause = end.cause(self.track.point, self.track.name, graph.unit, graph.size)
        return {"end": "end", "edge": "limit"}.get(end.kind, "flaw"), cause
