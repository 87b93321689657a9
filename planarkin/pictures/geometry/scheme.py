"""The kinematic scheme of one position, as data in the file's length unit."""

import cmath
from typing import NamedTuple

import numpy as np

from planarkin.model.cams.lobes import Lobe
from planarkin.model.pairs import Actuator
from planarkin.model.plane import heading, unit
from planarkin.model.primitives import Span, Track
from planarkin.pictures.geometry.contours import Outline, posed_outlines, stem_of
from planarkin.pictures.geometry.parts import Parts
from planarkin.results.results import Results

_ON = 1e-6  # of the size: a point this near to a path lies on it
_LEAST_ARC = 0.5  # radians of a circular path on each side of its rider
_WHOLE_RING = 4  # a wheel's circular guide of up to so many of its radii is shown whole


class NamedPoint(NamedTuple):
    """A named point. `neighbours` are the directions of what is pinned there, in the pose."""

    name: str
    at: complex
    fixed: bool
    pinned: bool
    neighbours: list[complex]


class Disc(NamedTuple):
    """A circle of a link. `mark` is a direction that turns with it."""

    body: int
    center: complex
    radius: float
    mark: complex
    toothed: bool = False
    hollow: bool = False  # it is touched from within


class Guideway(NamedTuple):
    """The path of a guide, measured by the travel s from where the rider is."""

    body: int
    at: complex
    direction: complex
    radius: float  # 0 for a line; a circle turns left
    low: float  # how far the rider goes, back and forth
    high: float
    contact: complex  # from a wheel's centre to where it touches; 0 for a block
    held: list[float]  # where the guide's own points lie on the path
    anchor: complex | None  # the guide's point that carries a path with none on it

    def along(self, s: float, aside: float = 0.0) -> complex:
        """Return a point of the path, or one so far to its left."""
        if not self.radius:
            return self.at + self.direction * complex(s, aside)
        left = 1j * self.direction
        swung = (self.radius - aside) * left * cmath.rect(1.0, s / self.radius)
        return self.at + self.radius * left - swung

    @property
    def aside(self) -> float:
        """How far to the left of the rider's path the guide's surface is."""
        return (self.contact / self.direction).imag

    @property
    def whole(self) -> bool:
        """Whether it is a circle small enough to show all of."""
        return bool(self.radius) and abs(self.radius - self.aside) <= _WHOLE_RING * abs(self.aside)


class Block(NamedTuple):
    """A slider's block, or the shoe of a link that slides."""

    body: int
    at: complex
    direction: complex


class Push(NamedTuple):
    """A drive: it turns about `at`, where `direction` is its link's, or it moves along that."""

    bodies: tuple[int, int]  # the one that is driven, and the one that it is driven against
    angular: bool
    at: complex
    direction: complex
    reach: float  # of the link from `at`
    speed: float
    acceleration: float
    sub: str = ""  # of its symbols, if no link's number is
    follows: bool = False  # it is no drive, but a link that one moves


class Scheme(NamedTuple):
    """Everything that is drawn of a mechanism."""

    joints: list[NamedPoint]
    links: dict[int, list[complex]]  # each moving link's points
    discs: list[Disc]
    ways: list[Guideway]
    blocks: list[Block]
    ropes: list[tuple[complex, complex]]
    cylinders: list[tuple[int, int, complex, complex, float]]  # bodies, ends, length to show
    contacts: dict[str, complex]
    pushes: list[Push]
    outlines: list[Outline]
    edges: list[Block]  # knife edges, each with the direction in which it points

    def outline(self) -> list[complex]:
        """Return points that span the whole scheme."""
        points = [joint.at for joint in self.joints]
        points += [d.center + d.radius * way for d in self.discs for way in (1 + 1j, -1 - 1j)]
        for way in self.ways:
            low, high = (0.0, 2 * np.pi * way.radius) if way.whole else (way.low, way.high)
            points += [way.along(s, way.aside) for s in np.linspace(low, high, 9).tolist()]
            points += [way.along(s, way.aside) for s in way.held]
        return points + [at for one in self.outlines for at in one.points]


