"""Coupled points that all have hints: Newton's method from the hints, with links as rigid bodies.

As loose points, a thin triangle flips over and a wheel changes sides at random. Here each shape of
a link and each side of a line is tried in turn, the nearest to the hints first.
"""

from __future__ import annotations

import cmath
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, product

import numpy as np

from planarkin.model.conditions import Condition
from planarkin.model.plane import Positions, Real
from planarkin.solving.pose.shapes import Layout, layouts

_NUDGE = 1e-7  # of the size: the step of the differences that steer, which is not the accuracy
_SOLVED = 2e-14  # of the size, or of the distance from the origin: a residual that is rounding
_SINGULAR = 1e-5  # a singular value at which a root may be double, or one of a family
_SAME = 1e-7  # of the size
_CLOSE = 0.03  # of the size: no solution this near to its hints is passed over
_MOST_TRIED = 200  # choices of shapes and sides
_STEPS = 40
_LONGEST_STEP = 0.3  # sizes, or radians
_FIRM = 1e3  # how much more a point that is placed counts than one with a hint
_BENDING = 0.02  # how far the equations may be from linear, squared, as a share of a move
_MOST_SIDES = 4096
_TWIN = 0.5  # sizes: how far along its weakest way the twin of a root is looked for


class UnsureError(Exception):
    """A root near the hints is singular, so that only the full search can judge it."""


def near_hints(
    links: Iterable[Sequence[str]],
    conditions: list[Condition],
    known: Positions,
    hints: Positions,
    size: float,
    most: float,
    leeway: float,
) -> tuple[list[Positions], int]:
    """Return the places of the hinted points that cost `most` or less, and the work done.

    One that costs more than `leeway` times the best is not looked for.
    """
    targets, weights = {**known, **hints}, dict.fromkeys(known, _FIRM)
    links = [[point for point in link if point in targets] for link in links]
    # A pin's cost is shared among its links, so that their costs add up to a lower bound.
    shares = Counter(point for link in links for point in link)
    weights.update({point: 1 / (shares[point] or 1) for point in hints})
    bodies = [body for link in links if (body := layouts(link, conditions, targets, weights, size))]
    rest = [
        c
        for c in conditions
        if not (c.portable and any({*c.points} <= b[0].at.keys() for b in bodies))
    ]
    solutions: list[Positions] = []
    work = tried = 0
    for least, shapes in _cheapest(bodies, most):
        if least > most or tried > _MOST_TRIED:
            break
        frame = _Bodies(shapes, known, hints, weights, size)
        for more, equations in frame.choices(rest):
            if least + more > most or (tried := tried + 1) > _MOST_TRIED:
                break
            for found in frame.roots(equations):
                cost = sum(abs(found[point] - hint) ** 2 for point, hint in hints.items())
                apart = (max(abs(found[p] - other[p]) for p in hints) for other in solutions)
                if cost <= most and min(apart, default=size) > _SAME * size:
                    solutions.append({point: found[point] for point in hints})
                    most = min(most, max(leeway * cost, (_CLOSE * size) ** 2))
        work += frame.work
    return solutions, work


def _cheapest(bodies: list[list[Layout]], most: float) -> list[tuple[float, list[Positions]]]:
    """Return the choices of a shape for each body, by the least that each can cost."""
    choices: list[tuple[float, list[Positions]]] = [(0.0, [])]
    for body in bodies:
        grown = ((cost + one.cost, [*shapes, one.at]) for cost, shapes in choices for one in body)
        choices = sorted((c for c in grown if c[0] <= most), key=lambda c: c[0])[:_MOST_TRIED]
    return choices


