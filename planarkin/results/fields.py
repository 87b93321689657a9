"""The fields of points and links, from their motion.

An array here runs over the rows of a sweep, or over the points or links of one instant.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np

from planarkin.model.plane import TURN, Real, Vector
from planarkin.solving.frames import ZERO, Kin, paired

Dust = tuple[Real, Real, Real]  # how small a length, a speed and an acceleration are 0
Fields = dict[str, Real]

_CROSS_DUST = 1e-14  # of a vector: what rounding leaves of it in the other component


def cleaned(values: Real, dust: Real | float) -> Real:
    """Return the values with dust, and -0, made 0."""
    return np.where(np.abs(values) <= dust, 0.0, values)


def components(vector: Vector, dust: Real) -> tuple[Real, Real]:
    """Return x and y, free of dust."""
    x, y = vector.real, vector.imag
    width, height = np.abs(x), np.abs(y)
    floors = np.maximum(dust, _CROSS_DUST * np.maximum(width, height))
    return np.where(width <= floors, 0.0, x), np.where(height <= floors, 0.0, y)


def wrapped(angle: Real, dust: Real | float = 1e-13) -> Real:
    """Return an angle in [0, 2π)."""
    angle = angle % TURN
    return np.where(np.minimum(angle, TURN - angle) < dust, 0.0, angle)


class PointFields:
    """The fields of a point, each worked out when it is first asked for."""

    def __init__(self, kin: Kin, dust: Dust) -> None:
        self.kin, self.dust = kin, dust
        self._xy: dict[int, tuple[Real, Real]] = {}

    def xy(self, order: int) -> tuple[Real, Real]:
        """Return the components of the position (0), velocity (1) or acceleration (2)."""
        if order not in self._xy:
            self._xy[order] = components(self.kin[order], self.dust[order])
        return self._xy[order]

    def field(self, name: str) -> Real:
        """Return a field."""
        if name in ("a_t", "a_n", "rho"):
            return self._along_path[name]
        x, y = self.xy("va".find(name[0]) + 1)
        if name[-1] in "xy":
            return x if name[-1] == "x" else y
        size: Real = np.hypot(x, y)
        return size if len(name) == 1 else np.where(size > 0, wrapped(np.arctan2(y, x)), np.nan)

    @cached_property
    def _along_path(self) -> Fields:
        v, a = paired(*self.xy(1)), paired(*self.xy(2))
        speed = np.abs(v)
        split = a * v.conj() / speed
        dust = self.dust[2] + np.abs(a) * self.dust[1] / speed / 100  # v's direction is noisy too
        normal = cleaned(np.abs(split.imag), dust)
        rho = np.where(normal > 0, speed * speed / normal, np.nan)
        return {"a_t": cleaned(split.real, dust), "a_n": normal, "rho": rho}


class LinkFields:
    """The fields of a link but its angle, from its spin and the motion of one of its points."""

    def __init__(self, kin: Kin, omega: Real, alpha: Real, dust: Dust, size: float) -> None:
        self.point, self.dust, self.size = PointFields(kin, dust), dust, size
        self.omega, self.alpha = cleaned(omega, dust[1] / size), cleaned(alpha, dust[2] / size)

    @cached_property
    def anchor(self) -> Kin:
        """The point's motion, free of dust."""
        return Kin(*(paired(*self.point.xy(order)) for order in range(3)))

    def field(self, name: str) -> Real:
        """Return a field."""
        if name in ("omega", "alpha"):
            return self.omega if name == "omega" else self.alpha
        return self._centres[name]

    @cached_property
    def _centres(self) -> Fields:
        z, v, a = self.anchor
        fields = {}
        once, twice = paired(ZERO, self.omega), paired(-(self.omega**2), self.alpha)
        for key, rate, turning in (("ic", v, once), ("ac", a, twice)):
            arm = np.where(turning == 0, complex(np.nan, np.nan), rate / turning)
            dust = 10 * self.dust[0] * (1 + np.abs(arm) / self.size)
            fields[f"{key}_x"], fields[f"{key}_y"] = components(z - arm, dust)
        return fields


def pair_field(name: str, length: Real, omega: Real, alpha: Real) -> Real:
    """Return a field of one point's motion about another of its link."""
    if name in ("length", "omega", "alpha"):
        return {"length": length, "omega": omega, "alpha": alpha}[name]
    normal = omega * omega
    rate = (
        np.hypot(normal, alpha) if name == "a" else {"v": omega, "a_n": normal, "a_t": alpha}[name]
    )
    size: Real = np.abs(rate) * length
    return size
