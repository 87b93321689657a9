"""The scaled Jacobian in the pose, for questions of rank.

A pin is an unknown of its own here, so that three links on one pin need no choice of pairs.
"""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from planarkin.model.linkage import Linkage
from planarkin.model.plane import Real
from planarkin.solving.frames import NIL, STILL, ZERO, Frame, Kin, State
from planarkin.solving.groups.equations import Combined, Pinned, coupling_equation, slide_equations

Member = int | str  # a body, with x, y and θ; or a pin, with x and y
# A link shorter than this share of the size is not scaled up further, lest rounding be too.
SHORTEST = 1e-3


class Row(NamedTuple):
    """One equation, with its coefficients by unknown."""

    equation: Pinned | Combined
    terms: dict[Member, list[float]]


def pose_rows(graph: Linkage) -> list[Row]:
    """Return every equation's row: pins, then sliding pairs, couplings and drives."""
    state = State(graph, ZERO, [])
    for body in range(1, len(graph.bodies)):
        state.frames[body] = Frame(graph.home(body), Kin(NIL + graph.home(body), NIL, NIL), STILL)
    equations: list[Pinned | Combined] = [
        Pinned(point, body, 0)
        for point, holders in graph.holders.items()
        for body in holders
        if body and len(holders) > 1
    ]
    equations += [equation for slide in graph.slides for equation in slide_equations(graph, slide)]
    equations += [coupling_equation(graph, coupling) for coupling in graph.couplings]
    rows = []
    for equation in equations:
        for axis, gradient in enumerate(equation.gradients(state)):
            terms: dict[Member, list[float]] = {}
            for body, force, torque in gradient:
                if body:
                    total = terms.setdefault(body, [0.0, 0.0, 0.0])
                    total[0] += force[0].real
                    total[1] += force[0].imag
                    total[2] += torque[0] / graph.size
            if isinstance(equation, Pinned) and graph.holders[equation.point][0]:
                terms[equation.point] = [-1.0 * (axis == 0), -1.0 * (axis == 1)]
            rows.append(Row(equation, terms))
    return rows


def unknowns_of(graph: Linkage, solved: Collection[int] = (0,)) -> dict[Member, int]:
    """Return the unsolved bodies and pins, with the number of coordinates of each."""
    unknowns: dict[Member, int] = {b: 3 for b in range(len(graph.bodies)) if b not in solved}
    for point, holders in graph.holders.items():
        if len(holders) > 1 and not any(body in solved for body in holders):
            unknowns[point] = 2
    return unknowns


def columns_of(unknowns: Collection[Member]) -> dict[Member, slice]:
    """Return where each unknown's coordinates are in a row."""
    columns, start = {}, 0
    for unknown in unknowns:
        width = 2 if isinstance(unknown, str) else 3
        columns[unknown], start = slice(start, start + width), start + width
    return columns


def dense(rows: Sequence[Row], unknowns: Collection[Member]) -> Real:
    """Return some rows as a matrix, each body's turn scaled by its own reach."""
    columns = columns_of(unknowns)
    matrix = np.zeros((len(rows), max((at.stop for at in columns.values()), default=0)))
    for index, row in enumerate(rows):
        for unknown, terms in row.terms.items():
            if unknown in columns:
                matrix[index, columns[unknown]] = terms
    return matrix / column_scales(matrix)


def column_scales(matrix: Real) -> Real:
    """Return what to divide a Jacobian's columns by, for links of any length to count alike."""
    scales: Real = np.maximum(np.max(np.abs(matrix), axis=0, initial=0.0), SHORTEST)
    return scales


def is_drive(row: Row) -> bool:
    """Tell whether a row is a drive's."""
    return isinstance(row.equation, Combined) and row.equation.drive is not None
