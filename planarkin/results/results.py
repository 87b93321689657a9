"""The value of any quantity at some rows, be it the row's own or one of the whole cycle."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from planarkin.errors import NoSolutionError, remarks_of
from planarkin.model.plane import Real, Vector
from planarkin.results.measures import NO_DRIVE, Measures
from planarkin.results.names import Quantity
from planarkin.results.rowwise import Rowwise
from planarkin.results.samples import Samples, cleaned
from planarkin.solving import ranges
from planarkin.solving.frames import NIL
from planarkin.solving.kinematics import Kinematics, Rows

if TYPE_CHECKING:
    from planarkin.results.extremes import Extremes


class Results(Rowwise):
    """The quantities of some samples. The cycle is the one that a summary takes, found once."""

    def get(self, quantity: Quantity) -> Real:
        if not quantity.of_cycle:
            return super().get(quantity)
        values = np.full(self.rows.u.size, self._overall(quantity.plain))
        if quantity.field == "fraction":
            place = quantity._replace(field="s")
            least, stroke = place._replace(bound="min"), place._replace(field="stroke")
            share = (self.get(place) - self._overall(least)) / (self._overall(stroke) or np.nan)
            values = cleaned(share, 1e-12)
        return values

    def ways(self, quantity: Quantity) -> Vector:
        return NIL if quantity.of_cycle else super().ways(quantity)

    def _overall(self, quantity: Quantity) -> float:
        from planarkin.results.travels import travels

        known, key = self.kinematics.overall, (quantity, self.measures)
        if key not in known:
            finder, value = self._cycle(quantity, bool(quantity.bound)), None
            if quantity.bound:
                value = finder.both(quantity._replace(bound=""))[quantity.bound == "max"].value
            elif quantity.field != "fraction":
                moving = quantity._replace(field="s" if quantity.owner == "joint" else "angle")
                if (moving, finder) not in known:
                    known[moving, finder] = next(iter(travels(finder, [moving])), None)
                if found := known[moving, finder]:
                    value = found.time_ratio if quantity.field == "time_ratio" else found.size
            known[key] = np.nan if value is None else value
        return float(known[key])

    def _cycle(self, quantity: Quantity, loaded: bool) -> Extremes:
        from planarkin.results.extremes import Extremes

        known, twin = self.kinematics.overall, self.kinematics.twin
        if twin.description.driveless:
            raise NoSolutionError(f"{quantity.label} is taken over a drive's cycle, {NO_DRIVE}")
        key = self.measures, loaded and bool(twin.description.cycle)
        if key not in known:
            try:
                span = ranges.cycle(twin, loaded)
            except NoSolutionError as error:
                why = remarks_of(error)[0].text.splitlines()[0]
                raise NoSolutionError(
                    f"{quantity.label} has no value: {why}\nFor the extremes over a range, use "
                    "sweep --summary with --from and --to."
                ) from None
            known[key] = Extremes(results_at(twin, twin.in_pose, self.measures), span)
        finder: Extremes = known[key]
        if quantity.spec.has("reaction") or quantity.field in ("effort", "power"):
            self.kinematics.visits[twin, finder.span] = None
        return finder


def results_at(
    kinematics: Kinematics, rows: Rows, measures: Measures, wrap: bool = False
) -> Results:
    """Return the results of some rows, each of them solved."""
    return Results(Samples(kinematics, rows, measures.pace), measures, wrap)
