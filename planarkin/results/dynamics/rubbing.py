"""Forces that are a share of the size of another: friction, and the radial force of a mesh.

Each is a case of its own for the linear solver. What it is a share of, N, is then linear in all of
them, and F = c·|N| is linear for each choice of the signs of N.
"""

from itertools import product
from typing import NamedTuple

import numpy as np

from planarkin import limits
from planarkin.errors import InputError, listed
from planarkin.model.plane import Real

NOTHING = 1e-9  # of a unit case: a force this small does not depend on it
_ROUNDING = 1e-12  # of the forces: how far on the wrong side of 0 a normal may be


class Rub(NamedTuple):
    """F = share·|N|. `normal` is N for each case, and `column` is the case of a unit F."""

    name: str
    column: int
    share: Real
    normal: Real
    stage: int


class Amounts:
    """How much of each case acts in each row; `open` where nothing fixes that."""

    def __init__(self, rows: int, given: int, free: int) -> None:
        self.weights = np.zeros((rows, given + free))
        self.weights[:, 0] = 1.0
        self.open = np.zeros(self.weights.shape, bool)
        self.open[:, given:] = True
        self.locked: dict[tuple[str, ...], Real] = {}  # rows that no forces can move
        self.wedging: dict[tuple[str, ...], Real] = {}  # rows in which larger ones balance too

    def unfixed(self, cases: Real, unit: float = 1.0) -> Real:
        """Tell in which rows a force hangs on an open case."""
        return np.asarray((self.open & (np.abs(cases) > NOTHING * unit)).any(axis=1))

    def total(self, cases: Real, unit: float = 1.0) -> Real:
        """Return a force from its value in each case; NaN where it is not fixed."""
        values = (cases * self.weights).sum(axis=1)
        return np.where(self.unfixed(cases, unit), np.nan, values) if self.open.any() else values

    def settle(self, rubs: list[Rub]) -> None:
        """Find the amounts of some rubs. A group's forces depend only on those of later groups."""
        for stage in sorted({rub.stage for rub in rubs}, reverse=True):
            own = [rub for rub in rubs if rub.stage == stage]
            felt = np.any([np.abs(rub.normal) > NOTHING for rub in own], axis=(0, 1))
            if coupled := [rub for rub in own if felt[rub.column]]:
                self._together(coupled)
            for rub in (rub for rub in own if not felt[rub.column]):
                self._keep(rub, self.total(rub.normal))

    def _keep(self, rub: Rub, normal: Real) -> None:
        force = np.where(rub.share, rub.share * np.abs(normal), 0.0)
        self.open[:, rub.column] = ~np.isfinite(force)
        self.weights[:, rub.column] = np.nan_to_num(force)

    def _together(self, rubs: list[Rub]) -> None:
        """Take the solution that grows out of the one without friction, if there is one."""
        names, rows = tuple(rub.name for rub in rubs), len(self.weights)
        if len(rubs) > limits.RUBS:
            raise InputError(
                f"the friction of {listed(names)} can only be found together, and the limit is "
                f"{limits.RUBS} such joints."
            )
        shares = np.stack([np.broadcast_to(rub.share, rows) for rub in rubs], axis=1)
        plain = np.stack([self.total(rub.normal) for rub in rubs], axis=1)
        lost = (~np.isfinite(plain) & (shares != 0)).any(axis=1)
        plain = np.nan_to_num(plain) * ~lost[:, None]
        slopes = np.stack([rub.normal[:, [one.column for one in rubs]] for rub in rubs], axis=1)
        slopes = np.nan_to_num(slopes) * shares[:, None]
        normals, wedged = np.full(plain.shape, np.nan), np.zeros(rows, bool)
        for signs in map(np.array, product((1.0, -1.0), repeat=len(rubs))):
            matrix = np.eye(len(rubs)) - slopes * signs
            determinant = np.linalg.det(matrix)
            matrix[flat := np.abs(determinant) < NOTHING] = np.eye(len(rubs))
            found = np.linalg.solve(matrix, plain[..., None])[..., 0]
            slack = _ROUNDING * np.abs(found).max(axis=1, keepdims=True)
            fits = (found * signs >= -slack).all(axis=1) & ~flat
            normals[fits & (determinant > 0)] = found[fits & (determinant > 0)]
            wedged |= fits & (determinant < 0) & plain.any(axis=1)
        self.locked[names] = np.isnan(normals[:, 0])
        self.wedging[names] = wedged & ~self.locked[names]
        normals[lost] = np.nan
        for rub, normal in zip(rubs, normals.T, strict=True):
            self._keep(rub, normal)
