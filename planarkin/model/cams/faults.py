"""The parts of a turn in which a cam cannot give its follower the law."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from planarkin.errors import listed
from planarkin.model.cams.laws import Stretch
from planarkin.model.cams.lobes import Lobe, Touch
from planarkin.model.functions import Jet
from planarkin.model.plane import TURN, Real, cross, dot

Test = Callable[[Touch, Jet], Real]  # true where something is wrong

_STEP, _LEAST = math.radians(0.1), 129
_MOST_PLACES = 6


class _Turn:
    """The contact over a whole turn, worked out once for any number of tests."""

    def __init__(self, lobe: Lobe) -> None:
        self.lobe, swept = lobe, lobe.law.swept(_STEP, _LEAST)
        self.sampled = [(np.abs(angle), lobe.touch_by(jet), jet) for angle, jet in swept]

    def ranges(self, test: Test) -> list[tuple[float, float]]:
        """Return where a test is true, in angles from the start of the list."""
        found = []

        def edge(stretch: Stretch, good: float, bad: float) -> float:
            for _ in range(3):
                jet = stretch.jet(looks := np.linspace(good, bad, 33))
                first = max(int(np.argmax(test(self.lobe.touch_by(jet), jet))), 1)
                good, bad = looks[first - 1 : first + 1]
            return float(bad)

        for stretch, (turned, touch, jet) in zip(
            self.lobe.law.stretches, self.sampled, strict=True
        ):
            changes = np.flatnonzero(np.diff(test(touch, jet), prepend=0, append=0))
            for first, end in changes.reshape(-1, 2):
                low = edge(stretch, *turned[first - 1 : first + 1]) if first else turned[0]
                high = edge(stretch, *turned[[end, end - 1]]) if end < len(turned) else turned[-1]
                found.append((float(low), float(high)))
        return found


def _said(ranges: list[tuple[float, float]]) -> str:
    merged: list[tuple[float, float]] = []
    for low, high in sorted(ranges):
        joins = merged and low <= merged[-1][1] + 1e-9
        merged.append((merged[-1][0], max(high, merged.pop()[1])) if joins else (low, high))
    if merged == [(0.0, TURN)]:
        return "all round"
    ends = ([f"{round(math.degrees(x), 2):g}°" for x in two] for two in merged)
    places = listed(
        (f"at {a}" if a == b else f"from {a} to {b}" for a, b in ends), most=_MOST_PLACES
    )
    return f"{places} of the cam's turn from the pose" if merged else ""


def off_cam(lobe: Lobe, size: float) -> str:
    """Say why no cam round that axis can touch the follower throughout, if none can."""
    least, centre, point = 1e-9 * size, lobe.center, lobe.point

    def outward(touch: Touch) -> Real:  # how far a unit of lift moves the contact along the normal
        way = touch.way + 1j * lobe.swing * (touch.contact - touch.pitch)
        return dot(way, touch.normal) / abs(lobe.way)

    def covers(touch: Touch, _: Jet) -> Real:
        clear = dot(touch.pitch, touch.normal) if lobe.face else np.abs(touch.pitch) - lobe.radius
        return np.asarray(clear <= least)

    sense = np.sign(outward(lobe.touch(np.zeros(1))))
    tests: list[tuple[Test, str]] = [
        (covers, f"it reaches the cam's axis {centre} {{}}.\nPut {point} further from {centre}."),
        (
            lambda _, jet: np.asarray((lobe.swing * jet[1] >= 1 - 1e-9) & bool(lobe.face)),
            "its face turns as fast as the cam {}, so no profile touches it.\n"
            "Give that segment more of the turn, or a smaller rise.",
        ),
        (
            lambda touch, _: np.asarray(~(sense * outward(touch) > 1e-9)),
            "it moves along the cam and not away from it {}, so the cam cannot push it.\n"
            f"Check the sign of the rises, and where {point} is and which way it moves.",
        ),
    ]
    turn = _Turn(lobe)
    for test, text in tests:
        if where := _said(turn.ranges(test)):
            return text.replace("{}", where)
    return ""


def undercut(lobe: Lobe) -> str:
    """Say where the profile would have to cross itself."""
    if not (lobe.radius or lobe.face):
        return ""
    ranges, law = _Turn(lobe).ranges(lambda touch, _: touch.sharpness > 0), lobe.law
    for index in (index for index, impact in law.impacts.items() if impact == "hard"):
        before, after = map(lobe.touch_by, law.sides(index))
        if law.sense * cross(after.normal, after.contact - before.contact)[0] > 0:
            ranges.append((float(law.marks[index]),) * 2)
    return _said(ranges)
