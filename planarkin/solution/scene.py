"""The mechanism at one instant, in the file's names and the output's units."""

from collections import Counter
from typing import Literal, NamedTuple

from planarkin.language import sentences as say
from planarkin.language.catalogue import Noun, noun
from planarkin.language.symbols import Symbol, mark
from planarkin.model.formulas import Value, evaluate, minus, total
from planarkin.model.graph import GROUND
from planarkin.model.pairs import Size
from planarkin.model.plane import segment_name
from planarkin.model.primitives import Span, Track
from planarkin.results.measures import ANGULAR, LINEAR
from planarkin.results.motions import lasting_kind
from planarkin.results.posed import Posed
from planarkin.results.results import Results
from planarkin.results.samples import cleaned, drive_scales
from planarkin.solution.document import Along, Worked
from planarkin.solution.survey import Survey

_STRAIGHT = 1e-11  # a curvature, times the size, that is 0 but for rounding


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
    curved: bool
    radius: float  # of its curvature here, positive if it turns left; 0 where it is straight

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
        self.posed = Posed(results)
        self.survey = Survey(self.at, self.size, self.graph.remoteness, self.description)

    def _way(self, track: Track) -> Way:
        guide = Rate("turn", self.graph.bodies[track.guide].name)
        bases = self.links.get(guide.name, [])
        if span := self.graph.cylinders.get(track.name):
            guide, bases = Rate("swing", segment_name(*span.ends)), [span.ends[0]]
        along, bodies = complex(self.split(track.name).along[0]), {track.guide, track.rider}
        radius, curvature = track.radius, float(self.split(track.name).curvature[0])
        if track.bend and abs(curvature) * self.graph.size > _STRAIGHT:
            radius = 1 / curvature
        radius *= self.measures.scale
        return Way(track.name, track.point, guide, bases, along, bodies, track.curved, radius)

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
        return self.survey.arm(start, end)

    def called(self, link: str) -> Noun:
        """Return a link's name as a sentence has it."""
        return self.numbering.called(self.graph.index[link])

    def owner(self, rate: Rate) -> Noun:
        """Return the name of the link, block, wheel or cylinder that has a rate."""
        way = self.ways[rate.name] if rate.kind == "slide" else None
        turning = way.guide if way else rate
        if turning.kind == "swing":
            return noun(say.CYLINDER, cylinder=turning.name)
        if way:
            return self.numbering.called(self.graph.passages[way.name].body)
        return self.called(rate.name)

    def tag(self, way: Way) -> str:
        """Return the index of a way's terms: its point, and its guide too if that is needed."""
        if way.fixed or self.riders[way.point] < 2:
            return way.point
        return f"{way.point},{self.number(way.guide)}"

    def orbit(self, way: Way) -> Value:
        """Return the radius of a curved way."""
        symbol = Symbol("ρ", self.tag(way), mark("" if way.fixed else "relative"))
        return Value(abs(way.radius), "length", symbol)

    def orbit_from(self, way: Way, guide: Value) -> Worked:
        """Return the radius of a wheel's way as it follows from its guide's and its own."""
        track, orbit = self.graph.tracks[way.name], self.orbit(way)
        wheel = self.sized(Size("r", abs(track.contact), track.body))
        ways = [total(guide, wheel), minus(guide, wheel), minus(wheel, guide)]
        return Worked(orbit, min(ways, key=lambda one: abs(evaluate(one) - orbit.number)))

    def pair(self, point: str, base: str) -> str:
        """Return the index of a point's motion about a base: BA, unless a point is named so."""
        name = segment_name(point, base)
        return f"{point}/{base}" if name in self.description.points else name

    def length(self, start: str, end: str) -> Value:
        """Return the distance between two points, under its name."""
        return self.survey.length(start, end) or self.survey.distance(start, end)

    def line(self, start: str, end: str) -> Along:
        """Return the line of two points, for a sentence that relies on its direction."""
        self.survey.direction(start, end)
        return Along(self.survey.name(start, end), self.survey.angle_symbol(start, end))

    def sized(self, size: Size) -> Value:
        """Return a constant of a joint. A stepped wheel's further ones have primes."""
        relations = (pair.relation for pair in self.graph.pairs.values() if pair.relation)
        sizes = (one for each in relations for own in each.sizes.values() for one in own)
        same = (one for one in sizes if (one.letter, one.body) == (size.letter, size.body))
        steps = list(dict.fromkeys(f"{one.number:.9g}" for one in (*same, size)))
        primes = "'" * steps.index(f"{size.number:.9g}")
        symbol = Symbol(size.letter, self.numbering.numbers[size.body] + primes)
        if size.letter != "r":
            return Value(size.number, "", symbol)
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
