"""All the equations of a pose: the file's own, the joints' and the drives' positions."""

from __future__ import annotations

import math
from collections.abc import Collection
from itertools import combinations

import numpy as np

from planarkin.errors import NoSolutionError
from planarkin.model.conditions import (
    DOUBT_DRIVE,
    FLAT,
    Condition,
    Direction,
    Distance,
    Source,
    between,
)
from planarkin.model.description import Description, Drive
from planarkin.model.joints.base import PathJoint
from planarkin.model.plane import Segment


def stated_position(description: Description, drive: Drive) -> float | None:
    """Return a drive's position as the file gives it, outright or by its law."""
    if drive.position is not None or drive.law is None:
        return drive.position
    position = float(drive.law.jet(np.array([description.time]))[0][0])
    if not abs(position) < 1e15:
        raise NoSolutionError(
            f"the law has no usable value at t = {description.time:g} s.\n"
            "Check the formula and the time.",
            drive.line,
        )
    return position


def reference(
    description: Description, link: str, seen: tuple[str, ...] = ()
) -> tuple[Segment | None, float]:
    """Return the segment (or +x) that a link's angle is measured by, and the angle to add."""
    if found := description.reference(link):
        return found
    for drive in description.drives:
        position = stated_position(description, drive) if drive.target == link else None
        if drive.angular and position is not None and link not in seen:
            segment, angle = reference(description, drive.relative_to, (*seen, link))
            return segment, angle + position
    return None, 0.0


def position_condition(description: Description, drive: Drive, position: float) -> Condition | None:
    """Return the equation that puts a drive at a position; None if its path has no origin."""
    shown = f"{math.degrees(position):.10g}°" if drive.angular else f"{position:.10g}"
    source = Source(f"{drive.label} {shown}", drive.line, DOUBT_DRIVE)
    if drive.kind == "distance":
        return Distance(source, drive.ends, position)
    if drive.kind == "joint":
        joint = description.joints[drive.target]
        assert isinstance(joint, PathJoint)
        return joint.path.travelled(source, joint.point, position, joint.orbit)
    own = description.reference(drive.target)
    if own is None:
        return None
    base, angle = reference(description, drive.relative_to)
    return Direction(source, own[0], base, (position - own[1] + angle,), shift=own[1] - angle)


def pose_conditions(description: Description, by_law: Collection[int] = ()) -> list[Condition]:
    """Return the equations, with the positions that the chosen drives' laws give."""
    conditions = _straightened(list(description.conditions))
    for joint in description.joints.values():
        conditions += joint.conditions()
    for index, drive in enumerate(description.drives):
        position = stated_position(description, drive) if index in by_law else drive.position
        if position is None:
            continue
        if condition := position_condition(description, drive, position):
            conditions.append(condition)
        elif drive.position and not drive.angular:
            raise NoSolutionError(
                f"the path of {drive.target} has no origin to measure s = {position:g} from.\n"
                "Give its line a `through` point, or its circle a `start`; or leave s out.",
                drive.line,
            )
    return conditions


def _straightened(conditions: list[Condition]) -> list[Condition]:
    """Add what three lengths with a + b = c mean: that their points are in line.

    As circles they only touch, which no numerical method solves to full precision.
    """
    by_link: dict[str, list[Distance]] = {}
    for condition in conditions:
        if isinstance(condition, Distance) and condition.source.link:
            by_link.setdefault(condition.source.link, []).append(condition)
    added: list[Condition] = []
    for distances in by_link.values():
        lengths = {frozenset(distance.points): distance for distance in distances[:60]}
        for one, two in combinations(lengths, 2):
            whole = lengths.get(one ^ two)
            if whole and abs(lengths[one].length + lengths[two].length - whole.length) < (
                FLAT * whole.length
            ):
                (middle,), (start,), (end,) = one & two, one - two, two - one
                source = whole.source._replace(doubt=DOUBT_DRIVE)
                added += between(source, middle, (start, end), lengths[one].length / whole.length)
    return added + conditions
