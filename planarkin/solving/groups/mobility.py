"""Mobility by count and by rank, and what to say when the drives do not match it."""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from planarkin.errors import NoSolutionError, listed
from planarkin.language.catalogue import tr
from planarkin.language.nouns import joined
from planarkin.model.graph import GROUND
from planarkin.model.linkage import Linkage
from planarkin.model.plane import Real, unit
from planarkin.solving.blocks import repeated_rows
from planarkin.solving.groups import jacobian
from planarkin.solving.groups.base import DEAD
from planarkin.solving.groups.equations import Pinned
from planarkin.solving.groups.jacobian import Row, dense, is_drive, pose_rows, unknowns_of

_SQUARE = 1e-5  # a sine
_MOST_RANKED = 1500  # coordinates; beyond that a decomposition takes seconds, so the count serves
_FREEDOMS = ("{count} degrees of freedom", "{count} degree of freedom")
_LOOSE = (
    "the mechanism has {freedoms} but {drives}, so {names} can move by themselves.",
    "the mechanism has {freedoms} but {drives}, so {names} can move by itself.",
)


def _drives(count: int) -> str:
    return tr("{count} drive" if count == 1 else "{count} drives", count=count)


class SingularPoseError(NoSolutionError):
    """The drives match the freedoms as they are counted, but not in this pose."""


class DeadPointError(SingularPoseError):
    """Some bodies, `free`, can move while the drives stand still, though the freedoms match."""

    free: list[int]


class Mobility(NamedTuple):
    """The freedoms of a mechanism in its pose."""

    by_count: int
    by_rank: int
    repeats: list[Row]  # the equations that only repeat those before them


def mobility(graph: Linkage) -> Mobility:
    """Return the mobility, without the drives."""
    rows, unknowns = [row for row in pose_rows(graph) if not is_drive(row)], unknowns_of(graph)
    count = sum(unknowns.values()) - len(rows)
    if sum(unknowns.values()) > _MOST_RANKED:
        return Mobility(count, max(count, 0), [])
    repeats = [rows[index] for index in repeated_rows(dense(rows, unknowns), DEAD)]
    return Mobility(count, count + len(repeats), repeats)


def culprit(graph: Linkage, row: Row) -> str:
    """Name the link or joint that an equation belongs to."""
    if isinstance(row.equation, Pinned):
        return f"the pin of {graph.bodies[row.equation.first].name} at {row.equation.point}"
    return f"joint {row.equation.joint}"


def mismatch(graph: Linkage, undetermined: list[int]) -> NoSolutionError:
    """Return the error for a mechanism whose drives do not give it one definite motion."""
    drives = graph.description.drives
    found, line = mobility(graph), drives[0].line
    freedoms = tr(_FREEDOMS[found.by_rank == 1], count=found.by_rank)
    if found.by_rank < len(drives):
        if contradiction := _contradicting_teeth(graph):
            return contradiction
        if found.by_rank:
            return NoSolutionError(
                tr(
                    "the mechanism has {freedoms} but {drives}.\n"
                    "Keep one drive for each degree of freedom.",
                    freedoms=freedoms,
                    drives=_drives(len(drives)),
                ),
                drives[-1].line,
            )
        links = joined(name for name in graph.description.links if name != GROUND)
        return NoSolutionError(
            tr(
                "the mechanism cannot move: its joints lock {links} to the ground.\n"
                "Check for a point that is on one link too many, or a slider written as a pin. "
                "Links that are meant to be parallel must be so exactly.",
                links=links or tr("it"),
            ),
            line,
        )
    free = _free_bodies(graph, undetermined)
    shown = [
        body for body in free if graph.bodies[body].role not in ("span", "carriage", "dial")
    ] or free
    names = joined(graph.names(shown))
    if found.by_count > len(drives):
        return NoSolutionError(
            tr(
                _LOOSE[len(graph.names(shown)) == 1],
                freedoms=freedoms,
                drives=_drives(len(drives)),
                names=names,
            )
            + "\n"
            + _loose_advice(graph, free),
            line,
        )
    if found.by_rank > len(drives):
        if rails := _on_parallel_rails(graph, free):
            return rails
        return SingularPoseError(
            tr(
                "in this position the mechanism has {freedoms} but {drives}: "
                "{names} can move in more than one way.\nIf this is a change point, a singular "
                "position such as a flat parallelogram, pose it a little aside and come back with "
                "--at. Otherwise add a drive.",
                freedoms=freedoms,
                drives=_drives(len(drives)),
                names=names,
            ),
            line,
        )
    for name in (name for name, lobe in graph.lobes.items() if lobe.cam in free):
        return NoSolutionError(
            f"the follower of {name} is at rest where its motion starts, so it cannot drive the "
            "cam.\nDrive the cam, with its rates `unknown` if those are sought.",
            line,
        )
    if len(free) == 1 and len(graph.bodies[free[0]].points) == 1:
        return NoSolutionError(
            f"{names} is free to spin, and the drive cannot move.\n"
            "Check its joints; a pulley that passes a rope on needs a radius above 0.",
            line,
        )
    error = DeadPointError(
        tr(
            "the mechanism is at a dead point: {names} can move while the drive stands still, so "
            "the rates are infinite or undefined.\nPose it a little aside, or drive another link.",
            names=names,
        ),
        line,
    )
    error.free = free
    return error


