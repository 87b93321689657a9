"""The equations of the motion. Each gives its residual, its Jacobian rows and its rates."""

from collections.abc import Collection
from typing import NamedTuple

from planarkin.model.linkage import Linkage
from planarkin.model.plane import Real, Vector, cross
from planarkin.model.primitives import Coupling, Form, Slide, Tie, turn
from planarkin.solving.frames import NIL, ZERO, State

# How a row's rate grows with a body's motion: by force · v + torque · ω at the frame's anchor.
Gradient = list[tuple[int, Vector, Real]]

_AXES = {sign: (NIL + sign, NIL + sign * 1j) for sign in (1.0, -1.0)}


class Pinned(NamedTuple):
    """Two bodies have a point in common: two rows, x and y."""

    point: str
    first: int
    second: int

    @property
    def rows(self) -> int:
        return 2

    def residuals(self, state: State) -> list[Real]:
        home = state.graph.pose[self.point]
        apart = state.frames[self.first].place(home) - state.frames[self.second].place(home)
        return [apart.real, apart.imag]

    def rates(self, state: State) -> list[tuple[Real, Real]]:
        home = state.graph.pose[self.point]
        one, two = state.frames[self.first].at(home), state.frames[self.second].at(home)
        v, a = one.v - two.v, one.a - two.a
        return [(v.real, a.real), (v.imag, a.imag)]

    def gradients(self, state: State) -> list[Gradient]:
        x: Gradient = []
        y: Gradient = []
        for body, sign in ((self.first, 1.0), (self.second, -1.0)):
            frame = state.frames[body]
            arm = frame.spin.turned(sign * (state.graph.pose[self.point] - frame.home))
            x.append((body, _AXES[sign][0], -arm.imag))
            y.append((body, _AXES[sign][1], arm.real))
        return [x, y]


class Combined(NamedTuple):
    """A form, plus the offset `across` a sliding pair, equals a drive's displacement, a tie or 0.

    `weight` makes the row a length, so that all rows can be judged alike.
    """

    form: Form
    weight: float
    joint: str | None
    part: str  # which of the joint's equations it is: `turn`, `across`, or a coupling's
    across: Slide | None = None
    drive: int | None = None
    tie: Tie | None = None

    @property
    def rows(self) -> int:
        return 1

    def residuals(self, state: State) -> list[Real]:
        value = state.slid(self.across) if self.across else state.value(self.form)
        wanted = ZERO if self.drive is None else state.inputs[self.drive][0]
        if self.tie:
            wanted = self.tie.jet(state.value(self.tie.argument))[0]
        return [self.weight * (value - wanted)]

    def rates(self, state: State) -> list[tuple[Real, Real]]:
        once, twice = state.sliding(self.across) if self.across else state.rates(self.form)
        wanted = (ZERO, ZERO) if self.drive is None else state.inputs[self.drive][1:]
        if self.tie:
            wanted = state.tied(self.tie)[1:]
        return [(self.weight * (once - wanted[0]), self.weight * (twice - wanted[1]))]

    def gradients(self, state: State) -> list[Gradient]:
        if self.across:
            return [_pushing(state, self.across, ZERO + self.weight)]
        row = _gradient(state, self.form, ZERO + self.weight)
        if self.tie:
            slope = self.tie.jet(state.value(self.tie.argument))[1]
            row += _gradient(state, self.tie.argument, -self.weight * slope)
        return [row]


def _gradient(state: State, form: Form, factor: Real) -> Gradient:
    row: Gradient = [(body, NIL, factor * weight) for body, weight in form.turns.items()]
    for index, weight in form.slides.items():
        row += _pushing(state, state.graph.slides[index], factor * weight)
    return row


def _pushing(state: State, slide: Slide, factor: Real) -> Gradient:
    force = state.frames[slide.guide].spin.turned(slide.direction) * factor
    at = state.frames[slide.slider].place(state.graph.pose[slide.point])
    return exerted(state, (slide.slider, slide.guide), at, force)


def exerted(state: State, bodies: tuple[int, int], at: Vector, force: Vector) -> Gradient:
    """Return the row of a force at a place on the first body, and its opposite on the second."""
    return [
        (body, own, cross(at - state.frames[body].anchor.z, own))
        for body, own in zip(bodies, (force, -force), strict=True)
    ]


Equation = Pinned | Combined


def slide_equations(graph: Linkage, slide: Slide) -> list[Combined]:
    """Return a sliding pair's two equations: no turning, and no motion across the line."""
    if not slide.holds:
        return []
    across = slide._replace(direction=1j * slide.direction)
    return [
        Combined(turn(slide.slider, slide.guide), graph.size, slide.joint, "turn"),
        Combined(Form({}, {}), 1.0, slide.joint, "across", across),
    ]


def coupling_equation(graph: Linkage, coupling: Coupling) -> Combined:
    """Return a coupling's equation."""
    form = coupling.form
    largest = max(
        [*map(abs, form.slides.values()), *(abs(w) / graph.size for w in form.turns.values())],
        default=1.0,
    )
    return Combined(
        form, 1 / largest, coupling.joint, coupling.part, None, coupling.drive, coupling.tie
    )


def bodies_of(graph: Linkage, equation: Equation) -> list[int]:
    """Return the bodies that an equation joins."""
    if isinstance(equation, Pinned):
        return [equation.first, equation.second]
    if equation.across:
        return [equation.across.slider, equation.across.guide]
    return graph.members(equation.form, *([equation.tie.argument] if equation.tie else []))


def pin_equations(graph: Linkage, bodies: Collection[int], solved: Collection[int]) -> list[Pinned]:
    """Return the pins that hold some bodies to each other and to those solved before."""
    pins = []
    for point in dict.fromkeys(p for body in bodies for p in graph.bodies[body].points):
        holders = graph.holders[point]
        joined = [body for body in holders if body in solved][:1]
        joined += [body for body in holders if body in bodies]
        pins += [Pinned(point, body, joined[0]) for body in joined[1:]]
    return pins
