"""A couple on a link."""

from planarkin.model.loads.base import (
    Application,
    Applied,
    Bearer,
    Load,
    Magnitude,
    Movement,
    Switch,
)
from planarkin.model.plane import Real


class Torque(Load):
    """It is positive counter-clockwise, and its reaction is on the ground."""

    def __init__(self, line: int, when: tuple[Switch, ...], link: str, size: Magnitude) -> None:
        super().__init__(line, when, size)
        self.link = link

    def application(self) -> Application:
        return Application("torque", bearer=Bearer(self.link))

    def applied(self, movement: Movement, sizes: list[Real]) -> list[Applied]:
        return [Applied(Bearer(self.link), None, sizes[0])]

    def potential(self, movement: Movement) -> Real | None:
        return -self.sizes[0].at(movement) * movement.angle(self.link) if self.smooth else None