class _Bodies:
    """Some shapes and loose points. Each has x, y and θ·size, over the size, as its unknowns."""

    def __init__(
        self,
        shapes: list[Positions],
        known: Positions,
        hints: Positions,
        weights: dict[str, float],
        size: float,
    ) -> None:
        loose = [{p: hint} for p, hint in hints.items() if not any(p in shape for shape in shapes)]
        self.known, self.size, self.work = known, size, 0
        self.middles: list[complex] = []
        self.arms: list[tuple[int, str, complex]] = []
        self.stiffness: list[float] = []  # what a unit of each unknown costs, squared
        for body, shape in enumerate(shapes + loose):
            total = sum(weights[point] for point in shape)
            self.middles.append(middle := sum(weights[p] * z for p, z in shape.items()) / total)
            self.arms += [(body, point, z - middle) for point, z in shape.items()]
            spread = sum(weights[p] * abs(z - middle) ** 2 for p, z in shape.items())
            self.stiffness += [total, total, spread / size**2 or 1.0]
        self.start, self.spare = np.zeros(3 * len(self.middles)), len(loose)  # a point has no turn
        self.floor = _SOLVED * (1 + max(map(abs, self.middles)) / size)

    def choices(self, conditions: list[Condition]) -> list[tuple[float, Sequence[Condition]]]:
        """Return the equations for each choice of sides, by a low guess at their added cost."""
        residuals, jacobian = self._linearised(conditions, self.start)
        at, pins = (
            self._placed(self.start)[0],
            residuals[: len(residuals) - len(conditions)].tolist(),
        )
        ways = [
            sorted(
                ((one.residual(at, self.size) / self.size, one) for one in c.alternatives()),
                key=lambda way: abs(way[0]),
            )
            for c in conditions
        ]
        chosen = list(islice(product(*ways), _MOST_SIDES))
        offs = np.array([pins + [off for off, _ in choice] for choice in chosen])
        give = jacobian / self.stiffness @ jacobian.T + _BENDING * np.eye(len(residuals))
        costs = (offs * np.linalg.solve(give, offs.T).T).sum(axis=1) * self.size**2 / 2
        return [(costs[k], [one for _, one in chosen[k]]) for k in np.argsort(costs, kind="stable")]

    def roots(self, conditions: Sequence[Condition]) -> Iterator[Positions]:
        """Yield the root next to the hints, and any twin that it has across a limit position."""
        root = self._descend(conditions, self.start)
        for start in self._twins(conditions, root):
            if (twin := self._descend(conditions, start)) is not None:
                self._weakest(conditions, twin, firm=True)
                yield self._placed(twin)[0]
        if root is not None:
            yield self._placed(root)[0]

    def _twins(self, conditions: Sequence[Condition], root: Real | None) -> list[Real]:
        """Return starts along the way in which the equations are weakest."""
        left, value, way = self._weakest(
            conditions, self.start if root is None else root, root is not None
        )
        if root is None:
            return [self.start + step * way for step in (_TWIN / 4, -_TWIN / 4)]
        probe = _TWIN / 10  # along it the residual is a parabola, whose other zero is the twin
        bend = (
            left @ self._linearised(conditions, root + probe * way)[0] - value * probe
        ) / probe**2
        return [root - value / bend * way] if value < _TWIN * abs(bend) else []

    def _weakest(
        self, conditions: Sequence[Condition], q: Real, firm: bool
    ) -> tuple[Real, float, Real]:
        """Return the least singular value between its two vectors."""
        left, values, right = np.linalg.svd(self._linearised(conditions, q)[1])
        last = len(q) - self.spare - 1
        if last >= len(values) or (firm and values[last] < _SINGULAR):
            raise UnsureError
        return left[:, last], values[last], right[last]

    def _placed(self, q: Real) -> tuple[Positions, list[tuple[int, str, complex, complex]]]:
        """Return where the points are, and each body's own: its place, and its arm."""
        moves, held = q.reshape(-1, 3).tolist(), []
        turns = [cmath.rect(1.0, angle) for _, _, angle in moves]
        at = dict(self.known)
        for body, point, arm in self.arms:
            arm *= turns[body]
            place = self.middles[body] + self.size * complex(*moves[body][:2]) + arm
            at.setdefault(point, place)
            held.append((body, point, place, arm))
        return at, held

    def _linearised(self, conditions: Sequence[Condition], q: Real) -> tuple[Real, Real]:
        (at, held), size = self._placed(q), self.size
        residuals, rows, owners = [], [], {}

        def add(residual: float, pulls: Iterable[tuple[int, complex, complex]]) -> None:
            row = [0.0] * len(q)
            for body, arm, pull in pulls:
                row[3 * body] += pull.real
                row[3 * body + 1] += pull.imag
                row[3 * body + 2] += (arm.conjugate() * pull).imag / size
            residuals.append(residual / size)
            rows.append(row)

        for body, point, place, arm in held:
            if point not in self.known and point not in owners:
                owners[point] = body, arm
                continue
            for axis in (1 + 0j, 1j):  # it is pinned to an earlier body, or to a placed point
                other = [(*owners[point], -axis)] if point in owners else []
                add(((place - at[point]) / axis).real, [(body, arm, axis), *other])
        for condition in conditions:
            residual, pulls = condition.residual(at, size), []
            for point in (point for point in condition.points if point in owners):
                here, pull = at[point], 0j
                for axis in (1, 1j):
                    at[point] = here + _NUDGE * size * axis
                    pull += axis * (condition.residual(at, size) - residual) / (_NUDGE * size)
                at[point] = here
                pulls.append((*owners[point], pull))
            add(residual, pulls)
        self.work += 8 * len(conditions) + len(held)
        return np.array(residuals), np.array(rows).reshape(-1, len(q))

    def _descend(self, conditions: Sequence[Condition], q: Real) -> Real | None:
        best, stalled = np.inf, 0
        for _ in range(_STEPS):
            residuals, jacobian = self._linearised(conditions, q)
            error = float(np.abs(residuals).max(initial=0.0))
            if error < self.floor:
                return q
            best, stalled = min(best, error), stalled + (not error < 0.7 * best)
            if stalled > 4:
                break
            step = np.linalg.lstsq(jacobian, residuals, rcond=1e-10)[0]
            q = q - step / max(1.0, float(np.abs(step).max()) / _LONGEST_STEP)
        return None
