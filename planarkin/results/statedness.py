"""What a file states, and what only follows from the unknowns that were found."""

from contextlib import suppress

from planarkin.errors import InputError
from planarkin.model.conditions import Condition
from planarkin.model.description import Description
from planarkin.results.study import Study

_NUDGE = 1e-6


class Statedness:
    """Reads the file again with its unknowns nudged. What then changes was not given."""

    def __init__(self, description: Description, study: Study | None) -> None:
        self.own = study.description if study else description  # the dynamics change the latter
        self.other: Description | None = self.own
        if study and (unknowns := study.document.unknowns):
            self.other = None
            for nudge in (-_NUDGE, _NUDGE):
                with suppress(InputError):
                    trial = {
                        one.name: one.value + nudge * (abs(one.value) or 1) for one in unknowns
                    }
                    self.other = study.document.again(trial).description

    def condition(self, one: Condition) -> bool:
        """Tell whether a condition of the file is given."""
        return bool(self.other) and any(vars(one) == vars(c) for c in self._other.conditions)

    @property
    def _other(self) -> Description:
        return self.other or self.own

    def place(self, point: str) -> bool:
        """Tell whether a point's coordinates are given."""
        return bool(self.other) and self._other.placed.get(point) == self.own.placed.get(point)

    def joint(self, name: str) -> bool:
        """Tell whether all the numbers of a joint are given."""
        own, path = self.own.joints[name], self.own.guided.get(name)
        places = (
            (self.place(p) for p in path.path.points if p not in self.own.points) if path else ()
        )
        return bool(self.other) and vars(own) == vars(self._other.joints[name]) and all(places)

    def link(self, name: str) -> bool:
        """Tell whether a link's mass and inertia are given."""
        return bool(self.other) and self.own.links[name] == self._other.links[name]

    def drive(self, index: int, what: str) -> bool:
        """Tell whether a drive's `position`, `speed`, `acceleration` or `law` is given."""
        if not self.other:
            return False
        own, other = self.own.drives[index], self.other.drives[index]
        if what != "law":
            return bool(getattr(own, what) == getattr(other, what))
        return all(
            getattr(a, "formula", None) == getattr(b, "formula", None)
            for a, b in ((own.law, other.law), (own.profile, other.profile))
        ) and (own.onset == other.onset or bool(own.onset and own.onset.profile))

    @property
    def time(self) -> bool:
        """Whether the instant is given."""
        own, other = self.own, self._other
        return bool(self.other) and (own.time, own.instant) == (other.time, other.instant)

    @property
    def loads(self) -> bool:
        """Whether the sizes of all the loads are given."""
        own, other = (
            [size.constant for load in one.loads for size in load.sizes]
            for one in (self.own, self._other)
        )
        return bool(self.other) and own == other
