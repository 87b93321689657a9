"""Build the constraint graph of a posed mechanism."""

from __future__ import annotations

import math

from planarkin.errors import NoSolutionError
from planarkin.model.conditions import COINCIDENT, span
from planarkin.model.description import Description, Drive
from planarkin.model.graph import Coupling, Form, Graph, Span, turn
from planarkin.model.joints.base import PathJoint
from planarkin.model.plane import TURN, bearing, heading, unit
from planarkin.solving.pose.choice import Pose
from planarkin.solving.pose.equations import reference, stated_position


def build_graph(description: Description, pose: Pose) -> Graph:
    """Return the bodies, pairs and couplings, with the drives' couplings last."""
    graph = Graph(description, pose.at, pose.size)
    paths = [joint for joint in description.joints.values() if isinstance(joint, PathJoint)]
    riders = {joint.point for joint in paths}
    for joint in paths:  # a point that only marks out a path goes with its guide
        for point in joint.path.points:
            if point in description.points and point not in graph.holders and point not in riders:
                graph.attach(graph.index[joint.guide], point)
    for any_joint in description.joints.values():
        any_joint.connect(graph)
    for name, link in description.links.items():
        segment, angle = reference(description, name)
        if segment and abs(span(segment, pose.at)) < COINCIDENT * pose.size:
            apart = (
                p for p in link.points if abs(pose.at[p] - pose.at[segment[0]]) > 1e-6 * pose.size
            )
            other = next(apart, None)
            segment = (segment[0], other) if other else None
        graph.angles[name] = bearing(span(segment, pose.at) * heading(angle))
    for index, drive in enumerate(description.drives):
        stated = stated_position(description, drive)
        imposed = drive.position is not None or index in pose.by_law
        form = _driven_form(graph, drive, stated, imposed)
        graph.couplings.append(Coupling(form, drive=index))
    return graph


def _driven_form(graph: Graph, drive: Drive, stated: float | None, imposed: bool) -> Form:
    """Return what a drive moves, and record its coordinate in the pose."""
    if drive.kind == "distance":
        between = span(drive.ends, graph.pose)
        if abs(between) < COINCIDENT * graph.size:
            raise NoSolutionError(f"the {drive.label} is 0, so it has no direction.", drive.line)
        line = Span(drive.ends, 0, None, unit(between), abs(between))
        slide = graph.add_span(drive.label, line, rigid=False).slide
        assert slide is not None
        graph.starts.append(abs(between))
        return Form({}, {slide: 1.0})
    if drive.kind == "joint":
        track = graph.tracks[drive.target]
        if imposed and track.radius and stated is not None:
            start = _nearest(track.start, stated, TURN * track.radius)
            graph.tracks[drive.target] = track = track._replace(start=start)
        graph.starts.append(track.start)
        return track.travel
    start = (graph.angles[drive.target] - graph.angles[drive.relative_to]) % TURN
    if stated is not None and (imposed or graph.description.reference(drive.target) is None):
        start = _nearest(start, stated, TURN)
    graph.starts.append(start)
    return turn(graph.index[drive.target], graph.index[drive.relative_to])


def _nearest(value: float, stated: float, period: float) -> float:
    """Return the value, give or take whole periods, that is nearest to the one stated."""
    off = math.remainder(value - stated, period)
    return stated if abs(off) < 1e-13 * period else stated + off
