"""Close in on a place between two values, looking at many points of many brackets at once."""

from collections.abc import Callable

import numpy as np

from planarkin.model.plane import Real

Curve = Callable[[Real], Real]  # one entry may stand for all

LOOKS = 17  # in each bracket in a round, which then gains 3 bits


def looked(curve: Curve, x: Real) -> Real:
    """Return a curve at points of any shape, with +∞ where it is undefined."""
    seen = curve(x.ravel())
    seen = seen.reshape(x.shape) if seen.size == x.size else np.broadcast_to(seen, x.shape)
    return np.where(np.isfinite(seen), seen, np.inf)


def spread(low: Real, high: Real, count: int = LOOKS) -> Real:
    """Return a line of even places for each bracket."""
    looks: Real = ((high - low) / (count - 1))[:, None] * np.arange(count) + low[:, None]
    looks[:, -1] = high
    return looks


def round_least(looks: Real, seen: Real) -> tuple[Real, Real]:
    """Return the bracket round the least that is seen in each line."""
    rows, best = np.arange(len(looks)), seen.argmin(axis=1)
    last = looks.shape[1] - 1
    return looks[rows, best - (best > 0)], looks[rows, best + (best < last)]


def lowest_dips(values: Real, count: int) -> Real:
    """Return the numbers of the lowest few samples that are no higher than their neighbours."""
    padded = np.concatenate([[np.inf], values, [np.inf]])
    dips = np.flatnonzero((values <= padded[:-2]) & (values <= padded[2:]) & np.isfinite(values))
    return np.sort(dips[np.argsort(values[dips], kind="stable")[:count]])


def least_between(
    curve: Curve, low: Real, high: Real, rounds: int, count: int = LOOKS
) -> tuple[Real, Real]:
    """Return where a curve is least in each bracket, and its value."""
    for _ in range(rounds):
        looks = spread(low, high, count)
        low, high = round_least(looks, seen := looked(curve, looks))
    return looks[np.arange(len(looks)), seen.argmin(axis=1)], seen.min(axis=1)


def last_good(curve: Curve, good: float, bad: float) -> float:
    """Return where a curve first falls below 0, to the last digit."""
    for _ in range(11):
        looks = np.linspace(good, bad, 33)
        failed = np.flatnonzero(~(np.broadcast_to(curve(looks), 33)[1:] >= 0))
        index = int(failed[0]) if len(failed) else 31
        good, bad = float(looks[index]), float(looks[index + 1])
    return good
