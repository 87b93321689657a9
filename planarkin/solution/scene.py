"""The mechanism at one instant, in the file's names and the output's units."""

from collections import Counter
from typing import Literal, NamedTuple

from planarkin.language import sentences as say
from planarkin.language.catalogue import tr
from planarkin.language.symbols import Symbol
from planarkin.model.formulas import Value
from planarkin.model.graph import GROUND
from planarkin.model.pairs import Size
from planarkin.model.plane import segment_name
from planarkin.model.primitives import Span, Track
from planarkin.results.measures import ANGULAR, LINEAR
from planarkin.results.motions import lasting_kind
from planarkin.results.results import Results
from planarkin.results.samples import cleaned, drive_scales
from planarkin.solution.document import called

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
    radius: float  # of a circular path, whose centre is to the left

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
            link for link in self.links if lasting_kind(results.kinematics, link) == "translation"
        }
        self.numbering, self.split = results.kinematics.numbering, results.samples.split
        self.ways = {name: self._way(track) for name, track in self.graph.passages.items()}
        self.riders = Counter(way.point for way in self.ways.values() if not way.fixed)

    def _way(self, track: Track) -> Way:
        guide = Rate("turn", self.graph.bodies[track.guide].name)
        bases = self.links.get(guide.name, [])
        if span := self.graph.cylinders.get(track.name):
            guide, bases = Rate("swing", segment_name(*span.ends)), [span.ends[0]]
        along, bodies = complex(self.split(track.name).along[0]), {track.guide, track.rider}
        radius = track.radius * self.measures.scale
        return Way(track.name, track.point, guide, bases, along, bodies, radius)

    def body(self, rate: Rate) -> int:
        """Return the link, or the cylinder's barrel, that has a turning."""
        swung = (way for way in self.ways.values() if way.guide == rate and rate.kind == "swing")
        return self.graph.index[rate.name] if rate.kind == "turn" else min(next(swung).bodies)

    def number(self, rate: Rate) -> str:
        """Return the number of the link that has a turning."""
        return self.numbering.numbers[self.body(rate)]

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
            return tr(say.CYLINDER, cylinder=turning.name)
        return tr(say.JOINT, joint=rate.name) if way else called(rate.name)

    def pair(self, point: str, base: str) -> str:
        """Return the index of a point's motion about a base: BA, unless a point is named so."""
        name = segment_name(point, base)
        return f"{point}/{base}" if name in self.description.points else name

    def length(self, start: str, end: str) -> Value:
        """Return the distance between two points, under its name."""
        return Value(abs(self.arm(start, end)), "length", Symbol("", segment_name(start, end)))

    def sized(self, size: Size, joint: str) -> Value:
        """Return a constant of a joint. A stepped wheel's radius has the joint's name too."""
        number = self.numbering.numbers[size.body]
        if size.letter != "r":
            return Value(size.number, "", Symbol(size.letter, number))
        rims = (rim for pair in self.graph.pairs.values() for rim in pair.rims if rim.grips)
        stepped = len({rim.radius for rim in rims if rim.body == size.body}) > 1
        symbol = Symbol("r", f"{number},{joint}" if stepped else number)
        return Value(size.number * self.measures.scale, "length", symbol)

    def true_vector(self, point: str, order: int) -> complex:
        """Return the solver's position (0), velocity (1) or acceleration (2) of a point."""
        return complex(self.results.vector(point, order)[0]) * self.measures.factor(LINEAR[order])

    def true_rate(self, rate: Rate, order: int) -> float:
        """Return the solver's first or second derivative of an angle or a travel."""
        dust = self.results.samples.dust[order]
        if rate.kind == "slide":
            split = self.split(rate.name)
            values = cleaned(split.rate if order == 1 else split.second, dust)
        else:
            spin = self.results.state.frames[self.body(rate)].spin
            values = cleaned(spin.omega if order == 1 else spin.alpha, dust / self.graph.size)
        kind = (LINEAR if rate.kind == "slide" else ANGULAR)[order]
        return float(values[0]) * self.measures.factor(kind)

    def largest(self, order: int) -> float:
        """Return the size of speeds, or accelerations, by which rounding is to be judged."""
        driven = float(drive_scales(self.graph, self.results.state.inputs)[order - 1][0])
        sizes = (abs(self.true_vector(point, order)) for point in self.description.points)
        return max(driven * self.measures.factor(LINEAR[order]), *sizes)
