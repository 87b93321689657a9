"""Quantities over a range as curves to plot, with their extremes and the values worth showing."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from planarkin.model.description import Description
from planarkin.model.plane import Real
from planarkin.results.extremes import Extreme, Extremes
from planarkin.results.measures import Measures
from planarkin.results.names import Quantity, drive_owner, owners
from planarkin.results.results import results_at
from planarkin.results.samples import FOLLOWERS
from planarkin.results.summary import main_quantities
from planarkin.solving.kinematics import Kinematics
from planarkin.solving.ranges import Range

_TAILS = (6, 94)  # per cent: of a curve without bound, the values between these are shown
_MOST = 8  # curves of one kind that are plotted unasked
_KINDS = ("length", "speed", "acceleration", "omega", "alpha")


class Trace(NamedTuple):
    """In the output's units. NaN breaks the line."""

    quantity: Quantity
    x: Real
    y: Real
    low: Extreme
    high: Extreme
    shown: tuple[float, float] | None  # the values that the axis must cover

    @property
    def level(self) -> bool:
        """Whether the quantity is constant."""
        low, high = self.low.value, self.high.value
        return low is not None and high is not None and math.isclose(low, high, rel_tol=1e-10)


def curves_over(
    kinematics: Kinematics, span: Range, measures: Measures, wanted: Sequence[Quantity] = ()
) -> list[Trace]:
    """Return the curves that are wanted, or else the usual ones."""
    finder = Extremes(results_at(kinematics, kinematics.in_pose, measures), span)
    return [_curve(finder, quantity) for quantity in wanted or _usual(finder)]


def _usual(finder: Extremes) -> list[Quantity]:
    """Return the travels and the main rates that are not 0 throughout, and the dynamic model."""
    description = finder.kinematics.description
    if finder.kinematics.graph.lobes:
        own = _of_followers(finder.kinematics)
        return own + (_dynamic(description) if description.has_dynamics else [])
    travels = [Quantity("joint", name, "s") for name in owners(description)["joint"]]
    every = [q for q in travels + main_quantities(description) if q.kind in _KINDS]
    lively = [q for q in every if np.nan_to_num(finder.sampled.get(q)).any()] or every
    usual = [q for kind in _KINDS for q in [q for q in lively if q.kind == kind][-_MOST:]]
    return usual + (_dynamic(description) if description.has_dynamics else [])


def _of_followers(kinematics: Kinematics) -> list[Quantity]:
    """Return the diagrams of each follower's lift, its two rates, and its pressure angle."""
    description, graph, found = kinematics.description, kinematics.graph, list[Quantity]()
    for owner in FOLLOWERS:
        for name in owners(description)[owner]:
            link, slide = (
                graph.bodies[graph.lobes[name].follower].name,
                description.joints[name].follows,
            )
            rates = (
                [Quantity("joint", slide, field) for field in ("v_rel", "a_rel")]
                if slide
                else [Quantity("link", link, field) for field in ("omega", "alpha")]
            )
            found += [
                Quantity(owner, name, "lift"),
                *rates,
                Quantity(owner, name, "pressure_angle"),
            ]
    return found


def _dynamic(description: Description) -> list[Quantity]:
    """Return the torque and the work, and the true speed if the loads decide it."""
    drive = description.drives[0]
    found = [Quantity("drive", "drive", field) for field in ("load", "effort", "work")]
    return found + [Quantity(drive_owner(drive), "drive", "speed")] * drive.governed


def _curve(finder: Extremes, quantity: Quantity) -> Trace:
    measures = finder.measures
    x, y = finder.x * measures.factor(measures.drive_kind), finder.sampled.get(quantity)
    y = np.where(np.isfinite(y), y, np.nan)
    low, high = finder.both(quantity)
    if not np.isfinite(y).any():
        return Trace(quantity, x, y, low, high, None)
    tails = np.nanpercentile(y, _TAILS).tolist()
    jumps = np.zeros(len(y) - 1, bool)
    if quantity.spec.has("runaway"):
        if low.value is None or high.value is None:
            jumps = (y[:-1] * y[1:] < 0) & (np.abs(np.diff(y)) > tails[1] - tails[0])
    elif quantity.spec.has("heading"):
        jumps = np.abs(np.diff(y)) > 90
    shown = (
        tails[0] if low.value is None else low.value,
        tails[1] if high.value is None else high.value,
    )
    gaps = np.flatnonzero(jumps) + 1
    return Trace(
        quantity, np.insert(x, gaps, x[gaps]), np.insert(y, gaps, np.nan), low, high, shown
    )
