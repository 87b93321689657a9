"""The functions of real numbers, for floats and for any number that keeps its formula.

Whatever leads from a file's values to a result takes these in place of `math`'s, and so holds for
letters too. A comparison, or a number in a message, needs no such care.
"""

import cmath
import math
from collections.abc import Callable
from typing import Any, cast

import numpy as np

Numeral = Callable[[float], float]  # makes a number of a constant that is typed


class Exact:
    """A number that keeps its formula. It acts as a float, a complex, or an array of one row."""

    def applied(self, name: str) -> Any:
        """Return a function of it, by the name that `math` or `cmath` has for that."""
        raise NotImplementedError


def _for_both(function: Callable[[Any], float]) -> Callable[[complex], float]:
    def either(x: Any) -> Any:
        return x.applied(function.__name__) if isinstance(x, Exact) else function(x)

    return either


sqrt, exp, log = map(_for_both, (math.sqrt, math.exp, math.log))
sin, cos, tan = map(_for_both, (math.sin, math.cos, math.tan))
asin, acos, atan = map(_for_both, (math.asin, math.acos, math.atan))
phase, radians = _for_both(cmath.phase), _for_both(math.radians)


def _is_exact(*numbers: object) -> bool:
    """Tell whether any of some numbers keeps its formula."""
    return any(isinstance(number, Exact) for number in numbers)


def raised(base: float, exponent: float) -> float:
    """Return a power."""
    return base**exponent if _is_exact(base, exponent) else math.pow(base, exponent)


def added(*terms: float) -> float:
    """Return a sum."""
    return sum(terms) if _is_exact(*terms) else math.fsum(terms)


def vector(x: float, y: float) -> complex:
    """Return x + iy."""
    return x + 1j * y if isinstance(x, Exact) or isinstance(y, Exact) else complex(x, y)


def row(number: Any) -> np.ndarray[Any, np.dtype[Any]]:
    """Return a number, or an array, as an array with one row or more."""
    rows = number if isinstance(number, Exact) else np.atleast_1d(number)
    return cast("np.ndarray[Any, np.dtype[Any]]", rows)
