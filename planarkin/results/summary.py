"""What a cycle amounts to: extremes, strokes, swings, time ratios and transmission angles."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from planarkin.language.catalogue import tr
from planarkin.model.description import Description
from planarkin.model.plane import Real
from planarkin.progress import tracked
from planarkin.results.dips import Gauge
from planarkin.results.extremes import Extreme, Extremes
from planarkin.results.measures import Measures
from planarkin.results.names import Quantity, all_quantities, owners
from planarkin.results.results import results_at
from planarkin.results.rowwise import Rowwise
from planarkin.results.travels import Travel, travels
from planarkin.solving.groups.dyads import RRP, RRR
from planarkin.solving.kinematics import Kinematics
from planarkin.solving.ranges import Range, stop_at

if TYPE_CHECKING:
    from planarkin.model.cams.laws import Impact
    from planarkin.model.cams.lobes import Lobe

_MANY = 50  # quantities, which are worth a progress bar


class Summary(NamedTuple):
    """All in the output's units."""

    start: float
    end: float
    unfinished: bool  # whether one turn of the drive leaves the mechanism short of its pose
    limits: list[float]
    change_points: list[float]
    extremes: dict[Quantity, tuple[Extreme, Extreme]]
    travels: list[Travel]
    transmissions: dict[str, Extreme]  # the least transmission angle, by the pin that it is at
    impacts: dict[str, dict[Impact, list[float]]]  # by follower joint


def main_quantities(description: Description) -> list[Quantity]:
    """Return the rates that a table of a cycle shows unless others are asked for."""
    return [q for q in all_quantities(description, moving_only=True) if q.spec.has("main")]


def summarise(
    kinematics: Kinematics, span: Range, measures: Measures, quantities: list[Quantity]
) -> Summary:
    """Return the summary of a range."""
    finder = Extremes(results_at(kinematics, kinematics.in_pose, measures), span)
    names, to_output = owners(kinematics.description), measures.factor(measures.drive_kind)
    moving = [Quantity("joint", name, "s") for name in names["joint"]]
    moving += [Quantity("link", name, "angle") for name in names["link"]]
    transmissions = {
        group.pins[1]: finder.least(_transmission(group))
        for group in kinematics.groups
        if isinstance(group, RRR | RRP)
    }
    numeric = [quantity for quantity in quantities if quantity.kind != "text"]
    watched = tracked(numeric, tr("Finding extremes"), len(numeric) > _MANY)
    ends = span.rows(kinematics, np.array([span.start, span.end]))
    limits = [float(x) for x, u in zip(*ends, strict=True) if stop_at(kinematics, float(u))]
    return Summary(
        span.start * to_output,
        span.end * to_output,
        not span.closed and not _returns(finder),
        [x * to_output for x in limits],
        _change_points(kinematics, span, to_output),
        {quantity: finder.both(quantity) for quantity in watched},
        [_rounded(one) for one in travels(_one_turn(finder), moving)],
        transmissions,
        {name: _impacts(finder, lobe) for name, lobe in kinematics.graph.lobes.items()},
    )


def _impacts(finder: Extremes, lobe: Lobe) -> dict[Impact, list[float]]:
    """Return where a follower's velocity jumps, and where only its acceleration does."""
    found: dict[Impact, list[float]] = {"hard": [], "soft": []}
    phases = np.broadcast_to(finder.sampled.state.phase(lobe), finder.x.shape)
    for row in [*finder.breaks.tolist(), -1]:
        impact, place = lobe.law.impact_at(float(phases[row])), finder.shown(float(finder.x[row]))
        repeats = not finder.span.closed and place == finder.shown(finder.span.end)
        if impact and not repeats and place not in found[impact]:
            found[impact].append(place)
    return found


def _one_turn(finder: Extremes) -> Extremes:
    """Return the first turn of a cycle that only the loads make longer, for the strokes."""
    span, period = finder.span, finder.kinematics.graph.actuators[0].period
    if span.closed or not period or abs(span.end - span.start) < period * (1 + 1e-9):
        return finder
    end = span.start + math.copysign(period, span.end - span.start)
    once = Extremes(finder.like, span._replace(end=end))
    return once if _returns(once) else finder


def _rounded(one: Travel) -> Travel:
    """Return a travel whose time ratio has the digits of the positions that are given with it."""
    return one._replace(time_ratio=one.time_ratio and float(f"{one.time_ratio:.7g}"))


def _returns(finder: Extremes) -> bool:
    """Tell whether every point, and every cam, ends the range where it began."""
    graph, state = finder.kinematics.graph, finder.sampled.state
    places = [state.point(point).z for point in graph.description.points]
    places += [graph.size * np.exp(1j * state.phase(lobe)) for lobe in graph.lobes.values()]
    return all(abs(z[-1] - z[0]) < 1e-8 * graph.size for z in places)


def _change_points(kinematics: Kinematics, span: Range, to_output: float) -> list[float]:
    """Return the change points in a range, to the six digits that they are placed to."""
    schedule = kinematics.schedule
    if schedule.timed:
        return []
    digits = 5 - math.floor(math.log10(schedule.unit * to_output))
    low, high = sorted(round(x * to_output, digits) for x in (span.start, span.end))
    changes = (u for history in kinematics.branch.histories for u in history.changes)
    found = {round((u - span.shift + schedule.origin) * to_output, digits) + 0.0 for u in changes}
    return sorted(x for x in found if low <= x <= high)


def _transmission(group: RRR | RRP) -> Gauge:
    """Return the acute angle between a dyad's links, or a rod and the normal to its guide."""

    def angle(results: Rowwise) -> Real:
        margin = np.broadcast_to(group.margin(results.state), results.rows.u.shape)
        return np.degrees(np.arcsin(np.sqrt(np.where(margin < 1e-13, 0.0, np.minimum(margin, 1)))))

    return angle
