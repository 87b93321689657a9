"""The search over assemblies: place point after point, and branch where two places fit."""

from __future__ import annotations

import heapq
import math
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from planarkin import limits
from planarkin.model.conditions import Condition, Distance
from planarkin.model.description import Description
from planarkin.model.plane import Positions
from planarkin.solving.pose.coupled import Cluster, Coupled
from planarkin.solving.pose.meeting import LEEWAY, meet

EXACT = 1e-9  # of the size: a surplus equation this close agrees, and needs no warning
NEAR = 0.12  # of the size: a pose this near to every hint is the one meant
_STEP_WORK = 30  # what placing one point costs, in evaluations of an equation
_MOST_LOOSE = 8  # assemblies found loose before the rest are taken to be so too


class Placement(NamedTuple):
    """The points placed by some equations, and the step before."""

    points: tuple[str, ...]
    used: tuple[Condition, ...]
    before: Placement | None


class Partial(NamedTuple):
    """A pose with some or all of its points placed."""

    at: Positions
    waiting: list[str]  # a heap of the points that may have become ready
    step: Placement | None = None
    cost: float = 0.0  # the sum of squared distances from the hints
    misfits: tuple[tuple[Condition, float], ...] = ()  # surplus equations that are slightly off
    passed_over: tuple[tuple[str, complex], ...] = ()  # places that lay nearer to a hint


class Failure(NamedTuple):
    """Why a partial pose goes no further."""

    kind: Literal["apart", "odds", "loose"]
    partial: Partial
    points: list[str]
    conditions: tuple[Condition, ...]
    gap: float = 0.0


def spread(places: Iterable[complex]) -> float:
    """Return the greatest distance between places, to within a part in a thousand."""
    points = list(places)
    if len(points) > 64:  # only the extremes in some directions can be farthest apart
        directions = [complex(math.cos(k / 10), math.sin(k / 10)) for k in range(63)]
        points = list({max(points, key=lambda p: (p * way).real) for way in directions})
    return max((abs(a - b) for i, a in enumerate(points) for b in points[:i]), default=0.0)


