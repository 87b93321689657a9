"""The one-sided limit of a quantity at an end of the branch.

Next to a limit position, all that stays finite is a power series in the root of the distance from
it: the square root, or the fourth where one group's limit brings another to its own. Where several
groups fold at once, the formulas there are 0/0 and lose every digit. So the series is fitted
further off, where they are sound, and stands in for them wherever they stray from it.
"""

from __future__ import annotations

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from planarkin.model.plane import Real
from planarkin.solving.branch.history import AT_LIMIT

NEAR_END = 0.03  # of a natural step: further off than this, the formulas need no help

_NODES = 0.6 - 0.4 * np.cos(np.linspace(0, np.pi, 24))  # roots of the distance, over a reach's
_ROOTS = np.array([2, 4])
_REACHES = 0.4 * 0.25 ** np.arange(6)  # tried in turn, in natural steps
_DEGREES = range(4, 15)
_FINITE = 1e-5  # of a quantity's size: a series that is no surer than this has met a pole
_ROUNDING = 1e-12  # of its size, at a natural step; it may grow as the cube of the nearness
_NOTHING = 1e-8  # of the size that is usual for its kind: a whole series of this is noise


@cache
def _fitters() -> Real:
    """Return what takes values to coefficients, for each degree. Far nodes count for more."""
    fitters, weights = np.zeros((len(_DEGREES), _DEGREES[-1] + 1, len(_NODES))), _NODES**3
    for fitter, degree in zip(fitters, _DEGREES, strict=True):
        basis = np.polynomial.chebyshev.chebvander(2 * _NODES - 1, degree)
        fitter[: degree + 1] = np.linalg.pinv(basis * weights[:, None]) * weights
    return fitters


class Series(NamedTuple):
    """A quantity as a Chebyshev series in a root of the distance from an end."""

    end: float
    unit: float
    reach: float
    root: int
    coefficients: Real
    error: float
    size: float

    def mended(self, u: Real, direct: Real) -> Real:
        """Return the values of some rows, replaced where rounding has taken them off the series."""
        away = np.abs(u - self.end) / self.unit
        near = away < min(self.reach, NEAR_END)
        away = np.where(away <= AT_LIMIT, 0.0, away)[near]
        fitted = np.polynomial.chebyshev.chebval(
            2 * (away / self.reach) ** (1 / self.root) - 1, self.coefficients
        )
        fitted = np.where((away == 0) & (np.abs(fitted) <= self.error), 0.0, fitted)
        values = np.broadcast_to(direct, u.shape).copy()
        off = np.abs(values[near] - fitted)
        noisy = ~(off <= self.error) & ~(off * away**3 > _ROUNDING * self.size)
        values[near] = np.where(noisy, fitted, values[near])
        return values


class Approach:
    """The rows that lead to an end. `room` is signed: from the end to the branch's other one."""

    def __init__(self, end: float, room: float, unit: float) -> None:
        self.end, self.unit = end, unit
        self.reaches = _REACHES * min(1.0, abs(room) / unit)
        away = self.reaches[:, None, None] * _NODES ** _ROOTS[:, None]
        self.u = end + np.sign(room) * unit * away.ravel()
        self.found: dict[object, Any] = {}  # what has been worked out at these rows

    def series(self, values: Real, usual: float) -> Series | None:
        """Return the series through a quantity's values at `u`; None if it has no finite limit."""
        nodes = np.broadcast_to(values, self.u.shape).reshape(len(self.reaches), len(_ROOTS), -1)
        with np.errstate(all="ignore"):
            sizes = np.abs(nodes).max(axis=2)
            fits = np.einsum("dcn,hrn->hrdc", _fitters(), nodes - nodes[..., -1:])
            fits[..., 0] += nodes[..., -1:]
            at_end = fits @ (-1.0) ** np.arange(fits.shape[-1])
            # A degree is judged by how far the two below it differ from it at the end.
            errors = np.maximum(*(np.abs(at_end[..., 2:] - at_end[..., k : k - 2]) for k in (0, 1)))
        errors = np.where(errors <= _FINITE * sizes[..., None], errors, np.inf)
        if sizes[0, 0] < _NOTHING * usual:
            return Series(self.end, self.unit, self.reaches[0], 2, np.zeros(1), 0.0, usual)
        reach, root, degree = best = np.unravel_index(np.argmin(errors), errors.shape)
        if not np.isfinite(errors[best]):
            return None
        size = max(float(sizes[reach, root]), usual)
        error, chosen = 10 * errors[best] + _ROUNDING * size, fits[reach, root, degree + 2]
        return Series(self.end, self.unit, self.reaches[reach], _ROOTS[root], chosen, error, size)
