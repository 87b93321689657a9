"""All the equations of a pose: the file's own, the joints' and the drives' positions."""

from collections.abc import Collection
from itertools import combinations

from planarkin.errors import NoSolutionError
from planarkin.model.conditions import DOUBT_DRIVE, FLAT, Condition, Distance, Source, between
from planarkin.model.description import Description
from planarkin.model.drives.base import Drive


def position_condition(description: Description, drive: Drive, position: float) -> Condition | None:
    """Return the equation that puts a drive at a position; None if its path has no origin."""
    source = Source(f"{drive.label} {drive.shown(position, '', 10)}", drive.line, DOUBT_DRIVE)
    return drive.condition(source, position, description.orientation)


def pose_conditions(description: Description, by_law: Collection[int] = ()) -> list[Condition]:
    """Return the equations, with the positions that the chosen drives' laws give."""
    conditions = _straightened(list(description.conditions))
    for joint in description.joints.values():
        conditions += joint.conditions()
    for index, drive in enumerate(description.drives):
        position = drive.stated(description.time) if index in by_law else drive.position
        if position is None:
            continue
        if condition := position_condition(description, drive, position):
            conditions.append(condition)
        elif drive.position and not drive.angular:
            raise NoSolutionError(
                f"the path of {drive.subject} has no origin to measure s = {position:g} from.\n"
                "Give its line a `through` point, or its circle a `start`; or leave s out. "
                "On a curve, s runs from the pose.",
                drive.line,
            )
    return conditions


def _straightened(conditions: list[Condition]) -> list[Condition]:
    """Add what three lengths with a + b = c mean: that their points are in line.

    As circles they only touch, which no numerical method solves to full precision.
    """
    by_link: dict[str, list[Distance]] = {}
    for condition in conditions:
        if isinstance(condition, Distance) and condition.source.link:
            by_link.setdefault(condition.source.link, []).append(condition)
    added: list[Condition] = []
    for distances in by_link.values():
        lengths = {frozenset(distance.points): distance for distance in distances[:60]}
        for one, two in combinations(lengths, 2):
            whole = lengths.get(one ^ two)
            if whole and abs(lengths[one].length + lengths[two].length - whole.length) < (
                FLAT * whole.length
            ):
                (middle,), (start,), (end,) = one & two, one - two, two - one
                source = whole.source._replace(doubt=DOUBT_DRIVE)
                added += between(source, middle, (start, end), lengths[one].length / whole.length)
    return added + conditions