class Schemes:
    """Makes the scheme of any position, with guides long enough for all the `sampled` ones."""

    def __init__(self, parts: Parts, sampled: Results, fine: bool = False) -> None:
        self.parts, self.graph = parts, parts.graph
        self.travels = {}
        for name, track in self.graph.tracks.items():
            with np.errstate(all="ignore"):
                travel = sampled.state.value(track.travel)
            self.travels[name] = float(np.nanmin(travel)), float(np.nanmax(travel))
        self.outlines = posed_outlines(self.graph, self.travels, fine)
        self.stems = {name: stem_of(self.graph, track) for name, track in self.graph.tracks.items()}

    def of(self, results: Results) -> Scheme:
        """Return the scheme of the first row."""
        with np.errstate(all="ignore"):  # at a limit position, the rates beside the places are NaN
            return _View(self, results).scheme()

    def turnings(self, results: Results) -> list[Push]:
        """Return the rates of the links that no drive turns."""
        graph, view, found = self.graph, _View(self, results), []
        drives = () if graph.description.driveless else graph.actuators
        driven = {0, *(one.bodies[0] for one in drives if not (one.track or one.bodies[1]))}
        for link, body in graph.index.items():
            if body not in driven and self.parts.points(body):
                omega, alpha = (float(results.spin(link, order)[0]) for order in (1, 2))
                push = view.turning(body, 0, omega, alpha * graph.description.accelerated)
                found.append(push._replace(follows=True))
        return found


