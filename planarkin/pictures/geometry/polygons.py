"""The velocity and acceleration polygons of one position, as data in the output's units.

Each side is worked out from its own formula (ω·l, ω²·l, α·l, 2ω × v_rel) and laid off from the end
of the one before. That a chain of sides ends at its point's image is therefore a real check.
"""

from __future__ import annotations

import cmath
from dataclasses import replace
from typing import Literal, NamedTuple

from planarkin.language import symbols
from planarkin.language.catalogue import tr
from planarkin.language.symbols import Symbol
from planarkin.model.plane import Real, segment_name
from planarkin.pictures.geometry.parts import Contact, Parts
from planarkin.results.results import Results
from planarkin.solving.composition import Composition, on_pitch_curve
from planarkin.solving.frames import NIL

SideKind = Literal["absolute", "relative", "normal", "tangential", "sliding", "Coriolis"]
ORDERS = {"velocity": 1, "acceleration": 2}
TITLES = {"velocity": "Velocity polygon", "acceleration": "Acceleration polygon"}
RIM = 0.45  # radians: how much of a wheel's image is shown on each side of its contact


class Vertex(NamedTuple):
    """The image of a point, or a corner between two parts of a relative acceleration."""

    symbol: Symbol
    at: complex


class Side(NamedTuple):
    """A vector of the polygon. A minor one belongs to a point that similarity also gives."""

    symbol: Symbol
    kind: SideKind
    start: Vertex
    end: Vertex
    vector: complex
    minor: bool = False


class Polygon(NamedTuple):
    """Everything is measured from the pole."""

    name: str  # velocity or acceleration
    unit: str
    vertices: list[Vertex]  # the pole first
    sides: list[Side]
    figures: list[list[complex]]  # the images of each link's points
    rims: list[tuple[complex, complex]]  # the images of a wheel's centre and of its contact

    @property
    def title(self) -> str:
        """Its name as a heading."""
        return tr(TITLES[self.name])

    def outline(self) -> list[complex]:
        """Return points that span the whole polygon."""
        ways = (cmath.rect(1, RIM), cmath.rect(1, -RIM))
        rims = [center + (at - center) * way for center, at in self.rims for way in ways]
        return [vertex.at for vertex in self.vertices] + rims


class _Spot(NamedTuple):
    """A point of the mechanism, with its image."""

    name: Symbol
    place: complex
    image: Vertex


class _Sliding(NamedTuple):
    """A point of a body that runs along a path of a guide: a joint's, or a cam's pitch curve."""

    point: str
    guide: int
    body: int
    split: Composition
    curved: bool


def polygon_names(results: Results) -> list[str]:
    """Return the polygons that a mechanism has."""
    return list(ORDERS)[: 1 + results.graph.description.accelerated]


def polygon(results: Results, parts: Parts, name: str) -> Polygon | None:
    """Return a polygon of the first row; None where the rates are undefined."""
    if results.samples.ended is not None or not results.state.is_finite():
        return None
    if ORDERS[name] == 2 and not results.graph.description.accelerated:
        return None
    found = _Builder(results, parts, name).build()
    return found if all(cmath.isfinite(side.vector) for side in found.sides) else None