class Search:
    """A depth-first search. Places go nearest the hints first, else highest, then rightmost."""

    def __init__(self, description: Description, conditions: list[Condition]) -> None:
        self.description = description
        self.conditions = sorted(conditions, key=lambda c: (c.source.doubt, c.source.line))
        self.unknown = sorted(set(description.points) - set(description.placed))
        self.touching: dict[str, list[Condition]] = {point: [] for point in self.unknown}
        for condition in self.conditions:
            for point in condition.points:
                if point in self.touching:
                    self.touching[point].append(condition)
        self.radii = [radius for joint in description.joints.values() for radius in joint.radii]
        marks = (point for joint in description.joints.values() for point in joint.landmarks)
        self.landmarks = [*description.points, *marks]
        lengths = [c.length for c in conditions if isinstance(c, Distance)] + self.radii
        across = spread(description.placed.values())
        self.size = max([across, *lengths]) or spread(description.hints.values()) or 1.0
        self.reach = across + sum(lengths)
        self.exact = EXACT * self.size + 1e-14 * max(
            map(abs, description.placed.values()), default=0
        )
        self.hints: Positions = {}
        self.pinned: Positions = {}  # only poses with these points in these places are wanted
        self.bound = math.inf  # partial poses of a greater cost are pruned
        self.failure: Failure | None = None
        self.work = self.loose = 0
        # Blocks with hints, and their solutions: most choices made before one do not bear on it.
        self._hinted: dict[tuple[str, ...], Cluster] = {}
        self._solved: dict[object, tuple[float, list[Positions]]] = {}
        self.may_hurry = self.hurried = False  # to look for coupled points beside their hints alone

    @property
    def exhausted(self) -> bool:
        """Whether the search has done all the work that it may."""
        return self.work >= limits.POSE_WORK

    def size_of(self, at: Positions) -> float:
        """Return the size of the mechanism in a pose."""
        across = spread(at[point] for point in self.landmarks if point in at)
        return max([across, *self.radii]) or self.size

    def poses(self, hints: Positions) -> Iterator[Partial]:
        """Yield the poses that fit and cost no more than `bound`."""
        self.hints, self.bound = hints, math.inf
        placed = self.description.placed
        fixed = [c for c in self.conditions if all(point in placed for point in c.points)]
        start = self._checked(Partial(dict(placed), list(self.unknown)), fixed, ())
        stack = [start] if start else []
        while stack and not self.exhausted and self.loose < _MOST_LOOSE:
            partial = stack.pop()
            if partial.cost > self.bound:
                continue
            if len(partial.at) < len(placed) + len(self.unknown):
                stack.extend(reversed(self._children(partial)))
            elif self._within_leeway(partial):
                yield partial

    def _children(self, partial: Partial) -> list[Partial]:
        at, waiting = partial.at, list(partial.waiting)
        self.work += _STEP_WORK + len(at) // 20
        while waiting:
            point = heapq.heappop(waiting)
            if point in at:
                continue
            ready = [
                c for c in self.touching[point] if all(p in at or p == point for p in c.points)
            ]
            meeting = meet(point, ready, at, self.size) if len(ready) > 1 else None
            if meeting:
                places = [{point: place} for place in meeting.places]
                return self._grown(partial, waiting, [point], meeting.used, places)
        coupled = Coupled(at, self.size, self.description.hints)
        unknown = [point for point in self.unknown if point not in at]
        block = self._hinted.get(tuple(unknown)) or coupled.block(unknown, self.conditions)
        if block.used and self.may_hurry and self.hints.keys() >= set(block.points):
            self._hinted[tuple(unknown)] = block
            block = self._from_hints(partial, block)
        elif block.used:
            block = coupled.solve(block, self.conditions, limits.POSE_WORK - self.work)
        self.work += coupled.work
        if not block.used:
            self.loose += 1
            self._fail(Failure("loose", partial, block.points, ()))
            return []
        return self._grown(partial, waiting, block.points, block.used, block.solutions)

    def _from_hints(self, partial: Partial, block: Cluster) -> Cluster:
        """Return a block with only those of its solutions that are near to the hints."""
        from planarkin.solving.pose.hinted import UnsureError, near_hints

        self.hurried, links = True, (link.points for link in self.description.links.values())
        hints = {point: self.hints[point] for point in block.points}
        most = min(self.bound, len(self.hints) * (NEAR * self.size) ** 2) - partial.cost
        leeway = 2 + 2 * len(self.hints.keys() - partial.at.keys()) / len(hints)  # for what follows
        key = block.used, *(partial.at.get(point) for c in block.used for point in c.points)
        if key in self._solved and most <= self._solved[key][0]:
            return block._replace(solutions=self._solved[key][1])
        try:
            found, work = near_hints(
                links, list(block.used), partial.at, hints, self.size, most, leeway
            )
        except UnsureError:
            found, work = [], limits.POSE_WORK
        self.work += work
        self._solved[key] = most, found
        return block._replace(solutions=found)

    def _grown(
        self,
        partial: Partial,
        waiting: list[str],
        points: list[str],
        used: tuple[Condition, ...],
        places: list[Positions],
    ) -> list[Partial]:
        """Return the partial poses that placing some points in each of some ways leads to."""
        touched = dict.fromkeys(c for point in points for c in self.touching[point])
        pending = {p for c in touched for p in c.points if p not in partial.at} - set(points)
        ready = [c for c in touched if pending.isdisjoint(c.points)]
        for point in pending:
            heapq.heappush(waiting, point)
        step, children = Placement(tuple(points), used, partial.step), []
        hinted = [point for point in points if point in self.hints]
        grain = 1e-7 * self.size  # so that rounding does not decide between level places
        for place in places:
            if any(abs(place.get(p, z) - z) > 1e-6 * self.size for p, z in self.pinned.items()):
                continue
            cost = partial.cost + sum(abs(place[p] - self.hints[p]) ** 2 for p in hinted)
            at = {**partial.at, **place}
            child = Partial(at, waiting, step, cost, partial.misfits, partial.passed_over)
            if checked := self._checked(child, ready, used):
                children.append(checked)
        if not children:
            self._fail(Failure("apart", partial, points, used))
        first = children[0].at if children else {}

        def order(child: Partial) -> tuple[float, ...]:
            moves = [(child.at[p] - first[p]) / grain for p in points]
            level = [-round(part) for move in moves for part in (move.imag, move.real)]
            return (round((child.cost - partial.cost) / (grain * self.size)), *level)

        children = sorted(children, key=order)
        for index, child in enumerate(children[1:] if hinted else [], 1):
            if child.cost - partial.cost > 2 * (children[0].cost - partial.cost):
                point = max(hinted, key=lambda p: abs(child.at[p] - children[0].at[p]))
                passed = (*child.passed_over, (point, children[0].at[point]))
                children[index] = child._replace(passed_over=passed)
        return children

    def _checked(
        self, partial: Partial, ready: list[Condition], used: tuple[Condition, ...]
    ) -> Partial | None:
        """Return the partial pose if the equations that have become ready allow it."""
        at, misfits = partial.at, []
        self.work += len(ready)
        for condition in ready:
            off = abs(condition.residual(at, self.size))
            if condition in used and not off < 1e3 * self.exact:  # the other half of a ray
                return None
            if not off <= self.exact and condition not in used:
                misfits.append((condition, off))
        for condition in ready:
            if condition.objection(at, self.size):
                self._fail(Failure("odds", partial, [], (condition,), self.reach))
                return None
        if not misfits:
            return partial
        worst, off = max(misfits, key=lambda misfit: misfit[1])
        if not off < LEEWAY * self.reach and not off < LEEWAY * self.size_of(at):
            self._fail(Failure("odds", partial, [], (worst,), off))
            return None
        return partial._replace(misfits=(*partial.misfits, *misfits))

    def _within_leeway(self, pose: Partial) -> bool:
        if not pose.misfits:
            return True
        worst, off = max(pose.misfits, key=lambda misfit: misfit[1])
        if off < LEEWAY * self.size_of(pose.at):
            return True
        self._fail(Failure("odds", pose, [], (worst,), off))
        return False

    def _fail(self, failure: Failure) -> None:
        """Keep the failure of the assembly that the user most likely meant."""

        def rank(one: Failure) -> tuple[float, ...]:
            strayed = len(one.partial.passed_over)
            return (one.kind != "loose", strayed, -len(one.partial.at), one.gap, one.partial.cost)

        if self.failure is None or rank(failure) < rank(self.failure):
            self.failure = failure
