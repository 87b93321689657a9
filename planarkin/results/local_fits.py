"""A curve between some even samples, where a polynomial through them fits to rounding."""

from functools import cache

import numpy as np

from planarkin.model.plane import Real, Vector
from planarkin.solving.brackets import LOOKS

_TERMS = 12  # fewer than the samples, so that the rest of those test the fit


@cache
def _matrices() -> tuple[Real, Real]:
    """Return what takes samples to their polynomial's coefficients, and to their misses of it."""
    powers = np.vander(np.linspace(-1, 1, LOOKS), _TERMS, True)
    basis = np.linalg.qr(powers)[0]
    return np.linalg.pinv(powers).T, np.eye(LOOKS) - basis @ basis.T


def misfits(seen: Vector) -> Real:
    """Return by how much each line of samples misses its polynomial."""
    with np.errstate(invalid="ignore"):
        misses = (seen - seen[:, LOOKS // 2, None]) @ _matrices()[1]
        return np.asarray(np.abs(misses).max(axis=1))


class LocalFits:
    """A polynomial for each line of samples. Complex ones stand for their size, corners and all."""

    def __init__(self, x: Real, seen: Vector) -> None:
        self._middle, self._reach = (x[:, -1:] + x[:, :1]) / 2, (x[:, -1:] - x[:, :1]) / 2
        self._base = seen[:, LOOKS // 2, None]
        self._terms = ((seen - self._base) @ _matrices()[0])[..., None]

    def __call__(self, x: Real) -> Real:
        """Return the values at as many places for each line, one line after another."""
        t = (x.reshape(len(self._base), -1) - self._middle) / self._reach
        powers = np.vander(t.ravel(), _TERMS, True).reshape(*t.shape, -1)
        values: Vector = (self._base + (powers @ self._terms)[..., 0]).ravel()
        return np.abs(values) if values.dtype == complex else values
