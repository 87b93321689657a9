"""The shapes that a link's own equations allow it, each laid as near to the hints as it can be."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from planarkin.model.conditions import Condition, Distance
from planarkin.model.plane import Positions, unit
from planarkin.solving.pose.meeting import meet

_MOST_SHAPES = 8  # of one link: each further point doubles them, so the worst are dropped


class Layout(NamedTuple):
    """One shape of a link, and the least that it can cost in squared distances from the targets."""

    at: Positions
    cost: float


def layouts(
    points: Collection[str],
    conditions: list[Condition],
    targets: Positions,
    weights: dict[str, float],
    size: float,
) -> list[Layout]:
    """Return the shapes of as many of a link's points as are rigid together, the best first."""
    own = [c for c in conditions if c.portable and all(p in points for p in c.points)]
    bar = next((c for c in own if isinstance(c, Distance)), None)
    if bar is None:
        return []
    found = [_laid({bar.points[0]: 0j, bar.points[1]: complex(bar.length)}, targets, weights)]
    while grown := _grown(found, points, own, size):
        laid = (_laid(shape, targets, weights) for shape in grown)
        found = sorted(laid, key=lambda layout: layout.cost)[:_MOST_SHAPES]
    return found


def _grown(
    found: list[Layout], points: Collection[str], own: list[Condition], size: float
) -> list[Positions]:
    """Return the shapes with one more point, in each place that it can have."""
    known = found[0].at
    for point in (point for point in points if point not in known):
        ready = [c for c in own if point in c.points and known.keys() >= {*c.points} - {point}]
        meetings = ((shape, meet(point, ready, shape, size)) for shape, _ in found)
        if grown := [{**shape, point: at} for shape, m in meetings if m for at in m.places]:
            return grown
    return []


def _laid(shape: Positions, targets: Positions, weights: dict[str, float]) -> Layout:
    """Move a shape, as a rigid body, to where its points are nearest to their targets."""
    total = sum(weights[point] for point in shape)
    own, goal = (sum(weights[p] * at[p] for p in shape) / total for at in (shape, targets))
    pulls = (weights[p] * (targets[p] - goal) * (z - own).conjugate() for p, z in shape.items())
    turn = unit(sum(pulls)) or 1
    at = {point: goal + turn * (z - own) for point, z in shape.items()}
    return Layout(at, sum(weights[p] * abs(z - targets[p]) ** 2 for p, z in at.items()))
