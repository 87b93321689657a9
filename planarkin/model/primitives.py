"""What the constraint graph is made of. Motion is measured from the pose, where all is 0."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, NamedTuple, Protocol

import numpy as np

from planarkin.model.functions import Jet
from planarkin.model.plane import Real

if TYPE_CHECKING:
    from planarkin.model.curves.arcs import Arc

Role = Literal["link", "block", "radius", "span", "carriage", "shoe", "dial"]


class Body(NamedTuple):
    """A link of the file, or a body that a joint adds. Bodies that share a point are pinned."""

    name: str  # of the link, or of the joint that adds the body
    role: Role
    points: list[str]


class Slide(NamedTuple):
    """A sliding pair: `slider` keeps its angle to `guide` while `point` moves along a line."""

    slider: int
    guide: int
    point: str
    direction: complex  # in the pose
    joint: str
    holds: bool = True  # else it is no pair, and only measures the point's motion on the guide


class Form(NamedTuple):
    """A linear combination of bodies' turns and of sliding pairs' travels, by their indices."""

    turns: dict[int, float]
    slides: dict[int, float]

    def plus(self, other: Form, factor: float = 1.0) -> Form:
        """Return this form with a multiple of another added."""
        turns, slides = dict(self.turns), dict(self.slides)
        for total, added in ((turns, other.turns), (slides, other.slides)):
            for index, weight in added.items():
                before = total.pop(index, 0.0)
                if abs(before + factor * weight) > 1e-14 * abs(before):
                    total[index] = before + factor * weight
        turns.pop(0, None)
        return Form(turns, slides)


def turn(body: int, against: int = 0, factor: float = 1.0) -> Form:
    """Return factor·(θ_body − θ_against)."""
    return Form({}, {}).plus(Form({body: factor}, {})).plus(Form({against: factor}, {}), -1.0)


class Shaping(Protocol):
    """A function that is 0 at 0."""

    def jet(self, x: Real) -> Jet:
        """Return the value and two derivatives."""

    def bent(self, x: Real) -> Real:
        """Return a measure that changes by less than 1 wherever no feature is passed."""


class Tie(NamedTuple):
    """A function of a form. `start` is its argument in a graph that is posed elsewhere."""

    function: Shaping
    argument: Form
    start: float = 0.0

    def jet(self, x: Real) -> Jet:
        """Return its change since the pose, and two derivatives."""
        if not self.start:
            return self.function.jet(x)
        value, once, twice = self.function.jet(x + self.start)
        return value - self.function.jet(np.array([self.start]))[0], once, twice


class Coupling(NamedTuple):
    """A form that stays 0, or equals the displacement of a drive, or a function of another."""

    form: Form
    joint: str | None = None
    drive: int | None = None
    tie: Tie | None = None
    part: str = "coupling"  # which of its joint's equations it is

    @property
    def forms(self) -> tuple[Form, ...]:
        """All that it depends on."""
        return (self.form, self.tie.argument) if self.tie else (self.form,)


class Bend(NamedTuple):
    """A path that is neither a line nor a circle."""

    arc: Arc
    dial: int  # the body whose turn measures the travel, and which bears the guide's force
    axis: complex  # the curve's x axis, in the pose
    start: float = 0.0  # the arc's s, in a graph that is posed elsewhere


class Track(NamedTuple):
    """How a point moves against its guide: on a joint's path, or along a cylinder."""

    name: str  # of the joint or the cylinder
    point: str
    guide: int
    rider: int  # the block, the radius bar or the sliding link
    body: int  # the link, block or piston that the point belongs to
    travel: Form
    start: float  # s in the pose
    direction: complex  # of increasing s, in the pose
    center: str | None = None  # of a circular path
    radius: float = 0.0  # of the rider's own path
    contact: complex = 0j  # from a wheel's centre to where it touches, in the pose
    bend: Bend | None = None

    @property
    def curved(self) -> bool:
        """Whether the path is other than a line."""
        return bool(self.radius or self.bend)


class Span(NamedTuple):
    """The line between two centres: of a gear pair, a belt or a cylinder."""

    ends: tuple[str, str]
    carrier: int  # the body that turns with the span
    track: Track | None  # its change of length, unless one link holds both ends
    direction: complex  # in the pose
    length: float
    radii: tuple[float, float] = (0.0, 0.0)  # signed: to a belt's left, or along a gear's span
    steady: str | None = None  # what to say if the length changes and must not
