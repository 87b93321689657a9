"""Products of sines and cosines as sums of waves: sin α·cos β − cos α·sin β is sin(α − β)."""

from __future__ import annotations

import math
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from planarkin.letters.algebra.ratios import Ratio, Ratios
from planarkin.letters.algebra.tower import Polynomial

_MOST_DEGREE = 4


class Wave(NamedTuple):
    """share · coefficient · the sine or the cosine of an angle."""

    name: str
    angle: Ratio
    share: Fraction
    coefficient: Polynomial


def _spectrum(sines: int, cosines: int) -> dict[int, complex]:
    """Return sinᵐθ·cosⁿθ as the weight of each e^(ikθ)."""
    weights = {0: 1 + 0j}
    for up in [-0.5j] * sines + [0.5 + 0j] * cosines:
        before, weights = weights, {}
        for k, weight in before.items():
            weights[k + 1] = weights.get(k + 1, 0) + weight * up
            weights[k - 1] = weights.get(k - 1, 0) + weight * up.conjugate()
    return weights


def harmonics(ratios: Ratios, polynomial: Polynomial) -> list[Wave]:
    """Return a polynomial as waves; nothing if that is the same, or would be longer."""
    kinds = {k: ratios.generators[k].kind for k in ratios.variables(polynomial)}
    sines = sorted({k + (kind == "cos") for k, kind in kinds.items() if kind in ("sin", "cos")})[
        ::-1
    ]
    degree = max(sum(powers[k] + powers[k - 1] for k in sines) for powers in polynomial)
    if not 1 < degree <= _MOST_DEGREE:
        return []
    found: dict[tuple[str, tuple[int, ...]], Polynomial] = {}
    for powers, number in polynomial.items():
        rest = tuple(n * (k not in sines and k + 1 not in sines) for k, n in enumerate(powers))
        for chosen in product(*(_spectrum(powers[k], powers[k - 1]).items() for k in sines)):
            counts = tuple(count for count, _ in chosen)
            if counts < (0,) * len(counts):
                continue
            weight = math.prod(w for _, w in chosen) * 2**degree * (1 + any(counts))
            for name, part in (("cos", weight.real), ("sin", -weight.imag)):
                if part and (name == "cos" or any(counts)):
                    term = ratios.ring.from_dict({rest: number * round(part)})
                    found[name, counts] = found.get((name, counts), ratios.ring.zero) + term
    found = {key: part for key, part in found.items() if part}
    if sum(map(len, found.values())) > len(polynomial):
        return []
    waves = []
    for (name, counts), coefficient in sorted(
        found.items(), key=lambda one: sum(map(abs, one[0][1]))
    ):
        parts = (ratios.generators[k].label.scaled(n) for k, n in zip(sines, counts, strict=True))
        angle, share = ratios.sum(*parts), Fraction(1, 2**degree)
        if ratios.is_constant(angle) and angle.number and 12 % angle.number.denominator == 0:
            return []  # its sine is a number
        waves.append(Wave(name, angle, share, coefficient))
    return waves
