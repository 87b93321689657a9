"""Choose one of the poses that fit, and say so when nothing in the file decides."""

import math
from itertools import chain, combinations, islice
from typing import NamedTuple

from planarkin import limits
from planarkin.errors import InputError, NoSolutionError, Remark, counted, listed
from planarkin.language.catalogue import tr
from planarkin.language.nouns import joined
from planarkin.model.conditions import Condition
from planarkin.model.description import Description
from planarkin.model.plane import Positions
from planarkin.solving.pose.equations import pose_conditions
from planarkin.solving.pose.guessing import arbitrary_condition
from planarkin.solving.pose.refusals import refusal
from planarkin.solving.pose.search import NEAR, Partial, Search

_TIE = 1e-9  # of the size squared: hints this evenly between two poses decide nothing
_MOST_ADVISED = 6
_MOST_LAW_CHOICES = 64
_MOST_GUESSES = 60


class Pose(NamedTuple):
    """Where every point is."""

    at: Positions
    size: float
    by_law: tuple[int, ...]  # the drives whose laws gave their positions
    warnings: list[Remark]


def find_pose(
    description: Description,
    assembly: int | None = None,
    lenient: bool = False,
    reasons: bool = True,
) -> Pose:
    """Return the pose nearest the hints, or the one of a given number.

    If the file leaves the pose open, `lenient` takes some pose that fits instead of refusing.
    Without `reasons`, which take time to find, a refusal does not say why.
    """
    if assembly is not None and assembly < 1:
        raise InputError("assemblies are counted from 1.")
    laws = [i for i, d in enumerate(description.drives) if d.law and d.position is None]
    choices = chain.from_iterable(combinations(laws, count) for count in range(len(laws) + 1))
    failed: Search | None = None
    for by_law in islice(choices, _MOST_LAW_CHOICES):
        search = Search(description, pose_conditions(description, by_law))
        warnings: list[Remark] = []
        if assembly:
            found = _numbered(search, assembly)
        else:
            search, found = _nearest(search, warnings)
        if found:
            warnings += _dropped(description, found)
            return Pose(found.at, search.size_of(found.at), by_law, warnings)
        loose = search.failure is not None and search.failure.kind == "loose"
        if failed is None or loose or len(by_law) == len(laws):
            failed = search
        if not (loose or by_law):
            break
    assert failed is not None
    if lenient and (pose := _any_pose(failed)):
        return pose
    raise refusal(failed) if reasons else NoSolutionError("no pose fits.")


def pose_beside(description: Description, by_law: tuple[int, ...]) -> Pose:
    """Return the pose next to hints that are a neighbouring pose, without looking any further."""
    search = Search(description, pose_conditions(description, by_law))
    search.may_hurry = True
    if (found := _best_two(search, description.hints)[0]) is None:
        raise NoSolutionError("no pose fits.")
    return Pose(found.at, search.size_of(found.at), by_law, [])


def _any_pose(search: Search) -> Pose | None:
    """Fix one loose point after another, by an arbitrary direction or coordinate."""
    description = search.description
    added: list[Condition] = []
    for attempt in range(_MOST_GUESSES):
        failure = search.failure
        if failure is None or not (added or failure.kind == "loose"):
            break
        if failure.kind == "loose":
            loose = failure
        else:
            added.pop()
        added.append(arbitrary_condition(search, loose.points, loose.partial.at, attempt))
        search = Search(description, [*pose_conditions(description), *added])
        if found := _best_two(search, description.hints)[0]:
            text = "the file does not fix the pose, so this is for an arbitrary one that fits."
            return Pose(found.at, search.size_of(found.at), (), [Remark(text)])
    return None


def assemblies(description: Description, pose: Pose, most: int) -> tuple[list[Positions], bool]:
    """Return the first poses that fit, in the order of their numbers, and whether that is all."""
    search = Search(description, pose_conditions(description, pose.by_law))
    found = [partial.at for partial in islice(search.poses({}), most + 1)]
    return found[:most], len(found) <= most and not search.exhausted


def _numbered(search: Search, number: int) -> Partial | None:
    count = 0
    for count, partial in enumerate(search.poses({}), 1):
        if count == number:
            return partial
    if count:
        raise NoSolutionError(
            f"there is no assembly {number}: {'the search found' if search.exhausted else 'it has'}"
            f" {counted(count, 'pose')}.\n`planarkin structure` lists them."
        )
    return None


def _best_two(search: Search, hints: Positions) -> tuple[Partial | None, Partial | None]:
    """Return the best pose, and another that is as good if there is one."""
    tie = _TIE * search.size**2
    best = rival = None
    for partial in search.poses(hints):
        if best is None or partial.cost < best.cost - tie or (best.misfits and not partial.misfits):
            best, rival = partial, None
        elif bool(partial.misfits) == bool(best.misfits):
            rival = rival or partial
        search.bound = best.cost + (-tie if rival and not best.misfits else tie)
    return best, rival


