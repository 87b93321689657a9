"""How the drives move together: their displacements and rates along the branch.

The branch runs by a parameter u that is 0 in the pose. It is the first drive's displacement; or
the time gone by, when a law leads several drives or takes one to a limit position and back.
"""

import math
from typing import Literal

import numpy as np

from planarkin import limits
from planarkin.errors import NoSolutionError
from planarkin.language.catalogue import tr
from planarkin.model.drives.base import Drive
from planarkin.model.functions import Jet
from planarkin.model.linkage import Linkage
from planarkin.model.plane import Real
from planarkin.solving.frames import ZERO

ONE: Real = np.ones(1)

# Which rates the drives have: as stated; with their accelerations left out; a steady unit speed
# of the first alone; the derivatives by u; or, by its number, a unit speed of any one.
Pace = Literal["stated", "steady", "analogue", "path"] | int


class DriveSchedule:
    """The drives of a posed mechanism. `x` is the first one's coordinate, or t under a law."""

    def __init__(self, graph: Linkage, by_clock: bool = False) -> None:
        description = graph.description
        self.starts, self.time = graph.starts, description.time
        self.drives = [
            d.started(a) for d, a in zip(description.drives, graph.actuators, strict=True)
        ]
        self.instant = description.time if description.instant is None else description.instant
        self.length_unit, first = description.unit, self.drives[0]
        self.timed = first.law is not None
        self.by_clock = self.timed and (by_clock or len(self.drives) > 1)
        self.angular = first.angular and not self.timed
        self.origin = self.time if self.timed else self.starts[0]
        self.unit = 1.0 if first.angular or self.by_clock else graph.size  # a natural step of u
        self.in_pose = [
            self._rates(drive, ZERO + (self.time if drive.law else start))
            for drive, start in zip(self.drives, self.starts, strict=True)
        ]
        speeds = [speed.item() for speed, _ in self.in_pose]
        lead = 1.0 if self.by_clock else speeds[0]
        self.ratios = [speed / lead if lead else 0.0 for speed in speeds]
        self.seconds = 1 / lead if lead else 0.0  # that a unit of u takes
        self.sense = -1.0 if (speeds[0] or float(self.in_pose[0][1][0])) < 0 else 1.0

    @property
    def label(self) -> str:
        """The name of x."""
        return tr("time") if self.timed else self.drives[0].full_label

    @property
    def varies(self) -> bool:
        """Whether there is one drive, and its rates differ from row to row."""
        first = self.drives[0]
        return len(self.drives) == 1 and not self.by_clock and bool(first.law or first.profile)

    def parameter(self, x: Real) -> Real:
        """Return u for some values of x."""
        first = self.drives[0]
        if first.law is None or self.by_clock:
            return x - self.origin
        value = first.law.position(x)
        self._require(first, value, x)
        return value - first.law.position(ZERO + self.time)

    def inputs(self, u: Real, pace: Pace) -> list[Jet]:
        """Return each drive's displacement, speed and acceleration."""
        inputs = []
        for index, (drive, ratio) in enumerate(zip(self.drives, self.ratios, strict=True)):
            rates = self.in_pose[index]
            if drive.law and (index or self.by_clock):
                jet = self._by_law(drive, self.time + self.seconds * u)
                rates, jet = jet[1:], (jet[0], jet[1] * self.seconds, jet[2] * self.seconds**2)
            else:
                jet = (ratio * u, ONE * ratio, ZERO) if index else (u, ONE, ZERO)
            if pace in ("stated", "steady"):
                if drive.profile:
                    rates = self._rates(drive, self.starts[index] + jet[0])
                jet = jet[0], rates[0], rates[1] if pace == "stated" else ZERO
            elif pace != "path":
                jet = jet[0], ONE if index == (0 if pace == "analogue" else pace) else ZERO, ZERO
            inputs.append(jet)
        return inputs

    def first_rates(self, x: Real) -> tuple[Real, Real]:
        """Return the first drive's speed and acceleration."""
        return self._rates(self.drives[0], x)

    def _by_law(self, drive: Drive, time: Real) -> Jet:
        assert drive.law is not None
        value, speed, acceleration = drive.law.jet(time)
        self._require(drive, np.abs(value) + np.abs(speed) + np.abs(acceleration), time)
        return value - drive.law.position(ZERO + self.time), speed, acceleration

    def _rates(self, drive: Drive, where: Real) -> tuple[Real, Real]:
        if drive.law:
            _, speed, acceleration = drive.law.jet(where)
        elif drive.profile:
            speed, slope, _ = drive.profile.jet(where)
            with np.errstate(all="ignore"):
                acceleration = speed * slope
        else:
            return ONE * drive.speed, ONE * drive.acceleration
        self._require(drive, np.abs(speed) + np.abs(acceleration), where)
        return speed, acceleration

    def _require(self, drive: Drive, values: Real, where: Real) -> None:
        bad = ~(np.abs(values) < 1e40)
        if bad.any():
            x = float(where[bad][0])
            place = f"t = {x:.6g} s" if drive.law else self.coordinate(x, drive)
            raise NoSolutionError(
                f"the drive's formula, or a derivative of it, has no finite value at {place}.\n"
                + (
                    "Choose an earlier time: the motion may run off to infinity before that, or "
                    f"take over the limit of {limits.TIME_STEPS:,} steps to integrate."
                    if drive.onset and x
                    else "Check the formula, or choose another position."
                ),
                drive.line,
            )

    def coordinate(self, value: float, drive: Drive | None = None) -> str:
        """Return a drive's coordinate with its unit; the first drive's by default."""
        value *= abs(value) >= 1e-12 * self.unit
        return (drive or self.drives[0]).shown(value, self.length_unit, 8)

    def position(self, u: float, roughly: bool = False) -> str:
        """Return where on the branch a value of u is; `roughly`, to about 1/1000 of a step."""
        if roughly:
            start = self.time if self.by_clock else self.starts[0]
            turning = self.drives[0].angular and not self.by_clock
            grain = math.radians(0.1) if turning else 10 ** (math.floor(math.log10(self.unit)) - 3)
            return f"about {self.position(round((start + u) / grain) * grain - start)}"
        if self.by_clock:
            return f"t = {self.time + u:.8g} s"
        return self.coordinate(self.starts[0] + u)
