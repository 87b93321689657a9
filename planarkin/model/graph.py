"""The constraint graph: rigid bodies held by pins, sliding pairs and couplings.

Every joint kind is expressed in these three. A slider adds a block, a circular path a radius bar,
and a belt two bodies that slide along its span, just as a textbook draws a replacement mechanism.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from planarkin.model.pairs import Pair
from planarkin.model.plane import Positions
from planarkin.model.primitives import Body, Coupling, Form, Role, Slide, Span, Track

if TYPE_CHECKING:
    from planarkin.model.cams.lobes import Lobe

GROUND = "ground"


class Graph:
    """A posed mechanism. Body 0 is the ground."""

    def __init__(self, links: list[Body], pose: Positions, size: float, unit: str) -> None:
        self.bodies, self.pose, self.size, self.unit = links, dict(pose), size, unit
        self.index = {body.name: number for number, body in enumerate(self.bodies)}
        self.slides: list[Slide] = []
        self.couplings: list[Coupling] = []
        self.pairs: dict[str, Pair] = {}  # by joint
        self.tracks: dict[str, Track] = {}  # of the joints that have one
        self.lobes: dict[str, Lobe] = {}  # of the cams that are given by a law
        self.spans: dict[str, Span] = {}  # by joint; a cylinder goes by `distance AB`
        self.carriages: dict[str, tuple[Form, Form]] = {}  # a driven point's travels in x and y
        self.angles: dict[str, float] = {}  # of the links, in the pose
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
            travel = self.add_slide(Slide(block, carrier, second, span.direction, name))
            track = Track(name, second, carrier, block, block, travel, span.length, span.direction)
            span = span._replace(carrier=carrier, track=track)
        self.spans[name] = span
        return span

    def add_carriage(self, point: str) -> None:
        """Pin a point to two slides at right angles, which hold nothing but measure its x and y."""
        if point not in self.carriages:
            name = f"point {point}"
            across, block = self.add_body(name, "carriage"), self.add_body(name, "carriage", point)
            self.carriages[point] = (
                self.add_slide(Slide(across, 0, self.mark(across, point), 1 + 0j, name)),
                self.add_slide(Slide(block, across, point, 1j, name)),
            )

    def home(self, body: int) -> complex:
        """Return a body's first point in the pose."""
        points = self.bodies[body].points
        return self.pose[points[0]] if points else 0j

    def only_spins(self, body: int) -> bool:
        """Tell whether a body hangs on its first point alone, so that its turn moves no pair."""
        pins = [point for point in self.bodies[body].points if len(self.holders[point]) > 1]
        sliding = any(body in (slide.slider, slide.guide) for slide in self.slides)
        return pins == self.bodies[body].points[:1] and not sliding

    def members(self, *forms: Form) -> list[int]:
        """Return the bodies that some forms depend on."""
        pairs = (self.slides[index] for form in forms for index in form.slides)
        bodies = [body for form in forms for body in form.turns]
        bodies += (body for pair in pairs for body in (pair.slider, pair.guide))
        return list(dict.fromkeys(bodies))

    def names(self, bodies: list[int] | tuple[int, ...]) -> list[str]:
        """Return the file's names for some bodies: links first, then the joints that add any."""
        ordered = sorted(bodies)
        return list(dict.fromkeys(self.bodies[body].name for body in ordered))
