"""Points that can only be found together, as in a class III group: a seeded numerical search."""

import cmath
import random
from typing import NamedTuple

import numpy as np

from planarkin import limits
from planarkin.errors import InputError, listed
from planarkin.model.conditions import Condition, Round, Winding
from planarkin.model.plane import TURN, Positions, Real
from planarkin.solving.blocks import first_block, repeated_rows
from planarkin.solving.pose.meeting import meet

_NUDGE = 1e-7  # of the size: the step of the differences that steer the search, not its accuracy
_SOLVED = 1e-13  # of the size: a residual at the level of rounding
# Rows this nearly dependent count as dependent: differences are only good to about _NUDGE.
_DEPENDENT = 1e-5
_SAME = 1e-5  # of the size: a double root is found only to the square root of the rounding
# The search ends when so many starts in a row find nothing new; more, for more points.
_BARREN_STARTS = 20
_HINTED_STARTS = 10
_PROBE = 4e-3  # of the size: how far to each side of a double root its curve is sampled
_ENDLESS = 6  # so many singular solutions are samples of a whole family


class Cluster(NamedTuple):
    """Some points and their solutions. Without equations, the points are loose."""

    points: list[str]
    used: tuple[Condition, ...]
    solutions: list[Positions]


class Coupled:
    """Finds the next coupled block of a partial pose, and solves it."""

    def __init__(self, at: Positions, size: float, hints: Positions) -> None:
        self.known, self.at, self.size, self.hints = at, dict(at), size, hints
        self.random = random.Random(0)
        self.middle = sum(at.values()) / len(at) if at else 0j
        self.work = 0

    def block(self, unknown: list[str], conditions: list[Condition]) -> Cluster:
        """Return the smallest block that the conditions fix, not yet solved."""
        open_ = [c for c in conditions if any(p not in self.known for p in c.points)]
        self.at.update({point: self._anywhere() for point in unknown})
        self.work += 4 * len(open_)

        def dependent(points: list[str], rows: list[int]) -> list[int]:
            if len(points) > limits.COUPLED_POINTS:
                raise InputError(
                    f"{listed(points)} can only be found together, and the limit is "
                    f"{limits.COUPLED_POINTS} such points.\nGive some of them coordinates."
                )
            jacobian = self._linearised(points, [open_[row] for row in rows])[1]
            return [rows[index] for index in repeated_rows(jacobian, _DEPENDENT)]

        needs = [[p for p in c.points if p not in self.known] for c in open_]
        points, rows = first_block(needs, dict.fromkeys(unknown, 2), dependent)
        return Cluster(points, tuple(open_[row] for row in rows), [])

    def solve(self, block: Cluster, conditions: list[Condition], budget: int) -> Cluster:
        """Return a block with every solution found; or as loose, if they are without end."""
        points, used = block.points, list(block.used)
        needs = ((c, {p for p in c.points if p not in self.known}) for c in conditions)
        inside = [c for c, need in needs if need and need <= set(points)]
        solutions: list[Positions] = []
        barren = singular = starts = 0
        while barren < _BARREN_STARTS * max(3, len(points) ** 2 / 2) and self.work < budget:
            self._start(points, used, self._seed(points, solutions, starts))
            starts, barren = starts + 1, barren + 1
            if not self._descend(points, used, solutions):
                continue
            firm = self._firm(points, used)
            if not firm and len(inside) > len(used):  # a surplus equation may be the one needed
                if not self._descend(points, inside, []):
                    continue
                firm = self._firm(points, inside)
            if not firm:
                self._polish(points, used)
            found = {point: self.at[point] for point in points}
            if all(_apart(found, other) > _SAME * self.size for other in solutions):
                solutions.append(found)
                barren = 0
                singular += not firm and not any(c.objection(self.at, self.size) for c in used)
            if singular >= _ENDLESS:
                return Cluster(points, (), [])
        return Cluster(points, tuple(used), solutions)

    def _anywhere(self) -> complex:
        return self.middle + self.size * complex(self.random.gauss(0, 1), self.random.gauss(0, 1))

    def _seed(self, points: list[str], solutions: list[Positions], starts: int) -> Positions:
        """Return what a start begins from: the hints, a place near a solution, or nothing.

        A solution that is hard to find from afar is most often the close twin of another.
        """
        hints = {point: self.hints[point] for point in points if point in self.hints}
        if hints and starts < _HINTED_STARTS:
            point = self.random.choice(sorted(hints))
            return hints if starts % 2 == 0 else {point: hints[point]}
        if not solutions or starts % 2:
            return {}
        point, reach = self.random.choice(points), self.size * 10 ** self.random.uniform(-2.3, -0.7)
        nudge = cmath.rect(reach, self.random.uniform(0, TURN))
        return {point: self.random.choice(solutions)[point] + nudge}

    def _polish(self, points: list[str], used: list[Condition]) -> None:
        """Place a double root to full precision; Newton's method finds only half its digits.

        Along the way that the other equations leave free, the weakest one has its extreme there.
        """
        left, values, right = np.linalg.svd(self._linearised(points, used)[1])
        if not values[-2] > _DEPENDENT:
            return
        start = np.array([self.at[point] for point in points]).view(float)
        inverse = right[:-1].T @ (left[:, :-1] / values[:-1]).T

        def weakest(step: float) -> float:
            place = start + step * _PROBE * self.size * right[-1]
            for _ in range(12):
                self.at.update(zip(points, place.view(complex).tolist(), strict=True))
                residuals = self._residuals(used)
                place = place - inverse @ residuals
            return float(left[:, -1] @ residuals)

        steps = np.linspace(-1, 1, 9)
        curve = np.polyfit(steps, [weakest(step) for step in steps], 8)
        extreme = -curve[-2] / (2 * curve[-3]) if curve[-3] else 1.0
        weakest(extreme if abs(extreme) < 1e-3 else 0.0)
        if not np.linalg.norm(self._residuals(used)) < 10 * _SOLVED * self.size:
            self.at.update(zip(points, start.view(complex).tolist(), strict=True))

    def _start(self, points: list[str], used: list[Condition], seed: Positions) -> None:
        """Put the points, but for those in the seed, where most equations hold already."""
        at = self.at
        for point in points:
            at.pop(point)
        at.update(seed)
        waiting = [point for point in points if point not in at]
        self.random.shuffle(waiting)
        while waiting:
            ready = {
                point: [
                    c
                    for c in used
                    if point in c.points and all(p == point or p in at for p in c.points)
                ]
                for point in waiting
            }
            point = max(waiting, key=lambda name: len(ready[name]))
            waiting.remove(point)
            at[point] = self._somewhere(point, ready[point])
            self.work += len(used)

    def _somewhere(self, point: str, ready: list[Condition]) -> complex:
        meeting = meet(point, ready, self.at, self.size)
        if meeting and meeting.places:
            return self.random.choice(meeting.places)
        loci = self.random.choice(ready).loci(point, self.at, self.size) if ready else None
        if not loci:
            return self._anywhere()
        locus = self.random.choice(loci)
        if isinstance(locus, Round):
            return locus.center + cmath.rect(locus.radius, self.random.uniform(0, TURN))
        if isinstance(locus, Winding):
            grid = locus.grid(self.size + abs(self.middle - locus.origin))
            places = locus.along(grid)[0]
            apart = np.nan_to_num(np.abs(places - self._anywhere()), nan=np.inf)
            return complex(np.nan_to_num(places[np.argmin(apart)]))
        along = ((self._anywhere() - locus.through) / locus.direction).real
        return locus.through + along * locus.direction

    def _residuals(self, conditions: list[Condition]) -> Real:
        self.work += len(conditions)
        return np.array([c.residual(self.at, self.size) for c in conditions])

    def _linearised(self, points: list[str], conditions: list[Condition]) -> tuple[Real, Real]:
        at, step = self.at, _NUDGE * self.size
        residuals = self._residuals(conditions)
        jacobian = np.zeros((len(conditions), 2 * len(points)))
        for row, condition in enumerate(conditions):
            for column, point in enumerate(points):
                if point in condition.points:
                    here = at[point]
                    for axis, direction in enumerate((1, 1j)):
                        at[point] = here + step * direction
                        change = condition.residual(at, self.size) - residuals[row]
                        jacobian[row, 2 * column + axis] = change / step
                    at[point] = here
                    self.work += 2
        return residuals, np.nan_to_num(jacobian)

    def _firm(self, points: list[str], conditions: list[Condition]) -> bool:
        jacobian = self._linearised(points, conditions)[1]
        return bool(np.linalg.svd(jacobian, compute_uv=False)[-1] > _DEPENDENT)

    def _descend(
        self, points: list[str], conditions: list[Condition], old: list[Positions]
    ) -> bool:
        """Run Newton's method with a line search; tell whether it found a solution that is new."""
        floor = _SOLVED * (self.size + max(abs(self.at[point]) for point in points) / 10)
        for _ in range(60):
            if any(_apart(solution, self.at) < _SAME * self.size for solution in old):
                return False
            residuals, jacobian = self._linearised(points, conditions)
            error = float(np.linalg.norm(residuals))
            if not error < 1e6 * self.size:
                return False
            move = np.linalg.lstsq(jacobian, -residuals, rcond=1e-9)[0].view(complex).tolist()
            before = [self.at[point] for point in points]
            for share in (1.0, 0.5, 0.2, 0.05):
                for point, here, step in zip(points, before, move, strict=True):
                    self.at[point] = here + share * step
                if np.linalg.norm(self._residuals(conditions)) < (1 - share / 4) * error:
                    break
            else:
                self.at.update(zip(points, before, strict=True))
                return error < floor
        return False


def _apart(first: Positions, second: Positions) -> float:
    return max(abs(first[point] - second[point]) for point in first)
