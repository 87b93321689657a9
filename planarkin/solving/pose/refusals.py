"""Why there is no pose, in the user's terms."""

import math
from itertools import groupby

from planarkin import limits
from planarkin.errors import NoSolutionError, listed
from planarkin.model.conditions import DOUBT_DRIVE, Condition, Distance, Round, Straight
from planarkin.model.description import Description
from planarkin.model.drives.base import Drive
from planarkin.model.graph import GROUND
from planarkin.model.plane import TURN
from planarkin.solving.pose.equations import position_condition
from planarkin.solving.pose.search import Failure, Partial, Search

_SAMPLES = 72
_HALVINGS = 22  # places an end of the range to 1e-6 of a sample's width


def refusal(search: Search) -> NoSolutionError:
    """Return the error for a search that found nothing."""
    failure, description = search.failure, search.description
    # A search that ran out of work can still say why the hinted assembly does not close.
    if failure is None or (search.exhausted and failure.partial.passed_over):
        return NoSolutionError(
            "no pose was found within the limit on the search.\n"
            "Add near hints, or exact coordinates, for more of the points."
        )
    if failure.kind == "loose":
        return _loose(description, failure)
    if failure.kind == "odds":
        return _at_odds(search, failure)
    positioned = [drive for drive in description.drives if drive.position is not None]
    where = listed(f"{d.label} {d.shown(d.position or 0, description.unit)}" for d in positioned)
    lines = [f"the mechanism cannot close{f' at {where}' if where else ''}.", _gap(search, failure)]
    if search.exhausted:
        lines.append("The search for another assembly that does close stopped at its limit.")
        return NoSolutionError("\n".join(lines), failure.conditions[-1].source.line)
    lines.append((positioned and _range(search, positioned[0])) or "Check the lengths and angles.")
    line = positioned[0].line if positioned else failure.conditions[-1].source.line
    return NoSolutionError("\n".join(lines), line)


def _loose(description: Description, failure: Failure) -> NoSolutionError:
    points = sorted(failure.points, key=description.points.__getitem__)
    advice = [
        f"Give the {drive.label} ({'angle' if drive.angular else 's'}: in the drive)."
        for drive in description.drives
        if drive.position is None and drive.law is None
    ][:1]
    if not failure.partial.at:
        advice = ["Place at least one point exactly, as in O: [0, 0]."]
    elif unplaced := [p for p in description.links[GROUND].points if p in points]:
        advice.append(f"Check that the ground's {listed(unplaced)} can be found.")
    links = {name: link.points for name, link in description.links.items()}
    if not advice:
        advice = [
            *filter(None, (j.loose_advice(links, points) for j in description.joints.values()))
        ][:1]
    more = "Or add" if advice else "Add"
    return NoSolutionError(
        "\n".join(
            [
                f"the pose is not fixed: {listed(points)} could be in many places.",
                *advice,
                f"{more} a length, a placement or a `given` statement; near is only a hint.",
            ]
        ),
        min(description.points[point] for point in points),
    )


def _at_odds(search: Search, failure: Failure) -> NoSolutionError:
    condition, at, description = failure.conditions[0], failure.partial.at, search.description
    cause = condition.objection(at, search.size) or condition.fitting(at, description.unit)
    others = listed(_basis(description, failure.partial, condition)) or "the links' lines"
    return NoSolutionError(
        f"{condition.source.text} is at odds with {others}.\n"
        f"With those, {cause}.\nCorrect one of them, or leave one out.",
        condition.source.line,
    )


def _basis(description: Description, partial: Partial, condition: Condition) -> list[str]:
    """Return the statements that placed a condition's points."""
    needed, found, step = set(condition.points), {}, partial.step
    while step:
        if needed.intersection(step.points):
            for used in step.used:
                found[used.source.text] = used.source.line
                needed.update(used.points)
        step = step.before
    for point in sorted(needed.intersection(description.placed, description.points)):
        found[f"the coordinates of {point}"] = description.points[point]
    found.pop(condition.source.text, None)
    return [f"{text} (line {line})" for text, line in found.items()]


