"""Equations that are linear or quadratic in their unknowns, solved with no search.

The coefficients are read off a few values of the two sides, and further values check the degree.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np

from planarkin.model.plane import Real

_SPARE = 3  # values beyond the number of coefficients
_FITS = 1e-10  # of an equation's values: a misfit, or a coefficient, that is rounding


class Roots(NamedTuple):
    """The real solutions; or, if a quadratic has none, the point at which it comes nearest."""

    roots: list[Real]
    nearest: Real | None = None


def exact_roots(sides: Callable[[Real], Real], count: int, positive: bool = False) -> Roots | None:
    """Solve sides(z)[0] = sides(z)[1]; None unless all but one of the equations are linear.

    The unknowns are of order 1. With `positive`, the first is tried only above 0.
    """
    pairs = list(combinations_with_replacement(range(count), 2))
    points = np.random.default_rng(0).uniform(0.3, 1.5, (1 + count + len(pairs) + _SPARE, count))
    points *= np.where(np.random.default_rng(1).random(points.shape) < 0.5, -1, 1)
    points[:2] = np.abs(points[:2]) * [[1], [-1]]
    points[:, 0] = np.abs(points[:, 0]) if positive else points[:, 0]
    tried = np.array([sides(point) for point in points])
    values, targets = tried[:, 0], tried[0, 1]
    if not np.isfinite(tried).all() or np.any(tried[:, 1] != targets):
        return None
    squares = np.array([points[:, i] * points[:, j] for i, j in pairs]).T
    basis = np.column_stack([np.ones(len(points)), points, squares])
    sizes = np.abs(values).max(axis=0) + 1e-300
    fit = np.linalg.lstsq(basis, values / sizes, rcond=None)[0]
    if np.abs(basis @ fit - values / sizes).max() > _FITS:
        return None
    fit[np.abs(fit) < _FITS / 100] = 0.0
    constants, slopes = fit[0] - targets / sizes, fit[1 : count + 1].T
    bends = np.zeros((count, count, count))  # by equation
    for (i, j), weights in zip(pairs, fit[count + 1 :], strict=True):
        bends[:, i, j] += weights / 2
        bends[:, j, i] += weights / 2
    curved = np.abs(bends).max(axis=(1, 2)) > _FITS
    if curved.sum() > 1:
        return None
    bends[~curved] = 0.0
    found = _solved(constants, slopes, bends, curved)

    def polished(z: Real) -> Real:
        """Take out what the fit's rounding has put in, by a step of Newton's method."""
        here, there = sides(z)
        step = np.linalg.lstsq(slopes + 2 * bends @ z, np.nan_to_num(here - there) / sizes, 1e-9)[0]
        z = z - step if np.abs(step).max() < 1e-5 * max(1.0, np.abs(z).max()) else z
        return np.where(np.abs(z) < 1e-13 * max(np.abs(z).max(), np.abs(fit[0]).max()), 0.0, z)

    return found._replace(roots=[polished(z) for z in found.roots])


def _solved(constants: Real, slopes: Real, bends: Real, curved: Real) -> Roots:
    """Solve the linear equations, and any quadratic one along the line that they leave."""
    matrix = np.vstack([slopes[~curved], np.zeros(len(curved))])
    _, values, motions = np.linalg.svd(matrix)
    if np.count_nonzero(values > _FITS) < np.count_nonzero(~curved):
        return Roots([])
    base = np.linalg.lstsq(matrix, np.append(-constants[~curved], 0.0), rcond=None)[0]
    if not curved.any():
        return Roots([base])
    index, along = int(np.argmax(curved)), motions[-1]
    a = float(along @ bends[index] @ along)
    b = float((slopes[index] + 2 * bends[index] @ base) @ along)
    c = float(constants[index] + (slopes[index] + bends[index] @ base) @ base)
    if abs(a) < _FITS:
        return Roots([base - c / b * along] if abs(b) > _FITS else [])
    square = b * b - 4 * a * c
    if square <= 1e-13 * b * b:
        vertex = base - b / (2 * a) * along
        return Roots([vertex] * (square >= -1e-11 * b * b), vertex)
    larger = -(b + math.copysign(math.sqrt(square), b)) / 2
    return Roots([base + share * along for share in (larger / a, c / larger)])