class _View:
    def __init__(self, schemes: Schemes, results: Results) -> None:
        self.parts, self.graph, self.travels = schemes.parts, schemes.graph, schemes.travels
        self.state, self.outlines, self.stems = results.state, schemes.outlines, schemes.stems

    def place(self, point: str) -> complex:
        return complex(self.state.point(point).z[0])

    def turned(self, body: int, vector: complex) -> complex:
        return complex(self.state.frames[body].spin.turned(vector)[0])

    def scheme(self) -> Scheme:
        graph, parts = self.graph, self.parts
        links = {b: [*map(self.place, parts.points(b))] for b in graph.index.values() if b}
        for track in (track for name, track in graph.tracks.items() if self.stems[name]):
            links.setdefault(track.rider, [self.place(track.point)]).append(self._seat(track))
        return Scheme(
            [self._joint(point) for point in graph.description.points],
            links,
            self._discs(),
            [self._way(name, track) for name, track in graph.tracks.items() if not track.bend],
            [
                Block(track.rider, self._seat(track), self._direction(track))
                for name, track in graph.tracks.items()
                if not track.contact
            ],
            self._ropes(),
            [self._cylinder(name, span) for name, span in graph.cylinders.items()],
            {contact.name: contact.place(self.state) for contact in parts.contacts},
            [
                self._push(index, actuator)
                for index, actuator in enumerate(
                    () if graph.description.driveless else graph.actuators
                )
            ],
            [outline.on(self.state) for outline in self.outlines],
            [self._edge(lobe) for lobe in graph.lobes.values() if not (lobe.radius or lobe.face)],
        )

    def _seat(self, track: Track) -> complex:
        """Return where a rider is drawn on its guide."""
        return self.place(track.point) + self.stems[track.name] * self._direction(track)

    def _edge(self, lobe: Lobe) -> Block:
        touch = self.state.touch(lobe)
        way = unit(complex(touch.way[0]))
        return Block(
            lobe.follower, self.place(lobe.point), way * -np.sign((way / touch.normal[0]).real)
        )

    def _direction(self, track: Track) -> complex:
        return self.turned(track.rider, track.direction)

    def _joint(self, point: str) -> NamedPoint:
        graph = self.graph
        unseen = [t.rider for t in graph.tracks.values() if t.contact or t.center == point]
        unseen += [b for b in graph.holders[point] if graph.bodies[b].role in ("carriage", "dial")]
        holders = [body for body in graph.holders[point] if body not in unseen]
        others = [other for body in holders if body for other in graph.bodies[body].points]
        others += [end for span in graph.spans.values() if point in span.ends for end in span.ends]
        neighbours = [unit(graph.pose[other] - graph.pose[point]) for other in others]
        collars = (t for t in graph.tracks.values() if t.point == point and t.guide)
        neighbours += [way * track.direction for track in collars for way in (1, -1)]
        return NamedPoint(point, self.place(point), 0 in holders, len(holders) > 1, neighbours)

    def _discs(self) -> list[Disc]:
        discs: dict[tuple[int, str, str], Disc] = {}
        for rim in (rim for pair in self.graph.pairs.values() for rim in pair.rims):
            mark = self.turned(
                rim.body, heading(self.graph.angles[self.graph.bodies[rim.body].name])
            )
            disc = Disc(rim.body, self.place(rim.center), rim.radius, mark, rim.toothed, rim.hollow)
            discs.setdefault((rim.body, rim.center, f"{rim.radius:.6g}"), disc)
        return list(discs.values())

    def _way(self, name: str, track: Track) -> Guideway:
        now, (low, high) = float(self.state.value(track.travel)[0]), self.travels[name]
        way = Guideway(
            track.guide,
            self._seat(track),
            self._direction(track),
            track.radius,
            min(low - now, 0.0),
            max(high - now, 0.0),
            self.turned(track.rider, track.contact),
            [],
            None,
        )
        if self.stems[name] and not way.body:
            return way
        return self._curved(way) if way.radius else self._straight(way, track.rider)

    def _curved(self, way: Guideway) -> Guideway:
        """Give a circular path its anchor, and enough of an arc to be seen as one."""
        own = [self.place(point) for point in self.parts.points(way.body)]
        anchor = min(own, key=lambda at: abs(at - way.along(0, way.radius)), default=None)
        furthest = max(abs(self.place(point) - way.at) for point in self.graph.description.points)
        least = _LEAST_ARC * min(way.radius, furthest or way.radius)
        return way._replace(low=min(way.low, -least), high=max(way.high, least), anchor=anchor)

    def _straight(self, way: Guideway, rider: int) -> Guideway:
        """Join a line to its guide: by the points that are on it, or else by the nearest."""
        offsets = self._offsets(way, way.body)
        held = self._on_line(offsets)
        if not way.body and self.graph.bodies[rider].role == "link":  # under all of the link
            under = [0.0, *self._on_line(self._offsets(way, rider))]
            way = way._replace(low=way.low + min(under), high=way.high + max(under))
        if held or not way.body or not offsets:
            return way._replace(held=held)
        anchor = min(offsets, key=lambda at: abs(offsets[at].imag))
        return way._replace(held=[offsets[anchor].real], anchor=anchor)

    def _offsets(self, way: Guideway, body: int) -> dict[complex, complex]:
        """Return a body's points, each with how far it is along and off a line."""
        places = (self.place(point) for point in self.parts.points(body))
        return {at: (at - way.along(0, way.aside)) / way.direction for at in places}

    def _on_line(self, offsets: dict[complex, complex]) -> list[float]:
        return [off.real for off in offsets.values() if abs(off.imag) < _ON * self.graph.size]

    def _ropes(self) -> list[tuple[complex, complex]]:
        """Return the straight spans. A belt whose side does not matter is a loop, and has two."""
        ropes = []
        for pair in self.graph.pairs.values():
            if pair.strands and pair.relation and (span := pair.relation.span):
                first, second = map(self.place, span.ends)
                left, axis = 1j * self.turned(span.carrier, span.direction), unit(second - first)
                outs = [left, axis * (left / axis).conjugate()] if axis else [left]
                ropes += [
                    (first + span.radii[0] * out, second + span.radii[1] * out)
                    for out in outs[: pair.strands]
                ]
        return ropes

    def _cylinder(self, name: str, span: Span) -> tuple[int, int, complex, complex, float]:
        track, (first, second) = self.graph.passages[name], map(self.place, span.ends)
        return track.guide, track.body, first, second, min(span.length, abs(second - first))

    def _push(self, index: int, actuator: Actuator) -> Push:
        _, speed, acceleration = (float(rate[0]) for rate in self.state.inputs[index])
        if actuator.pushed:
            point, axis = actuator.pushed
            return Push(
                (0, 0),
                False,
                self.place(point),
                axis,
                0.0,
                speed,
                acceleration,
                point + "xy"[axis != 1],
            )
        if track := actuator.track:
            span = self.graph.cylinders.get(track.name)
            at = sum(map(self.place, span.ends)) / 2 if span else self.place(track.point)
            return Push(
                actuator.bodies, False, at, self._direction(track), 0.0, speed, acceleration
            )
        return self.turning(*actuator.bodies, speed, acceleration)

    def turning(self, body: int, base: int, speed: float, acceleration: float) -> Push:
        points = self.parts.points(body)
        pivot = next((point for point in points if base in self.graph.holders[point]), points[0])
        at = self.place(pivot)
        arm = max((self.place(point) - at for point in points), key=abs)
        return Push((body, base), True, at, unit(arm), abs(arm), speed, acceleration)