def _gap(search: Search, failure: Failure) -> str:
    """Say what does not reach what."""
    at, unit, point = failure.partial.at, search.description.unit, failure.points[0]
    bars = [c for c in failure.conditions if isinstance(c, Distance)]
    names = [bar.source.link or bar.source.text for bar in bars]
    if len(failure.points) == 1 and len(bars) == 2:
        ends = [bar.other(point) for bar in bars]
        apart, (a, b) = abs(at[ends[0]] - at[ends[1]]), (bar.length for bar in bars)
        limit = a + b if apart > a + b else abs(a - b)
        digits = 4 if abs(apart - limit) > 1e-3 * limit else 12
        reach = "reach {} at most" if apart > a + b else "fold to no less than {}"
        who = f"{listed(names)}" if names[0] != names[1] else f"the sides of {names[0]}"
        return (
            f"{listed(sorted(ends))} are {apart:.{digits}g} {unit} apart; {who} "
            f"{reach.format(f'{limit:.{digits}g} {unit}')}, so {point} has no place."
        )
    if len(failure.points) == 1 and len(bars) == 1 and len(failure.conditions) == 2:
        other = next(c for c in failure.conditions if c is not bars[0])
        loci, end = other.loci(point, at, search.size) or [Round(0j, 0.0)], bars[0].other(point)
        offs = [abs(((at[end] - k[0]) / k[1]).imag) for k in loci if isinstance(k, Straight)]
        if offs and min(offs) > bars[0].length:
            digits = 4 if min(offs) > 1.001 * bars[0].length else 12
            return (
                f"{end} is {min(offs):.{digits}g} {unit} from the line that {other.source.text} "
                f"keeps {point} on; {names[0]} reaches {bars[0].length:.{digits}g} {unit}."
            )
    sources = dict.fromkeys(f"{c.source.text} (line {c.source.line})" for c in failure.conditions)
    return f"No place for {listed(failure.points)} fits {listed(sources)}."


def _range(search: Search, drive: Drive) -> str | None:
    """Find the positions of a drive at which the mechanism does close."""
    description, position = search.description, drive.position or 0.0
    others = [
        c
        for c in search.conditions
        if not (c.source.doubt == DOUBT_DRIVE and c.source.text.startswith(drive.label))
    ]
    work = 0

    def closes(where: float) -> bool:
        nonlocal work
        condition = position_condition(description, drive, where)
        if work > limits.POSE_WORK or condition is None:
            return False
        trial = Search(description, [*others, condition])
        found = next(trial.poses({}), None) is not None
        work += trial.work + 10 * len(others)
        return found

    def edge(good: float, bad: float) -> str:
        for _ in range(_HALVINGS):
            middle = (good + bad) / 2
            good, bad = (middle, bad) if closes(middle) else (good, middle)
        return f"{math.degrees(good) + 0.0:.2f}" if drive.angular else f"{good:.4g}"

    half = TURN / 2 if drive.angular else 2 * search.reach
    start = position if drive.angular else max(drive.least, -half)
    samples = [start + 2 * half * k / _SAMPLES for k in range(_SAMPLES + 1)]
    if not drive.angular:
        samples = sorted([*samples, position])
    fits = [closes(sample) for sample in samples]
    spans = []
    for good, run in groupby(range(len(samples)), key=fits.__getitem__):
        indices = list(run)
        low, high = indices[0], indices[-1]
        if good and low > 0 and high < len(samples) - 1:
            shift = TURN * math.floor(samples[high] / TURN) if drive.angular else 0.0
            ends = [
                edge(samples[i] - shift, samples[j] - shift)
                for i, j in ((low, low - 1), (high, high + 1))
            ]
            sign = "°" if drive.angular else f" {description.unit}"
            spans.append(f"from {float(ends[0]) + 0.0:g}{sign} to {float(ends[1]) + 0.0:g}{sign}")
    if work > limits.POSE_WORK:
        return None
    if not any(fits):
        return f"No other {drive.label} that was tried closes it either, so check the lengths."
    return f"The {drive.label} can go {listed(spans, 'or')}." if spans else None
