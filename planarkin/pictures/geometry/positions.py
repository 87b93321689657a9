"""The positions of a cycle in which an output stops and turns back."""

import numpy as np

from planarkin.pictures.geometry.animation import Animation
from planarkin.results.motions import lasting_kind
from planarkin.results.results import Results
from planarkin.results.summary import summarise

_SAME = 1e-5  # of the range


def limit_positions(animation: Animation) -> list[Results]:
    """Return the drive's own limits, and the ends of each ram's stroke and rocker's swing."""
    kinematics, span, measures = animation.kinematics, animation.span, animation.measures
    if span.start == span.end:
        return []
    summary, tracks = summarise(kinematics, span, measures, []), kinematics.graph.tracks
    found = list(summary.limits)
    for travel in summary.travels:
        owner, name = travel.quantity[:2]
        rocks = owner == "link" and lasting_kind(kinematics, name) == "rotation"
        if rocks or (owner == "joint" and not tracks[name].guide):
            ends = (end.at for end in (travel.low, travel.high) if end.at is not None)
            found += (x for x in ends if not span.closed or x not in (summary.start, summary.end))
    near, apart = _SAME * abs(summary.end - summary.start), list[float]()
    for x in sorted(found):
        apart += [x] if not apart or x - apart[-1] > near else []
    low, high = sorted((span.start, span.end))
    xs = np.clip(np.array(apart) / measures.factor(measures.drive_kind), low, high)
    return animation.shown_at(xs.tolist())
