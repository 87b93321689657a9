"""The constraint graph: rigid bodies held by pins, sliding pairs and linear couplings.

Every joint kind is expressed in these three. A slider adds a block, a circular path a radius bar,
and a belt a body that lies along the span, just as a textbook draws a replacement mechanism.
A body's motion is measured from the pose, so every coordinate here is 0 in the pose.
"""

from __future__ import annotations

from typing import Literal, NamedTuple

from planarkin.model.description import GROUND, Description
from planarkin.model.plane import Positions

Role = Literal["link", "block", "radius", "span"]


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
    """How the rider of a joint with a path moves against its guide."""

    point: str
    guide: int
    rider: int  # the block, the radius bar or the sliding link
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
    slide: int | None  # its change of length, unless one link holds both ends
    direction: complex  # in the pose
    length: float
    radii: tuple[float, float] = (0.0, 0.0)  # signed: + where a wheel is touched on the left
    steady: str | None = None  # what to say if the length changes and must not


class Graph:
    """A posed mechanism. Body 0 is the ground."""

    def __init__(self, description: Description, pose: Positions, size: float) -> None:
        self.description, self.pose, self.size = description, dict(pose), size
        # How much more rounding there is than for a mechanism that lies round the origin.
        self.remoteness = max(
            1.0, *(abs(pose[point]) / size / 10 for point in description.points), 1.0
        )
        self.bodies = [Body(k.name, "link", list(k.points)) for k in description.links.values()]
        self.index = {body.name: number for number, body in enumerate(self.bodies)}
        self.slides: list[Slide] = []
        self.couplings: list[Coupling] = []
        self.tracks: dict[str, Track] = {}
        self.spans: dict[str, Span] = {}  # by joint; a cylinder goes by its drive's label
        self.angles: dict[str, float] = {GROUND: 0.0}  # of the links, in the pose
        self.starts: list[float] = []  # the drives' coordinates in the pose
        self.holders: dict[str, list[int]] = {}  # the bodies that each point is on
        for number, body in enumerate(self.bodies):
            for point in body.points:
                self.holders.setdefault(point, []).append(number)

    def add_body(self, name: str, role: Role, *points: str) -> int:
        """Add a body that stands for part of a joint."""
        self.bodies.append(Body(name, role, []))
        for point in points:
            self.attach(len(self.bodies) - 1, point)
        return len(self.bodies) - 1

    def attach(self, body: int, point: str) -> None:
        """Put a point on a body."""
        self.bodies[body].points.append(point)
        self.holders.setdefault(point, []).append(body)

    def mark(self, body: int, point: str) -> str:
        """Return a point of `body` that lies where `point` does in the pose."""
        if point in self.bodies[body].points:
            return point
        name = f"{point} of {self.bodies[body].name}"
        if name not in self.pose:
            self.pose[name] = self.pose[point]
            self.attach(body, name)
        return name

    def add_slide(self, slide: Slide) -> Form:
        """Add a sliding pair and return its travel."""
        self.slides.append(slide)
        return Form({}, {len(self.slides) - 1: 1.0})

    def add_span(self, name: str, span: Span, rigid: bool = True) -> Span:
        """Fill in a span's carrier: a link that holds both ends, or else a new telescopic pair."""
        first, second = span.ends
        common = [body for body in self.holders[first] if body in self.holders[second]]
        common = [body for body in common if self.bodies[body].role != "span"]
        if common and rigid:
            span = span._replace(carrier=common[0])
        else:
            carrier = self.add_body(name, "span", first)
            block = self.add_body(name, "span", second)
            self.add_slide(Slide(block, carrier, second, span.direction, name))
            span = span._replace(carrier=carrier, slide=len(self.slides) - 1)
        self.spans[name] = span
        return span

    def home(self, body: int) -> complex:
        """Return a body's first point in the pose."""
        points = self.bodies[body].points
        return self.pose[points[0]] if points else 0j

    def only_spins(self, body: int) -> bool:
        """Tell whether a body hangs on its first point alone, so that its turn moves no pair."""
        pins = [point for point in self.bodies[body].points if len(self.holders[point]) > 1]
        sliding = any(body in (slide.slider, slide.guide) for slide in self.slides)
        return pins == self.bodies[body].points[:1] and not sliding

    def members(self, form: Form) -> list[int]:
        """Return the bodies that a form depends on."""
        pairs = (self.slides[index] for index in form.slides)
        bodies = [*form.turns, *(body for pair in pairs for body in (pair.slider, pair.guide))]
        return list(dict.fromkeys(bodies))

    def names(self, bodies: list[int] | tuple[int, ...]) -> list[str]:
        """Return the file's names for some bodies: links first, then the joints that add any."""
        ordered = sorted(bodies)
        return list(dict.fromkeys(self.bodies[body].name for body in ordered))
