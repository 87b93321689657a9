"""The interface of a drive kind."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from planarkin.errors import NoSolutionError
from planarkin.model.conditions import Condition, Source
from planarkin.model.functions import Function
from planarkin.model.graph import Graph
from planarkin.model.pairs import Actuator
from planarkin.model.plane import Segment


class Orientation(NamedTuple):
    """What a link's angle is measured by: a segment (or +x), and an angle to add."""

    segment: Segment | None
    angle: float
    own: bool = True  # else the link has no mark, and only a drive says how it stands


Orient = Callable[[str], Orientation]


@dataclass(eq=False, repr=False, kw_only=True)
class Drive(ABC):
    """One driven coordinate. A kind says which; how it goes with time is the same for all."""

    angular: ClassVar[bool] = False
    least: ClassVar[float] = -math.inf  # the coordinate must be above this

    line: int
    position: float | None = None
    speed: float = 0.0
    acceleration: float = 0.0
    law: Function | None = None  # the coordinate as a function of time
    profile: Function | None = None  # the speed as a function of the coordinate

    @property
    @abstractmethod
    def subject(self) -> str:
        """The name of what is driven."""

    @property
    @abstractmethod
    def label(self) -> str:
        """The coordinate's name in a sentence: `crank angle`."""

    @property
    def full_label(self) -> str:
        """The same, with any moving link that it is measured against."""
        return self.label

    @property
    def turned(self) -> tuple[str, str] | None:
        """The link whose angle it sets, and the link that this is measured against."""
        return None

    @abstractmethod
    def condition(self, source: Source, position: float, orient: Orient) -> Condition | None:
        """Return the equation that puts it at a position; None if there is no origin."""

    @abstractmethod
    def connect(self, graph: Graph, imposed: float | None) -> Actuator:
        """Describe it. Its coordinate is counted in the same turn as any that the file imposes."""

    def shown(self, position: float, unit: str, digits: int = 6) -> str:
        """Return a coordinate with its unit, for a message."""
        if self.angular:
            return f"{round(math.degrees(position), 9) + 0.0:.{digits}g}°"
        return f"{position + 0.0:.{digits}g} {unit}".rstrip()

    def stated(self, time: float) -> float | None:
        """Return its position as the file gives it, outright or by its law."""
        if self.position is not None or self.law is None:
            return self.position
        position = float(self.law.jet(np.array([time]))[0][0])
        if not abs(position) < 1e15:
            raise NoSolutionError(
                f"the law has no usable value at t = {time:g} s.\nCheck the formula and the time.",
                self.line,
            )
        return position


def nearest(value: float, stated: float | None, period: float) -> float:
    """Return the value, give or take whole periods, that is nearest to any that is stated."""
    if stated is None or not period:
        return value
    off = math.remainder(value - stated, period)
    return stated if abs(off) < 1e-13 * period else stated + off
