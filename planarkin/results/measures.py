"""The units that results are given in."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from planarkin.errors import InputError, listed, quoted
from planarkin.model.description import Description
from planarkin.model.plane import Real
from planarkin.reading.units import LENGTH_UNITS, length_unit

# For each kind: its power of length, and how often it is differentiated.
_POWERS = {
    "length": (1, 0),
    "speed": (1, 1),
    "acceleration": (1, 2),
    "omega": (0, 1),
    "alpha": (0, 2),
}
_REDUCED = {"inertia": ("kg·m²", "kg"), "d_inertia": ("kg·m²/rad", "kg/m"), "load": ("N·m", "N")}


class Measures(NamedTuple):
    """The output's length unit, and what its rates are derivatives by."""

    length: str
    scale: float  # output lengths in one of the file's
    analogues: bool
    angular: bool  # whether the first drive's coordinate is an angle
    timed: bool

    @property
    def per(self) -> str:
        """The unit under the bar of every rate."""
        return "s" if not self.analogues else "rad" if self.angular else self.length

    @property
    def drive_kind(self) -> str:
        """What the coordinate of a sweep measures."""
        return "time" if self.timed else "angle" if self.angular else "length"

    def factor(self, kind: str) -> float:
        """Return what turns a value of the model into one of the output."""
        if kind not in _POWERS:
            return 180 / math.pi if kind == "angle" else 1.0
        lengths, order = _POWERS[kind]
        return float(self.scale ** (lengths - order * (self.per == self.length)))

    def positions(self, x: Real, step: float) -> Real:
        """Return a sweep's coordinate in the output's units, without the dust of its sums."""
        factor = self.factor(self.drive_kind)
        largest = max(abs(step), abs(float(x[0])), abs(float(x[-1]))) * factor
        if not largest:
            return x + 0.0
        rounded: Real = np.round(x * factor, 13 - math.floor(math.log10(largest))) + 0.0
        return rounded

    def unit(self, kind: str) -> str:
        """Return the unit of a kind of quantity."""
        if kind in _REDUCED:
            return _REDUCED[kind][not self.angular]
        if kind not in _POWERS:
            return {"angle": "deg", "time": "s"}.get(kind, "")
        lengths, order = _POWERS[kind]
        return (self.length if lengths else "rad") + ("", f"/{self.per}", f"/{self.per}²")[order]


def measures_of(
    description: Description, units: str | None = None, analogues: bool = False
) -> Measures:
    """Return the measures for a length unit; the file's own by default."""
    length = description.unit if units is None else length_unit(units)
    if length is None:
        raise InputError(
            f"units cannot be {quoted(units or '')}.\nWrite {listed(LENGTH_UNITS, 'or')}."
        )
    scale, first = LENGTH_UNITS[length], description.drives[0]
    return Measures(
        length, LENGTH_UNITS[description.unit] / scale, analogues, first.angular, bool(first.law)
    )
