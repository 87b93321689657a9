"""Which statements about the file's pose are true of an instant, and what they say."""

from planarkin.model.conditions import Condition, Direction, Linear
from planarkin.model.plane import TURN, Positions, Segment
from planarkin.results.results import Results

AGREES = 1e-9  # of the size, or in radians


class Posed:
    """The points of an instant, in the file's unit."""

    def __init__(self, results: Results) -> None:
        self.graph, self.description = results.graph, results.graph.description
        places = {point: complex(results.vector(point, 0)[0]) for point in self.description.points}
        self.at: Positions = {**self.description.placed, **places}
        self.near = AGREES * self.graph.size * self.graph.remoteness
        self.moved = results.rows is not results.kinematics.in_pose

    def holds(self, condition: Condition) -> bool:
        """Tell whether a condition is true."""
        known = set(condition.points) <= set(self.at)
        return known and abs(condition.residual(self.at, self.graph.size)) <= self.near

    @property
    def placed(self) -> list[str]:
        """The named points that are where the file's coordinates put them."""
        stated = self.description.placed
        named = (point for point in self.description.points if point in stated)
        return [point for point in named if abs(stated[point] - self.at[point]) <= self.near]


def share_of(condition: Linear) -> tuple[str, Segment, float] | None:
    """Return the point that a condition puts at a fraction of a segment, with both of those."""
    if len(condition.points) != 3:
        return None
    point, start, end = condition.points
    return point, (start, end), -condition.weights[end] / condition.weights[point]


def is_stated_angle(condition: Direction) -> bool:
    """Tell whether a condition gives the very direction of a segment."""
    plain = len(condition.angles) == 1 and condition.period == TURN
    return bool(plain and condition.segment and not condition.base)