def _free_motions(graph: Linkage, rows: list[Row]) -> Real:
    """Return a basis of the motions that some equations allow; at least the freest one."""
    matrix = dense(rows, unknowns_of(graph))
    _, values, vectors = np.linalg.svd(matrix if len(matrix) else np.zeros((1, matrix.shape[1])))
    return vectors[min(int(np.sum(values > DEAD)), len(vectors) - 1) :]


def _free_bodies(graph: Linkage, undetermined: list[int]) -> list[int]:
    unknowns = unknowns_of(graph)
    if sum(unknowns.values()) > _MOST_RANKED:
        return undetermined
    motions, columns = np.abs(_free_motions(graph, pose_rows(graph))), jacobian.columns_of(unknowns)
    moving = [b for b in range(1, len(graph.bodies)) if motions[:, columns[b]].max() > 1e-4]
    return moving or undetermined


def _loose_advice(graph: Linkage, free: list[int]) -> str:
    description = graph.description
    for name in graph.names(free):
        link = description.links.get(name)
        cams = [
            joint
            for joint, pair in graph.pairs.items()
            if any(rim.body == graph.index.get(name) and not rim.grips for rim in pair.rims)
        ]
        pins = [p for p in link.points if len(graph.holders[p]) > 1] if link else []
        if (
            len(pins) != 1
            or len(free) > 3
            or any(graph.index[name] in graph.members(*c.forms) for c in graph.couplings)
        ):
            continue
        if cams:
            return (
                f"As a cam joint slips, {name} is a roller free to spin about {pins[0]}.\n"
                f"Make {cams[0]} a rolling joint if it rolls. If its spin does not matter, "
                f"remove the link {name} and give the circle to the link that carries {pins[0]}."
            )
        if free == [graph.index[name]]:
            return (
                f"{name} is free to spin about {pins[0]}. A slider's block needs no link of its "
                "own, and a link that slides without turning takes a prismatic joint."
            )
    spans = {graph.bodies[body].name for body in free if graph.bodies[body].role == "span"}
    for end in (end for name, span in graph.spans.items() if name in spans for end in span.ends):
        (holder, *others) = (b for b in graph.holders[end] if graph.bodies[b].role != "span")
        if holder in free and not others and spans <= graph.pairs.keys():
            return (
                f"{graph.bodies[holder].name} hangs in its ropes, and can swing sideways. If {end} "
                "only rises and falls, add a joint: "
                f"{{type: slider, point: {end}, line: {{angle: 90}}}}."
            )
    if not description.links[GROUND].points:
        return "No link is named ground or frame. Name the fixed link so, or add a drive."
    return "Add a drive for each degree of freedom, or the joint that is missing."


def _on_parallel_rails(graph: Linkage, free: list[int]) -> NoSolutionError | None:
    """Find two points of a link that lie square across parallel guides: every pose is singular."""
    lines = [t for t in graph.tracks.values() if graph.bodies[t.rider].role == "block"]
    for one, two in combinations(lines[:100], 2):
        shared = set(graph.holders[one.point]) & set(graph.holders[two.point])
        across = unit(graph.pose[two.point] - graph.pose[one.point]) / one.direction
        square = max(abs((two.direction / one.direction).imag), abs(across.real)) < _SQUARE
        if shared and one.guide == two.guide and square and {*shared, one.guide} & set(free):
            link, guide = (graph.bodies[body].name for body in (min(shared), one.guide))
            return NoSolutionError(
                f"{one.point} and {two.point} lie square across the parallel paths of {one.name} "
                f"and {two.name}, which leaves the turning of {link} on {guide} undefined in every "
                f"position.\nIt can only slide, so write one joint for the two: {{type: prismatic, "
                f"link: {link}, point: {one.point}, guide: {guide}, line: ...}}.",
                graph.description.joints[two.name].line,
            )
    return None


def _contradicting_teeth(graph: Linkage) -> NoSolutionError | None:
    """Find the meshes that lock each other: the mechanism gains a freedom without any one."""
    gears = [name for name, pair in graph.pairs.items() if any(rim.toothed for rim in pair.rims)]
    rows, unknowns = [row for row in pose_rows(graph) if not is_drive(row)], unknowns_of(graph)
    if not 1 < len(gears) <= 30 or sum(unknowns.values()) > 300:
        return None

    def rank(kept: list[Row]) -> int:
        return int(np.linalg.matrix_rank(dense(kept, unknowns), DEAD))

    def meshing(row: Row, name: str) -> bool:
        return not isinstance(row.equation, Pinned) and row.equation.joint == name

    whole = rank(rows)
    guilty = [g for g in gears if rank([r for r in rows if not meshing(r, g)]) < whole]
    if len(guilty) < 2 or sum(unknowns.values()) > whole:
        return None
    return NoSolutionError(
        f"the mechanism is locked: the teeth of {listed(guilty)} contradict "
        "each other, so it cannot move.\nCheck the tooth counts, `internal`, and which links are "
        "fixed; round a closed train the ratios must multiply to 1.",
        graph.description.joints[guilty[-1]].line,
    )
