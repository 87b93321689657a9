"""Drives that stand for the freedoms of a mechanism whose file names none."""

from __future__ import annotations

import numpy as np

from planarkin import limits
from planarkin.errors import InputError, NoSolutionError
from planarkin.model.description import Description
from planarkin.model.drives.base import Drive
from planarkin.model.drives.joint import JointDrive
from planarkin.model.drives.link import LinkDrive
from planarkin.model.drives.point import PointDrive
from planarkin.model.linkage import Linkage
from planarkin.solving.groups.base import DEAD
from planarkin.solving.groups.jacobian import dense, is_drive, pose_rows, unknowns_of
from planarkin.solving.pose.choice import Pose

_MOST_LINKS = 60
_GOOD_ENOUGH = 0.1  # of the best lever on what is still free: an earlier, plainer drive is taken


def stand_ins(description: Description, pose: Pose, line: int) -> list[Drive]:
    """Return a drive for each freedom: a link's turn, a joint's travel or a point's coordinate."""
    links = list(description.links.values())[1:]
    if len(links) > _MOST_LINKS:
        raise InputError(f"a file with over {_MOST_LINKS} links must name its drives.", line)
    candidates: list[Drive] = [LinkDrive(link.name, line=line) for link in links]
    candidates += [JointDrive(joint, line=line) for joint in description.guided.values()]
    points = dict.fromkeys(point for link in links for point in link.points[:1])
    candidates += [PointDrive(point, axis, line=line) for point in points for axis in (1 + 0j, 1j)]
    graph = Linkage(description._replace(drives=tuple(candidates)), *pose[:3])
    rows = pose_rows(graph)
    matrix, driven = dense(rows, unknowns_of(graph)), np.array([is_drive(row) for row in rows])
    _, values, motions = np.linalg.svd(np.vstack([matrix[~driven], np.zeros(matrix.shape[1])]))
    free = motions[np.count_nonzero(values > DEAD) :]
    if not len(free):
        raise NoSolutionError(
            "the mechanism cannot move: its joints lock it to the ground.\n"
            "Check for a point that is on one link too many, or a slider written as a pin.",
            line,
        )
    if len(free) > limits.UNKNOWNS // 2:
        raise NoSolutionError(
            f"the mechanism has {len(free)} degrees of freedom, and without a drive the limit is "
            f"{limits.UNKNOWNS // 2}.\nCheck for a missing joint, or name the drives.",
            line,
        )
    levers, chosen = matrix[driven] @ free.T, []
    for _ in free:
        sizes = np.linalg.norm(levers, axis=1)
        chosen.append(index := int(np.argmax(sizes >= _GOOD_ENOUGH * sizes.max())))
        taken = levers[index] / (sizes[index] or 1.0)
        levers = levers - np.outer(levers @ taken, taken)
    return [candidates[index] for index in sorted(chosen)]
