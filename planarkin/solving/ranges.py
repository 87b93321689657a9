"""Which positions are asked for: one position, a range or the whole cycle, checked to exist."""

import math
from typing import NamedTuple

import numpy as np

from planarkin import limits
from planarkin.errors import InputError, NoSolutionError, Remark, listed
from planarkin.language.catalogue import tr
from planarkin.language.nouns import joined
from planarkin.model.plane import TURN, Real
from planarkin.model.primitives import Track
from planarkin.solving.branch.history import AT_LIMIT, Stop
from planarkin.solving.groups.base import Surplus, Taut
from planarkin.solving.groups.equations import bodies_of
from planarkin.solving.kinematics import Kinematics, Rows

# A margin is a sine squared. One that comes this near to 0 and turns back belongs to lengths
# within about a part in 10,000 of a change point, which is how rounded input looks.
_NEAR_MISS = 1e-3
_NEAR_LIMIT = 1e-5  # of a natural step: about as near as a limit that is typed to five digits
_LOOKED_FOR = 4  # cycles, in which a limit position on the far side is looked for
_TURNING_BACK = 1e-3  # of a natural step: the most by which samples of a law can miss its peak
_LAW_SAMPLES = 1025
_ENDLESS = ("turned", "slid")
_UNREACHED = (
    "the mechanism cannot go from {start} to {end} from its pose.",
    "the mechanism cannot reach {start} from its pose.",
)


class Range(NamedTuple):
    """Evenly spaced values of x. `shift` is the whole turns between x and the way taken to it."""

    start: float
    end: float
    closed: bool  # whether the end is a row
    shift: float = 0.0
    rocking: bool = False  # whether the ends are limit positions

    def step(self, steps: int) -> float:
        """Return the distance between rows."""
        return (self.end - self.start) / max(1, steps - self.closed)

    def rows(self, kinematics: Kinematics, x: Real) -> Rows:
        """Return the rows at some values of x."""
        u = kinematics.schedule.parameter(x)
        return Rows(x, u + self.shift if self.shift else u)

    def values(self, rows: Real, steps: int) -> Real:
        """Return x at some rising row numbers."""
        x = self.start + self.step(steps) * rows
        if self.closed and steps > 1 and rows[-1] == steps - 1:
            x[-1] = self.end
        return x


def position(kinematics: Kinematics, span: Range) -> Rows:
    """Return the first row of a range, which must not be a limit position."""
    rows = span.rows(kinematics, np.array([span.start]))
    if (stop := stop_at(kinematics, float(rows.u[0]))) and stop.ending != "end":
        schedule = kinematics.schedule
        raise NoSolutionError(
            f"{schedule.position(stop.u)} is a limit position, a dead point: "
            f"{why(kinematics, stop)}, so the rates are undefined.\nChoose a position short of it.",
            schedule.drives[0].line,
        )
    return rows


def stop_at(kinematics: Kinematics, u: float) -> Stop | None:
    """Return the end of the branch that a row is at."""
    near = AT_LIMIT * kinematics.schedule.unit
    return next((end for end in kinematics.branch.ends if end and abs(end.u - u) <= near), None)


def between(kinematics: Kinematics, start: float, end: float) -> Range:
    """Return a range with both ends: reached directly, or the other way round if need be."""
    schedule = kinematics.schedule
    low, high = _extent(kinematics, start, end)
    if start == end and schedule.timed and is_endless(kinematics):
        return Range(start, end, True)
    if max(-low, high) > limits.TURNS * TURN * schedule.unit:
        raise InputError(
            f"that is further from the pose than the limit of {limits.TURNS} turns, or as many "
            "times the mechanism's girth.\nChoose a nearer position."
        )
    if schedule.timed and not (schedule.by_clock or schedule.drives[0].effort):
        # A law that turns round at a limit position takes the mechanism through it, not back.
        near = _TURNING_BACK * schedule.unit
        near_by = kinematics.reach(min(low, 0.0), max(high, 0.0)).ends
        if any(stop and min(abs(stop.u - low), abs(stop.u - high)) < near for stop in near_by):
            kinematics.follow_clock()
            return between(kinematics, start, end)
    shifts = [0.0]
    if schedule.angular:
        whole = -TURN * math.floor(low / TURN)
        shifts += sorted([whole, whole - TURN], key=lambda shift: abs(low + high + 2 * shift))
    slack = AT_LIMIT * schedule.unit
    for shift in shifts:
        branch = kinematics.branch
        if shift and branch.high - branch.low > TURN and _curves(kinematics):
            break  # as on a spiral, where another turn is another position
        branch = kinematics.reach(min(0.0, low + shift), max(0.0, high + shift))
        if branch.low - slack <= low + shift and high + shift <= branch.high + slack:
            return Range(start, end, True, shift)
    far = TURN * schedule.unit
    ends = [end for end in kinematics.reach(-far, far).ends if end]
    asked = [f"t = {x:.8g} s" if schedule.timed else schedule.coordinate(x) for x in (start, end)]
    cause = tr(_UNREACHED[bool(start == end)], start=asked[0], end=asked[1])
    stops = [_stopped(kinematics, stop) for stop in ends]
    if len(ends) == 2:
        first, last = (schedule.position(stop.u) for stop in ends)
        span = tr("from {start} to {end}", start=first, end=last)
        label = tr("time") if schedule.by_clock else schedule.drives[0].label
        stops.append(tr("The {drive} can go {ranges}.", drive=label, ranges=span))
    raise NoSolutionError("\n".join([cause, *stops]), schedule.drives[0].line)


