"""The kinematic scheme in the conventional symbols."""

import cmath
import math
from itertools import pairwise

import numpy as np

from planarkin.language import symbols
from planarkin.language.symbols import Symbol
from planarkin.model.plane import TURN, unit
from planarkin.pictures.drawing.contours import on_paper, outline_shapes
from planarkin.pictures.drawing.figures import arc, arrow, hatched, hull
from planarkin.pictures.drawing.labels import beside, point_tags
from planarkin.pictures.drawing.palette import BLUE, CHAIN, GREY, INK, ORANGE, PAPER, RED
from planarkin.pictures.drawing.shapes import PLATE, Pen, Ring, Shape, Sketch, Stroke, Tag
from planarkin.pictures.geometry.contours import Outline
from planarkin.pictures.geometry.parts import Parts
from planarkin.pictures.geometry.scheme import Block, Disc, Guideway, NamedPoint, Push, Scheme

_BAR, _THIN = Pen(width=0.7), Pen(GREY, 0.18)
_SOLID = Pen(width=0.45, fill=PAPER)
_BLOCK = complex(4.5, 2.5)  # half its length and half its height
_OVERRUN = 10.0  # mm of guide beyond the furthest that its rider goes
_PIN, _STAND = 1.1, 5.0
_ON_WHEEL = 2.7  # radians: where the arrow of a driven wheel is, clear of the usual places of links
_SHORT, _ASIDE = 16.0, 1.6  # mm of a link with no room for arrows, and radians from it to them
_LONE_LINK = 6.0  # the radius of the disc that stands for a link with nothing else to show


def scheme_sketch(
    scheme: Scheme, parts: Parts, scale: float, extra: list[tuple[Symbol, complex]] | None = None
) -> Sketch:
    """Return the scheme. `scale` is in the file's unit; `extra` are more points to label."""
    pencil = _Pencil(scheme, scale)
    for disc in sorted(scheme.discs, key=lambda disc: -disc.radius):
        pencil.disc(disc)
    for outline in scheme.outlines:
        pencil.outline(outline)
    for joint in scheme.joints:
        if joint.fixed and joint.pinned:
            pencil.stand(joint)
    for way in scheme.ways:
        pencil.way(way)
    for body, points in scheme.links.items():
        pencil.link(body, points)
    pencil.spans()
    for block in scheme.blocks:
        pencil.block(block)
    for edge in scheme.edges:
        barbs = [edge.at / scale - edge.direction * complex(3.5, k) for k in (1.3, -1.3)]
        pencil.shapes.append(Stroke([[edge.at / scale, *barbs]], Pen(fill=INK), closed=True))
    pencil.points()
    named = [(Symbol(joint.name), joint.at) for joint in scheme.joints]
    named += [(Symbol(name), at) for name, at in scheme.contacts.items()] + (extra or [])
    tags = point_tags((symbol, at / scale) for symbol, at in named)
    for push in scheme.pushes:
        tags += pencil.push(push, "/".join(parts.numbers[body] for body in push.bodies if body))
    for body, anchors in pencil.anchors.items():
        tags += [Tag((Symbol(parts.numbers[body]),), anchors, BLUE, 3.2)] * bool(body)
    return Sketch(pencil.shapes, tags, [])


def skeleton(scheme: Scheme, scale: float, pen: Pen, name: str) -> list[Shape]:
    """Return the moving links, wheels and blocks in outline."""
    outlines = [hull([at / scale for at in points]) for points in scheme.links.values() if points]
    outlines += [_corners(block, scale) for block in scheme.blocks]
    outlines += [[start / scale, end / scale] for _, _, start, end, _ in scheme.cylinders]
    outlines += [
        [way.at / scale, way.along(s) / scale]
        for way in scheme.ways
        if way.body and not way.radius
        for s in way.held
    ]
    lines = [line + line[:1] * (len(line) > 2) for line in outlines if line[1:]]
    lines += [
        (line := on_paper(one, scale)) + line[:1] * one.closed
        for one in scheme.outlines
        if one.body
    ]
    wheels = [
        Ring(disc.center / scale, disc.radius / scale, pen) for disc in scheme.discs if disc.body
    ]
    return [*[Stroke(lines, pen, name=name)] * bool(lines), *wheels]


def _corners(block: Block, scale: float) -> list[complex]:
    halves = (_BLOCK, -_BLOCK.conjugate(), -_BLOCK, _BLOCK.conjugate())
    return [block.at / scale + half * block.direction for half in halves]


