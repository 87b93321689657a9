"""The structure of a mechanism: pairs, loops, mobility, Assur groups, Grashof type, assemblies."""

from collections.abc import Iterable
from itertools import combinations
from typing import Any

from planarkin.errors import NoSolutionError, listed, remarks_of
from planarkin.model.description import Description
from planarkin.model.graph import GROUND
from planarkin.model.linkage import Linkage
from planarkin.model.plane import Positions
from planarkin.solving.dead_points import LockedError
from planarkin.solving.groups.mobility import culprit, mobility
from planarkin.solving.kinematics import Kinematics
from planarkin.solving.pose.choice import Pose, assemblies, find_pose, rough, rounded, telling_point
from planarkin.structure.assur import assur_groups, body_name, formula

Record = dict[str, Any]

_MOST_ASSEMBLIES = 32
_EQUAL = 1e-9  # of the longest link: sums of lengths this close make a change point


def structure(
    description: Description, assembly: int | None, pose: Pose | None = None
) -> tuple[Record, Pose]:
    """Return the structure as plain data, and the pose that it was found in."""
    pose = pose or find_pose(description, assembly, lenient=True)
    graph = Linkage(description, *pose[:3])
    pairs, blocks = _pairs(graph), [body_name(graph, body) for body in graph.blocks]
    links = [name for name in description.links if name != GROUND] + blocks
    p5, p4 = (sum(pair["class"] == rank for pair in pairs) for rank in (5, 4))
    lone = sum(len(graph.holders[point]) == 1 for point in graph.carriages)  # two freedoms each
    found, count = mobility(graph), 3 * len(links) - 2 * p5 - p4 + 2 * lone
    problem = _problem(description, pose)
    locked = isinstance(problem, LockedError)  # groups and four-bars follow a drive that moves
    loose = description.driveless or graph.carriages  # an Assur group hangs on driven links
    groups = [] if locked or loose else assur_groups(graph)
    classes = [group["class"] for group in groups if group["kind"] != "redundant"]
    poses, whole = assemblies(description, pose, _MOST_ASSEMBLIES)
    record = {
        "links": links,
        "blocks": blocks,
        "pairs": pairs,
        "p5": p5,
        "p4": p4,
        "loops": len(pairs) - len(links) + _pieces([GROUND, *links], pairs) - 1,
        "mobility": found.by_rank,
        "mobility_by_count": count,
        "redundant_constraints": found.by_rank - count,
        "redundant": list(dict.fromkeys(culprit(graph, row) for row in found.repeats)),
        "drives": [drive.label for drive in description.drives if not description.driveless],
        "problem": remarks_of(problem)[0].text if problem else None,
        "groups": groups,
        "formula": formula(groups),
        "class": max(classes) if classes and all(classes) else None,
        "grashof": [] if locked else _four_bars(graph, pairs),
        "assemblies": [_assembly(number, at, poses, pose) for number, at in enumerate(poses, 1)],
        "all_assemblies": whole,
    }
    return record, pose


def _pairs(graph: Linkage) -> list[Record]:
    holders: dict[str, list[int]] = {}
    for name, link in graph.description.links.items():
        for point in link.points:
            holders.setdefault(point, []).append(graph.index[name])
    for body, joint in graph.blocks.items():
        holders.setdefault(graph.tracks[joint].point, []).append(body)

    def record(name: str, kind: str, rank: int, bodies: Iterable[int], at: str | None) -> Record:
        links = [body_name(graph, body) for body in bodies]
        return {"name": name, "kind": kind, "class": rank, "links": links, "point": at}

    pins = [record(p, "revolute", 5, (on[0], b), p) for p, on in holders.items() for b in on[1:]]
    return pins + [
        record(
            name, pair.kind, pair.pair_class, pair.bodies, pair.track.point if pair.track else None
        )
        for name, pair in graph.pairs.items()
    ]


def _pieces(links: list[str], pairs: list[Record]) -> int:
    """Return the number of connected pieces."""
    piece = {link: {link} for link in links}
    for one, two in (pair["links"] for pair in pairs):
        if piece[one] is not piece[two]:
            piece[one].update(piece[two])
            piece.update(dict.fromkeys(piece[two], piece[one]))
    return len({id(members) for members in piece.values()})


def _problem(description: Description, pose: Pose) -> NoSolutionError | None:
    try:
        return Kinematics(description, pose=pose).dead
    except NoSolutionError as error:
        return error


def _four_bars(graph: Linkage, pairs: list[Record]) -> list[Record]:
    """Return the Grashof type of each loop of four pins through the ground."""
    pivoted = [
        (pair["links"][1], pair["point"])
        for pair in pairs
        if pair["kind"] == "revolute"
        and pair["links"][0] == GROUND
        and pair["links"][1] in graph.index
    ]
    found = []
    for (one, first), (two, second) in combinations(pivoted, 2):
        ends = [
            {
                body: p
                for p in graph.description.links[link].points
                if p != pivot
                for body in graph.holders[p]
            }
            for link, pivot in ((one, first), (two, second))
        ]
        for body in sorted(ends[0].keys() & ends[1].keys()):
            coupler, corners = graph.bodies[body], [first, ends[0][body], ends[1][body], second]
            if (
                coupler.role == "link"
                and coupler.name not in (GROUND, one, two)
                and len(set(corners)) == 4
            ):
                at = [graph.pose[point] for point in corners]
                lengths = [abs(at[k] - at[k - 1]) for k in range(4)]
                found.append(_grashof([GROUND, one, coupler.name, two], lengths))
    return found


def _grashof(links: list[str], lengths: list[float]) -> Record:
    """Classify a four-bar, given as ground, side, coupler, side."""
    slack = _EQUAL * max(lengths)
    extremes = min(lengths) + max(lengths)
    excess = 2 * extremes - sum(lengths)
    shortest = {k for k, length in enumerate(lengths) if length < min(lengths) + slack}
    cranks = [links[side] for side in (1, 3) if excess <= slack and shortest & {0, side}]
    kind = ("double-rocker", "crank-rocker", "double-crank")[len(cranks)]
    return {
        "links": links,
        "grashof": excess <= slack,
        "change_point": abs(excess) <= slack,
        "type": kind if excess <= slack else "triple-rocker",
        "cranks": cranks,
        "shortest_plus_longest": extremes,
        "other_two": sum(lengths) - extremes,
    }


def _assembly(number: int, at: Positions, poses: list[Positions], pose: Pose) -> Record:
    """Return an assembly with the hints that tell it from all the others."""
    points = list(
        dict.fromkeys(telling_point(at, other, pose.size) for other in poses if other is not at)
    )
    chosen = max((abs(at[point] - pose.at[point]) for point in at), default=0) < 1e-6 * pose.size
    return {
        "number": number,
        "chosen": chosen,
        "near": {point: rounded(at[point], pose.size) for point in points},
        "hint": listed(f"{point}: {{near: {rough(at[point], pose.size)}}}" for point in points),
    }