def is_endless(kinematics: Kinematics) -> bool:
    """Tell whether there is no branch to follow, as for wheels on fixed axes."""
    return all(group.kind in _ENDLESS for group in kinematics.groups)


def _extent(kinematics: Kinematics, start: float, end: float) -> tuple[float, float]:
    """Return the least and the greatest u on the way to a range and over it."""
    schedule = kinematics.schedule
    x = np.array([start, end])
    if schedule.timed:  # a law may go out and come back
        times = [start, end, schedule.origin]
        x = np.concatenate([x, np.linspace(min(times), max(times), _LAW_SAMPLES)])
    u = schedule.parameter(x)
    return float(u.min()), float(u.max())


def cycle(kinematics: Kinematics, loaded: bool = True) -> Range:
    """Return one turn from the pose, or the way between the limit positions.

    If it is `loaded`, it goes on until the loads repeat.
    """
    schedule = kinematics.schedule
    if schedule.timed:
        return between(kinematics, *sorted((0.0, schedule.instant or 1.0)))
    period = kinematics.graph.actuators[0].period
    if loaded and kinematics.description.cycle > (period or 0.0):
        period = kinematics.description.cycle
        if period > limits.TURNS * TURN * schedule.unit:
            raise InputError(f"a load's period is over the limit of {limits.TURNS} turns.")
    if period:
        turn = schedule.sense * period * _laps(kinematics, schedule.sense * period)
        branch = kinematics.reach(min(0.0, turn), max(0.0, turn))
        if branch.low <= turn <= branch.high:
            return _end_to_end(kinematics, turn) or Range(
                schedule.origin, schedule.origin + turn, False
            )
    for far in (period or TURN * schedule.unit, _LOOKED_FOR * (period or TURN * schedule.unit)):
        ends = [end for end in kinematics.reach(-far, far).ends if end]
        if len(ends) == 2:
            break
    if (
        len(ends) == 2
        and all(end.ending not in ("runaway", "flaw") for end in ends)
        and not _stuck(ends, schedule.unit)
    ):
        first, last = (schedule.origin + end.u for end in ends[:: int(schedule.sense)])
        return Range(first, last, True, rocking=True)
    reasons = [_stopped(kinematics, end) for end in ends]
    raise NoSolutionError(
        "\n".join(
            [
                tr(
                    "the {drive} has no cycle to sweep: it neither turns fully nor rocks "
                    "between two limit positions.",
                    drive=schedule.label,
                ),
                *reasons,
                tr("Give the range with --from and --to."),
            ]
        ),
        schedule.drives[0].line,
    )


def _curves(kinematics: Kinematics) -> list[Track]:
    return [track for track in kinematics.graph.tracks.values() if track.bend]


def _end_to_end(kinematics: Kinematics, turn: float) -> Range | None:
    """Return the way between the ends of a curve that takes more than a turn of the drive."""
    schedule = kinematics.schedule
    for track in _curves(kinematics):
        assert track.bend is not None
        if length := np.nan_to_num(np.ptp(track.bend.arc.bounds), posinf=0.0):
            gone = abs(float(kinematics.branch.state(np.array([turn])).value(track.travel)[0]))
            if (
                far := 2 * abs(turn) * length / (gone or 1e-300)
            ) < limits.TURNS * TURN * schedule.unit:
                low, high = kinematics.reach(-far, far).ends
                if low and high and {low.ending, high.ending} <= {"end", "limit"}:
                    first, last = (
                        schedule.origin + end.u for end in (low, high)[:: int(schedule.sense)]
                    )
                    return Range(first, last, True, rocking=True)
    return None