class _Pencil:
    """Adds the symbols one by one, and notes where each link's number could go."""

    def __init__(self, scheme: Scheme, scale: float) -> None:
        self.scheme, self.scale = scheme, scale
        self.shapes: list[Shape] = []
        self.arrows: list[complex] = []  # the middles of the curved ones
        self.anchors: dict[int, tuple[complex, ...]] = {}

    def disc(self, disc: Disc) -> None:
        center, radius = disc.center / self.scale, disc.radius / self.scale
        if not disc.body:
            self.shapes += hatched(arc(center, radius), -1 if disc.hollow else 1)
            return
        pen = PLATE._replace(width=0.35, dashes=CHAIN) if disc.toothed else PLATE
        self.shapes.append(Ring(center, radius, pen._replace(fill=None) if disc.hollow else pen))
        self.shapes.append(Stroke([[center, center + radius * disc.mark]], _THIN))
        rim = (center + cmath.rect(0.7 * radius, angle) for angle in (2.0, 0.8, 4.0, 5.5))
        self.anchors[disc.body] = tuple(rim)

    def outline(self, outline: Outline) -> None:
        pins = [at / self.scale for at in self.scheme.links.get(outline.body, [])]
        self.shapes += outline_shapes(outline, self.scale, pins, _BLOCK.imag)
        if outline.body and outline.points[2:]:
            line = [at / self.scale for at in outline.points]
            middle = sum(line) / len(line)
            spots = (
                at + 0.25 * (middle - at) * outline.closed for at in line[:: len(line) // 5 + 1]
            )
            self.anchors[outline.body] = tuple(spots)[::-1]

    def stand(self, joint: NamedPoint) -> None:
        """Add a fixed pivot, turned away from its links: below the pin, if there is room."""
        crowding = {
            way: max([0.75, *((other / way).real for other in joint.neighbours)])
            for way in (-1j, 1j, -1 + 0j, 1 + 0j)
        }
        collar = any(block.at == joint.at for block in self.scheme.blocks)
        at, height = joint.at / self.scale, _STAND + _BLOCK.imag * collar
        way = height * min(crowding, key=crowding.__getitem__)
        legs = [at + way * (1 - 0.5j), at, at + way * (1 + 0.5j)]
        self.shapes.append(Stroke([legs], _SOLID._replace(width=0.35), closed=True))
        self.shapes += hatched([at + way * (1 + 0.9j), at + way * (1 - 0.9j)], 1)

    def way(self, way: Guideway) -> None:
        overrun = _OVERRUN * self.scale + abs(way.aside) / 2
        ends = [way.low - overrun, way.high + overrun]
        first, last = min(ends + way.held), max(ends + way.held)
        low, high = (first, last) if way.body else ends
        if way.whole or (way.radius and high - low > TURN * way.radius):
            low, high = 0.0, TURN * way.radius
        travels = np.linspace(low, high, 91 if way.radius else 2).tolist()

        def line(aside: float) -> list[complex]:
            return [way.along(s, aside) / self.scale for s in travels]

        if way.body:
            self._moving_way(way, line(way.aside))
        elif way.aside:
            self.shapes += hatched(line(way.aside), math.copysign(1, way.aside))
        else:
            side = -1 if way.radius or (way.direction * cmath.rect(1, 0.1)).real > 0 else 1
            axis = line(0.0) if way.radius else [way.along(s) / self.scale for s in (first, last)]
            self.shapes.append(Stroke([axis], _THIN._replace(dashes=CHAIN)))
            self.shapes += hatched(line(side * _BLOCK.imag * self.scale), side)

    def _moving_way(self, way: Guideway, line: list[complex]) -> None:
        self.shapes.append(Stroke([line], _BAR))
        middle = len(line) // 2
        self.anchors.setdefault(way.body, beside(line[middle - 1], line[middle], 0.15, 0.85, 0.3))
        if way.anchor is None:
            return
        anchor = way.anchor / self.scale
        if way.radius:
            spokes = [line[0], line[30], line[60]] if way.whole else [line[0], line[-1]]
            self.shapes.append(Stroke([[anchor, end] for end in spokes], Pen(width=0.3)))
        elif way.aside:
            self.shapes.append(Stroke([hull([anchor, *line])], PLATE, closed=True))
        else:
            self.shapes.append(Stroke([[anchor, way.along(way.held[0]) / self.scale]], _BAR))

    def link(self, body: int, points: list[complex]) -> None:
        """Add a bar or a plate. The points within a wheel are joined to its centre instead."""
        discs = [disc for disc in self.scheme.discs if disc.body == body]
        if discs:
            disc = max(discs, key=lambda disc: disc.radius)
            inner = [at for at in points if abs(at - disc.center) <= 1.001 * disc.radius]
            spokes = [[disc.center / self.scale, at / self.scale] for at in inner]
            self.shapes.append(Stroke(spokes, _THIN))
            points = [disc.center, *(at for at in points if at not in inner)]
        if not points:
            return
        corners = hull([at / self.scale for at in points])
        if len(corners) > 2:
            self.shapes.append(Stroke([corners], PLATE, closed=True))
            self.anchors[body] = beside(sum(corners) / len(corners), corners[0], 0, 0.2)
        elif len(corners) == 2:
            self.shapes.append(Stroke([corners], _BAR))
            self.anchors[body] = self._clearest(corners[0], corners[1])
        elif body not in self.anchors and all(body != block.body for block in self.scheme.blocks):
            self.disc(Disc(body, points[0], _LONE_LINK * self.scale, 0j))

    def _clearest(self, start: complex, end: complex) -> tuple[complex, ...]:
        """Return anchors on the longest stretch of a bar that has no point on it."""
        offsets = ((joint.at / self.scale - start) / (end - start) for joint in self.scheme.joints)
        shares = sorted([0, 1, *(z.real for z in offsets if abs(z.imag) < 0.01 and 0 < z.real < 1)])
        low, high = max(pairwise(shares), key=lambda pair: round(pair[1] - pair[0], 6))
        return beside(start + low * (end - start), start + high * (end - start))

    def spans(self) -> None:
        """Add the ropes and the cylinders."""
        for rope in self.scheme.ropes:
            self.shapes.append(Stroke([[end / self.scale for end in rope]], Pen(ORANGE, 0.45)))
        for barrel, piston, *ends, shown in self.scheme.cylinders:
            start, end = (complex(at) / self.scale for at in ends)
            along, length = unit(end - start), shown / self.scale
            bottom, mouth = start + 0.12 * length * along, start + 0.8 * length * along
            head = end - along * max(0.6 * length, abs(end - mouth) + 0.05 * length)
            wall = 2.2j * along
            walls = [mouth + wall, bottom + wall, bottom - wall, mouth - wall]
            self.shapes.append(Stroke([walls], _SOLID))
            bars = [[start, bottom], [head, end], [head + 0.85 * wall, head - 0.85 * wall]]
            self.shapes.append(Stroke(bars, _BAR))
            self.anchors[barrel] = beside(bottom + wall, mouth + wall, 0.15, 0.3)
            self.anchors[piston] = beside(mouth, end)

    def block(self, block: Block) -> None:
        corners = _corners(block, self.scale)
        self.shapes.append(Stroke([corners], _SOLID, closed=True))
        self.anchors.setdefault(block.body, tuple(corners))
        for body, points in self.scheme.links.items():  # what is pinned to it lies over it
            if any(abs(at - block.at) < 1e-3 * self.scale for at in points) and body != block.body:
                self._stubs(body, block.at / self.scale, [at / self.scale for at in points])

    def _stubs(self, body: int, at: complex, points: list[complex]) -> None:
        """Draw again the ends of a link's bars that a block has covered."""
        corners = hull(points)
        wheel = any(disc.body == body for disc in self.scheme.discs)
        if not wheel and (len(corners) == 2 or min(abs(c - at) for c in corners) < 1e-3):
            order = sorted(range(len(corners)), key=lambda k: abs(corners[k] - at))[0]
            ends = corners if len(corners) == 2 else [corners[order - 1], (corners * 2)[order + 1]]
            stubs = [[at, at + unit(end - at) * min(abs(end - at), abs(_BLOCK))] for end in ends]
            self.shapes.append(Stroke(stubs, _BAR))

    def points(self) -> None:
        dot = Pen(width=0, fill=INK)
        self.shapes += [Ring(at / self.scale, 0.55, dot) for at in self.scheme.contacts.values()]
        for joint in sorted(self.scheme.joints, key=lambda joint: joint.pinned):
            at = joint.at / self.scale
            if joint.pinned:
                self.shapes.append(Ring(at, _PIN, _SOLID._replace(width=0.35)))
            elif joint.fixed:
                self.shapes.append(Stroke([[at - 1.5, at + 1.5], [at - 1.5j, at + 1.5j]], Pen()))
            else:
                self.shapes.append(Ring(at, 0.75, dot))

    def _free_radius(self, at: complex, radius: float, direction: complex) -> float:
        """Return a radius for an arrow that no other about the same axis has."""
        while any(abs(at + radius * direction - middle) < 3.5 for middle in self.arrows):
            radius += 4
        self.arrows.append(at + radius * direction)
        return radius

    def push(self, push: Push, number: str) -> list[Tag]:
        """Add the arrows of a drive's speed and acceleration, and return their labels."""
        at, tags = push.at / self.scale, []
        rates = zip(
            (push.speed, push.acceleration),
            (symbols.letter(order, push.angular) for order in (1, 2)),
            strict=True,
        )
        for rank, (rate, letter) in enumerate(pair for pair in rates if abs(pair[0]) > 0):
            sense = math.copysign(1.0, rate)
            if push.angular:
                middle = cmath.phase(push.direction) if push.reach else _ON_WHEEL
                if 0 < push.reach / self.scale < _SHORT:  # beside the link, or it hides its pin
                    middle += math.copysign(_ASIDE, push.direction.real)
                radius = max(6.0, min(0.45 * push.reach / self.scale or 9.0, 14.0))
                radius = self._free_radius(at, radius, cmath.rect(1, middle))
                half = sense * min(7.5 / radius, 0.8)
                line = arc(at, radius, middle - half, middle + half)
            else:
                up = 1j * push.direction * (1 if push.direction.real > -0.1 else -1)
                line = [at + (6 + 4.5 * rank) * up + k * sense * push.direction for k in (-6, 6)]
            self.shapes += arrow(
                line, Pen(RED, 0.35), name=f"{'link' if push.follows else 'drive'} {letter}"
            )
            tags.append(Tag((Symbol(letter, push.sub or number),), (line[-1], line[0]), RED, 3.4))
        return tags
