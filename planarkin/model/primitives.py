"""What the constraint graph is made of. Motion is measured from the pose, where all is 0."""

from __future__ import annotations

from typing import Literal, NamedTuple

Role = Literal["link", "block", "radius", "span", "carriage"]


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


class Coupling(NamedTuple):
    """A form that stays 0, or that equals the displacement of a drive."""

    form: Form
    joint: str | None = None
    drive: int | None = None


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


class Span(NamedTuple):
    """The line between two centres: of a gear pair, a belt or a cylinder."""

    ends: tuple[str, str]
    carrier: int  # the body that turns with the span
    track: Track | None  # its change of length, unless one link holds both ends
    direction: complex  # in the pose
    length: float
    radii: tuple[float, float] = (0.0, 0.0)  # signed: + where a wheel is touched on the left
    steady: str | None = None  # what to say if the length changes and must not
