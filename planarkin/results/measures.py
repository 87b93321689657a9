"""The units that results are given in."""

import math
from typing import NamedTuple

import numpy as np

from planarkin.errors import InputError, NoSolutionError, listed, quoted
from planarkin.model.description import Description
from planarkin.model.plane import Real
from planarkin.reading import units
from planarkin.reading.units import LENGTH_UNITS, Kind, length_unit
from planarkin.solving.branch.schedule import Pace


class Measure(NamedTuple):
    """What a kind of field measures. A pair is for a drive that slides, and for one that turns."""

    title: str  # of an axis
    typed: tuple[Kind, Kind]  # how an answer is read
    lengths: int = 0
    order: int = 0  # how often it is differentiated
    fixed: tuple[str, str] | None = None  # a unit that the output's length does not change


KINDS = {
    "length": Measure("length", (units.LENGTH,) * 2, 1),
    "speed": Measure("velocity", (units.SPEED,) * 2, 1, 1),
    "acceleration": Measure("acceleration", (units.ACCELERATION,) * 2, 1, 2),
    "angle": Measure("angle", (units.ANGLE,) * 2, fixed=("deg", "deg")),
    "turn": Measure("angle turned", (units.ANGLE,) * 2, fixed=("deg", "deg")),  # not wrapped
    "number": Measure("ratio", (units.NUMBER,) * 2, fixed=("", "")),
    "omega": Measure("angular velocity", (units.OMEGA,) * 2, 0, 1),
    "alpha": Measure("angular acceleration", (units.EPSILON,) * 2, 0, 2),
    "time": Measure("time", (units.TIME,) * 2, fixed=("s", "s")),
    "inertia": Measure("reduced inertia", (units.MASS, units.INERTIA), fixed=("kg", "kg·m²")),
    "d_inertia": Measure(
        "slope of reduced inertia", (units.MASS, units.INERTIA), fixed=("kg/m", "kg·m²/rad")
    ),
    "load": Measure("reduced load and effort", (units.FORCE, units.TORQUE), fixed=("N", "N·m")),
    "force": Measure("force", (units.FORCE,) * 2, fixed=("N", "N")),
    "torque": Measure("moment", (units.TORQUE,) * 2, fixed=("N·m", "N·m")),
    "energy": Measure("work and energy", (units.ENERGY,) * 2, fixed=("J", "J")),
    "power": Measure("power", (units.POWER,) * 2, fixed=("W", "W")),
}
NO_DRIVE = "and the file has no drive.\nName one, with its rates as `unknown`."
_PLAIN = Measure("", (units.NUMBER,) * 2, fixed=("", ""))
FORCE_KINDS = ("force", "torque", "load", "power")
LINEAR, ANGULAR = ("length", "speed", "acceleration"), ("angle", "omega", "alpha")  # by order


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
    def pace(self) -> Pace:
        """Which rates the drives have."""
        return "analogue" if self.analogues else "stated"

    @property
    def drive_kind(self) -> str:
        """What the coordinate of a sweep measures."""
        return "time" if self.timed else "angle" if self.angular else "length"

    def factor(self, kind: str) -> float:
        """Return what turns a value of the model into one of the output."""
        _, _, lengths, order, fixed = KINDS.get(kind, _PLAIN)
        if fixed:
            return 180 / math.pi if kind in ("angle", "turn") else 1.0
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
        _, _, lengths, order, fixed = KINDS.get(kind, _PLAIN)
        if fixed:
            return fixed[self.angular]
        return (self.length if lengths else "rad") + ("", f"/{self.per}", f"/{self.per}²")[order]


def measures_of(
    description: Description, unit: str | None = None, analogues: bool = False
) -> Measures:
    """Return the measures for a length unit; the file's own by default."""
    length = description.unit if unit is None else length_unit(unit)
    if length is None:
        raise InputError(
            f"units cannot be {quoted(unit or '')}.\nWrite {listed(LENGTH_UNITS, 'or')}."
        )
    scale, first = LENGTH_UNITS[description.unit] / LENGTH_UNITS[length], description.drives[:1]
    if analogues and description.driveless:
        raise NoSolutionError(f"analogues are derivatives by a drive, {NO_DRIVE}")
    angular, timed = any(d.angular for d in first), any(d.timed for d in first)
    return Measures(length, scale, analogues, angular, timed)
