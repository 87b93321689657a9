"""Where something that is the same over whole stretches changes: a load's piece, or a doubt."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from planarkin import limits
from planarkin.errors import InputError
from planarkin.model.plane import Real
from planarkin.results.dynamics.loading import looked_at
from planarkin.results.samples import Samples
from planarkin.solving.brackets import least_between, spread
from planarkin.solving.kinematics import Kinematics
from planarkin.solving.ranges import Range

Lines = Callable[[Real], Real]  # from some places to a table with a column for each

_ROUNDS = 12  # a round gains four bits
_DENSITY = 64  # points of a grid in a natural step of the drive
_LEAST_POINTS, _MOST_POINTS = 257, 100_000
_MOST_DIPS, _LEVEL = 2000, 1e-11  # of a line: a smaller step in it is noise


def table_of(lines: list[Real], count: int) -> Real:
    """Return some lines as a table, though one entry may stand for a whole line."""
    return np.array([np.broadcast_to(line, count) for line in lines]).reshape(len(lines), count)


def changes(numbers: Lines, grid: Real, first: bool = False) -> tuple[Real, Real]:
    """Return a place just before each change on a rising grid, and one just after it."""
    looks = grid[None]
    for _ in range(_ROUNDS):
        seen = numbers(looks.ravel()).reshape(-1, *looks.shape)
        rows, columns = np.nonzero((seen[..., 1:] != seen[..., :-1]).any(axis=0))
        low, high = (looks[rows, columns + k][: 1 if first else None] for k in (0, 1))
        if len(low) > limits.PIECES:
            raise too_many_pieces()
        if not len(low):
            break
        looks = spread(low, high)
    return low, high


def too_many_pieces() -> InputError:
    """Return the refusal of loads that change too often."""
    return InputError(
        f"the loads jump or bend more often in that range than the limit of {limits.PIECES:,} "
        "times.\nChoose a shorter range, or smoother loads."
    )


def grid_over(kinematics: Kinematics, span: Range) -> Real:
    """Return rising values of x over a range, as fine as the drive moves."""
    low, high = sorted(span[:2])
    way = np.abs(np.diff(span.rows(kinematics, np.linspace(low, high, _LEAST_POINTS)).u)).sum()
    count = _LEAST_POINTS + math.ceil(_DENSITY * way / kinematics.schedule.unit)
    return np.linspace(low, high, min(count, _MOST_POINTS))


def with_turning_points(values: Lines, grid: Real) -> Real:
    """Add where each line turns back, since it may cross a bound and return between two points."""
    added = [grid]
    for index, line in enumerate(values(grid)):
        for sign in (1, -1):
            steps, level = sign * np.diff(line), _LEVEL * np.abs(np.nan_to_num(line)).max()
            dips = np.flatnonzero((steps[:-1] < -level) & (steps[1:] >= -level))[:_MOST_DIPS]
            if len(dips):

                def curve(x: Real, index: int = index, sign: int = sign) -> Real:
                    return np.asarray(sign * values(x)[index])

                added.append(least_between(curve, grid[dips], grid[dips + 2], 5)[0])
    return np.unique(np.concatenate(added))


def load_changes(at: Callable[[Real], Samples], grid: Real) -> tuple[Real, Real]:
    """Return the two sides of each place where a load or a friction jumps or turns a corner."""

    def lines(x: Real, part: int) -> Real:
        with np.errstate(all="ignore"):
            pieces = looked_at(at(x)).switched().values()
        return table_of([piece[part] for piece in pieces], x.size)

    return changes(lambda x: lines(x, 0), with_turning_points(lambda x: lines(x, 1), grid))
