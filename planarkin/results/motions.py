"""The kind of a link's motion."""

from __future__ import annotations

import numpy as np

from planarkin.errors import PlanarkinError
from planarkin.results.fields import LinkFields
from planarkin.results.results import Results, drive_scales
from planarkin.solving.frames import STILL, State
from planarkin.solving.kinematics import Kinematics, Rows

# Of the drives' rates. A turn, or a drift of the axis, this slow at every probe is none.
_NONE = 1e-9
_PROBES = np.array([-0.093, -0.041, 0.037, 0.089])  # in natural steps; no round numbers


def motions(results: Results, link: str) -> list[str]:
    """Return the kind of motion in each row."""
    kind = lasting_kind(results.kinematics, link, results)
    return at_this_instant([kind] * results.rows.u.size, results.link(link))


def at_this_instant(kinds: list[str], link: LinkFields) -> list[str]:
    """Return the kinds of motion, with the lasting ones replaced where an instant is special."""
    words = np.array(kinds, object)
    _, v, a = link.anchor
    level, still = link.omega == 0, v == 0
    words[(words == "general") & level & ~still] = "instant translation"
    words[np.ones(len(kinds), bool) & level & still & (link.alpha == 0) & (a == 0)] = "rest"
    found: list[str] = words.tolist()
    return found


def lasting_kind(kinematics: Kinematics, link: str, results: Results) -> str:
    """Return `translation`, `rotation` or `general`: what holds at every instant, not just one."""
    graph = kinematics.graph
    body = graph.index[link]
    frame = results.state.frames[body]
    if any(graph.holders[point][0] == 0 for point in graph.bodies[body].points):
        return "rotation"
    if frame.spin is STILL:
        return "translation"
    if link not in kinematics.kinds:
        plain = results.rows is kinematics.in_pose and _kind(results.state, body) == "general"
        kinematics.kinds[link] = "general" if plain else _probed(kinematics, body)
    return kinematics.kinds[link]


def _probed(kinematics: Kinematics, body: int) -> str:
    """Look at a few positions round the pose, since one instant can mislead."""
    u = _PROBES * kinematics.schedule.unit
    states = [kinematics.state(kinematics.in_pose, "path"), kinematics.state(kinematics.in_pose)]
    try:
        branch = kinematics.reach(float(u[0]), float(u[-1]))
        u = u * min(1.0, branch.low / u[0] / 2, branch.high / u[-1] / 2)
        states.append(kinematics.state(Rows(u, u), "path"))
    except PlanarkinError:
        pass  # the pose alone decides
    kinds = {_kind(state, body) for state in states}
    return next(kind for kind in ("general", "rotation", "translation") if kind in kinds)


def _kind(state: State, body: int) -> str:
    """Return the simplest kind of motion that a body's rates allow."""
    (_, (_, v, a), spin), size = state.frames[body], state.graph.size
    speed, acceleration = drive_scales(state)
    speed, pace = speed / size, acceleration / size
    with np.errstate(all="ignore"):
        if not np.any((np.abs(spin.omega) > _NONE * speed) | (np.abs(spin.alpha) > _NONE * pace)):
            return "translation"
        # About a fixed axis, a/(iα − ω²) = v/(iω): the two centres are one.
        once, twice = spin.rates
        drift = np.abs(a * once - v * twice) > _NONE * size * speed * pace
    return "general" if drift.any() else "rotation"