def _laps(kinematics: Kinematics, turn: float) -> int:
    """Return how many turns of the drive take each cam round, as for a camshaft at half speed."""
    if not kinematics.graph.lobes:
        return 1
    branch = kinematics.reach(min(0.0, turn), max(0.0, turn))
    if not branch.low <= turn <= branch.high:
        return 1
    state = branch.state(np.array([turn]))
    shares = [
        abs(float(state.value(lobe.turn)[0])) / TURN for lobe in kinematics.graph.lobes.values()
    ]
    most = min(limits.CYCLE_TURNS, int(limits.TURNS * TURN * kinematics.schedule.unit / abs(turn)))
    for laps in range(1, most + 1):
        if all(abs(math.remainder(laps * share, 1)) < 1e-9 for share in shares):
            return laps
    return max(1, min(most, max(math.ceil(1 / share) for share in shares if share > 1e-9)))


def begun_at(kinematics: Kinematics, whole: Range, x: float) -> Range:
    """Return a cycle that starts at x. One that has ends of its own runs from x to its last."""
    if whole.closed:
        shift = between(kinematics, x, x).shift
        return between(kinematics, x, whole.end - shift)
    return between(kinematics, x, x + whole.end - whole.start)._replace(closed=False)


def _stuck(ends: list[Stop], unit: float) -> bool:
    return all(end.ending == "jam" for end in ends) and ends[1].u - ends[0].u < 0.1 * unit


def _stopped(kinematics: Kinematics, stop: Stop) -> str:
    position = kinematics.schedule.position(stop.u, roughly=stop.ending == "flaw")
    return tr("At {position}, {cause}.", position=position, cause=why(kinematics, stop))


def why(kinematics: Kinematics, stop: Stop) -> str:
    """Say what happens at an end of the branch."""
    graph, group = kinematics.graph, stop.group
    if stop.cause:
        return stop.cause
    if isinstance(group, Taut):
        return f"{group.slide.joint} has no length left"
    if isinstance(group, Surplus) and group.complaint:
        return group.complaint.split(".\n")[0]
    bodies = group.bodies or [b for e in group.equations for b in bodies_of(graph, e) if b]
    names = joined(graph.names(bodies))
    if stop.ending == "runaway":
        return tr(
            "the guides of {names} become parallel, and their point runs off to infinity",
            names=names,
        )
    if stop.ending == "jam":
        return tr("the redundant constraints on {names} jam", names=names)
    return tr(
        "{names} come into line" if group.kind == "RRR" else "{names} can follow no further",
        names=names,
    )


def unsteady_drives(kinematics: Kinematics) -> list[Remark]:
    """Warn of a drive that keeps its stated speed, for all its acceleration, while a law runs."""
    drives = kinematics.schedule.drives
    return [
        Remark(
            f"away from the pose, the {drive.label} keeps its stated speed in spite of its "
            "acceleration.\nGive it a law too, if it is to speed up as the time goes on.",
            drive.line,
        )
        for drive in drives
        if drive.acceleration and any(other.law for other in drives)
    ]


def resting_drives(kinematics: Kinematics) -> list[Remark]:
    """Warn of a drive that is still at rest away from the pose, for all its acceleration."""
    return [
        Remark(
            f"the {drive.label} keeps its stated speed of 0 in every position, in spite of its "
            f"acceleration.\nIf it starts from rest, write {'omega0' if drive.angular else 'v0'}: "
            "0 for the speed, and give the time or what is known then.",
            drive.line,
        )
        for drive in kinematics.schedule.drives[:1]
        if drive.acceleration and not (drive.speed or drive.timed or drive.profile)
    ]


def near_limit(kinematics: Kinematics, u: float) -> list[Remark]:
    """Warn of a position so near to an end of the branch that its rates have lost digits."""
    schedule = kinematics.schedule
    return [
        Remark(
            f"this is very near to {schedule.position(end.u)}, where {why(kinematics, end)}, so "
            "the rates hang on the last digits of the input.\nCheck that the position is meant so."
        )
        for end in kinematics.branch.ends
        if end and end.ending != "end" and abs(end.u - u) < _NEAR_LIMIT * schedule.unit
    ]


def near_misses(kinematics: Kinematics, span: Range) -> list[Remark]:
    """Warn of each change point that the way to a range and over it only just misses."""
    low, high = (u + span.shift for u in _extent(kinematics, span.start, span.end))
    slack = 0.05 * kinematics.schedule.unit
    return [
        Remark(
            f"near {kinematics.schedule.position(u)}, "
            f"{listed(kinematics.graph.names(group.bodies))} "
            "only just miss a change point, so what follows hangs on the last digits of the "
            "lengths.\nIf some are meant to be equal, as in a parallelogram, make them exactly so."
        )
        for group, history in zip(kinematics.groups, kinematics.branch.histories, strict=True)
        if group.passes
        for u, margin in history.narrows[:2]
        if abs(margin) < (_NEAR_MISS if group.kind != "RPR" else _NEAR_MISS**2)
        and min(low, 0.0) - slack <= u <= max(high, 0.0) + slack
    ]
