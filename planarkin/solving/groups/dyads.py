"""The five dyads in closed form. R is a pin and P a sliding pair: outer, inner, outer."""

import math

import numpy as np

from planarkin.model.plane import Positions, Real, Vector, cross, dot, unit
from planarkin.model.primitives import Slide
from planarkin.solving.frames import NIL, STILL, Frame, Frames, Kin, Spin, State, paired
from planarkin.solving.groups.base import ClosedForm, Rail, moved_along


def _root(square: Real, sign: Real) -> Real:
    """Return a signed root; rounding may leave the square just below 0 at a limit position."""
    root: Real = np.sqrt(np.maximum(square, 0.0))
    root *= sign
    return root


def _minus(a: Vector, b: Vector) -> Vector:
    return a if b is NIL else a - b


def _norm(vector: Vector) -> Real:
    return dot(vector, vector)


class RRR(ClosedForm):
    """Two links, pinned at known points A and C and to each other at B.

    With r₁ = B − A and r₂ = B − C: v_A + iω₁r₁ = v_C + iω₂r₂. A dot product with r₂ leaves ω₁,
    and one with r₁ leaves ω₂. Accelerations go the same way.
    """

    kind, has_margin, passes = "RRR", True, True

    def __init__(self, pose: Positions, bodies: tuple[int, int], pins: tuple[str, str, str]):
        self.bodies, self.pins = bodies, pins
        self.homes = pose[pins[0]], pose[pins[2]]
        self.arms = pose[pins[1]] - self.homes[0], pose[pins[1]] - self.homes[1]
        self.squares = abs(self.arms[0]) ** 2, abs(self.arms[1]) ** 2
        sine = (unit(self.arms[0]).conjugate() * unit(self.arms[1])).imag
        self.clearance, self.hand = abs(sine), math.copysign(1.0, sine)

    def _triangle(self, between: Vector) -> tuple[Real, Real, Real]:
        """Return |C − A|², r₁ · (C − A) and (r₁ × r₂)²."""
        square = _norm(between)
        along = 0.5 * (square + (self.squares[0] - self.squares[1]))
        return square, along, self.squares[0] * square - along * along

    def margin(self, state: State) -> Real:
        between = state.point(self.pins[2]).z - state.point(self.pins[0]).z
        return self._triangle(between)[2] / (self.squares[0] * self.squares[1])

    def solve(self, state: State, sign: Real) -> Frames:
        start, end = state.point(self.pins[0]), state.point(self.pins[2])
        between = end.z - start.z
        square, along, area_squared = self._triangle(between)
        area = _root(area_squared, sign * self.hand)
        first = between * paired(along / square, area / square)
        second = first - between
        back_first, back_second, inverse = first.conj(), second.conj(), -1 / area
        slip = _minus(start.v, end.v)
        omega_first = (slip * back_second).real * inverse
        omega_second = (slip * back_first).real * inverse
        slip = _minus(start.a, end.a) - first * omega_first**2 + second * omega_second**2
        one = Spin(omega_first, (slip * back_second).real * inverse, None, first, self.arms[0])
        two = Spin(omega_second, (slip * back_first).real * inverse, None, second, self.arms[1])
        return {
            self.bodies[0]: Frame(self.homes[0], start, one),
            self.bodies[1]: Frame(self.homes[1], end, two),
        }


class RRP(ClosedForm):
    """A link pinned at a known point A, and at B to a body on a known rail.

    Along and across the rail, B − A = t + ih. Across it, B moves as the guide's point under it.
    """

    kind, has_margin, passes = "RRP", True, True

    def __init__(self, pose: Positions, bodies: tuple[int, int], pins: tuple[str, str], rail: Rail):
        self.bodies, self.pins, self.rail = bodies, pins, rail
        self.homes = pose[pins[0]], pose[pins[1]]
        self.arm = self.homes[1] - self.homes[0]
        cosine = (unit(self.arm) / rail.slide.direction).real
        self.clearance, self.hand = abs(cosine), math.copysign(1.0, cosine)

    def _across(self, state: State) -> tuple[Vector, Real]:
        base = state.frames[self.rail.base]
        direction = base.spin.turned(self.rail.slide.direction)
        return direction, cross(direction, base.place(self.homes[1]) - state.point(self.pins[0]).z)

    def margin(self, state: State) -> Real:
        return 1 - (self._across(state)[1] / abs(self.arm)) ** 2

    def solve(self, state: State, sign: Real) -> Frames:
        start, base = state.point(self.pins[0]), state.frames[self.rail.base]
        direction, across = self._across(state)
        along = _root(abs(self.arm) ** 2 - across * across, sign * self.hand)
        arm, back, inverse = paired(along, across) * direction, direction.conj(), -1 / along
        under = base.under(start.z + arm)
        slip = _minus(start.v, under.v) * back
        omega = slip.imag * inverse
        bend = (_minus(start.a, under.a) * back).imag - omega * omega * across
        if base.spin is not STILL:
            sliding = slip.real - omega * across
            bend = bend - 2 * base.spin.omega * sliding
        spin = Spin(omega, bend * inverse, None, arm, self.arm)
        once, twice = spin.rates
        end = Kin(under.z, start.v + once * arm, start.a + twice * arm)
        return {
            self.bodies[0]: Frame(self.homes[0], start, spin),
            self.bodies[1]: Frame(self.homes[1], end, base.spin),
        }


