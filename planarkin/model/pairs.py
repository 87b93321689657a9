"""What a joint and a drive say of themselves: all that any stage after the pose may ask."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from planarkin.model.primitives import Coupling, Form, Span, Tie, Track, turn

if TYPE_CHECKING:
    from planarkin.model.cams.lobes import Lobe


class Rim(NamedTuple):
    """A circle of a link. One that `grips` does not slip at its contact."""

    body: int
    center: str
    radius: float
    arm: complex  # from the centre to the contact, in the pose
    turner: int  # the body that `arm` turns with
    grips: bool = True
    toothed: bool = False
    hollow: bool = False  # it is touched from within


class Size(NamedTuple):
    """A constant of a link, as a solution writes it: `r` is a length, and any other a number."""

    letter: str
    number: float
    body: int


class Turning(NamedTuple):
    """The turn of a body against another, times a sign and a size."""

    body: int
    against: int = 0
    size: Size | None = None
    sign: float = 1.0

    @property
    def travel(self) -> Form:
        """The same as a form."""
        return turn(self.body, self.against, self.sign * (self.size.number if self.size else 1))


class Pull(NamedTuple):
    """The force of a relation that acts between two rims, on the ends of the joint's span.

    It is on the first rim, as a multiple of the span's direction for a unit of the multiplier.
    """

    force: complex
    arms: tuple[complex, complex]  # from each centre to where it acts, as such multiples
    parting: float = 0.0  # the share of its size that drives the centres apart, as teeth do


class Relation(NamedTuple):
    """A scalar equation: the solver takes it as a coupling, and a solution states it.

    A reason is some sentences, whose blanks are the pair's links `first` and `second`,
    the left side's `point` or `carrier`, the `heading` of a tangent, and the keys of `sizes`.
    """

    left: Turning | Track
    right: Turning
    reasons: tuple[list[str], list[str]]  # for the velocities, and for the accelerations
    sizes: Mapping[str, list[Size]]
    span: Span | None = None  # to state it by the speeds of two rims along their common tangent
    across: bool = False  # that tangent crosses the span; else it is the span, and may lengthen
    pull: Pull | None = None  # without one, it acts along a track or else as couples
    title: str = "How {first} and {second} are tied"  # of its step
    lobe: Lobe | None = None  # if the left side is not the right one, but a cam's law of it

    def coupling(self, joint: str) -> Coupling:
        """Return it as the solver takes it."""
        if self.lobe:
            return Coupling(self.left.travel, joint, tie=Tie(self.lobe.law, self.right.travel))
        return Coupling(self.form, joint)

    @property
    def form(self) -> Form:
        """What stays 0, if it is linear."""
        form = self.left.travel.plus(self.right.travel, -1.0)
        rope = self.span.track if self.span and not self.across else None
        return form.plus(rope.travel) if rope else form


class Pair(NamedTuple):
    """A joint in the graph. No part has a default, so that a new kind must consider each."""

    kind: str  # as the structure lists it
    pair_class: int  # Artobolevsky's: 5 leaves one freedom, 4 leaves two
    bodies: tuple[int, int]  # the links, or a block and its guide
    track: Track | None
    rims: list[Rim]
    relation: Relation | None
    strands: int  # of rope along the relation's span: 0, 1, or 2 for a loop


class Actuator(NamedTuple):
    """A drive in the graph."""

    form: Form  # what it moves
    start: float  # its coordinate in the pose
    bodies: tuple[int, int]  # the one that is driven, and the one that it is driven against
    track: Track | None  # if it moves a point along a path
    period: float | None  # how far it goes in one turn: of itself, its circle or its wheel
    reason: str  # in a solution: with the links `first` and `second`, `name`, `point`, `heading`
    pushed: tuple[str, complex] | None = None  # a point, and the fixed axis that it is moved along
