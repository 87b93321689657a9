"""One file from text to results: what every command and the Python interface start from."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import NamedTuple

import numpy as np

from planarkin import errors, limits
from planarkin.errors import InputError, NoSolutionError, PlanarkinError, Remark, remarks_of
from planarkin.language.catalogue import tr
from planarkin.language.numbers import printed_unit
from planarkin.model.description import Description
from planarkin.model.loads.base import Probe
from planarkin.reading import units
from planarkin.reading.document import Document
from planarkin.reading.files import decode, read_bytes
from planarkin.reading.questions import Question
from planarkin.reading.reader import Reader, Sought
from planarkin.reading.typography import plain_formula
from planarkin.reading.units import Kind
from planarkin.results.measures import KINDS, NO_DRIVE, Measures, measures_of
from planarkin.results.names import Quantity, advice, named_quantity
from planarkin.results.results import Results, results_at
from planarkin.results.rowwise import Datum
from planarkin.solving import ranges
from planarkin.solving.kinematics import Kinematics, Rows
from planarkin.solving.pose.choice import Pose

_ANGLE_LIKE = 20  # seconds: textbook instants are earlier, so a bare value may be meant as degrees


@contextmanager
def about(file: str) -> Iterator[None]:
    """Make any error name the file that it is about."""
    try:
        yield
    except PlanarkinError as error:
        errors.name_file(error, file)
        raise


def read_text(path: str) -> str:
    """Return the text of a mechanism file, or of stdin for `-`."""
    return decode(read_bytes(path, limits.FILE_BYTES))


def prober(name: str, description: Description) -> tuple[Probe, Kind] | None:
    """Give the reader of a file the quantities that its loads depend on."""
    from planarkin.results.probes import probe_of

    return probe_of(name, description)


class KnownValue(NamedTuple):
    """A known value that an unknown was found from."""

    text: str
    headed: bool  # whether it is a vector's size and direction
    pointed: bool  # whether it has that, or a sense
    rpm: bool  # whether it is typed in revolutions per minute


class Study:
    """A mechanism file, solved when first needed. `unknowns.opening` makes one from a text."""

    def __init__(
        self,
        document: Document,
        file: str = "",
        assembly: int | None = None,
        pose: Pose | None = None,
    ) -> None:
        self.document, self.description = document, document.description
        self.file, self.assembly, self.pose = file, assembly, pose
        self.knowns: dict[Quantity, KnownValue] = {}
        self.solved: dict[Sought, float] = {}  # the unknowns, as the file is read with them
        self.remarks: list[Remark] = []  # warnings about the positions that were asked for
        self._failures: dict[object, list[Remark]] = {}
        self._unit_sizes: dict[tuple[Quantity, str], float] = {}
        self._told: set[str] = set()
        self._named: dict[str, Quantity] = {}

    @cached_property
    def kinematics(self) -> Kinematics:
        """The solved mechanism."""
        settled = len(self.description.found) == len(self.document.unknowns)
        assert settled, "the values that stand in for unknowns must never be taken for results"
        try:
            kinematics = Kinematics(self.description, self.assembly, pose=self.pose)
            if not self.description.is_governed:
                return kinematics
            from planarkin.results.dynamics.governing import governed

            return governed(kinematics)
        except NoSolutionError as error:  # a doubt about the file may be the cause
            remarks_of(error).extend(self.description.warnings)
            raise

    @property
    def warnings(self) -> list[str]:
        """Every warning so far, each led by its file and line."""
        remarks = dict.fromkeys([*self.kinematics.warnings, *self.remarks, *self._cautions()])
        return [remark.located(self.file) for remark in remarks]

    def untold(self) -> list[str]:
        """Return the warnings that have come up since the last call. A force may bring some."""
        fresh = [text for text in self.warnings if text not in self._told]
        self._told.update(fresh)
        return fresh

    def _cautions(self) -> list[Remark]:
        """Return the doubts about any forces that were given out, or that decide the motion."""
        kinematics = self.kinematics
        if not (kinematics.force_notes or self.description.drives[0].governed):
            return []
        from planarkin.results.dynamics.cautions import failures, noted

        for visit in kinematics.visits:
            if visit not in self._failures:
                self._failures[visit] = failures(*visit)
        return noted(kinematics) + [one for found in self._failures.values() for one in found]

    def _visit(self, span: ranges.Range) -> None:
        """Keep a range whose forces may be asked for, with all the motion that leads to it."""
        kinematics, drive = self.kinematics, self.description.drives[0]
        if drive.effort:
            from planarkin.results.dynamics.release import release_of

            span = ranges.Range(0.0, max(span[:2]), True)
            self.remarks += release_of(kinematics).remarks(span.end)
        elif drive.running:
            kinematics = kinematics.twin
            span = ranges.cycle(kinematics)
        self.kinematics.visits[kinematics, span] = None

    def measures(self, length: str | None = None, analogues: bool = False) -> Measures:
        """Return the units of the output."""
        return measures_of(self.description, length, analogues)

    def find(self, text: str) -> Quantity | None:
        """Return the quantity of a name or a symbol, if there is one. The file's names win."""
        if found := self._named.get(text) or named_quantity(text, self.description):
            return self._named.setdefault(text, found)
        from planarkin.results.spellings import spelt_quantity

        found = spelt_quantity(text, lambda: self.kinematics)
        if found and found.owner == "pinned":  # between two links, that is the pin's own force too
            pin = Quantity("pin", found.name.rpartition("@")[2], "force")
            asked = (named_quantity(one.name, self.description) for one in self.document.find)
            return pin if pin in asked else found
        return found

    def quantity(self, text: str) -> Quantity:
        """Return the quantity of a name or a symbol."""
        if found := self.find(text):
            if text[1:2] == "_" and text[2:].islower():
                from planarkin.results.spellings import mistakable

                doubt = mistakable(text, found, self.description)
                self.remarks += [Remark(doubt)] if doubt else []
            return found
        raise InputError(
            tr("there is no quantity {name}.", name=errors.quoted(text))
            + f"\n{advice(text, self.description)}"
        )

    @cached_property
    def asked(self) -> dict[Quantity, Question]:
        """What the file's `find` asks for, by `Quantity.plain`."""
        reader, asked = Reader(), {}
        with reader.whole():
            for question in self.document.find:
                with reader.attempt(question.line or 1):
                    quantity = self.quantity(question.name)
                    if quantity.plain in asked:
                        raise InputError(f"find asks for {quantity.label} twice.\nKeep one.")
                    self.unit_size(quantity, question.unit)
                    asked[quantity.plain] = question
        return asked

    def unit_size(self, quantity: Quantity, unit: str) -> float:
        """Return one of a unit in the file's units, with angles in degrees; 1 for no unit."""
        if (quantity, unit) not in self._unit_sizes:
            self._unit_sizes[quantity, unit] = self._unit_size(quantity, unit)
        return self._unit_sizes[quantity, unit]

    def _unit_size(self, quantity: Quantity, unit: str) -> float:
        measures = self.measures()
        if printed_unit(unit) in ("", quantity.unit_in(measures)):
            return 1.0
        if quantity.kind not in KINDS or not units.is_unit(plain_formula(unit)):
            raise InputError(
                f"{errors.quoted(unit)} is not a unit of {quantity.label}.\nLeave it out."
            )
        size = self.document.scope.number(f"1 {unit}", self.typed_kind(quantity))
        return size * self.in_output(quantity)

    def typed_kind(self, quantity: Quantity) -> Kind:
        """Return what a typed value of a quantity must be."""
        own = (one.kind for one in self.document.unknowns if one.name == quantity.name)
        usual = KINDS[quantity.kind].typed[self.measures().angular]
        return (next(own, None) or usual) if quantity.unit else usual

    def in_output(self, quantity: Quantity) -> float:
        """Return what turns a typed value, as it is read, into the quantity's own unit."""
        if quantity.unit:
            return 1 / self.document.scope.number(f"1 {quantity.unit}", self.typed_kind(quantity))
        return self.measures().factor(quantity.kind)

    def asked_values(
        self, results: Results, instead: Sequence[Quantity] = ()
    ) -> list[tuple[Quantity, Datum, str]]:
        """Return each quantity of `find`, or those `instead`, in the unit that `find` names."""
        found, measures = [], results.measures
        for quantity in instead or self.asked:
            question = self.asked.get(quantity.plain) or Question("")
            value, unit = results.value(quantity), quantity.unit_in(measures)
            if question.unit and isinstance(value, float) and not measures.analogues:
                value *= self.measures().factor(quantity.kind) / measures.factor(quantity.kind)
                value, unit = value / self.unit_size(quantity, question.unit), question.unit
            found.append((quantity, value, unit))
        return found

    def coordinate(self, text: str, flag: str) -> float:
        """Read a position of the first drive, or a time if it follows a law."""
        first, scope = self.description.drives[0], self.document.scope
        kind = units.TIME if first.timed else units.ANGLE if first.angular else units.LENGTH
        ruler = "a law" if first.law else "time"
        try:
            value = scope.number(text.strip(), kind)
        except InputError as error:
            note = (
                f"\nThe drive follows {ruler}, so its position is given by the time." * first.timed
            )
            raise InputError(f"{flag}: {remarks_of(error)[0].text}{note}") from None
        if (
            first.timed
            and first.angular
            and abs(value) >= _ANGLE_LIKE
            and text.strip()[-1].isdigit()
        ):
            scope.doubts.append(
                f"the drive follows {ruler}, so {flag} {value:g} is a time and not an angle.\n"
                f"Write '{value:g} s' if that is meant."
            )
        while scope.doubts:
            self.remarks.append(Remark(scope.doubts.pop()))
        return value

    def _need_drive(self, why: str) -> None:
        if self.description.driveless:
            raise NoSolutionError(f"{why}, {NO_DRIVE}")

    def position(self, at: str | None, rates: bool = True) -> Rows:
        """Return the pose, or the row that the first drive is moved to.

        Only where no `rates` are wanted may that be a limit position.
        """
        kinematics, instant = self.kinematics, self.description.instant
        if at is not None:
            self._need_drive("--at moves the first drive")
        if at is None and not (kinematics.dead or instant):
            self._visit(ranges.Range(kinematics.posed_at, kinematics.posed_at, True))
            return kinematics.in_pose
        if at is None and rates and kinematics.dead:
            raise kinematics.dead
        x = (instant or kinematics.posed_at) if at is None else self.coordinate(at, "--at")
        span = ranges.between(kinematics, x, x)
        rows = ranges.position(kinematics, span) if rates else span.rows(kinematics, np.array([x]))
        self._visit(span)
        self.remarks += kinematics.fork * (at is not None)
        self.remarks += ranges.resting_drives(kinematics) * bool(rates and rows.u[0])
        self.remarks += ranges.near_misses(kinematics, span) + ranges.unsteady_drives(kinematics)
        self.remarks += ranges.near_limit(kinematics, float(rows.u[0])) * rates
        return rows

    def instant(
        self, at: str | None = None, measures: Measures | None = None, rates: bool = True
    ) -> Results:
        """Return the results of one position."""
        results = results_at(
            self.kinematics, self.position(at, rates), measures or self.measures(), True
        )
        if rates and not results.state.is_finite():
            raise NoSolutionError(
                "the rates are undefined in this singular position.\nChoose one a little aside.",
                self.description.drives[0].line,
            )
        return results

    def span(
        self, start: str | None = None, end: str | None = None, at: str | None = None
    ) -> ranges.Range:
        """Return the range of a sweep: the whole cycle, begun `at` a position, or given by ends."""
        kinematics = self.kinematics
        self._need_drive("the motion over a range follows a drive")
        if at is not None and start is not None:
            raise InputError("--at and --from both say where to start.\nKeep one.")
        start = at if start is None and end is not None else start
        if start is None and end is None:
            span = self._whole()
            if at is not None:
                span = ranges.begun_at(kinematics, span, self.coordinate(at, "--at"))
        elif end is None:
            raise InputError("--from needs --to.\nGive both ends of the range.")
        else:
            first = kinematics.posed_at if start is None else self.coordinate(start, "--from")
            span = ranges.between(kinematics, first, self.coordinate(end, "--to"))
        self.remarks += ranges.near_misses(kinematics, span) + ranges.unsteady_drives(kinematics)
        self.remarks += kinematics.fork
        self._visit(span)
        return span

    def _whole(self) -> ranges.Range:
        """Return the cycle; or a run under an effort, as far as any limit position that ends it."""
        if self.description.drives[0].effort:
            from planarkin.results.dynamics.release import release_of

            release, time = release_of(self.kinematics), self.description.instant or 1.0
            if (end := release.lasts(time)) < time and release.arrival:
                self.remarks.append(release.arrival)
                return ranges.between(self.kinematics, 0.0, end)
        return ranges.cycle(self.kinematics)
