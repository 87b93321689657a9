"""Follow the branch from the pose, group by group, on a grid that no output has a say in."""

import math
from collections.abc import Callable
from itertools import takewhile

import numpy as np

from planarkin import limits
from planarkin.errors import InputError, NoSolutionError
from planarkin.model.linkage import Linkage
from planarkin.model.plane import Real
from planarkin.solving.branch import tables
from planarkin.solving.branch.branch import Branch
from planarkin.solving.branch.history import BranchHistory, Bridge, Stop
from planarkin.solving.branch.marching import March
from planarkin.solving.branch.scanning import scan
from planarkin.solving.branch.schedule import DriveSchedule
from planarkin.solving.frames import Frames, State
from planarkin.solving.groups.base import ClosedForm, Group, Slid, Taut, Turned, Within
from planarkin.solving.groups.general import General

_SPACING = 1 / 40  # of a natural step of u
_MOST_MOVE = 0.15  # radians, or sizes, that a body may go between two points of the grid
_OVERSHOOT = 12  # points past the range asked for, to leave room for a bridge at its end
_MOST_SAMPLES = 20_000_000  # points of the grid times bodies
_CLUSTER = 0.5 ** np.arange(1, 30)  # where rates grow without bound, the grid closes in so
_BRIDGE_NOISE = 1000  # times the rounding: how well a group after a change point knows its margin
_SECANT = 1e-6  # of a natural step
_REACHES = 0.08 * 0.5 ** np.arange(9)  # tried for a bridge, in natural steps


def follow(
    graph: Linkage,
    groups: list[Group],
    schedule: DriveSchedule,
    low: float,
    high: float,
    most_steps: int = 0,
) -> Branch:
    """Return the branch from `low` to `high`, or as much of it as there is."""
    step = _SPACING * schedule.unit
    first, last = math.floor(low / step) - _OVERSHOOT, math.ceil(high / step) + _OVERSHOOT
    grid = step * np.arange(first, last + 1)
    try:
        schedule.inputs(grid, "path")
    except NoSolutionError:  # a law may have no value outside the range asked for
        grid = np.unique([*np.clip(grid, low, high), 0.0])
    with np.errstate(all="ignore"):
        return _Follower(
            Branch(graph, groups, schedule), grid, most_steps or limits.MARCH_STEPS
        ).run()


