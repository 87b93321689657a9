"""One branch of the motion: solve any rows on it, each independently of the others."""

import numpy as np

from planarkin.errors import NoSolutionError, listed
from planarkin.model.linkage import Linkage
from planarkin.model.plane import Real
from planarkin.solving.branch import tables
from planarkin.solving.branch.approach import NEAR_END, Approach, Series
from planarkin.solving.branch.history import AT_LIMIT, BranchHistory, Bridge, Stop, rows_at
from planarkin.solving.branch.schedule import DriveSchedule, Pace
from planarkin.solving.frames import STILL, Frames, State
from planarkin.solving.groups.base import ClosedForm, Group
from planarkin.solving.groups.general import General

_BRIDGED = 1e-6  # how well a bridge must fit to be used
_STRAY = 3e-8  # of the size: the root of the rounding, to which a formula places a plain fold
_SINGULAR = 1e-4  # of a natural step: without a bridge, no rates this near a change point
_FOLDS = ("limit", "jam", "spent")  # the endings that are approached by a series


class Branch:
    """The groups with their histories, valid for u from `low` to `high`."""

    def __init__(self, graph: Linkage, groups: list[Group], schedule: DriveSchedule) -> None:
        self.graph, self.groups, self.schedule = graph, groups, schedule
        self.histories = [BranchHistory() for _ in groups]
        self.low = self.high = 0.0
        self.ends: list[Stop | None] = [None, None]  # below and above the pose
        self._usual = graph.size, graph.size, 1.0  # for x, y and an angle
        self._approaches: dict[float, Approach] = {}
        self.strict = True  # whether a row that is not found to full precision is an error

    def state(self, u: Real, pace: Pace = "path", upto: int | None = None) -> State:
        """Solve the groups, or those before `upto`."""
        state = State(self.graph, u, self.schedule.inputs(u, pace))
        with np.errstate(all="ignore"):
            for index in range(len(self.groups) if upto is None else upto):
                self.extend(state, index, pace)
            for approach in self.approaches(u, AT_LIMIT) if upto is None else ():
                state = self._arrived(state, approach)
        return state

    def approaches(self, u: Real, within: float = NEAR_END) -> list[Approach]:
        """Return the way to each end of the branch that some of the rows are near to."""
        unit, found = self.schedule.unit, []
        for stop, other in zip(self.ends, (self.high, self.low), strict=True):
            if stop and stop.ending in _FOLDS and np.any(np.abs(u - stop.u) <= within * unit):
                if stop.u not in self._approaches:
                    self._approaches[stop.u] = Approach(stop.u, other - stop.u, unit)
                found.append(self._approaches[stop.u])
        return found

    def _arrived(self, state: State, approach: Approach) -> State:
        """Put the bodies where the motion leads them, in the rows that are at a limit position."""
        if "places" not in approach.found:
            approach.found["places"] = self._places(approach)
        graph, u = self.graph, state.u
        arrived = State(graph, u, state.inputs)
        arrived.frames = dict(state.frames)
        # A row that only counts as at the limit is as far off as the root of its distance.
        stray = _STRAY + 10 * np.sqrt(np.abs(u - approach.end) / approach.unit)
        for body, lines in approach.found["places"].items():
            table = tables.packed(graph, {body: state.frames[body]}, u)
            places = [
                one.mended(u, line) if one else line
                for one, line in zip(lines, table, strict=False)
            ]
            kept = np.all(np.abs(places - table[:3]) <= stray * np.array(self._usual)[:, None], 0)
            if not kept.all():
                table[:3] = np.where(kept, table[:3], places)
                arrived.frames.update(tables.unpacked(graph, (body,), table))
        return arrived

    def _places(self, approach: Approach) -> dict[int, list[Series | None]]:
        """Return the series of each body's x, y and angle."""
        try:
            frames = self.state(approach.u, upto=len(self.groups)).frames
        except NoSolutionError:  # a law may have no value there
            return {}
        table = tables.packed(self.graph, frames, approach.u).reshape(len(frames), 9, -1)
        return {
            body: list(map(approach.series, lines, self._usual))
            for body, lines in zip(frames, table, strict=True)
            if body
        }

    def extend(self, state: State, index: int, pace: Pace = "path") -> None:
        """Add one group's bodies to a state."""
        if self.groups[index].bodies:
            state.frames.update(self._bridged(state, index, pace))

    def raw(self, state: State, index: int) -> Frames:
        """Solve a group by its formula or by Newton's method alone."""
        group, history = self.groups[index], self.histories[index]
        u, unit = state.u, self.schedule.unit
        if isinstance(group, ClosedForm):
            frames = group.solve(state, history.sign(u, unit))
            for body, winding in history.windings.items():
                if frames[body].spin is not STILL and frames[body].spin.winding is None:
                    frames[body].spin.winding = winding
            return frames
        assert isinstance(group, General)
        held = rows_at(history.stops, u, unit)
        for change in history.changes:
            near = np.abs(u - change) < _SINGULAR * unit
            held = near if held is None else held | near
        found = group.solve(state, history.guess(u, 3 * len(group.bodies)), held)
        lost = ~found.converged & np.isfinite(found.q).all(axis=1)
        if lost.any() and self.strict:
            raise NoSolutionError(
                f"the position of {listed(self.graph.names(group.bodies))} at "
                f"{self.schedule.position(float(u[lost][0]))} could not be found to full "
                "precision.\nIt is next to a singular position; choose one a little aside."
            )
        if held is not None:
            found.rate[held] = found.second[held] = np.nan
        return group.frames(found.q, found.rate, found.second)

    def table(self, index: int, u: Real, pace: Pace = "path") -> Real:
        """Return a group's raw solution as a table."""
        return tables.packed(self.graph, self.raw(self.state(u, pace, index), index), u)

    def _bridged(self, state: State, index: int, pace: Pace) -> Frames:
        frames, history, u = self.raw(state, index), self.histories[index], state.u
        table = None
        for bridge in history.bridges:
            x = (u - bridge.middle) / bridge.reach
            if not (inside := np.abs(x) < 1 - 1e-9).any():
                continue
            table = tables.packed(self.graph, frames, u) if table is None else table
            nodes = self._nodes(bridge, index, pace)
            if nodes is not None:
                table[:, inside] = nodes @ tables.lagrange(tables.BRIDGE_NODES, x[inside])
            else:
                near = np.abs(u - bridge.middle) < 10 * _SINGULAR * self.schedule.unit
                table.reshape(-1, 3, 3, len(u))[:, 1:, :, near] = np.nan
        return frames if table is None else tables.unpacked(self.graph, tuple(frames), table)

    def _nodes(self, bridge: Bridge, index: int, pace: Pace) -> Real | None:
        """Return the values at a bridge's nodes; None if the rates are not smooth across it."""
        if bridge.has_room and pace not in bridge.tables:
            u = bridge.middle + bridge.reach * tables.BRIDGE_NODES
            table = self.table(index, u, pace)
            smooth = tables.bridge_error(self.graph, table) < _BRIDGED
            bridge.tables[pace] = table if smooth else None
        return bridge.tables.get(pace)
