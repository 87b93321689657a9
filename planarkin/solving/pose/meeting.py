"""Where the lines and circles that hold a point meet."""

from itertools import combinations
from typing import NamedTuple

from planarkin.model import reals
from planarkin.model.conditions import COINCIDENT, Condition, Locus, Round, Straight, Winding
from planarkin.model.plane import Positions

LEEWAY = 0.005  # of the size: how far a surplus equation may be off, since textbooks round
# Curves that miss or cut by this share of their squared radii touch: it is what rounding leaves.
_TOUCHING = 2e-14
# Of several pairs of equations, one that crosses at a smaller sine is a last resort.
_CLEAN = 0.1
_MOST_PAIRED = 8


class Meeting(NamedTuple):
    """The places that two equations leave for a point; none if they cannot both hold."""

    places: list[complex]
    used: tuple[Condition, ...]
    sine: float = 0.0


def meet(point: str, ready: list[Condition], at: Positions, size: float) -> Meeting | None:
    """Place a point by the most trusted pair that crosses; None if no pair fixes it."""
    curves = []
    for condition in ready[:_MOST_PAIRED]:
        loci = condition.loci(point, at, size)
        if loci == []:
            return Meeting([], (condition,))
        if loci:
            curves.append((condition, loci))
    best = None
    for (one, first), (two, second) in sorted(
        combinations(curves, 2), key=lambda pair: pair[1][0].source.doubt
    ):
        crossings = [_cross(a, b, size) for a in first for b in second]
        if None in crossings:
            continue
        found = [crossing for crossing in crossings if crossing and crossing[0]]
        places = distinct([place for crossing in found for place in crossing[0]], size)
        meeting = Meeting(places, (one, two), min((sine for _, sine in found), default=-1.0))
        if meeting.sine > _CLEAN:
            return meeting
        if best is None or meeting.sine > best.sine:
            best = meeting
    return best


def distinct(places: list[complex], size: float) -> list[complex]:
    """Return the places without repeats."""
    kept: list[complex] = []
    for place in places:
        if all(abs(place - other) > COINCIDENT * size for other in kept):
            kept.append(place)
    return kept


def _cross(a: Locus, b: Locus, size: float) -> tuple[list[complex], float] | None:
    """Return the common points and the sine of the crossing; None if the curves are as one."""
    if isinstance(a, Winding) or isinstance(b, Winding):
        from planarkin.solving.pose.crossings import crossings

        return crossings(a, b, size)
    if isinstance(a, Round):
        return _circles(a, b, size) if isinstance(b, Round) else _line_and_circle(b, a)
    if isinstance(b, Round):
        return _line_and_circle(a, b)
    sine = (b.direction / a.direction).imag
    apart = ((b.through - a.through) / b.direction).imag
    if abs(sine) < COINCIDENT:
        return None if abs(apart) < LEEWAY * size else ([], 0.0)
    return [a.through - apart / sine * a.direction], abs(sine)


def _half_chord(square: float, scale: float) -> list[float]:
    if abs(square) <= _TOUCHING * scale:
        return [0.0]
    return [root := reals.sqrt(square), -root] if square > 0 else []


def _line_and_circle(line: Straight, circle: Round) -> tuple[list[complex], float]:
    off = ((line.through - circle.center) / line.direction).imag
    scale = circle.radius * (circle.radius + abs(circle.center) + abs(line.through))
    halves = _half_chord((circle.radius - off) * (circle.radius + off), scale)
    places = [circle.center + reals.vector(half, off) * line.direction for half in halves]
    return places, halves[0] / circle.radius if halves and circle.radius else 0.0


def _circles(a: Round, b: Round, size: float) -> tuple[list[complex], float] | None:
    between = b.center - a.center
    distance = abs(between)
    if distance < COINCIDENT * size:
        return None if abs(a.radius - b.radius) < LEEWAY * size else ([], 0.0)
    along = (distance + (a.radius - b.radius) * (a.radius + b.radius) / distance) / 2
    scale = a.radius * b.radius * (a.radius + b.radius + abs(a.center)) / distance
    halves = _half_chord((a.radius - along) * (a.radius + along), scale)
    places = [a.center + reals.vector(along, half) * between / distance for half in halves]
    return places, halves[0] * distance / (a.radius * b.radius) if halves and halves[0] else 0.0
