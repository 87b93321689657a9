"""Sets labels, and finds each a place that is off the other labels and, if it can be, the lines."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import chain, count
from typing import NamedTuple

import numpy as np

from planarkin.language.symbols import Symbol
from planarkin.language.text import printable
from planarkin.model.plane import Real, Vector
from planarkin.pictures.drawing.figures import arc
from planarkin.pictures.drawing.fonts import text_width
from planarkin.pictures.drawing.palette import GREY, INK
from planarkin.pictures.drawing.shapes import (
    Box,
    Lettering,
    Pen,
    Ring,
    Run,
    Shape,
    Stroke,
    Tag,
    box_of,
)

_SCRIPT, _LOWERED, _RAISED = 0.68, 0.22, 0.42  # of the size: of scripts, and their baselines
_ASCENT, _DESCENT = 0.8, 0.24
_COINCIDENT = 0.25  # mm: points that a pencil could not tell apart share a label
_GAPS = (1.3, 2.1, 3.1, 4.5, 7.0, 10.0)  # mm from a label to its anchor
_OPTIONAL_GAP, _OPTIONAL = 2.5, 5.0  # an optional label goes no further, and at no higher cost
_LEADER = 4.0  # mm: a label that is further off gets a line to its anchor
_CLEAR = 0.35  # mm kept free round a label
_GRAIN = 0.5  # mm between the dots that stand for a line
_STALE = 8  # frames, after which a label looks for a better place
_MOST_DOTS = 400  # on one line, however long
_CROSSING, _MISLEADING = 1.8, 4.0  # in mm of gap: the cost of a dot covered, and of a nearer point
_WAYS = np.exp(1j * np.radians([45, 135, -45, -135, 90, 0, 180, -90, *range(22, 360, 45)]))
_ROUND = 1 + 1j  # a margin on every side


def _clipped(vectors: Vector, half: complex) -> Vector:
    """Return the nearest points of a box round 0."""
    x, y = (np.clip(a, -b, b) for a, b in ((vectors.real, half.real), (vectors.imag, half.imag)))
    clipped: Vector = x + 1j * y
    return clipped


_SIDES = _clipped(1.5 * _WAYS, _ROUND)  # where a label's centre is from its nearest point


class _Habit(NamedTuple):
    """Where a label was in the frame before."""

    anchor: int
    offset: complex
    gap: float
    covered: int
    age: int = 0


Habits = dict[object, _Habit]


def typeset(
    symbols: Iterable[Symbol], size: float, colour: str = INK, comma: str = ""
) -> Lettering:
    """Return some symbols in a line that starts at 0."""
    runs, x, top, bottom = [], 0.0, _ASCENT, _DESCENT
    for index, symbol in enumerate(symbols):
        base, sub, sup = printable(comma * bool(index) + symbol.letter), symbol.sub, symbol.sup
        runs.append(Run(base, complex(x, 0), size))
        x += text_width(base, size)
        for script, height in ((sup, _RAISED), (sub, -_LOWERED)):
            if script:
                runs.append(Run(printable(script), complex(x, height * size), _SCRIPT * size))
                top = max(top, height + _SCRIPT * _ASCENT)
                bottom = max(bottom, _SCRIPT * _DESCENT - height)
        x += max(text_width(printable(script), _SCRIPT * size) for script in (sub, sup))
    return Lettering(runs, Box(0.0, -bottom * size, x, top * size), colour)


def point_tags(points: Iterable[tuple[Symbol, complex]]) -> list[Tag]:
    """Return the labels of some points. Those that coincide share one."""
    tags: list[Tag] = []
    for symbol, at in points:
        same = (k for k, tag in enumerate(tags) if abs(tag.anchors[0] - at) < _COINCIDENT)
        if (index := next(same, None)) is None:
            tags.append(Tag((symbol,), (at,)))
        elif symbol not in tags[index].symbols:
            tags[index] = tags[index]._replace(symbols=(*tags[index].symbols, symbol))
    return tags


def beside(start: complex, end: complex, *shares: float) -> tuple[complex, ...]:
    """Return anchors along a line: near its middle, unless shares of it are given."""
    return tuple(start + (end - start) * t for t in shares or (0.5, 0.6, 0.4, 0.7, 0.3))


def placed(
    tags: list[Tag], shapes: list[Shape], habits: Habits | None = None
) -> tuple[list[Lettering], list[Shape]]:
    """Return the labels in their places, and the leader lines of those that are far off.

    The frames of a series share their `habits`: a label stays beside its anchor while it can.
    """
    board = _Board(shapes, [tag.anchors[0] for tag in tags if len(tag.anchors) == 1])
    found = (
        board.place(tag, {} if habits is None else habits)
        for tag in sorted(tags, key=lambda tag: tag.optional)
    )
    return [text for text in found if text], board.leaders


def dots_of(shapes: list[Shape]) -> Vector:
    """Return points close together on every line."""
    firsts: list[complex] = []
    seconds: list[complex] = []
    for shape in shapes:
        if isinstance(shape, Ring):
            lines = [arc(shape.center, shape.radius)]
        else:
            lines = [piece + piece[:1] * shape.closed for piece in shape.pieces]
        for points in lines:
            firsts += points[:-1]
            seconds += points[1:]
    starts, ends = np.array(firsts, complex), np.array(seconds, complex)
    counts = np.clip(np.ceil(np.abs(ends - starts) / _GRAIN), 1, _MOST_DOTS).astype(int)
    line = np.repeat(np.arange(len(counts)), counts)
    share = (np.arange(len(line)) - (np.cumsum(counts) - counts)[line]) / counts[line]
    return _once(np.round((starts[line] + (ends - starts)[line] * share) / _GRAIN) * _GRAIN)


def _once(dots: Vector) -> Vector:
    """Return each dot once, from left to right."""
    dots = np.sort(dots, kind="stable")
    return np.concatenate([dots[:1], dots[1:][dots[1:] != dots[:-1]]])


def _within(centers: Vector, half: complex, points: Vector) -> Real:
    """Tell which points lie in a box round each centre."""
    across = np.abs(points.real - centers.real[:, None]) < half.real
    inside: Real = across & (np.abs(points.imag - centers.imag[:, None]) < half.imag)
    return inside


@lru_cache(4096)
def _set(symbols: tuple[Symbol, ...], size: float, colour: str) -> tuple[Lettering, complex]:
    """Return a label, which each frame of a moving picture has again, and half of its box."""
    text = typeset(symbols, size, colour, ", ")
    return text, complex(text.box.width, text.box.height) / 2


@lru_cache(4096)
def _offsets(half: complex, gap: float, anchors: int) -> tuple[Vector, Real]:
    """Return where a label's centre may be from an anchor, and the cost of each at each anchor."""
    offsets = gap * _WAYS + _SIDES.real * half.real + 1j * _SIDES.imag * half.imag
    return offsets, gap + 0.25 * np.arange(anchors).repeat(len(_WAYS))


