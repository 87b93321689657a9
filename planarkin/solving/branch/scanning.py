"""Find a closed form's limit positions and change points from its margin."""

import numpy as np

from planarkin.model.plane import Real
from planarkin.solving.brackets import Curve, last_good, least_between
from planarkin.solving.branch.history import BranchHistory, Stop
from planarkin.solving.groups.base import ClosedForm

# A margin whose least value is within this of 0 touches it: lengths that are equal on paper
# differ by rounding alone. Anything more is a real gap, however narrow.
_TOUCH = 1e-12


def scan(
    group: ClosedForm, margin: Curve, grid: Real, values: Real, unit: float, noise: float
) -> BranchHistory:
    """Follow a margin, known on a grid, outwards from the pose in both directions."""
    history, touch = BranchHistory(), _TOUCH * noise
    origin = int(np.searchsorted(grid, 0.0))
    for side in (slice(origin, None, -1), slice(origin, None)):
        u, m = grid[side], values[side]
        failed = np.flatnonzero(m < -touch)
        end = int(failed[0]) if len(failed) else len(u)
        bracket = (float(u[max(end - 1, 0)]), float(u[end])) if len(failed) else None
        for where, least in _dips(margin, grid, values, u[:end]):
            if where * u[-1] <= 0 or (bracket and abs(where) > abs(bracket[1])):
                continue
            if group.passes and abs(least) <= touch:
                history.changes.append(where)
                if _crosses(margin, where, unit):
                    history.flips.append(where)
                continue
            history.narrows.append((where, least))
            if least < touch:
                inner = u[np.abs(u) < abs(where)]
                bracket = float(inner[-1]), where
                break
        if bracket:
            history.stops.append(Stop(last_good(margin, *bracket), group.ending, group))
    history.flips.sort()
    return history


def _dips(margin: Curve, grid: Real, values: Real, within: Real) -> list[tuple[float, float]]:
    """Return the deep minima near some grid points, nearest the pose first."""
    left, middle, right = values[:-2], values[1:-1], values[2:]
    # A parabola that reaches 0 between two samples is at least this much lower at one of them.
    deep = (middle < left) & (middle <= right) & (middle <= 0.5 * np.maximum(left, right))
    index = np.flatnonzero(deep & np.isin(grid[1:-1], within))
    if not len(index):
        return []
    where, least = least_between(margin, grid[index], grid[index + 2], 9)
    found = zip(where.tolist(), least.tolist(), strict=True)
    return sorted(found, key=lambda dip: abs(dip[0]))


def _crosses(margin: Curve, where: float, unit: float) -> bool:
    """Tell whether the margin's root changes sign: it does for a zero of order 2, not of 4."""
    way = -np.sign(where)  # the side that faces the pose is always on the branch
    near, far = margin(where + way * min(2e-3 * unit, abs(where) / 2) * np.array([1.0, 2.0]))
    return bool(near > 0 and round(float(np.log2(abs(far / near) + 1e-30)) / 2) % 2 == 1)
