"""A number on a tape, which the model and the solver take for a float, a complex or an array."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np

from planarkin.letters.tracing.tape import Node, Tape
from planarkin.model.reals import Exact

_HALFWAY = 1e-6  # of a period: a value that is 0 in the problem is not taken round to a whole one


class Traced(Exact):
    """x + iy, or without `y` a real. It compares as its value at the first set of letters."""

    size, ndim, shape = 1, 1, (1,)

    def __init__(self, tape: Tape, x: Node, y: Node | None = None) -> None:
        self.tape, self.x, self.y = tape, x, y

    def like(self, other: Any) -> Traced:
        """Return any number, or array of one, on this tape."""
        while isinstance(other, np.ndarray | np.generic):
            other = other.item()
        if isinstance(other, Traced):
            return other
        x = self.tape.constant(float(other.real))
        return self._of(x, self.tape.constant(other.imag) if isinstance(other, complex) else None)

    def _of(self, x: Node, y: Node | None = None) -> Traced:
        return Traced(self.tape, x, y)

    @property
    def real(self) -> Traced:
        """Its x."""
        return self._of(self.x)

    @property
    def imag(self) -> Traced:
        """Its y."""
        return self._of(self.y or self.tape.zero)

    @property
    def dtype(self) -> type:
        """What an array of it would hold."""
        return complex if self.y else float

    def conjugate(self) -> Traced:
        """Return x − iy."""
        return self._of(self.x, self.y and self.tape.minus(self.y))

    conj = conjugate

    def item(self, index: object = 0) -> Traced:
        """Return its one row."""
        return self

    __getitem__ = item
    __iter__ = None

    def __add__(self, number: Any) -> Traced:
        other, plus = self.like(number), self.tape.plus
        return self._of(
            plus(self.x, other.x), (self.y or other.y) and plus(self.imag.x, other.imag.x)
        )

    def __neg__(self) -> Traced:
        return self._of(self.tape.minus(self.x), self.y and self.tape.minus(self.y))

    def __sub__(self, number: Any) -> Traced:
        return self + -self.like(number)

    def __rsub__(self, number: Any) -> Traced:
        return -self + self.like(number)

    def __mul__(self, number: Any) -> Traced:
        other, times = self.like(number), self.tape.times
        if self.y and other.y:
            return self * other.real + self._of(self.tape.minus(self.y), self.x) * other.imag
        whole, factor = (other, self.x) if other.y else (self, other.x)
        return self._of(times(whole.x, factor), whole.y and times(whole.y, factor))

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, number: Any) -> Traced:
        other = self.like(number)
        if other.y:
            return self * other.conjugate() / (other.real**2 + other.imag**2)
        return self * self._of(self.tape.power(other.x, Fraction(-1)))

    def __rtruediv__(self, other: Any) -> Traced:
        return self.like(other) / self

    def __pow__(self, exponent: Any) -> Traced:
        assert not self.y
        return self._of(self.tape.raised(self.x, self.like(exponent).x))

    def __rpow__(self, base: Any) -> Traced:
        return self.like(base) ** self

    def __mod__(self, period: float) -> Traced:
        periods = float(sum(self.x.values)) / 2 / period + _HALFWAY
        return self - self.like(period) * math.floor(periods) if math.isfinite(periods) else self

    def __abs__(self) -> Traced:
        return self._of(self.tape.size(self.x, self.imag.x))

    def __float__(self) -> float:
        return float(self.x)

    def __complex__(self) -> complex:
        return complex(float(self.x), float(self.imag.x))

    def __round__(self, digits: int | None = None) -> Any:
        return round(float(self), digits)

    def __format__(self, style: str) -> str:
        return format(float(self), style)

    def __bool__(self) -> bool:
        return bool(complex(self))

    def __eq__(self, other: Any) -> bool:
        return isinstance(other, Traced | int | float | complex) and complex(self) == complex(other)

    def __hash__(self) -> int:  # no cache may take it for its value
        return id(self.x)

    def _against(self, other: Any, compare: Callable[[float, float], bool]) -> np.bool_:
        return np.bool_(compare(float(self), np.ravel(plain(other))[0]))

    def __lt__(self, other: Any) -> np.bool_:
        return self._against(other, operator.lt)

    def __le__(self, other: Any) -> np.bool_:
        return self._against(other, operator.le)

    def __gt__(self, other: Any) -> np.bool_:
        return self._against(other, operator.gt)

    def __ge__(self, other: Any) -> np.bool_:
        return self._against(other, operator.ge)

    def applied(self, name: str) -> Traced:
        tape = self.tape
        if self.y and name == "exp":
            return self.real.applied(name) * (
                self.imag.applied("cos") + 1j * self.imag.applied("sin")
            )
        if name in _BY_OTHERS:
            return _BY_OTHERS[name](self)
        if name == "phase":
            return self._of(tape.direction(self.x, self.imag.x))
        return self._of(tape.applied("ln" if name == "log" else name, self.x))

    def __array_ufunc__(self, function: np.ufunc, method: str, *operands: Any, **_: Any) -> Any:
        name = function.__name__
        if name in _UFUNCS:
            return _UFUNCS[name](*map(self.like, operands))
        if name in ("sqrt", "exp", "log", "sin", "cos", "tan", "arcsin", "arccos", "arctan"):
            return self.applied(name.replace("arc", "a"))
        return getattr(function, method)(*map(plain, operands))

    def __array_function__(
        self,
        function: Callable[..., Any],
        _: object,
        operands: tuple[Any, ...],
        named: dict[str, Any],
    ) -> Any:
        if function is np.where:
            return self.like(operands[1 if np.all(plain(operands[0])) else 2])
        if function is np.broadcast_arrays:
            return operands
        if function in (np.real, np.imag):
            return getattr(self, function.__name__)
        if function is np.angle:
            return self.applied("phase")
        return function(*map(plain, operands), **named)


def plain(number: Any) -> Any:
    """Return a traced number as an array of its value; anything else as it is."""
    if isinstance(number, Traced):
        return np.array([complex(number) if number.y else float(number)])
    return number


def traced(tape: Tape, number: Any) -> Traced:
    """Return any number on a tape."""
    return Traced(tape, tape.zero).like(number)


def _cosine(sine: Traced) -> Traced:
    return (1 - sine * sine).applied("sqrt")


_BY_OTHERS: dict[str, Callable[[Traced], Traced]] = {
    "tan": lambda x: x.applied("sin") / x.applied("cos"),
    "asin": lambda x: (_cosine(x) + 1j * x).applied("phase"),
    "acos": lambda x: (x + 1j * _cosine(x)).applied("phase"),
    "atan": lambda x: (1 + 1j * x).applied("phase"),
    "radians": lambda x: x * math.pi / 180,
}
_UFUNCS: dict[str, Callable[..., Traced]] = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": operator.truediv,
    "true_divide": operator.truediv,
    "power": operator.pow,
    "negative": operator.neg,
    "absolute": abs,
    "maximum": max,
    "minimum": min,
    "hypot": lambda x, y: abs(x + 1j * y),
    "arctan2": lambda y, x: (x + 1j * y).applied("phase"),
}
