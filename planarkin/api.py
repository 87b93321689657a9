"""The Python interface. Import these names from `planarkin` itself."""

import operator
import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from planarkin.errors import InputError, counted
from planarkin.model.plane import Real
from planarkin.results.cells import Cells, drive_lines
from planarkin.results.filling import ColumnFiller, Filler, check_steps
from planarkin.results.measures import Measures
from planarkin.results.names import Quantity, all_quantities, force_quantities
from planarkin.results.results import Results
from planarkin.results.study import Study, about, read_text
from planarkin.solving.ranges import Range
from planarkin.unknowns.opening import open_study

_MOST_PREFETCHED = 60_000_000  # values
_TOGETHER = {
    "point": ("x", "y", "vx", "vy", "ax", "ay"),
    "link": ("angle", "omega", "alpha"),
    "joint": ("s", "v_rel", "a_rel", "coriolis"),
}


class PlanarkinWarning(UserWarning):
    """The result stands, but may not be for the mechanism that was meant."""


def _typed(value: float | str | None) -> str | None:
    """Return a value as it would be typed in a file."""
    if value is None or isinstance(value, str):
        return value
    try:
        return repr(float(value)).removesuffix(".0")
    except (TypeError, ValueError, OverflowError):
        raise InputError(
            f"a value must be a number or a formula, not {type(value).__name__}."
        ) from None


def _warn(study: Study, level: int) -> None:
    for text in study.untold():
        warnings.warn(text, PlanarkinWarning, stacklevel=level)


def _warn_of_forces(study: Study) -> None:
    if study.kinematics.force_notes:
        with about(study.file):
            _warn(study, 4)


def _title(study: Study) -> str:
    return repr(study.description.name or study.file or "untitled")


class Analysis:
    """One position. Index it by a quantity's name, as in `analysis["B.v"]`."""

    def __init__(self, study: Study, results: Results) -> None:
        self._study, self._results = study, results

    def __getitem__(self, name: str) -> Any:
        """Return a float, None if it is undefined, or a word for `motion`."""
        with about(self._study.file):
            value = self._results.value(self._study.quantity(name))
        _warn_of_forces(self._study)
        return value

    def keys(self) -> list[str]:
        """Return the names of all the fields of the points, links and joints, and of the drive."""
        return [quantity.label for quantity in all_quantities(self._study.description)]

    def __iter__(self) -> Iterator[str]:
        return iter(self.keys())

    def __contains__(self, name: object) -> bool:
        """Tell whether a name, in any spelling, is a quantity's."""
        return isinstance(name, str) and self._study.find(name) is not None

    def __repr__(self) -> str:
        position = drive_lines(self._results, Cells(self._results.measures)).replace("\n", "; ")
        return f"<Analysis of {_title(self._study)}: {position}>"

    def to_dict(self) -> dict[str, Any]:
        """Return the value of each of `keys()`."""
        study = self._study
        with about(study.file):
            values = {q.label: self._results.value(q) for q in all_quantities(study.description)}
        _warn_of_forces(study)
        return values


class Sweep:
    """Many positions. Index it by a quantity's name, or by `drive` for the positions themselves."""

    def __init__(self, study: Study, span: Range, steps: int, measures: Measures) -> None:
        self._study, self._span, self._steps, self._measures = study, span, steps, measures
        self._columns: dict[Quantity, Real] = {}
        check_steps(steps)

    def __len__(self) -> int:
        """Return the number of rows."""
        return self._steps

    def __getitem__(self, name: str) -> np.ndarray[Any, np.dtype[Any]]:
        """Return a value for each row: NaN where it is undefined, and words for `motion`."""
        study, measures = self._study, self._measures
        if name == "drive":
            x = self._span.values(np.arange(self._steps), self._steps)
            return measures.positions(x, self._span.step(self._steps))
        with about(study.file):
            quantity = study.quantity(name).plain
            if quantity not in self._columns:
                self._compute(quantity)
                _warn_of_forces(study)
        return self._columns.pop(quantity)  # the caller may change it, so it is not kept

    def keys(self) -> list[str]:
        """Return `drive`, then the names of the fields of all that moves."""
        quantities = all_quantities(self._study.description, moving_only=True)
        return ["drive", *(quantity.label for quantity in quantities)]

    def __iter__(self) -> Iterator[str]:
        return iter(self.keys())

    def __contains__(self, name: object) -> bool:
        """Tell whether a name, in any spelling, is a column's."""
        return name == "drive" or (isinstance(name, str) and self._study.find(name) is not None)

    def __repr__(self) -> str:
        kind, label = self._measures.drive_kind, self._study.kinematics.schedule.label
        start, end = (x * self._measures.factor(kind) + 0.0 for x in self._span[:2])
        span = f"{label} from {start:.6g} to {end:.6g} {self._measures.unit(kind)}"
        return f"<Sweep of {_title(self._study)}: {counted(self._steps, 'row')}, {span}>"

    def to_dict(
        self, names: Iterable[str] | None = None
    ) -> dict[str, np.ndarray[Any, np.dtype[Any]]]:
        """Return some columns, or all of `keys()`. `pandas.DataFrame` takes this as it is."""
        return {name: self[name] for name in (self.keys() if names is None else names)}

    @cached_property
    def _filler(self) -> Filler:
        return Filler(self._study.kinematics, self._span, self._steps, self._measures.pace)

    def _compute(self, wanted: Quantity) -> None:
        """Fill in a column. One pass gives those that are wanted together with it."""
        description, quantities = self._study.description, [wanted]
        if wanted.owner == "pinned":
            forces = force_quantities(description)
            together = [q for q in forces if q.owner == "pinned" and q.field != "force"]
        else:
            moving = all_quantities(description, moving_only=True)
            fields = _TOGETHER.get(wanted.owner, ())
            together = [q for q in moving if q.owner == wanted.owner and q.field in fields]
        fresh = wanted in together and self._columns.keys().isdisjoint(together)
        if fresh and (len(self._columns) + len(together)) * self._steps <= _MOST_PREFETCHED:
            quantities = together
        if wanted.kind in ("force", "torque", "load") and not wanted.bound and description.smooth:
            filler = ColumnFiller(self._study.kinematics, self._span, self._steps, quantities)
            table = filler.table(self._measures)
        else:
            table = self._filler.columns(quantities, self._measures)
        table = table.astype(str) if wanted.kind == "text" else table
        self._columns.update(zip(quantities, table, strict=True))


