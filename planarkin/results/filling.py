"""Whole columns of a sweep, as arrays.

In a long sweep, neighbouring rows lie on one smooth curve. Each stretch of them is solved at a few
Chebyshev nodes, and is filled in from the polynomial if that fits to the level of rounding. A
stretch where it does not, as next to a limit position, is split, and in the end solved row by row.
"""

from __future__ import annotations

import numpy as np

from planarkin.model.plane import Real
from planarkin.results.measures import Measures
from planarkin.results.names import Quantity
from planarkin.results.results import Results
from planarkin.results.study import Study
from planarkin.solving.branch.tables import chebyshev, chebyshev_basis
from planarkin.solving.ranges import Range

COMPONENTS = ("x", "y", "vx", "vy", "ax", "ay")  # a point's fields that are smooth everywhere

_LONG = 20_000  # steps
_DEGREE = 12
_STRETCHES = 48  # at the least, so that each is about an eighth of a radian of a turn
_WIDEST, _NARROWEST = 4096, 32  # rows in a stretch
_FIT = 2e-13  # of a column's own values; or, if that is more, this share of the dust:
_FIT_DUST = 0.1


def columns(
    study: Study, span: Range, steps: int, measures: Measures, quantities: list[Quantity]
) -> Real:
    """Return a line of values for each quantity."""
    table = np.empty((len(quantities), steps))
    smooth = all(q.owner == "point" and q.field in COMPONENTS and not q.part for q in quantities)
    steady = not any(drive.law or drive.profile for drive in study.description.drives)
    left = [(0, steps)]
    with np.errstate(all="ignore"):
        width = min(steps // _STRETCHES, _WIDEST) if smooth and steady and steps >= _LONG else 0
        width -= width % _NARROWEST  # so that a stretch splits with no rows left over
        while width >= _NARROWEST and left:
            left = _fitted(study, span, measures, quantities, table, left, width)
            width //= 4
        rows = np.concatenate([np.arange(0), *(np.arange(*ends) for ends in left)])
        for first in range(0, len(rows), size := study.block_size()):
            chosen = rows[first : first + size]
            results = _readings(study, span, measures, span.values(chosen, steps))
            place = slice(chosen[0], chosen[-1] + 1) if len(left) == 1 else chosen
            for line, quantity in zip(table, quantities, strict=True):
                line[place] = results.scaled(quantity)
    return table


def _readings(study: Study, span: Range, measures: Measures, x: Real) -> Results:
    return Results(study.kinematics, span.rows(study.kinematics, x), measures, wrap=False)


def _fitted(
    study: Study,
    span: Range,
    measures: Measures,
    quantities: list[Quantity],
    table: Real,
    ranges: list[tuple[int, int]],
    width: int,
) -> list[tuple[int, int]]:
    """Fill in the stretches of `width` rows that a polynomial fits, and return the ranges left."""
    starts = [row for low, high in ranges for row in range(low, high - width + 1, width)]
    left = [(high - (high - low) % width, high) for low, high in ranges if (high - low) % width]
    if not starts:
        return left
    nodes, to_coefficients = chebyshev(_DEGREE)
    rows = np.array(starts)[:, None] + (width - 1) * (nodes + 1) / 2
    results = _readings(study, span, measures, span.values(rows.ravel(), table.shape[1]))
    values = np.array([results.get(q).reshape(rows.shape) for q in quantities]).swapaxes(0, 1)
    dust = np.array(
        [
            results.dust[COMPONENTS.index(q.field) // 2].min() * measures.factor(q.kind)
            for q in quantities
        ]
    )
    coefficients = (values - values[..., :1]) @ to_coefficients  # so that a constant stays exact
    coefficients[..., 0] += values[..., 0]
    sizes = np.abs(coefficients)
    allowed = np.maximum(_FIT * sizes.sum(axis=2), _FIT_DUST * dust)
    fits = np.all(sizes[..., -2:].max(axis=2) <= allowed, axis=1)
    crosses_zero = (2 * sizes[..., 0] <= sizes.sum(axis=2) + dust) & sizes.any(axis=2)
    basis = chebyshev_basis(np.linspace(-1, 1, width), _DEGREE)
    for index, start in enumerate(starts):
        if not fits[index]:
            left.append((start, start + width))
            continue
        stretch = np.matmul(coefficients[index], basis, out=table[:, start : start + width])
        for line in np.flatnonzero(crosses_zero[index]):
            stretch[line][np.abs(stretch[line]) <= dust[line]] = 0.0
    return sorted(left)