class RPR(ClosedForm):
    """Two bodies, pinned at known points A and C, that slide on each other and so turn as one.

    Along and across the slide, C − A = t + ie, with e constant.
    """

    kind, has_margin, passes = "RPR", True, True

    def __init__(
        self,
        pose: Positions,
        bodies: tuple[int, int],
        pins: tuple[str, str],
        slide: Slide,
        size: float,
    ):
        self.bodies, self.pins, self.slide, self.size = bodies, pins, slide, size
        self.homes = pose[pins[0]], pose[pins[1]]
        local = (self.homes[1] - self.homes[0]) / slide.direction
        self.offset = local.imag if abs(local.imag) > 1e-14 * size else 0.0
        self.clearance, self.hand = abs(local.real) / size, math.copysign(1.0, local.real)

    def margin(self, state: State) -> Real:
        between = state.point(self.pins[1]).z - state.point(self.pins[0]).z
        return (_norm(between) - self.offset**2) / self.size**2

    def solve(self, state: State, sign: Real) -> Frames:
        start, end = state.point(self.pins[0]), state.point(self.pins[1])
        between = end.z - start.z
        square = _norm(between)
        along = _root(square - self.offset**2, sign * self.hand)
        inverse = 1 / along
        if self.offset:
            direction = between * paired(along / square, -self.offset / square)
        else:
            direction = between * inverse
        back = direction.conj()
        slip = _minus(end.v, start.v) * back
        omega = slip.imag * inverse
        sliding = slip.real + omega * self.offset if self.offset else slip.real
        twist = 2 * sliding
        if self.offset:
            twist = twist - omega * self.offset
        alpha = ((_minus(end.a, start.a) * back).imag - omega * twist) * inverse
        spin = Spin(omega, alpha, None, direction, self.slide.direction)
        return {
            self.bodies[0]: Frame(self.homes[0], start, spin),
            self.bodies[1]: Frame(self.homes[1], end, spin),
        }


class PRP(ClosedForm):
    """Two bodies on known rails, pinned together where the rails cross."""

    kind, has_margin, ending = "PRP", True, "runaway"

    def __init__(
        self, pose: Positions, bodies: tuple[int, int], pin: str, rails: tuple[Rail, Rail]
    ):
        self.bodies, self.rails, self.home = bodies, rails, pose[pin]
        sine = (rails[1].slide.direction / rails[0].slide.direction).imag
        self.clearance, self.hand = abs(sine), math.copysign(1.0, sine)

    def _directions(self, state: State) -> list[Vector]:
        return [state.frames[rail.base].spin.turned(rail.slide.direction) for rail in self.rails]

    def margin(self, state: State) -> Real:
        return self.hand * cross(*self._directions(state))

    def solve(self, state: State, sign: Real) -> Frames:
        one, two = (state.frames[rail.base] for rail in self.rails)
        first, second = self._directions(state)
        inverse = sign / cross(first, second) / sign  # undefined in a row at the very end
        origin = one.place(self.home)
        z = origin + cross(two.place(self.home) - origin, second) * inverse * first
        on_one, on_two = one.under(z), two.under(z)
        v = on_one.v + cross(on_two.v - on_one.v, second) * inverse * first
        by_one = on_one.a + one.spin.coriolis(v - on_one.v)
        by_two = on_two.a + two.spin.coriolis(v - on_two.v)
        pin = Kin(z, v, by_one + cross(by_two - by_one, second) * inverse * first)
        return {
            self.bodies[0]: Frame(self.home, pin, one.spin),
            self.bodies[1]: Frame(self.home, pin, two.spin),
        }


class RPP(ClosedForm):
    """A block on a known pin that slides in a yoke on a known rail. Both turn as that rail does."""

    kind = "RPP"

    def __init__(
        self, pose: Positions, bodies: tuple[int, int], pin: str, slide: Slide, rail: Rail
    ):
        self.bodies, self.pin, self.home = bodies, pin, pose[pin]
        self.slide, self.rail = slide, rail
        self.sine = (slide.direction / rail.slide.direction).imag
        self.clearance = abs(self.sine)

    def solve(self, state: State, sign: Real) -> Frames:
        pin, base = state.point(self.pin), state.frames[self.rail.base]
        slot = base.spin.turned(self.slide.direction / self.sine)
        velocity, acceleration = state.relative(pin, base, self.slide.joint)
        moved = pin.z - base.place(self.home)
        travel = cross(moved, slot), cross(velocity, slot), cross(acceleration, slot)
        return {
            self.bodies[0]: Frame(self.home, pin, base.spin),
            self.bodies[1]: moved_along(state, self.rail, self.home, travel),
        }
