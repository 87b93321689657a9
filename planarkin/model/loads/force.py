"""A force at a point."""

import numpy as np

from planarkin.model.loads.base import (
    Application,
    Applied,
    Bearer,
    Load,
    Magnitude,
    Movement,
    Switch,
)
from planarkin.model.plane import Real, Segment, dot


class Force(Load):
    """Each size acts along its own axis. The axes are fixed, or turn with a segment or a link."""

    def __init__(
        self,
        line: int,
        when: tuple[Switch, ...],
        point: str,
        bearer: Bearer,
        parts: list[tuple[Magnitude, complex]],
        base: Segment | str | None = None,
    ) -> None:
        super().__init__(line, when, *(size for size, _ in parts))
        self.point, self.bearer, self.base = point, bearer, base
        self.axes = [axis for _, axis in parts]

    def application(self) -> Application:
        return Application("force", (self.point,), self.bearer, self.axes, self.base)

    def applied(self, movement: Movement, sizes: list[Real]) -> list[Applied]:
        force = sizes[0] * self.axes[0]
        for size, axis in zip(sizes[1:], self.axes[1:], strict=True):
            force = force + size * axis
        if isinstance(self.base, str):
            force = force * np.exp(1j * movement.angle(self.base))
        elif self.base:
            arm = movement.place(self.base[1]) - movement.place(self.base[0])
            force = force * arm / abs(arm)
        return [Applied(self.bearer, self.point, force)]

    def potential(self, movement: Movement) -> Real | None:
        if self.base or not self.smooth:
            return None
        return -dot(self.acts(movement)[0].value, movement.place(self.point))
