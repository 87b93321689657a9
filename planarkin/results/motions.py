"""The kind of a link's motion."""

import numpy as np

from planarkin.errors import PlanarkinError
from planarkin.model.plane import Real
from planarkin.results.samples import Samples, drive_scales
from planarkin.solving.frames import STILL, State
from planarkin.solving.kinematics import Kinematics, Rows

# Of the drives' rates. A turn, or a drift of the axis, this slow at every probe is none.
_NONE = 1e-9
_PROBES = np.array([-0.093, -0.041, 0.037, 0.089])  # in natural steps; no round numbers
_STEADY = 0.237  # radians, or sizes, that a follower is taken to rise in a radian of its cam


def motions(samples: Samples, links: tuple[str, ...]) -> Real:
    """Return the kind of motion in a word: the lasting one, unless an instant is special."""
    lasting = [lasting_kind(samples.kinematics, link) for link in links]
    words = np.array(lasting * samples.rows.u.size, object)
    level, still, steady, resting = (
        np.logical_and.reduce([part == 0 for part in samples.parts("link", links, key)])
        for key in ("omega", "v", "alpha", "a")
    )
    words[(words == "general") & level & ~still] = "instant translation"
    words[np.ones(len(words), bool) & level & still & steady & resting] = "rest"
    return words


def lasting_kind(kinematics: Kinematics, link: str) -> str:
    """Return `translation`, `rotation` or `general`: what holds at every instant, not just one."""
    graph, body = kinematics.graph, kinematics.graph.index[link]
    if any(graph.holders[point][0] == 0 for point in graph.bodies[body].points):
        return "rotation"
    if kinematics.posed.frames[body].spin is STILL:
        return "translation"
    if graph.lobes:
        return lasting_kind(kinematics.once(_without_dwells), link)
    if link not in kinematics.kinds:
        plain = _kind(kinematics.posed, body) == "general"
        kinematics.kinds[link] = "general" if plain else _probed(kinematics, body)
    return kinematics.kinds[link]


def _without_dwells(kinematics: Kinematics) -> Kinematics:
    """Return the mechanism with its followers moving steadily: at rest, every link is alike."""
    graph, couplings = kinematics.graph, list(kinematics.graph.couplings)
    for index, one in enumerate(couplings):
        if (lobe := graph.lobes.get(one.joint or "")) and one.tie:
            form = one.form.plus(one.tie.argument, -_STEADY * (lobe.swing or graph.size))
            couplings[index] = one._replace(form=form, tie=None)
    return kinematics.with_couplings(couplings)


def _probed(kinematics: Kinematics, body: int) -> str:
    """Look at a few positions round the pose, since one instant can mislead."""
    u = _PROBES * kinematics.schedule.unit
    states = [kinematics.state(kinematics.in_pose, "path"), kinematics.posed]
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
    speed, acceleration = drive_scales(state.graph, state.inputs)
    speed, pace = speed / size, acceleration / size
    with np.errstate(all="ignore"):
        if not np.any((np.abs(spin.omega) > _NONE * speed) | (np.abs(spin.alpha) > _NONE * pace)):
            return "translation"
        # About a fixed axis, a/(iα − ω²) = v/(iω): the two centres are one.
        once, twice = spin.rates
        drift = np.abs(a * once - v * twice) > _NONE * size * speed * pace
    return "general" if drift.any() else "rotation"
