"""The pose in letters. Each point is where its conditions' loci meet, as the numerical one is."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from planarkin.errors import listed
from planarkin.letters.tracing.tape import Culprit, Node, Precise, Tape
from planarkin.letters.tracing.traced import Traced, traced
from planarkin.model.conditions import Condition, Distance, Round, Straight
from planarkin.model.description import Description
from planarkin.model.plane import Positions
from planarkin.solving.kinematics import Kinematics
from planarkin.solving.pose.equations import pose_conditions
from planarkin.solving.pose.meeting import meet
from planarkin.solving.pose.search import EXACT

# Gives the values of some sought nodes that make others 0, from their numerical values.
Solver = Callable[[list[Node], Mapping[Node, Precise]], Mapping[Node, Traced] | None]

_MOST_SOUGHT = 4  # coordinates of points that can only be found together


class Placed(NamedTuple):
    """A point, and the earlier points that it is at a stated distance from."""

    point: str
    centres: list[str]


def sought(tape: Tape, truths: tuple[float, float], scale: float) -> Node:
    """Return a value to be solved for. It is tried a little aside, so that nothing cancels."""
    step = tape.chance.uniform(2e-5, 5e-5) * scale
    return tape.leaf("sought", None, (truths[0] + step, truths[1] - step * 0.7))


def lost(tape: Tape, values: tuple[Any, Any]) -> Any:
    """Return a number that has no formula, by its values."""
    x = tape.leaf("lost", None, (values[0].real, values[1].real))
    y = tape.leaf("lost", None, (values[0].imag, values[1].imag))
    return Traced(tape, x, y if isinstance(values[0], complex) else None)


class PoseTracer:
    """`solved` is the mechanism in numbers, at the tape's two sets of values."""

    def __init__(
        self,
        tape: Tape,
        description: Description,
        solved: tuple[Kinematics, Kinematics],
        solver: Solver,
    ) -> None:
        self.tape, self.description, self.solver = tape, description, solver
        self.poses, self.size = [one.pose.at for one in solved], solved[0].pose.size
        by_law = solved[0].pose.by_law
        conditions, numerical = (
            pose_conditions(one, by_law) for one in (description, solved[0].description)
        )
        dropped = {
            (one.source.line, one.points)
            for one in numerical
            if abs(one.residual(self.poses[0], self.size)) > 10 * EXACT * self.size
        }
        kept = (one for one in conditions if (one.source.line, one.points) not in dropped)
        self.conditions = sorted(kept, key=lambda one: (one.source.doubt, one.source.line))
        self.at: dict[str, Any] = {p: traced(tape, z) + 0j for p, z in description.placed.items()}
        self.order: list[Placed] = []

    def pose(self) -> Positions:
        """Return where every point is."""
        self.order += self._grow(self.at, [])
        while waiting := self._waiting(self.at):
            self._blame(waiting[0])
            self.at.update(self._together())
            self.order += self._grow(self.at, [])
        return self.at

    def _waiting(self, at: Positions) -> list[str]:
        """Return the points still to be placed, those that are held the most first."""
        points = [point for point in self.description.points if point not in at]
        return sorted(points, key=lambda point: -len(self._ready(point, at)))

    def _ready(self, point: str, at: Positions) -> list[Condition]:
        holding = (one for one in self.conditions if point in one.points)
        return [one for one in holding if all(p in at or p == point for p in one.points)]

    def _blame(self, point: str) -> None:
        links = [link.name for link in self.description.links.values() if point in link.points]
        name = f"the position of {point}" + f" on {listed(links)}" * bool(links)
        self.tape.stage = Culprit(name, self.description.points[point])

    def _grow(self, at: Positions, used: list[Condition], most: int = -1) -> list[Placed]:
        """Place the points that have two loci, or only so many of them."""
        placed: list[Placed] = []
        while len(placed) != most:
            for point in self._waiting(at):
                if most < 0:
                    self._blame(point)
                ready, loose = self._ready(point, at), at.keys() - self.at.keys()
                carried = [one for one in ready if loose.intersection(one.points)]
                ready = carried if carried[1:] else ready  # which keeps the roots from the unknowns
                if ready[1:] and (meeting := meet(point, ready, at, self.size)) and meeting.places:
                    at[point] = min(
                        meeting.places, key=lambda z: abs(complex(z) - self.poses[0][point])
                    )
                    used += meeting.used
                    lengths = (one for one in meeting.used if isinstance(one, Distance))
                    placed.append(Placed(point, [one.other(point) for one in lengths]))
                    break
            else:
                break
        return placed

    def _together(self) -> Positions:
        """Let a point run free, place others from it, and solve the conditions that are left."""
        at, seeds, truths = dict(self.at), dict[str, Callable[..., Any]](), dict[Node, Precise]()
        used = [one for one in self.conditions if all(point in at for point in one.points)]
        misses: list[Node] = []
        while len(misses) < max(len(truths), 1) and (waiting := self._waiting(at)):
            if not self._grow(at, used, 1):
                if len(truths) >= _MOST_SOUGHT:
                    break
                seeds[waiting[0]] = self._freed(waiting[0], at, used, truths)
                at[waiting[0]] = seeds[waiting[0]]({n: Traced(self.tape, n) for n in truths})
            for one in self.conditions:
                if one not in used and all(point in at for point in one.points):
                    used.append(one)
                    misses += [m for m in [self._miss(one, at)] if m is not self.tape.zero]
        if found := self.solver(misses, truths):
            return {point: place(found) for point, place in seeds.items()}
        self.tape.stage = self.tape.stage._replace(name=self._block(at))
        return {p: lost(self.tape, (self.poses[0][p], self.poses[1][p])) for p in seeds}

    def _block(self, at: Positions) -> str:
        points = at.keys() - self.at.keys()
        links = [k.name for k in self.description.links.values() if points.intersection(k.points)]
        return f"the position of {listed(links or sorted(points))}"

    def _freed(
        self, point: str, at: Positions, used: list[Condition], truths: dict[Node, Precise]
    ) -> Callable[[Mapping[Node, Traced]], Any]:
        """Return a point's place by what is sought: how far along a line it is, or its x and y."""
        origin: Any = 0j
        axes: list[Any] = [1 + 0j, 1j]
        for one in self._ready(point, at):
            for locus in one.loci(point, at, self.size) or ():
                if axes[1:] and isinstance(locus, Straight):
                    off = complex((self.poses[0][point] - locus.through) / locus.direction).imag
                    if abs(off) < 1e-3 * self.size:
                        origin, axes = locus.through, [locus.direction]
                        used.append(one)
        nodes = []
        for axis in axes:
            along = complex((self.poses[0][point] - origin) / axis).real
            nodes.append(sought(self.tape, (along, along), self.size))
            truths[nodes[-1]] = along, along
        return lambda values: (
            origin + sum(values[n] * axis for n, axis in zip(nodes, axes, strict=True))
        )

    def _miss(self, condition: Condition, at: Positions) -> Node:
        """Return what is 0 where a condition holds: a polynomial, if its locus gives one."""
        for point in condition.points:
            misses: list[Any] = []
            for locus in condition.loci(point, at, self.size) or ():
                if isinstance(locus, Straight):
                    misses.append(((at[point] - locus.through) * locus.direction.conjugate()).imag)
                elif isinstance(locus, Round):
                    arm = at[point] - locus.center
                    misses.append(arm.real**2 + arm.imag**2 - locus.radius**2)
            if misses:
                return traced(self.tape, min(misses, key=lambda miss: abs(float(miss)))).x
        return traced(self.tape, condition.residual(at, 1.0)).x
