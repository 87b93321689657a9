"""Close in on a place between two values, looking at many points of many brackets at once."""

from collections.abc import Callable

import numpy as np

from planarkin.model.plane import Real

Curve = Callable[[Real], Real]  # one entry may stand for all

_LOOKS = 17


def looked(curve: Curve, x: Real) -> Real:
    """Return a curve at points of any shape, with +∞ where it is undefined."""
    seen = np.broadcast_to(curve(x.ravel()), x.size).reshape(x.shape)
    return np.where(np.isfinite(seen), seen, np.inf)


def least_between(curve: Curve, low: Real, high: Real, rounds: int) -> tuple[Real, Real]:
    """Return where a curve is least in each bracket, and its value. A round gains 3 bits."""
    rows = np.arange(len(low))
    for _ in range(rounds):
        looks = np.linspace(low, high, _LOOKS, axis=1)
        seen = looked(curve, looks)
        best = np.argmin(seen, axis=1)
        low, high = (looks[rows, np.clip(best + step, 0, _LOOKS - 1)] for step in (-1, 1))
    return looks[rows, best], seen[rows, best]


def last_good(curve: Curve, good: float, bad: float) -> float:
    """Return where a curve first falls below 0, to the last digit."""
    for _ in range(11):
        looks = np.linspace(good, bad, 33)
        failed = np.flatnonzero(~(np.broadcast_to(curve(looks), 33)[1:] >= 0))
        index = int(failed[0]) if len(failed) else 31
        good, bad = float(looks[index]), float(looks[index + 1])
    return good
