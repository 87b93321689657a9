"""A solved mechanism: its graph and groups, and its motion at any rows."""

from __future__ import annotations

import copy
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from planarkin.errors import NoSolutionError, Remark, listed
from planarkin.language.symbols import Numbering
from planarkin.model.description import Description
from planarkin.model.functions import Jet
from planarkin.model.linkage import Linkage
from planarkin.model.plane import Real
from planarkin.model.primitives import Coupling
from planarkin.solving.branch.branch import Branch
from planarkin.solving.branch.schedule import DriveSchedule, Pace
from planarkin.solving.frames import ZERO, State
from planarkin.solving.groups.base import Surplus
from planarkin.solving.groups.equations import bodies_of
from planarkin.solving.groups.splitting import split
from planarkin.solving.keeping import Keeping
from planarkin.solving.pose.choice import Pose, find_pose

_TOUCHY = 1e-3  # a sine: within 0.06° of a dead point, the input's last digits decide the rates
_AGREES = 1e-7  # of the rates: a redundant equation that holds this well is truly redundant


class Rows(NamedTuple):
    """Some positions: as the user counts them (`x`), and along the branch (`u`)."""

    x: Real
    u: Real


class Kinematics(Keeping):
    """Everything that follows from a description and the choice of its assembly."""

    def __init__(
        self,
        description: Description,
        assembly: int | None = None,
        closed_forms: bool = True,
        pose: Pose | None = None,
    ) -> None:
        super().__init__()
        self.description = description
        self.pose = pose or find_pose(description, assembly)
        self.graph = graph = Linkage(description, *self.pose[:3])
        self.groups, undetermined = split(graph, closed_forms)
        # A pose at a limit position has no rates. The graph is then posed a little way off it.
        self.dead: NoSolutionError | None = None
        stated = graph.starts[0]
        self.fork: list[Remark] = []  # which assembly leads away from such a pose
        if undetermined:
            self.dead = self._leave_limit(self._mismatch(undetermined), closed_forms)
            graph = self.graph
        self.schedule = DriveSchedule(graph)
        self.branch = self._resting = Branch(graph, self.groups, self.schedule)
        self.posed_at = stated if self.dead else self.schedule.origin
        self.in_pose = Rows(ZERO + self.schedule.origin, ZERO)
        self.warnings: list[Remark] = [*description.warnings, *self.pose.warnings]
        self.kinds: dict[str, str] = {}  # each link's lasting kind of motion, once it is known
        self.overall: dict[object, Any] = {}  # what results have found of the whole motion
        # Where the forces that were given out need a warning, by its kind and its names.
        self.force_notes: dict[tuple[str, ...], set[float]] = {}
        self.visits: dict[tuple[Kinematics, Any], None] = {}  # the ranges that were asked for
        self.clearance = min(group.clearance for group in self.groups)
        self._check_surplus()
        if graph.lobes:
            from planarkin.solving.cam_doubts import cam_doubts

            self.warnings += cam_doubts(self.posed)
        if self.clearance < _TOUCHY and not self.dead:
            group = min(self.groups, key=lambda group: group.clearance)
            self.warnings.append(
                Remark(
                    f"{listed(graph.names(group.bodies))} are very near to a dead point, so the "
                    "rates hang on the last digits of the input.\nCheck that the pose is meant so.",
                    description.drives[0].line,
                )
            )

    def state(self, rows: Rows, pace: Pace = "stated") -> State:
        """Return the motion at some rows, which must lie on the branch as far as it is followed."""
        branch = self._resting if rows is self.in_pose else self.branch
        if not (self.schedule.varies and pace in ("stated", "steady")):
            return branch.state(rows.u, pace)
        with np.errstate(all="ignore"):
            return branch.state(rows.u, "analogue").retimed(*self.inputs(rows, pace)[0][1:])

    def inputs(self, rows: Rows, pace: Pace) -> list[Jet]:
        """Return each drive's displacement and rates, as `state` would have them."""
        if not (self.schedule.varies and pace in ("stated", "steady")):
            return self.schedule.inputs(rows.u, pace)
        speed, acceleration = self.schedule.first_rates(rows.x)
        return [(rows.u, speed, acceleration if pace == "stated" else ZERO)]

    @cached_property
    def posed(self) -> State:
        """The motion in the pose, as the file states it."""
        return self.state(self.in_pose)

    @cached_property
    def twin(self) -> Kinematics:
        """The same again, whose branch can be followed anywhere without moving any row of this."""
        twin = Kinematics(self.description, pose=self.pose)
        twin.force_notes = self.force_notes
        return twin

    @cached_property
    def order(self) -> dict[int, int]:
        """Each body's rank as motion passes through them: in a group, those it reaches first."""
        graph, order = self.graph, {0: 0}

        def unreached(body: int) -> bool:
            holders = (b for point in graph.bodies[body].points for b in graph.holders[point])
            return not any(order.get(other) for other in holders)

        for group in self.groups:
            for body in sorted(group.bodies, key=unreached):
                order[body] = len(order)
        return order

    @cached_property
    def numbering(self) -> Numbering:
        """The links' numbers, from the drive on."""
        names = self.graph.counted()
        return Numbering({b: names[b] for b in self.order if b in names}, self.description.points)

    def reach(self, low: float, high: float) -> Branch:
        """Follow the branch from the pose over a range of u, as far as it goes."""
        old = self.branch
        if (low < old.low and not old.ends[0]) or (high > old.high and not old.ends[1]):
            from planarkin.solving.branch.following import follow

            low, high = min(low, old.low), max(high, old.high)
            self.branch = follow(self.graph, self.groups, self.schedule, low, high)
        return self.branch

    def follow_clock(self) -> None:
        """Follow the branch by the time, in place of the displacement that the law gives."""
        self.schedule = DriveSchedule(self.graph, by_clock=True)
        self.branch = self._resting = Branch(self.graph, self.groups, self.schedule)

    def with_couplings(self, couplings: list[Coupling]) -> Kinematics:
        """Return the same pose under other couplings, with no cams; if those leave it definite."""
        twin, graph = copy.copy(self), copy.copy(self.graph)
        graph.lobes, graph.couplings = {}, couplings
        groups, undetermined = split(graph)
        twin.graph, twin.groups = graph, self.groups if undetermined else groups
        twin.branch = twin._resting = Branch(graph, twin.groups, self.schedule)
        vars(twin).pop("posed", None)
        return twin

    def _leave_limit(self, error: NoSolutionError, closed_forms: bool) -> NoSolutionError:
        from planarkin.solving.dead_points import beside_limit
        from planarkin.solving.groups.mobility import DeadPointError

        if not isinstance(error, DeadPointError):
            raise error
        self.graph, self.fork = beside_limit(self.graph, error)
        self.groups, undetermined = split(self.graph, closed_forms)
        if undetermined:
            raise error
        return error

    def _mismatch(self, undetermined: list[int]) -> NoSolutionError:
        from planarkin.solving.groups.mobility import mismatch

        return mismatch(self.graph, undetermined)

    def _check_surplus(self) -> None:
        """Check that redundant equations hold for the velocities and for the accelerations."""
        checks = [group for group in self.groups if isinstance(group, Surplus)]
        drives, size = self.description.drives, self.graph.size
        paces: list[Pace] = [*range(len(drives)), "path"] if checks else []
        states = [self._resting.state(ZERO, pace) for pace in paces]
        for order in (0, 1):
            for state in states:
                speed = max(
                    max(abs(frame.spin.omega[0]), abs(frame.anchor.v[0]) / size)
                    for frame in state.frames.values()
                )
                allowed = _AGREES * size * speed ** (order + 1) / self.clearance
                for check in checks:
                    rates = (r[order] for e in check.equations for r in e.rates(state))
                    if any(not abs(rate[0]) <= allowed for rate in rates):
                        raise self._jammed(check, order)

    def _jammed(self, check: Surplus, order: int) -> NoSolutionError:
        if check.complaint:
            joint = self.description.joints[str(check.equations[0][2])]
            return NoSolutionError(check.complaint, joint.line)
        if order == 0:
            return self._mismatch([])
        bodies = [b for equation in check.equations for b in bodies_of(self.graph, equation) if b]
        return NoSolutionError(
            f"the mechanism cannot move: {listed(self.graph.names(bodies))} could start to, but "
            "lock at once, as in a dead point.\nLinks that are meant to be parallel must be "
            "equally long too.",
            self.description.drives[0].line,
        )
