"""A point, link, joint or pair of points in motion: what the formulas of its fields work on."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from planarkin.model.drives.base import drive_index
from planarkin.model.plane import TURN, Real, Segment, Vector
from planarkin.model.reals import row
from planarkin.results.samples import BASICS, Owner, Parts, Samples, cleaned, components
from planarkin.solving.frames import ZERO, paired

_FRAIL = 1e9  # times the dust: a thousandth of the speed that the drives give


def wrapped(angle: Real, dust: Real | float = 1e-13) -> Real:
    """Return an angle in [0, 2π)."""
    angle = angle % TURN
    return np.where(np.minimum(np.abs(angle), TURN - angle) < dust, 0.0, angle)


class Subject:
    """One thing in every row, or several in one row. Pairs go by their links, and their `ends`."""

    def __init__(
        self, samples: Samples, owner: Owner, names: Sequence[str], ends: Sequence[Segment] = ()
    ) -> None:
        self.samples, self.names, self.ends = samples, tuple(names), ends
        self.owner: Owner = "link" if owner == "pair" else owner
        self._whole: dict[str, Vector] = {}

    def parts(self, key: str) -> Parts:
        """Return one of the basic values."""
        return self.samples.parts(self.owner, self.names, key)

    def on(self, samples: Samples) -> Subject:
        """Return the same thing at other rows."""
        return Subject(samples, self.owner, self.names)

    def __getitem__(self, key: str) -> Vector:
        """Return one of the basic values, as a complex number if it is a vector."""
        if key not in self._whole:
            parts = self.parts(key)
            self._whole[key] = paired(*parts) if parts[1:] else parts[0]
        return self._whole[key]

    def size(self, key: str) -> Real:
        """Return a vector's size."""
        return row(np.hypot(*self.parts(key)))

    def heading(self, key: str) -> Real:
        """Return a vector's direction, which 0 does not have."""
        x, y = self.parts(key)
        return np.where(np.logical_or(x, y), wrapped(np.arctan2(y, x)), np.nan)

    @cached_property
    def on_path(self) -> Parts:
        """A point's tangential and normal acceleration, and the radius of its path."""
        (_, slow, small), v, a = self.samples.dust, self["v"], self["a"]
        speed = np.abs(v)
        split = a * v.conj() / speed
        dust = small + np.abs(a) * slow / speed / 100  # v's direction is noisy too
        normal = cleaned(np.abs(split.imag), dust)
        rho = np.where(normal > 0, speed**2 / normal, np.nan)
        # Next to a stop or an inflection, a_n hangs on the last digits of v's direction.
        frail = (normal > 0) & (normal * speed < _FRAIL * np.abs(a) * slow)
        if solved := self.samples.solved_again(frail):
            _, normal[frail], rho[frail] = self.on(solved).on_path
        return cleaned(split.real, dust), normal, rho

    def turning(self, order: int) -> Vector:
        """Return iω or iα − ω², which turn an arm of a link into its two rates."""
        omega = self["omega"]
        return paired(ZERO, omega) if order == 1 else paired(-(omega**2), self["alpha"])

    @cached_property
    def centres(self) -> dict[int, Parts]:
        """A link's instant centres of velocity (1) and of acceleration (2)."""
        return {order: self.centre(order) for order in (1, 2)}

    def centre(self, order: int) -> Parts:
        """Return one of them."""
        turning = self.turning(order)
        arm = np.where(turning == 0, complex(np.nan, np.nan), self["zva"[order]] / turning)
        dust = 10 * self.samples.dust[0] * (1 + np.abs(arm) / self.samples.graph.size)
        return components(self["z"] - arm, dust)

    @cached_property
    def length(self) -> Real:
        """How far apart a pair's points are."""
        pose = self.samples.graph.pose
        return np.array([abs(pose[point] - pose[base]) for point, base in self.ends])

    @property
    def arm(self) -> Vector:
        """From a pair's base point to its moving one."""
        place = self.samples.vector
        return np.concatenate([place(point, 0) - place(base, 0) for point, base in self.ends])

    def since_start(self, key: str) -> Real:
        """Return the change in an angle or a travel since t = 0, or else since the pose."""
        change = self[key] - self.on(self.samples.at_start())[key]
        return cleaned(change, self.samples.dust_of(BASICS[self.owner][key]))

    @property
    def drive(self) -> int:
        """The number of a drive."""
        return drive_index(self.names[0])

    def driven(self, order: int) -> Real:
        """Return a drive's own coordinate, speed or acceleration."""
        start = 0.0 if order else self.samples.graph.starts[self.drive]
        return self.samples.inputs[self.drive][order] + start

    @property
    def found(self) -> Real:
        """The value of an unknown. The time is that of each row."""
        if self.names == ("time",) and self.samples.kinematics.schedule.timed:
            return self.samples.rows.x
        found = self.samples.graph.description.found
        return ZERO + next((one.value for one in found if one.name == self.names[0]), np.nan)