class _Place(NamedTuple):
    cost: float  # in millimetres of gap
    center: complex
    anchor: complex
    gap: float
    covered: int = 0


class _Board:
    """The lines, the points and the labels that are on the paper so far."""

    def __init__(self, shapes: list[Shape], points: list[complex]) -> None:
        self.dots, self.points = dots_of(shapes), points
        self.centers, self.halves = list[complex](), list[complex]()
        self.leaders: list[Shape] = []

    def place(self, tag: Tag, habits: Habits) -> Lettering | None:
        (text, half), key = _set(tag.symbols, tag.size, tag.colour), (tag.symbols, len(tag.anchors))
        if (old := habits.pop(key, None)) and (best := self._kept(tag.anchors, half, old)):
            habits[key] = old._replace(age=old.age + 1)
        elif best := self._sought(tag, half):
            anchor = tag.anchors.index(best.anchor)
            habits[key] = _Habit(anchor, best.center - best.anchor, best.gap, best.covered)
        else:
            return None
        self.centers.append(best.center)
        self.halves.append(half)
        if best.gap > _LEADER:
            end = best.center + complex(_clipped(np.array(best.anchor - best.center), half))
            self.leaders.append(Stroke([[best.anchor, end]], Pen(GREY, 0.12)))
            self.dots = _once(np.concatenate([self.dots, dots_of(self.leaders[-1:])]))
        return text.moved(best.center - half - text.box.corners[0])

    def _kept(self, anchors: tuple[complex, ...], half: complex, old: _Habit) -> _Place | None:
        """Return a label's old place, unless that has become worse."""
        anchor = anchors[old.anchor]
        center, near = anchor + old.offset, half + min(old.gap, _LEADER) * _ROUND
        clear = half + _CLEAR * (3 + 1j)
        boxes = [(at, own + clear) for at, own in zip(self.centers, self.halves, strict=True)]
        if len(anchors) == 1:
            boxes += [(at, near) for at in self.points if abs(at - anchor) > _COINCIDENT]
        if old.age >= _STALE or any(
            abs((at - center).real) < room.real and abs((at - center).imag) < room.imag
            for at, room in boxes
        ):
            return None
        covered = self._covered(np.array([center]), half + _CLEAR * _ROUND)[0]
        return _Place(0.0, center, anchor, old.gap) if covered <= old.covered else None

    def _sought(self, tag: Tag, half: complex) -> _Place | None:
        best = _Place(_OPTIONAL if tag.optional else np.inf, 0j, 0j, 0.0)
        for gap in chain(_GAPS, (_GAPS[-1] * 1.25**step for step in count(1))):
            if gap >= best.cost or (tag.optional and gap > _OPTIONAL_GAP):
                break
            best = min(best, self._best(tag.anchors, half, gap), key=lambda place: place.cost)
        return best if best.gap else None

    def _best(self, anchors: tuple[complex, ...], half: complex, gap: float) -> _Place:
        """Return the cheapest place that is so far from an anchor."""
        offsets, cost = _offsets(half, gap, len(anchors))
        centers = np.add.outer(anchors, offsets).ravel()
        if len(anchors) == 1:  # beside another point, it would seem to name that one
            room = gap + 2 * (abs(half) + _LEADER)
            if others := [at for at in self.points if _COINCIDENT < abs(at - anchors[0]) < room]:
                margin = half + min(gap, _LEADER) * _ROUND
                cost = cost + _MISLEADING * _within(centers, margin, np.array(others)).any(axis=1)
        off, halves = (
            centers[:, None] - np.array(self.centers, complex),
            np.array(self.halves, complex),
        )
        apart_x, apart_y = np.abs(off.real) - halves.real, np.abs(off.imag) - halves.imag
        if len(anchors) > 1:  # it has a choice, so it keeps away from the other labels
            cost = cost + ((apart_x < half.real + 3) & (apart_y < half.imag + 3)).any(axis=1)
        taken = (apart_x < half.real + 3 * _CLEAR) & (apart_y < half.imag + _CLEAR)
        free = (~taken.any(axis=1)).nonzero()[0]
        if not free.size:
            return _Place(np.inf, 0j, 0j, 0.0)
        centers, cost, covered = centers[free], cost[free], np.full(free.size, _MOST_DOTS)
        if gap <= _GAPS[-1]:  # in a crowd so thick that it must go further, any free place will do
            covered = self._covered(centers, half + _CLEAR * _ROUND)
            cost = cost + _CROSSING * np.minimum(covered, 4 + covered / 4)
        best = int(cost.argmin())
        anchor = anchors[free[best] // len(_WAYS)]
        return _Place(float(cost[best]), complex(centers[best]), anchor, gap, int(covered[best]))

    def _covered(self, centers: Vector, half: complex) -> Real:
        """Return how many dots lie in a box round each centre."""
        box = box_of(centers.tolist())
        first, end = self.dots.searchsorted((box.left - half.real, box.right + half.real)).tolist()
        dots = self.dots[first:end]
        dots = dots[np.abs(dots.imag - (box.bottom + box.top) / 2) <= box.height / 2 + half.imag]
        counts: Real = _within(centers, half, dots).sum(axis=1)
        return counts