def _hinted_first(search: Search) -> tuple[Search, Partial | None, Partial | None]:
    """Look beside the hints, and everywhere only if that gives no pose that is near to them all."""
    hints, search.may_hurry = search.description.hints, True
    near, rival = _best_two(search, hints)
    if not search.hurried:
        search.may_hurry = False
        return search, near, rival
    if near and not search.exhausted:
        far = NEAR * search.size_of(near.at)
        if all(abs(near.at[point] - hint) <= far for point, hint in hints.items()):
            return search, near, rival
    full = Search(search.description, search.conditions)
    best, other = _best_two(full, hints)
    if near and (best is None or near.cost < best.cost - _TIE * search.size**2):
        return full, near, rival
    return full, best, other


def _passed_over(search: Search, best: Partial) -> list[Remark]:
    """Warn of each point that is not in the nearer of its places, and say truly why."""
    hints, remarks = search.description.hints, []
    misses = {point: abs(best.at[point] - hint) for point, hint in hints.items()}
    for point, place in best.passed_over[:_MOST_ADVISED]:
        if misses[point] < NEAR / 2 * search.size:
            continue
        trial = Search(search.description, search.conditions)
        trial.work = limits.POSE_WORK * 9 // 10  # it is only for the wording
        trial.pinned = {point: place}
        other = _best_two(trial, hints)[0]
        taken = f"{point} is at {rough(best.at[point], search.size)}, although "
        taken += f"{rough(place, search.size)} is nearer to its hint: "
        if other:
            worse = [p for p, hint in hints.items() if abs(other.at[p] - hint) > misses[p] * 1.01]
            taken += f"the hints disagree, and that would take {listed(worse)} further from theirs."
        elif trial.exhausted:
            taken += "no better pose was found with it there."
        else:
            taken += "the rest of the mechanism does not fit with it there."
        advice = "Check that this is the assembly that you mean; `planarkin structure` lists them."
        remarks.append(Remark(f"{taken}\n{advice}", search.description.points[point]))
    return remarks


def _nearest(search: Search, warnings: list[Remark]) -> tuple[Search, Partial | None]:
    description = search.description
    search, best, rival = _hinted_first(search)
    if best is None:
        return search, None
    if search.exhausted and rival is None:
        text = "the search was cut short, so another pose may lie nearer to the hints."
        warnings.append(Remark(f"{text}\nCheck the pose with `planarkin draw`, or add hints."))
    warnings += _passed_over(search, best)
    advised: dict[str, complex] = {}
    while rival and len(advised) < _MOST_ADVISED:
        point = telling_point(best.at, rival.at, search.size)
        if point in advised:
            break
        advised[point] = rival.at[point]
        hints = {**description.hints, **{name: best.at[name] for name in advised}}
        rival = _best_two(search, hints)[1]
    if advised:
        taken = joined(f"{p}: {{near: {rough(best.at[p], search.size)}}}" for p in advised)
        others = joined(
            tr("{point} at {place}", point=p, place=rough(at, search.size))
            for p, at in advised.items()
        )
        warnings.append(
            Remark(
                tr(
                    "more than one pose fits, and no hint picks the assembly.\n"
                    "To keep the one shown, add under points: {taken}.\nAlso possible: {others}.",
                    taken=taken,
                    others=others,
                ),
                description.points[next(iter(advised))],
            )
        )
    return search, best


def telling_point(first: Positions, second: Positions, size: float) -> str:
    """Return the first point placed that two poses have clearly apart."""
    moved = {point: abs(first[point] - second[point]) for point in first}
    return next(p for p, far in moved.items() if far >= min(1e-3 * size, max(moved.values())))


def rounded(place: complex, size: float) -> list[float]:
    """Return a place to the few digits that a hint needs."""
    digits = 3 - math.floor(math.log10(size))
    return [round(place.real, digits) + 0.0, round(place.imag, digits) + 0.0]


def rough(place: complex, size: float) -> str:
    """Return a place as a file would give it in a hint."""
    return "[{:.12g}, {:.12g}]".format(*rounded(place, size))


def _dropped(description: Description, pose: Partial) -> list[Remark]:
    return [
        Remark(
            tr(
                "{statement} is a surplus equation and slightly off, so it is dropped.\n"
                "With the others, {cause}.",
                statement=condition.source.text,
                cause=condition.fitting(pose.at, description.unit),
            ),
            condition.source.line,
        )
        for condition in {c.source: c for c, _ in pose.misfits}.values()
    ]
