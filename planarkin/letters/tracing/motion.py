"""A solved mechanism and its samples, whose numbers are on a tape. The fields take them as any."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from planarkin.errors import listed
from planarkin.letters.tracing.groups import GroupTracer
from planarkin.letters.tracing.laws import closed_law
from planarkin.letters.tracing.tape import Culprit, Tape
from planarkin.letters.tracing.traced import traced
from planarkin.model.description import Description
from planarkin.model.linkage import Linkage
from planarkin.model.plane import TURN, Positions, Real, unit
from planarkin.model.reals import row
from planarkin.results.measures import Measures
from planarkin.results.names import Quantity
from planarkin.results.results import Results
from planarkin.results.samples import BASICS, Owner, Parts, Samples
from planarkin.solving.branch.schedule import DriveSchedule, Pace
from planarkin.solving.frames import ZERO, State
from planarkin.solving.groups.base import Group
from planarkin.solving.groups.splitting import split
from planarkin.solving.keeping import Keeping
from planarkin.solving.kinematics import Kinematics, Rows


class TracedKinematics(Kinematics):
    """It follows no branch. `solved` is its one position in numbers, at the tape's two sets."""

    def __init__(
        self, tape: Tape, description: Description, pose: Positions, solved: tuple[Results, Results]
    ) -> None:
        Keeping.__init__(self)
        self.tape, self.solved, numerical = tape, solved, solved[0].kinematics
        self.graph = graph = Linkage(description, pose, *numerical.pose[1:3])
        self.groups, self.numbering = split(graph)[0], numerical.numbering
        drives = (d.started(a) for d, a in zip(description.drives, graph.actuators, strict=True))
        laws = (
            replace(drive, onset=None, law=closed_law(drive, start)) if drive.onset else drive
            for drive, start in zip(drives, graph.starts, strict=True)
        )
        self.description = graph.description = description._replace(drives=tuple(laws))
        self.schedule = DriveSchedule(graph)
        self.in_pose = Rows(row(traced(tape, self.schedule.origin)), ZERO)
        self.states: dict[tuple[Pace, bool], State] = {}  # by the pace, and whether it has moved

    def row_at(self, x: float) -> Rows:
        """Return the row at a coordinate or a time, reached the way round that it is in numbers."""
        u = self.schedule.parameter(place := row(traced(self.tape, x)))
        turns = (self.solved[0].rows.u.item() - float(u.item())) / TURN
        return Rows(place, u + TURN * traced(self.tape, round(turns) * self.schedule.angular))

    def blamed(self, group: Group) -> Culprit:
        """Return how a message names a group."""
        names, description = self.graph.names(group.bodies), self.description
        lines = (
            thing.line
            for thing in (description.links.get(n) or description.joints.get(n) for n in names)
            if thing
        )
        return Culprit(f"the group of {listed(names)}", next(lines, None))

    def state(self, rows: Rows, pace: Pace = "stated") -> State:
        moved = bool(rows.u.item())
        if (pace, moved) not in self.states:
            state = self.states[pace, moved] = State(self.graph, rows.u, self.inputs(rows, pace))
            for group in (group for group in self.groups if group.bodies):
                self.tape.stage, tracer = self.blamed(group), GroupTracer(self.tape, state, group)
                if moved:
                    tracer.moved((self.solved[0].state, self.solved[1].state))
                else:
                    tracer.posed()
                for point in (p for body in group.bodies for p in self.graph.bodies[body].points):
                    state.point(point)
            self._note_axes(state)
        return self.states[pace, moved]

    def _note_axes(self, state: State) -> None:
        """Keep the directions that a velocity or an acceleration may be plainest along."""
        graph = self.graph
        ways = [(slide.guide, slide.direction) for slide in graph.slides]
        for number, body in enumerate(graph.bodies):
            ways += [
                (number, graph.pose[p] - graph.home(number)) for p in body.points[1:3] if number
            ]
        for number, way in ways:
            if axis := traced(self.tape, unit(state.frames[number].spin.turned(way).item())):
                self.tape.axes[axis.x, axis.imag.x] = None


class TracedSamples(Samples):
    """One row, in which what is 0 is exactly so."""

    kinematics: TracedKinematics

    @cached_property
    def dust(self) -> tuple[Real, Real, Real]:
        return ZERO, ZERO, ZERO

    @cached_property
    def ended(self) -> Real | None:
        return None

    def _at_pace(self, pace: Pace) -> Samples:
        return TracedSamples(self.kinematics, self.rows, pace)

    def at_start(self) -> Samples:
        kinematics = self.kinematics
        rows = kinematics.row_at(0.0) if kinematics.schedule.timed else kinematics.in_pose
        return TracedSamples(kinematics, rows, "path")

    def _solved(self, owner: Owner, names: tuple[str, ...], key: str) -> Parts:
        value: Any = traced(self.kinematics.tape, BASICS[owner][key].of(self, *names))
        return (value.real, value.imag) if value.y else (value,)


class TracedResults(Results):
    """The quantities of that row."""

    def __init__(self, kinematics: TracedKinematics, rows: Rows, measures: Measures) -> None:
        super().__init__(TracedSamples(kinematics, rows, measures.pace), measures, True)
        self.tape = kinematics.tape

    def get(self, quantity: Quantity) -> Real:
        with np.errstate(all="ignore"):
            return row(traced(self.tape, super().get(quantity)))

    def way(self, quantity: Quantity) -> complex:
        return unit(quantity.spec.way(self.subject(quantity)).item())