class _Follower:
    def __init__(self, branch: Branch, grid: Real, most_steps: int) -> None:
        self.branch, self.graph, self.unit = branch, branch.graph, branch.schedule.unit
        self.grid, self.most_steps = grid, most_steps

    def run(self) -> Branch:
        branch = self.branch
        branch.strict = False
        state = branch.state(self.grid, upto=0)
        last_sought = max(
            (
                k
                for k, group in enumerate(branch.groups)
                if not isinstance(group, Turned | Slid | Taut)
            ),
            default=-1,
        )
        for index, group in enumerate(branch.groups):
            branch.histories[index] = history = self._history(index, group, state)
            self._narrow(history)
            if self.grid is not state.u:
                state = branch.state(self.grid, upto=index)
            # A body whose angle is known outright needs a fine grid only for the groups after it.
            explicit = isinstance(group, Turned | Slid) and (
                index > last_sought or self.graph.only_spins(group.bodies[0])
            )
            if isinstance(group, ClosedForm) and group.bodies and not explicit:
                state = self._refined(index, state)
            for change in history.changes:
                self._bridge(index, change)
            branch.extend(state, index)
        branch.low, branch.high = float(self.grid[0]), float(self.grid[-1])
        branch.strict = True
        return branch

    def _history(self, index: int, group: Group, state: State) -> BranchHistory:
        def upstream(u: Real) -> State:
            return self.branch.state(u, upto=index)

        if isinstance(group, General):
            checks = takewhile(lambda one: not one.bodies, self.branch.groups[index + 1 :])
            curves = [check for check in checks if isinstance(check, Within)]
            return March(group, upstream, self.unit, curves, self.most_steps).run(self.grid)
        assert isinstance(group, ClosedForm)
        if not group.has_margin:
            return BranchHistory()
        bridged = any(history.bridges for history in self.branch.histories[:index])
        noise = self.graph.remoteness * (_BRIDGE_NOISE if bridged else 1)
        values = np.broadcast_to(group.margin(state), self.grid.shape)
        found = scan(
            group, lambda u: group.margin(upstream(u)), self.grid, values, self.unit, noise
        )
        if isinstance(group, Within):
            found.stops = [self._at_curve_end(group, stop, upstream) for stop in found.stops]
        return found

    def _at_curve_end(self, check: Within, stop: Stop, upstream: Callable[[Real], State]) -> Stop:
        """Say why a rider stops. At a plain end, take back the slack that its margin has."""
        from planarkin.model.curves.arcs import PAST

        ending, cause = check.stopped(upstream(np.array([stop.u])))
        u, step = abs(stop.u), _SECANT * self.unit
        if ending == "end":
            inner = float(
                check.margin(upstream(np.array([stop.u - math.copysign(step, stop.u)])))[0]
            )
            u -= PAST * step / inner if inner > 1e3 * PAST else 0.0
        return Stop(math.copysign(u * (u > PAST * self.unit / 100), stop.u), ending, check, cause)

    def _narrow(self, history: BranchHistory) -> None:
        """Cut the grid at a group's stops, and close it in on them and on its near misses."""
        low, high = self.grid[0], self.grid[-1]
        added = [history.nodes[0]] if history.nodes else []
        for stop in history.stops:
            above = math.copysign(1, stop.u) > 0 and bool(stop.u or stop is history.stops[-1])
            low, high = (low, stop.u) if above else (stop.u, high)
            self.branch.ends[above] = stop
        for where in [stop.u for stop in history.stops] + [u for u, _ in history.narrows]:
            cluster = _SPACING * self.unit * _CLUSTER
            added += [where - cluster, np.array([where]), where + cluster]
        if added:
            grid = np.unique(np.concatenate([self.grid, *added]))
            self.grid = grid[(grid >= low) & (grid <= high)]

    def _refined(self, index: int, state: State) -> State:
        """Make the grid fine enough for a closed form's bodies, and count their whole turns."""
        history = self.branch.histories[index]
        for _ in range(12):
            frames, grid = self.branch.raw(state, index), self.grid
            sound = np.ones(len(grid), bool)
            for change in history.changes:
                sound &= np.abs(grid - change) > 1e-4 * self.unit
            pace = np.where(sound, self._pace(frames), 0.0)
            widths = np.diff(grid)
            parts = np.minimum(np.maximum(pace[:-1], pace[1:]) * widths / _MOST_MOVE, 32)
            coarse = np.flatnonzero((parts > 1) & (widths > 1e-9 * self.unit))
            if not len(coarse):
                break
            counts = np.ceil(parts[coarse]).astype(int)
            if (len(grid) + counts.sum()) * (len(self.graph.bodies) + 10) > _MOST_SAMPLES:
                raise InputError(
                    "some link turns too many times in that range to be followed.\n"
                    "Choose a shorter range."
                )
            which = np.repeat(coarse, counts)
            share = (
                np.arange(len(which)) - np.repeat(np.cumsum(counts) - counts, counts)
            ) / np.repeat(counts, counts)
            self.grid = np.unique(np.concatenate([grid, grid[which] + share * widths[which]]))
            state = self.branch.state(self.grid, upto=index)
        for body, frame in frames.items():
            angle = np.broadcast_to(frame.spin.angle(grid), grid.shape)
            kept = np.isfinite(angle) & (sound | (grid == 0))
            turned = np.unwrap(angle[kept])
            history.windings[body] = grid[kept], turned - np.interp(0.0, grid[kept], turned)
        return state

    def _pace(self, frames: Frames) -> Real:
        """Return how fast the fastest body moves at each point of the grid."""
        pace = np.zeros(len(self.grid))
        for home, (z, v, _), spin in frames.values():
            for rate in (np.abs(spin.omega), np.abs(v) / (self.graph.size + np.abs(z - home))):
                pace = np.maximum(pace, np.where(np.isfinite(rate), rate, 0.0))
        return pace

    def _bridge(self, index: int, change: float) -> None:
        """Add the bridge that fits best: a wide one misses the curve, a narrow one has noise."""
        history = self.branch.histories[index]
        room = min(change - self.grid[0], self.grid[-1] - change)
        room = min(
            [room, *(abs(other - change) / 1.5 for other in history.changes if other != change)]
        )
        reaches = [reach for reach in _REACHES * self.unit if 3.01 * reach < room]
        best = 1e-3 * self.unit
        if reaches:
            u = change + np.outer(reaches, tables.BRIDGE_NODES)
            table = self.branch.table(index, u.ravel()).reshape(-1, *u.shape)
            errors = [tables.bridge_error(self.graph, table[:, k]) for k in range(len(reaches))]
            best = reaches[int(np.argmin(errors))]
        history.bridges.append(Bridge(change, best, bool(reaches)))
