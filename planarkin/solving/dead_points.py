"""A pose in which the drives do not fix the rates: a limit position, or a drive that is locked.

The two are alike to first order. So one of the bodies that are free is driven in the drive's
place for a little way, to see whether the drive then moves.
"""

from __future__ import annotations

import copy
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

import numpy as np

from planarkin.errors import NoSolutionError, PlanarkinError, Remark, listed
from planarkin.model.drives.link import LinkDrive
from planarkin.model.linkage import Linkage
from planarkin.model.primitives import Coupling, Form, turn
from planarkin.solving.branch.following import follow
from planarkin.solving.branch.schedule import DriveSchedule
from planarkin.solving.frames import State
from planarkin.solving.groups.mobility import DeadPointError
from planarkin.solving.groups.splitting import split
from planarkin.solving.pose.choice import rough, telling_point

_ASIDE = 0.1  # radians, or sizes
_STILL = 1e-9  # of a natural step
_MOST_TRIED = 12
_MOST_STEPS = 300  # of a march; a trial that crawls is given up for the next


class LockedError(NoSolutionError):
    """A drive can never move."""


def beside_limit(graph: Linkage, error: DeadPointError) -> tuple[Linkage, list[Remark]]:
    """Return the mechanism posed a little off its limit position, or raise why it has none."""
    drives = graph.description.drives
    for index, states in islice(_trials(graph, error.free), _MOST_TRIED):
        unit = 1.0 if drives[index].angular else graph.size
        moves = [float(state.value(graph.actuators[index].form)[0]) / unit for state in states]
        if max(map(abs, moves)) < _STILL:
            raise _locked(graph, index, error.free)
        if moves[0] * moves[1] > 0 and len(drives) == 1 and not drives[0].timed:
            return _chosen([_posed(graph, state) for state in states])
        break
    raise error


def _trials(graph: Linkage, free: list[int]) -> Iterator[tuple[int, list[State]]]:
    """Yield a drive's number, with the positions to either side when it is left free."""
    slides = (k for k, s in enumerate(graph.slides) if s.holds and {s.slider, s.guide} & set(free))
    forms = [*map(turn, free), *(Form({}, {k: 1 / graph.size}) for k in slides)][:_MOST_TRIED]
    count = len(graph.actuators)
    drives = tuple(LinkDrive("", line=0, speed=float(k == 0)) for k in range(count))
    for index, form in ((index, form) for index in range(count)[:_MOST_TRIED] for form in forms):
        held = [actuator.form for k, actuator in enumerate(graph.actuators) if k != index]
        trial = copy.copy(graph)
        trial.description = graph.description._replace(drives=drives)
        trial.couplings = [coupling for coupling in graph.couplings if coupling.drive is None]
        trial.couplings += [Coupling(one, drive=k) for k, one in enumerate([form, *held])]
        with suppress(PlanarkinError):
            groups, undetermined = split(trial)
            if not undetermined:
                branch = follow(trial, groups, DriveSchedule(trial), -_ASIDE, _ASIDE, _MOST_STEPS)
                if (reach := min(-branch.low / 2, branch.high / 2, _ASIDE)) > _ASIDE / 20:
                    yield index, [branch.state(np.array([u])) for u in (reach, -reach)]


def _posed(graph: Linkage, state: State) -> Linkage:
    places = {point: complex(state.point(point).z[0]) for point in graph.holders}
    turns = {body: float(state.angle(body)[0]) for body in state.frames}
    return graph.moved(places, turns, lambda form: float(state.value(form)[0]))


def _chosen(sides: list[Linkage]) -> tuple[Linkage, list[Remark]]:
    """Take the assembly that the hints are nearer to; or else the higher one, and say so."""
    description, size = sides[0].description, sides[0].size
    hints = description.hints.items()
    costs = [sum(abs(side.pose[point] - hint) ** 2 for point, hint in hints) for side in sides]
    named = [{point: side.pose[point] for point in description.points} for side in sides]
    point = telling_point(named[0], named[1], size)
    apart = (named[0][point] - named[1][point]) / size
    taken = sides[(round(apart.imag, 7), apart.real) < (0, 0)]
    if abs(costs[0] - costs[1]) > 0.01 * abs(apart * size) ** 2:
        taken = sides[costs[1] < costs[0]]
    text = (
        "the pose is a limit position, where two assemblies meet. This is the one in which "
        f"{point} leaves it towards {rough(taken.pose[point], size)}.\nFor the other, pose the "
        "mechanism a little way into it."
    )
    return taken, [Remark(text, description.drives[0].line)]


def _locked(graph: Linkage, index: int, free: list[int]) -> LockedError:
    drive, names = graph.description.drives[index], listed(graph.names(free))
    return LockedError(
        f"the {drive.label} cannot change in any position: the joints lock it, and the freedom "
        f"that is counted is that of {names} alone.\nCheck for a joint that {names} should have, "
        "and for a point that is on one link too many.",
        drive.line,
    )
