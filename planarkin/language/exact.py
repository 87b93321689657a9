"""Recognise a number as a small fraction times a square root and a power of π."""

import math
from typing import NamedTuple

_MATCH = 1e-12
# The most that numerator × denominator × radicand may be. That leaves some million forms in each
# factor of e, so a random number matches one to 12 digits about once in 100,000 tries.
_MOST_COMPLEX = 1_000_000
_MOST_DENOMINATOR = 1000
_RADICANDS = [n for n in range(1, 100) if all(n % (k * k) for k in range(2, 10))]
_PI_POWERS = (0, 1, 2, -1)


class ExactForm(NamedTuple):
    """numerator / denominator · √radicand · π^power."""

    numerator: int
    denominator: int
    radicand: int
    power: int

    def text(self) -> str:
        """Return it as `20√3·π` or `2√3/9`."""
        root = f"√{self.radicand}" if self.radicand > 1 else ""
        pi = {1: "π", 2: "π²"}.get(self.power, "")
        top = self._top(f"{root}{'·' * bool(root and pi)}{pi}")
        under = self._under("π")
        under = f"({under})" if len(under) > 1 and self.power < 0 else under
        return f"{top}/{under}".rstrip("/")

    def latex(self) -> str:
        """Return it as LaTeX math."""
        root = rf"\sqrt{{{self.radicand}}}" if self.radicand > 1 else ""
        top = self._top(root + {1: r"\pi", 2: r"\pi^2"}.get(self.power, ""))
        if not (under := self._under(r"\pi")):
            return top
        return rf"{'-' * (self.numerator < 0)}\frac{{{top.lstrip('-')}}}{{{under}}}"

    def _top(self, factors: str) -> str:
        if factors and abs(self.numerator) == 1:
            return "-" * (self.numerator < 0) + factors
        return f"{self.numerator}{factors}"

    def _under(self, pi: str) -> str:
        return str(self.denominator) * (self.denominator > 1) + pi * (self.power < 0)


def _fraction(value: float) -> tuple[int, int]:
    """Return the last convergent of a value's continued fraction that has a small denominator."""
    top, under, top_before, under_before = 1, 0, 0, 1
    while True:
        whole = round(value)
        if abs(whole * under + under_before) > _MOST_DENOMINATOR:
            break
        top, top_before = whole * top + top_before, top
        under, under_before = whole * under + under_before, under
        if abs(value - whole) < 1 / _MOST_DENOMINATOR**2:
            break
        value = 1 / (value - whole)
    return (top, under) if under > 0 else (-top, -under)


def exact_form(value: float) -> ExactForm | None:
    """Return the simplest form that matches a value to 12 digits, if any does."""
    if not 1e-5 < abs(value) < 1e9:
        return None
    for power in _PI_POWERS:
        for radicand in _RADICANDS:
            rest = value / math.pi**power / math.sqrt(radicand)
            top, under = _fraction(rest)
            if (
                abs(top / under - rest) <= _MATCH * abs(rest)
                and abs(top) * under * radicand <= _MOST_COMPLEX
            ):
                return ExactForm(top, under, radicand, power)
    return None


def telling_form(value: float, shown: str) -> ExactForm | None:
    """Return a value's form, unless the decimals shown say as much."""
    return None if abs(float(shown) - value) <= _MATCH * abs(value) else exact_form(value)
