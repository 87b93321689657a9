"""The mechanism at one instant, in the file's names and the output's units."""

from __future__ import annotations

from collections import Counter, defaultdict
from functools import cached_property
from typing import Literal, NamedTuple

from planarkin.language import sentences as say
from planarkin.model.description import GROUND
from planarkin.model.formulas import Symbol, Value
from planarkin.model.graph import Span, Track
from planarkin.model.joints.belt import Belt
from planarkin.model.joints.gear import Gear
from planarkin.model.joints.rolling import Rolling
from planarkin.model.plane import segment_name
from planarkin.results.motions import lasting_kind
from planarkin.results.names import Quantity
from planarkin.results.results import Results, drive_scales
from planarkin.solution.document import called

LINEAR = {0: "length", 1: "speed", 2: "acceleration"}
ANGULAR = {1: "omega", 2: "alpha"}
_ONE_PLACE = 1e-11  # of the size: points that are nearer than this differ by rounding alone


class Rate(NamedTuple):
    """A scalar that the solution finds: a link's turning, a cylinder's, or a travel on a path."""

    kind: Literal["turn", "swing", "slide"]
    name: str


class Way(NamedTuple):
    """A path with a point that moves along it: a joint's, or the line of a cylinder."""

    name: str
    point: str
    guide: Rate
    bases: list[str]  # the guide's points
    direction: complex  # in which the travel grows
    bodies: set[int]
    inward: complex = 0j  # from the point to the centre of a circular path

    @property
    def rate(self) -> Rate:
        """The travel along it."""
        return Rate("slide", self.name)

    @property
    def fixed(self) -> bool:
        """Whether the ground carries it."""
        return self.guide == Rate("turn", GROUND)


class Scene:
    """What is known before the solution starts, and the solver's results to check it against."""

    def __init__(self, results: Results) -> None:
        self.results, self.graph, self.measures = results, results.graph, results.measures
        self.description = self.graph.description
        self.size = self.graph.size * self.measures.scale
        self.at = {point: self.true_vector(point, 0) for point in self.description.points}
        self.links = {
            body.name: [point for point in body.points if point in self.at]
            for body in self.graph.bodies
            if body.role == "link"
        }
        self.fixed = self.links.pop(GROUND)
        self.translating = {
            link
            for link in self.links
            if lasting_kind(results.kinematics, link, results) == "translation"
        }
        self.ways = {name: self._path(name, track) for name, track in self.graph.tracks.items()}
        self.cylinders: dict[str, Span] = {}
        for drive in self.description.drives:
            if drive.kind == "distance":
                self._add_cylinder(self.graph.spans[drive.label])
        self.riders = Counter(way.point for way in self.ways.values() if not way.fixed)

    def _path(self, name: str, track: Track) -> Way:
        guide = self.graph.bodies[track.guide].name
        direction = complex(self.results.direction(name)[0])
        inward = 1j * direction * track.radius * self.measures.scale
        bodies = {track.guide, track.rider}
        bases = self.links.get(guide, [])
        return Way(name, track.point, Rate("turn", guide), bases, direction, bodies, inward)

    def _add_cylinder(self, span: Span) -> None:
        name, (base, point) = segment_name(*span.ends), span.ends
        key = self.cylinder_key(span.ends)
        self.cylinders[name] = span
        bodies = {span.carrier, span.carrier + 1}
        self.ways[key] = Way(key, point, Rate("swing", name), [base], self.along(span), bodies)

    @staticmethod
    def cylinder_key(ends: tuple[str, str]) -> str:
        """Return the name of a cylinder's way, which no joint can have."""
        return "\n".join(ends)

    def along(self, span: Span) -> complex:
        """Return the direction of a cylinder, a rope or a line of centres."""
        return complex(self.results.state.frames[span.carrier].spin.turned(span.direction)[0])

    def arm(self, start: str, end: str) -> complex:
        """Return the vector between two points; 0 if they are in one place."""
        arm = self.at[end] - self.at[start]
        return arm if abs(arm) > _ONE_PLACE * self.size * self.graph.remoteness else 0j

    def tidied(self, place: complex) -> complex:
        """Return a place without the dust in its coordinates."""
        dust = _ONE_PLACE * max(self.size, abs(place))
        return complex(*(part if abs(part) > dust else 0.0 for part in (place.real, place.imag)))

    def owner(self, rate: Rate) -> str:
        """Return the name of the link, joint or cylinder that has a rate."""
        way = self.ways[rate.name] if rate.kind == "slide" else None
        turning = way.guide if way else rate
        if turning.kind == "swing":
            return say.CYLINDER.format(cylinder=turning.name)
        return say.JOINT.format(joint=rate.name) if way else called(rate.name)

    def pair(self, point: str, base: str) -> str:
        """Return the index of a point's motion about a base: BA, unless a point is named so."""
        name = segment_name(point, base)
        return f"{point}/{base}" if name in self.description.points else name

    def length(self, start: str, end: str) -> Value:
        """Return the distance between two points, under its name."""
        return Value(abs(self.arm(start, end)), "length", Symbol("", segment_name(start, end)))

    def radius(self, link: str, joint: str) -> Value:
        """Return a wheel's radius in a joint. The joint is named too if the wheel is stepped."""
        radii = self._radii[link]
        stepped = len({radius for radius in radii.values() if radius}) > 1
        symbol = Symbol("r", f"{link},{joint}" if stepped else link)
        return Value(radii[joint] * self.measures.scale, "length", symbol)

    @cached_property
    def _radii(self) -> dict[str, dict[str, float]]:
        radii: dict[str, dict[str, float]] = defaultdict(dict)
        for name, joint in self.description.joints.items():
            if isinstance(joint, Rolling):
                radii[joint.link][name] = joint.radius
            elif isinstance(joint, Gear | Belt):
                for link, radius in zip(joint.links, self.graph.spans[name].radii, strict=True):
                    radii[link][name] = abs(radius)
        return radii

    def true_vector(self, point: str, order: int) -> complex:
        """Return the solver's position (0), velocity (1) or acceleration (2) of a point."""
        return complex(self.results.vector(point, order)[0]) * self.measures.factor(LINEAR[order])

    def true_rate(self, rate: Rate, order: int) -> float:
        """Return the solver's first or second derivative of an angle or a travel."""
        results, state = self.results, self.results.state
        if rate.kind == "turn":
            values = results.spin(rate.name, order)
        elif rate.kind == "swing":
            spin = state.frames[self.cylinders[rate.name].carrier].spin
            values = (spin.omega, spin.alpha)[order - 1]
            values = values * (abs(values) > results.dust[order] / self.graph.size)
        elif rate.name in self.graph.tracks:
            values = results.raw(Quantity("joint", rate.name, ("v_rel", "a_rel")[order - 1]))
        else:
            ends = [self.cylinder_key(drive.ends) for drive in self.description.drives]
            values = state.inputs[ends.index(rate.name)][order]
        kind = (LINEAR if rate.kind == "slide" else ANGULAR)[order]
        return float(values[0]) * self.measures.factor(kind)

    def largest(self, order: int) -> float:
        """Return the size of speeds, or accelerations, by which rounding is to be judged."""
        driven = float(drive_scales(self.results.state)[order - 1][0])
        sizes = (abs(self.true_vector(point, order)) for point in self.description.points)
        return max(driven * self.measures.factor(LINEAR[order]), *sizes)