class Mechanism:
    """A mechanism in its pose. Get one from `load` or `loads`."""

    def __init__(self, study: Study) -> None:
        self._study = study
        self._formulas: dict[object, Any] = {}

    def __repr__(self) -> str:
        description = self._study.description
        links, drives = (
            counted(len(description.links) - 1, "link"),
            counted(len(description.drives), "drive"),
        )
        return f"<Mechanism {_title(self._study)}: {links}, {drives}>"

    @property
    def name(self) -> str:
        """The file's title."""
        return self._study.description.name

    @property
    def warnings(self) -> list[str]:
        """The warnings so far. Each is also issued once, as a `PlanarkinWarning`."""
        return self._study.warnings

    def analyze(
        self, at: float | str | None = None, *, analogues: bool = False, units: str | None = None
    ) -> Analysis:
        """Solve the pose, or the position with the first drive `at` a coordinate."""
        study = self._study
        with about(study.file):
            results = study.instant(_typed(at), study.measures(units, analogues))
        _warn(study, 3)
        return Analysis(study, results)

    def formula(
        self,
        name: str,
        at: float | str | None = None,
        *,
        analogues: bool = False,
        timeout: float = 30.0,
    ) -> Any:
        """Return a quantity as a SymPy expression in the letters; None if it is undefined."""
        from planarkin.letters.opening import open_formulas

        study, key = self._study, (_typed(at), analogues)
        with about(study.file):
            quantity = study.quantity(name)
            if key not in self._formulas:
                results = study.instant(key[0], study.measures(None, analogues))
                self._formulas[key] = open_formulas(study, key[0], results, timeout)
            found = self._formulas[key].expression(quantity, timeout)
        _warn(study, 3)
        return found

    def sweep(
        self,
        steps: int = 12,
        *,
        start: float | str | None = None,
        end: float | str | None = None,
        analogues: bool = False,
        units: str | None = None,
    ) -> Sweep:
        """Solve the whole cycle, or from `start` to `end` with both included."""
        study = self._study
        with about(study.file):
            if not hasattr(steps, "__index__"):
                raise InputError("the number of steps must be a whole number.")
            span = study.span(_typed(start), _typed(end))
            sweep = Sweep(study, span, operator.index(steps), study.measures(units, analogues))
        _warn(study, 3)
        return sweep


def _opened(
    text: str, file: str, params: Mapping[str, float | str] | None, assembly: int | None
) -> Mechanism:
    typed = {name: _typed(value) or "" for name, value in (params or {}).items()}
    study = open_study(text, file, typed, assembly)
    _warn(study, 4)
    return Mechanism(study)


def load(
    path: str | os.PathLike[str],
    params: Mapping[str, float | str] | None = None,
    *,
    assembly: int | None = None,
) -> Mechanism:
    """Read a mechanism file and find its pose. `params` replace those of the file."""
    file = os.fspath(path)
    with about(file):
        return _opened(read_text(file), file, params, assembly)


def loads(
    text: str, params: Mapping[str, float | str] | None = None, *, assembly: int | None = None
) -> Mechanism:
    """Read a mechanism from a file's text, as `load` does."""
    return _opened(text, "", params, assembly)
