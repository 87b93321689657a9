"""A place where a polynomial is 0. Whatever is not 0 there is no multiple of it."""

from __future__ import annotations

import cmath
import math
import random
from collections.abc import Callable
from contextlib import suppress
from typing import Any

_STARTS, _STEPS = 6, 40
_SCATTER = math.sqrt(2)  # any irrational number gives values that are not related
_FOUND, _NOT_ZERO = 1e-13, 1e-4  # of its terms; at the zero of a root, half the digits are lost


class Place:
    """Complex values of the generators. `square` gives that of a root, and None for any other."""

    def __init__(self, square: Callable[[int], Any], seed: int, moved: tuple[int, complex]) -> None:
        self.square, self.seed, self._values = square, seed, dict([moved])

    def _of(self, index: int) -> complex:
        if index not in self._values:
            number = (index + 7 * self.seed + 1) ** 2 * _SCATTER % 1
            if (square := self.square(index)) is None:
                self._values[index] = cmath.rect(0.6 + number, 50 * number)
            else:
                self._values[index] = cmath.sqrt(self.value(square)[0]) * (
                    1 if number < 0.5 else -1
                )
        return self._values[index]

    def value(self, polynomial: Any) -> tuple[complex, float]:
        """Return a polynomial's value, and the size of its terms."""
        terms = [
            int(number) * math.prod(self._of(k) ** n for k, n in enumerate(powers) if n)
            for powers, number in polynomial.items()
        ]
        return complex(sum(terms)), sum(map(abs, terms))

    def rules_out(self, polynomial: Any) -> bool:
        """Tell whether a polynomial is clearly not 0 here."""
        with suppress(OverflowError):
            value, size = self.value(polynomial)
            return abs(value) > _NOT_ZERO * size
        return False


def zero_of(polynomial: Any, free: list[int], square: Callable[[int], Any]) -> Place | None:
    """Return one by the secant method, moving one of the `free` generators."""
    chance = random.Random(0)
    for seed in range(_STARTS if free else 0):
        index, x = free[seed % len(free)], cmath.rect(1.0, chance.uniform(0, 6))
        with suppress(ArithmeticError):
            before = x * 1.1, Place(square, seed, (index, x * 1.1)).value(polynomial)[0]
            for _ in range(_STEPS):
                value, size = (place := Place(square, seed, (index, x))).value(polynomial)
                if abs(value) < _FOUND * size and 1e-2 < abs(x) < 1e2:
                    return place
                before, x = (x, value), x - value * (x - before[0]) / (value - before[1])
    return None