class _Builder:
    def __init__(self, results: Results, parts: Parts, name: str) -> None:
        self.results, self.parts, self.state = results, parts, results.state
        self.graph, self.order = results.graph, ORDERS[name]
        self.letter = symbols.letter(self.order)
        kind = "speed" if self.order == 1 else name
        self.factor = results.measures.factor(kind)
        self.pole = Vertex(Symbol("p", self.letter), 0j)
        self.polygon = Polygon(name, results.measures.unit(kind), [self.pole], [], [], [])
        points = [*self.graph.description.points, *(contact.name for contact in parts.contacts)]
        self.small = len({point.lower() for point in points}) == len(points)
        self.spots: dict[str, _Spot] = {}
        self.slidings = [
            _Sliding(
                track.point, track.guide, track.body, results.samples.split(name), track.curved
            )
            for name, track in self.graph.passages.items()
        ] + [
            _Sliding(lobe.point, lobe.cam, lobe.follower, on_pitch_curve(self.state, lobe), True)
            for lobe in self.graph.lobes.values()
        ]

    def build(self) -> Polygon:
        for point in self.graph.description.points:
            self.spots[point] = self._named(point)
        carriers: dict[tuple[str, int], _Spot] = {}
        for point, guide, _, split, _ in self.slidings:
            if guide and (point, guide) not in carriers:
                name, place = self.parts.on(point, guide), self.spots[point].place
                carriers[point, guide] = self._spot(
                    name, place, complex(split.carrier[self.order][0])
                )
        for body in self.parts.numbers:
            if body:
                self._link(body, [spot for (_, b), spot in carriers.items() if b == body])
        for contact in self.parts.contacts:
            self._contact(contact)
        for one in self.slidings:
            self._passage(one, carriers.get((one.point, one.guide)))
        return self.polygon

    def _clean(self, vector: complex) -> complex:
        """Return a vector in the output's units, 0 if it is rounding dust."""
        return (
            0j if abs(vector) <= self.results.samples.dust[self.order][0] else vector * self.factor
        )

    def _spot(self, name: Symbol, place: complex, rate: complex, fixed: bool = False) -> _Spot:
        symbol = replace(name, letter=name.letter.lower()) if self.small else name
        image = Vertex(symbol, self._clean(rate))
        self.polygon.vertices.append(image)
        if not fixed:
            absolute = Symbol(self.letter, name.short)
            self.polygon.sides.append(Side(absolute, "absolute", self.pole, image, image.at))
        return _Spot(name, place, image)

    def _named(self, point: str) -> _Spot:
        riders = [t.body for t in self.slidings if t.point == point and t.guide]
        name = self.parts.on(point, riders[0]) if riders else Symbol(point)
        place = complex(self.state.point(point).z[0])
        rate = complex(self.results.vector(point, self.order)[0])
        return self._spot(name, place, rate, fixed=0 in self.graph.holders[point])

    def _link(self, body: int, carriers: list[_Spot]) -> None:
        """Add the motion of a link's points about its base point, and its similar figure."""
        names = self.parts.points(body)
        spots = [self.spots[point] for point in names] + carriers
        riders = {one.point for one in self.slidings}
        joined = [len(self.graph.holders[p]) > 1 or p in riders for p in names[1:]]
        joined += [True] * len(carriers)
        for index, (spot, major) in enumerate(zip(spots[1:], joined, strict=True)):
            self._about(body, spots[0], spot, minor=not major and (any(joined) or index > 0))
        if len(spots) > 1:
            self.polygon.figures.append([spot.image.at for spot in spots])

    def _about(self, body: int, base: _Spot, spot: _Spot, minor: bool = False) -> None:
        """Add the turning of one point of a body about another."""
        spin, arm = self.state.frames[body].spin, spot.place - base.place
        omega, alpha = float(spin.omega[0]), float(spin.alpha[0])
        names = _paired(spot.name, base.name)
        normal, tangential = -omega * omega * arm, 1j * alpha * arm
        whole = 1j * omega * arm if self.order == 1 else normal + tangential
        if not (base.name.letter in self.graph.bodies[0].points and base.image.at == 0):
            self._chain(base.image, spot.image, names, [("relative", "", whole)], minor)
        if self.order == 2:
            terms: list[_Term] = [
                ("normal", "normal", normal),
                ("tangential", "tangential", tangential),
            ]
            self._chain(base.image, spot.image, names, terms, minor)

    def _contact(self, contact: Contact) -> None:
        place = contact.place(self.state)
        for body, center, *_ in contact.wheels:
            name = self.parts.on(contact.name, body) if contact.wheels[1:] else Symbol(contact.name)
            rate = self.state.frames[body].under(NIL + place)[self.order]
            base, spot = self.spots[center], self._spot(name, place, complex(rate[0]))
            self._about(body, base, spot)
            self.polygon.rims.append((base.image.at, spot.image.at))

    def _passage(self, track: _Sliding, carrier: _Spot | None) -> None:
        """Add a rider's motion against its guide. On a fixed line, that is its absolute motion."""
        if carrier is None and not (track.curved and self.order == 2):
            return
        spot, split = self.spots[track.point], track.split
        terms: list[tuple[SideKind, str, Real]] = [("sliding", "", split.along * split.rate)]
        if self.order == 2:
            terms = [("Coriolis", "Coriolis", split.coriolis)] if carrier else []
            terms += [("normal", "normal", split.normal)] if track.curved else []
            terms.append(
                (
                    "sliding",
                    "tangential" if track.curved else "relative",
                    split.along * split.second,
                )
            )
        start = carrier.image if carrier else self.pole
        names = _paired(spot.name, carrier.name) if carrier else spot.name.short
        self._chain(start, spot.image, names, [(k, m, complex(v[0])) for k, m, v in terms])

    def _chain(
        self, start: Vertex, end: Vertex, names: str, terms: list[_Term], minor: bool = False
    ) -> None:
        """Lay vectors off head to tail. One that is 0 adds no corner."""
        vectors = [self._clean(vector) for _, _, vector in terms]
        for index, ((kind, term, _), vector) in enumerate(zip(terms, vectors, strict=True)):
            later, mark = any(vectors[index + 1 :]), symbols.mark(term)
            head = start if later else end
            if later and vector:
                head = Vertex(Symbol(mark, names), start.at + vector)
                self.polygon.vertices.append(head)
            symbol = Symbol(self.letter, names, mark)
            self.polygon.sides.append(Side(symbol, kind, start, head, vector, minor))
            start = head


_Term = tuple[
    SideKind, str, complex
]  # the kind, the term that its superscript names, and its vector


def _paired(point: Symbol, base: Symbol) -> str:
    """Return the subscript of one point's motion against another: `BA`, `A2A3`."""
    joined = "-" not in segment_name(point.letter, base.letter)
    return f"{point.short}{'' if joined else '-'}{base.short}"
