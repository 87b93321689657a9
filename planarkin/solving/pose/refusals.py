"""Why there is no pose, in the user's terms."""

import math
from itertools import groupby

from planarkin import limits
from planarkin.errors import NoSolutionError
from planarkin.language.catalogue import tr
from planarkin.language.nouns import joined
from planarkin.language.numbers import unit_name
from planarkin.model.conditions import DOUBT_DRIVE, Condition, Distance, Round, Straight
from planarkin.model.description import Description
from planarkin.model.drives.base import Drive
from planarkin.model.graph import GROUND
from planarkin.model.plane import TURN
from planarkin.solving.pose.equations import position_condition
from planarkin.solving.pose.search import Failure, Partial, Search

_MORE = (
    "Add a length, a placement or a `given` statement; near is only a hint.",
    "Or add a length, a placement or a `given` statement; near is only a hint.",
)
_APART = (
    "{ends} are {apart} apart; {links} fold to no less than {limit}, so {point} has no place.",
    "{ends} are {apart} apart; {links} reach {limit} at most, so {point} has no place.",
)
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
    where = joined(f"{d.label} {d.shown(d.position or 0, description.unit)}" for d in positioned)
    cause = "the mechanism cannot close at {where}." if where else "the mechanism cannot close."
    lines = [tr(cause, where=where), _gap(search, failure)]
    if search.exhausted:
        lines.append("The search for another assembly that does close stopped at its limit.")
        return NoSolutionError("\n".join(lines), failure.conditions[-1].source.line)
    lines.append(
        (positioned and _range(search, positioned[0])) or tr("Check the lengths and angles.")
    )
    line = positioned[0].line if positioned else failure.conditions[-1].source.line
    return NoSolutionError("\n".join(lines), line)


def _loose(description: Description, failure: Failure) -> NoSolutionError:
    points = sorted(failure.points, key=description.points.__getitem__)
    advice = [
        tr(
            "Give the {drive} ({key}: in the drive).",
            drive=drive.label,
            key="angle" if drive.angular else "s",
        )
        for drive in description.drives
        if drive.position is None and drive.law is None
        if not (drive.turned and description.followers())
        or description.orientation(drive.turned[0]).own
    ][:1]
    if not failure.partial.at:
        advice = [tr("Place at least one point exactly, as in O: [0, 0].")]
    elif unplaced := [p for p in description.links[GROUND].points if p in points]:
        advice.append(tr("Check that the ground's {points} can be found.", points=joined(unplaced)))
    links = {name: link.points for name, link in description.links.items()}
    if not advice:
        advice = [
            *filter(None, (j.loose_advice(links, points) for j in description.joints.values()))
        ][:1]
    return NoSolutionError(
        "\n".join(
            [
                tr(
                    "the pose is not fixed: {points} could be in many places.",
                    points=joined(points),
                ),
                *advice,
                tr(_MORE[bool(advice)]),
            ]
        ),
        min(description.points[point] for point in points),
    )


def _at_odds(search: Search, failure: Failure) -> NoSolutionError:
    condition, at, description = failure.conditions[0], failure.partial.at, search.description
    cause = condition.objection(at, search.size) or condition.fitting(at, description.unit)
    others = joined(_basis(description, failure.partial, condition)) or tr("the links' lines")
    return NoSolutionError(
        tr(
            "{statement} is at odds with {others}.\nWith those, {cause}.\n"
            "Correct one of them, or leave one out.",
            statement=condition.source.text,
            others=others,
            cause=cause,
        ),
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
        found[tr("the coordinates of {point}", point=point)] = description.points[point]
    found.pop(condition.source.text, None)
    return [_cited(text, line) for text, line in found.items()]


def _cited(statement: str, line: int) -> str:
    return tr("{statement} (line {line})", statement=statement, line=line)


def _gap(search: Search, failure: Failure) -> str:
    """Say what does not reach what."""
    at, unit, point = failure.partial.at, unit_name(search.description.unit), failure.points[0]
    bars = [c for c in failure.conditions if isinstance(c, Distance)]
    names = [bar.source.link or bar.source.text for bar in bars]
    if len(failure.points) == 1 and len(bars) == 2:
        ends = [bar.other(point) for bar in bars]
        apart, (a, b) = abs(at[ends[0]] - at[ends[1]]), (bar.length for bar in bars)
        limit = a + b if apart > a + b else abs(a - b)
        digits = 4 if abs(apart - limit) > 1e-3 * limit else 12
        who = joined(names) if names[0] != names[1] else tr("the sides of {link}", link=names[0])
        return tr(
            _APART[bool(apart > a + b)],
            ends=joined(sorted(ends)),
            apart=f"{apart:.{digits}g} {unit}",
            links=who,
            limit=f"{limit:.{digits}g} {unit}",
            point=point,
        )
    if len(failure.points) == 1 and len(bars) == 1 and len(failure.conditions) == 2:
        other = next(c for c in failure.conditions if c is not bars[0])
        loci, end = other.loci(point, at, search.size) or [Round(0j, 0.0)], bars[0].other(point)
        lines = (locus for locus in loci if isinstance(locus, Straight))
        offs = [abs(((at[end] - line.through) / line.direction).imag) for line in lines]
        if offs and min(offs) > bars[0].length:
            digits = 4 if min(offs) > 1.001 * bars[0].length else 12
            return tr(
                "{end} is {off} from the line that {source} keeps {point} on; "
                "{link} reaches {length}.",
                end=end,
                off=f"{min(offs):.{digits}g} {unit}",
                source=other.source.text,
                point=point,
                link=names[0],
                length=f"{bars[0].length:.{digits}g} {unit}",
            )
    sources = dict.fromkeys(_cited(c.source.text, c.source.line) for c in failure.conditions)
    return tr(
        "No place for {points} fits {sources}.",
        points=joined(failure.points),
        sources=joined(sources),
    )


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
            first, last = (f"{float(end) + 0.0:g}{sign}" for end in ends)
            spans.append(tr("from {start} to {end}", start=first, end=last))
    if work > limits.POSE_WORK:
        return None
    if not any(fits):
        return tr(
            "No other {drive} that was tried closes it either, so check the lengths.",
            drive=drive.label,
        )
    return (
        tr("The {drive} can go {ranges}.", drive=drive.label, ranges=joined(spans, True))
        if spans
        else None
    )
