"""The values of the fields of forces. The solver of forces is imported when one is asked for."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from planarkin.model.loads.base import Bearer
from planarkin.model.plane import Real, Vector
from planarkin.results.subjects import Subject
from planarkin.solving.frames import NIL, ZERO

if TYPE_CHECKING:
    from planarkin.results.dynamics.reactions import Reactions
    from planarkin.results.dynamics.reduced import Reduced


def model(subject: Subject) -> Reduced:
    """Return the dynamic model of a drive."""
    from planarkin.results.dynamics.reduced import Reduced

    return Reduced(subject.samples, subject.drive)


def work(subject: Subject) -> Real:
    """Return the work of the loads and the weights since the pose."""
    from planarkin.results.dynamics.work import work

    return work(subject.samples)


def of_running(subject: Subject, field: str) -> Real:
    """Return a figure of steady running."""
    running = subject.samples.graph.description.drives[0].running
    assert running is not None and running.figures is not None
    return ZERO + running.figures[field]


def reactions(subject: Subject) -> Reactions:
    """Return the forces in all the pins and joints."""
    from planarkin.results.dynamics.reactions import reactions_of

    return reactions_of(subject.samples)


def on_pinned(subject: Subject) -> Vector:
    """Return what a pin exerts on a link or a block."""
    found, (name, _, point) = reactions(subject), subject.names[0].rpartition("@")
    return found.pin(found.graph.body_of(found.graph.description.pins[point][name]), point)


def pull(subject: Subject) -> Real:
    """Return a span's tension, or the tangential force of a mesh with some sign."""
    found, (joint,) = reactions(subject), subject.names
    return -abs(found.pulls[joint].force) * found.carried(joint) + 0.0


def inertial(subject: Subject, turning: bool = False) -> Vector:
    """Return a link's or a block's inertia force, or its inertia torque."""
    from planarkin.results.dynamics.loading import loading_of

    loading = loading_of(subject.samples)
    bearer: Bearer = loading.description.bearers[subject.names[0]]
    for one in loading.masses:
        if one.bearer == bearer:
            return (loading.inertia_torque if turning else loading.inertia_force)(one) + 0.0
    return np.asarray(ZERO if turning else NIL)
