"""A linear spring between two points."""

import numpy as np

from planarkin.model.loads.base import Application, Applied, Bearer, Load, Movement, Switch
from planarkin.model.plane import Real, Segment, Vector
from planarkin.model.reals import row


class Spring(Load):
    """It pulls its ends together by k·(ℓ − ℓ₀), with k in N/m and ℓ₀ in m."""

    def __init__(
        self, line: int, when: tuple[Switch, ...], ends: Segment, stiffness: float, free: float
    ) -> None:
        super().__init__(line, when)
        self.ends, self.stiffness, self.free = ends, stiffness, free

    def _between(self, movement: Movement) -> Vector:
        return row(movement.place(self.ends[1]) - movement.place(self.ends[0]))

    def application(self) -> Application:
        return Application("spring", self.ends, spring=(self.stiffness, self.free))

    def applied(self, movement: Movement, sizes: list[Real]) -> list[Applied]:
        between = self._between(movement)
        stretch = between - self.free * between / abs(between) if self.free else between
        return [
            Applied(Bearer(), end, sign * self.stiffness * stretch)
            for end, sign in zip(self.ends, (1, -1), strict=True)
        ]

    def potential(self, movement: Movement) -> Real | None:
        stretch = np.abs(self._between(movement)) - self.free
        return None if self.when else self.stiffness * stretch**2 / 2
