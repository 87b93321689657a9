"""What a drive supplies, where the masses and the loads are left to decide its motion."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from planarkin.model.functions import Law
from planarkin.model.loads.base import Magnitude


class Effort:
    """A torque or a force from t = 0 on, when the drive has its stated speed."""

    def __init__(self, size: Magnitude | None = None, sense: str = "") -> None:
        self.size, self.sense = size, sense  # there is no size until the loads have been read
        self.laws: dict[object, Law] = {}  # by the pose: a run serves for any instant


class Running(NamedTuple):
    """Steady running round the stated speed, with the flywheel that is given or is to be found."""

    fluctuation: float | None
    flywheel: float = 0.0
    figures: Mapping[str, float] | None = None  # the fields of its cycle, once that is solved
