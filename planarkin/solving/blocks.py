"""The smallest set of unknowns that some equations fix by themselves."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import TypeVar

import numpy as np

from planarkin.model.plane import Real

Variable = TypeVar("Variable", bound=Hashable)


def first_block(
    equations: Sequence[Sequence[Variable]],
    freedoms: Mapping[Variable, int],
    dependent: Callable[[list[Variable], list[int]], list[int]],
) -> tuple[list[Variable], list[int]]:
    """Return a smallest solvable block and its equations; or the loose unknowns and none.

    Each equation lists its unknowns, and earlier equations are preferred. A count can mislead,
    so `dependent` names those of a block's equations that only repeat the others.
    """
    usable = dict(enumerate(equations))
    while True:
        matched = _match(usable, freedoms)
        needs = {x: [y for row in rows for y in usable[row]] for x, rows in matched.items()}
        needed_by: dict[Variable, list[Variable]] = {x: [] for x in freedoms}
        for unknown, others in needs.items():
            for other in others:
                needed_by[other].append(unknown)
        loose = _closure([x for x in freedoms if len(matched[x]) < freedoms[x]], needed_by)
        fixed = [x for x in freedoms if x not in loose]
        if not fixed:
            return list(loose), []
        block = _closure(fixed[:1], needs)
        while spare := set(block) - set(_closure([next(iter(block))], needed_by)):
            block = _closure([next(x for x in reversed(block) if x in spare)], needs)
        members = [x for x in freedoms if x in block]
        rows = sorted(row for x in members for row in matched[x])
        repeats = dependent(members, rows)
        if not repeats:
            return members, rows
        for row in repeats:
            del usable[row]


def _closure(
    start: Iterable[Variable], edges: Mapping[Variable, list[Variable]]
) -> dict[Variable, None]:
    found = dict.fromkeys(start)
    queue = list(found)
    for node in queue:
        for other in edges[node]:
            if other not in found:
                found[other] = None
                queue.append(other)
    return found


def _match(
    equations: Mapping[int, Sequence[Variable]], freedoms: Mapping[Variable, int]
) -> dict[Variable, list[int]]:
    """Give each equation to one of its unknowns, moving others along to make room."""
    matched: dict[Variable, list[int]] = {unknown: [] for unknown in freedoms}
    for row, unknowns in equations.items():
        came: dict[Variable, tuple[int, Variable | None]] = dict.fromkeys(unknowns, (row, None))
        queue = list(came)
        for unknown in queue:
            if len(matched[unknown]) < freedoms[unknown]:
                moving: Variable | None = unknown
                while moving is not None:
                    moved, before = came[moving]
                    matched[moving].append(moved)
                    if before is not None:
                        matched[before].remove(moved)
                    moving = before
                break
            for held in matched[unknown]:
                for other in equations[held]:
                    if other not in came:
                        came[other] = held, unknown
                        queue.append(other)
    return matched


def repeated_rows(matrix: Real, tolerance: float) -> list[int]:
    """Return the rows that the rows above them already span."""
    basis, count, repeats = np.zeros((matrix.shape[1], matrix.shape[1])), 0, []
    for index, row in enumerate(matrix):
        rest = row / (np.linalg.norm(row) or 1.0)
        for _ in range(2):  # twice is enough to keep Gram-Schmidt orthogonal
            rest = rest - basis[:count].T @ (basis[:count] @ rest)
        size = np.linalg.norm(rest)
        if size > tolerance and count < len(basis):
            basis[count], count = rest / size, count + 1
        else:
            repeats.append(index)
    return repeats
