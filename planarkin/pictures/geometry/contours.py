"""The curves of a scheme: guides of any shape, and cams' profiles with their followers."""

import math
from typing import NamedTuple

import numpy as np

from planarkin.model.cams.lobes import Lobe
from planarkin.model.graph import Graph
from planarkin.model.plane import Vector, dot, heading
from planarkin.model.primitives import Bend, Track
from planarkin.solving.frames import State

_SHOWN = 1.2  # sizes: how much of a curve without bounds is shown beyond its rider's way
_FARTHEST = 12  # sizes: how much of any curve
_STEM = 0.45  # sizes, from a follower's tip to its guide
_SPARE = 0.12  # sizes, by which a flat face passes its furthest contact
SCREEN_STEP, FINE_STEP = math.radians(1), math.radians(0.1)  # of a cam's turn, between corners


class Outline(NamedTuple):
    """A curve of a body. Its material is to the left (+1) or the right (−1); a slot has 0."""

    body: int
    points: list[complex]
    closed: bool
    side: float

    def on(self, state: State) -> "Outline":
        """Return it where its body has taken it from the pose."""
        frame = state.frames[self.body]
        origin, axis = complex(frame.place(0j)[0]), complex(frame.spin.turned(1 + 0j)[0])
        return self._replace(points=[origin + axis * point for point in self.points])


class CamPlan(NamedTuple):
    """A cam as it lies in the pose."""

    joint: str
    lobe: Lobe
    center: complex
    profile: Vector
    pitch: Vector
    base: float  # the radius of the base circle, which is the profile's least
    prime: float  # and the pitch curve's


def cam_plan(joint: str, lobe: Lobe, step: float) -> CamPlan:
    """Return a cam's curves."""
    profile, pitch = lobe.outline(step)
    radii = (float(np.abs(curve).min()) for curve in (profile, pitch))
    return CamPlan(joint, lobe, lobe.home, lobe.home + profile, lobe.home + pitch, *radii)


def posed_outlines(
    graph: Graph, travels: dict[str, tuple[float, float]], fine: bool
) -> list[Outline]:
    """Return every curve in the pose, long enough for the riders' least and greatest travels."""
    found = [
        _guide(graph, track, track.bend, travels[name], fine)
        for name, track in graph.tracks.items()
        if track.bend
    ]
    for lobe in graph.lobes.values():
        profile = lobe.outline(FINE_STEP if fine else SCREEN_STEP)[0]
        points = graph.pose[lobe.center] + profile * lobe.axes * heading(lobe.start)
        found.append(Outline(lobe.cam, points.tolist(), True, -lobe.law.sense))
        found += [_face(graph, lobe)] if lobe.face else []
    return found


def _guide(
    graph: Graph, track: Track, bend: Bend, travel: tuple[float, float], fine: bool
) -> Outline:
    arc, contour = bend.arc, bend.arc.contour
    way = arc.at(np.linspace(*travel, 33) + bend.start)
    posed = arc.at(np.array([bend.start]))
    reach = graph.size * _SHOWN
    ends = contour.low, contour.high
    if not contour.bounded:
        ends = max(ends[0], way.u.min() - reach), min(ends[1], way.u.max() + reach)
    u = contour.graded(contour.even(*ends, 3601 if fine else 181), graph.size)[0]
    with np.errstate(all="ignore"):
        places = contour.orders(u, 1)[0]
        apart = np.abs(places[:, None] - way.place).min(axis=1) - abs(arc.offset)
    gaps = u[~(apart < (_FARTHEST * graph.size if contour.bounded else reach))]
    here = ends[0] + (posed.u[0] - ends[0]) % (ends[1] - ends[0]) if contour.closed else posed.u[0]
    kept = (u > max(gaps[gaps < here], default=-np.inf)) & (
        u < min(gaps[gaps > here], default=np.inf)
    )
    points = graph.pose[track.point] + bend.axis * (places[kept] - posed.place[0])
    closed = bool(contour.area and kept.all())
    side = -np.sign(arc.offset) * arc.way
    return Outline(track.guide, points[: -1 if closed else None].tolist(), closed, float(side))


def _face(graph: Graph, lobe: Lobe) -> Outline:
    touches = [lobe.touch_by(jet) for _, jet in lobe.law.swept(SCREEN_STEP)]
    along = np.concatenate([[0.0], *(dot(t.contact - t.pitch, 1j * t.normal) for t in touches)])
    way = 1j * lobe.touch(np.array([lobe.start])).normal[0] * lobe.axes
    ends = along.min() - _SPARE * graph.size, along.max() + _SPARE * graph.size
    return Outline(
        lobe.follower, [complex(graph.pose[lobe.point] + s * way) for s in ends], False, -1
    )


def stem_of(graph: Graph, track: Track) -> float:
    """Return how far along its line a follower's guide is drawn from the tip, clear of the cam."""
    for lobe in graph.lobes.values():
        if (lobe.follower, lobe.swing) == (track.rider, 0.0) and not track.curved:
            touch = lobe.touch(np.linspace(0, math.tau, 73))
            ahead = math.copysign(1, (lobe.way / touch.normal[0]).real)
            tip = ((graph.pose[lobe.point] - graph.pose[track.point]) / track.direction).real
            clear = ahead * tip + np.ptp(touch.lift) + lobe.radius + _STEM * graph.size
            return ahead * max(float(clear), 0.0)
    for other in graph.tracks.values():
        if other.bend and other.contact and (other.body, other.point) == (track.rider, track.point):
            clear = abs(other.contact) + 1.5 * _STEM * graph.size
            return math.copysign(clear, (-other.contact / track.direction).real)
    return 0.0
