"""Follow a general group along the branch, in steps of the solver's own choosing."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from planarkin.errors import InputError
from planarkin.model.plane import Real
from planarkin.solving.branch.history import AT_LIMIT, BranchHistory, Stop
from planarkin.solving.frames import State
from planarkin.solving.groups.base import Within
from planarkin.solving.groups.general import General
from planarkin.solving.groups.jacobian import column_scales

# Of a natural step of u. If the motion is still smooth this near to a singular position, that is
# a change point; a linkage that misses one by a part in 1e9 has begun to swerve by then.
_CROSSING = 2e-4
_RUNAWAY = 1e4  # sizes for each natural step of u
_MOST_BEND = 0.5  # radians that a curve's tangent may turn in a step, so that no bump is skipped
_OFF_CURVE = 1e-9  # of the size


class Foothold(NamedTuple):
    """One solved position, with derivatives by u."""

    u: float
    q: Real
    slope: Real
    bend: Real
    jacobian: Real
    clearance: float  # the least singular value, which measures the gap to the next branch
    bent: Real
    swell: float  # how fast the slope grows, as a share: next to a limit, 1 / (2 · the distance)

    def ahead(self, u: float) -> Real:
        """Predict to the second order, in a parameter that stays smooth at a limit position."""
        step = u - self.u
        swell = self.swell if self.swell * step < 0.5 else 0.0
        step *= 2 / (1 + math.sqrt(1 - 2 * swell * step))
        return self.q + step * (self.slope + step / 2 * (self.bend - swell * self.slope))


class March:
    """A predictor and corrector that never steps further than the gap between branches allows."""

    def __init__(
        self,
        group: General,
        upstream: Callable[[Real], State],
        unit: float,
        curves: list[Within],
        most: int,
    ) -> None:
        self.group, self.upstream, self.unit, self.curves = group, upstream, unit, curves
        self.history, self.steps, self.most = BranchHistory(), 0, most
        self.scales: Real | None = None
        self.strain = 0.0  # the last prediction's miss, as a share of what is allowed

    def run(self, grid: Real) -> BranchHistory:
        """Return the group's course over the grid, which is as fine as earlier groups need."""
        start = self._solve(0.0, np.zeros(3 * len(self.group.bodies)))
        assert start is not None
        down, up = self._along(start, grid[grid <= 0][::-1]), self._along(start, grid[grid >= 0])
        nodes = down[::-1] + up[1:]
        u, q, slope = (np.array([node[part] for node in nodes]) for part in range(3))
        self.history.nodes = u, q, slope
        return self.history

    def _solve(self, u: float, guess: Real) -> Foothold | None:
        self.steps += 1
        if self.steps > self.most:
            raise InputError(
                f"following the mechanism that far passes the limit of {self.most:,} "
                "steps.\nChoose a shorter range."
            )
        found = self.group.solve(self.upstream(np.array([u])), guess[None])
        if not found.converged[0] and u:
            return None
        if self.scales is None:
            self.scales = column_scales(found.jacobian[0])
        jacobian = found.jacobian[0] / self.scales
        clearance = float(np.linalg.svd(jacobian, compute_uv=False)[-1])
        slope, bend = found.rate[0], found.second[0]
        swell = float(slope @ bend / (slope @ slope + self.unit**-2))
        return Foothold(float(u), found.q[0], slope, bend, jacobian, clearance, found.bent, swell)

    def _off_curve(self, node: Foothold) -> bool:
        """Tell whether a rider has passed the end of its curve, which its own check then places."""
        if not self.curves:
            return False
        state = self.upstream(np.array([node.u]))
        state.frames.update(self.group.frames(node.q[None]))
        return any(check.margin(state)[0] < -_OFF_CURVE for check in self.curves)

    def _step(self, node: Foothold, u: float, crossing: bool = False) -> Foothold | None:
        """Return the next node if it is surely on the same branch."""
        guess = node.ahead(u)
        new = self._solve(u, guess)
        if new is None or np.any(np.abs(new.bent - node.bent) > _MOST_BEND):
            return None
        gap = new.clearance if crossing else min(node.clearance, new.clearance)
        self.strain = self._most((new.q - guess) * self.scales) / (0.3 * gap + 1e-9)
        if self.strain > 1:
            return None
        if crossing:
            return new
        same_hand = np.linalg.slogdet(node.jacobian.T @ new.jacobian)[0] > 0
        return new if same_hand and new.clearance > 0.3 * node.clearance else None

    def _along(self, start: Foothold, grid: Real) -> list[Foothold]:
        nodes, way, distances = [start], float(np.sign(grid[-1])), np.abs(grid)
        step = 0.01 * self.unit * min(1.0, 100 * start.clearance)
        while (left := abs(grid[-1] - nodes[-1].u)) > 0:
            node = nodes[-1]
            if left < 8 * AT_LIMIT * self.unit:  # any nearer counts as at an earlier group's limit
                return [*nodes, self._final(node, float(grid[-1]))]
            singular = self._singular_in(nodes)
            if self._ended(nodes, singular, way):
                return nodes
            speed, bend = self._most(node.slope), self._most(node.bend)
            close = singular < _CROSSING * self.unit or (node.clearance < 1e-6 and singular < left)
            if close and bend * singular < 0.05 * (speed + 1 / self.unit) and 5 * singular < left:
                new = self._step(node, node.u + way * 5 * singular, crossing=True)
                if new is not None:
                    self.history.changes.append(node.u + way * singular)
                    nodes.append(new)
                    continue
            index = min(int(np.searchsorted(distances, abs(node.u))) + 5, len(grid) - 1)
            move = 0.3 * (max(1.0, self._farthest(node)) if self.curves else 1.0)
            step = min(step, 0.4 * singular, distances[index] - abs(node.u), move / (speed + 1e-30))
            step = min(step, 0.4 / abs(node.swell)) if way * node.swell > 0 else step
            new = self._step(node, float(grid[-1]) if step >= left else node.u + way * step)
            if new is not None and np.isfinite(new.bend).all():
                nodes.append(new)
                step *= max(1.15, 0.8 / max(self.strain ** (1 / 3), 0.5))  # a miss goes as a cube
            elif (step := step / 2) < 1e-13 * self.unit:
                ending = "jam" if self.group.rows > len(node.q) else "limit"
                self.history.stops.append(Stop(node.u, ending, self.group))
                break
        return nodes

    def _most(self, rates: Real) -> float:
        return float(np.max(np.abs(rates) * self.group.bending))

    def _farthest(self, node: Foothold) -> float:
        """Return how many sizes a body has gone from the pose."""
        return float(np.abs(node.q.reshape(-1, 3)[:, :2]).max())

    def _singular_in(self, nodes: list[Foothold]) -> float:
        """Return how far ahead the clearance would reach 0 at its present rate."""
        if len(nodes) < 2 or nodes[-1].clearance >= nodes[-2].clearance:
            return float("inf")
        before, now = nodes[-2:]
        return abs(now.u - before.u) * now.clearance / (before.clearance - now.clearance)

    def _ended(self, nodes: list[Foothold], singular: float, way: float) -> bool:
        """Close the course if it has come to a limit position, or is running off to infinity."""
        node = nodes[-1]
        if self._off_curve(node):
            self.history.stops.append(Stop(node.u, "limit", self.group))
            return True
        if singular < 0.2 * AT_LIMIT * self.unit:
            # Next to a limit the clearance, like every coordinate, goes as a square root.
            before = nodes[-2]
            rest = abs(node.u - before.u) / ((before.clearance / node.clearance) ** 2 - 1)
            nodes.append(self._final(node, node.u + way * rest))
            self.history.stops.append(Stop(nodes[-1].u, "limit", self.group))
            return True
        fast = self._most(node.slope) * self.unit > _RUNAWAY
        if fast and singular < self.unit and self._farthest(node) > 30:
            self.history.stops.append(Stop(node.u, "runaway", self.group))
            return True
        return False

    def _final(self, node: Foothold, u: float) -> Foothold:
        return node._replace(u=u, q=node.q + 2 * node.slope * (u - node.u))
