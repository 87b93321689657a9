"""The tables of one instant."""

from __future__ import annotations

import math

from planarkin.language.numbers import TABLE_DIGITS, arrow, cell, number, sense
from planarkin.output.grid import Column, PageItem, Table
from planarkin.results.measures import Measures
from planarkin.results.names import FIELDS, Owner
from planarkin.results.results import Results
from planarkin.results.snapshot import (
    Datum,
    Listing,
    drive_states,
    path_directions,
    relative_motions,
    snapshot,
)

DASH = "–"
_SYMBOLS = {"omega": "ω", "alpha": "α", "speed": "v", "acceleration": "a"}
_TITLES = {"v_angle": "direction", "a_angle": "direction", "coriolis": "Coriolis", **_SYMBOLS}
_DRIVE_FIELDS = {
    "inertia": "reduced inertia",
    "d_inertia": "its derivative",
    "load": "reduced load",
    "effort": "effort of the drive",
}


class Cells:
    """Writes values as a table shows them."""

    def __init__(self, measures: Measures, digits: int | None = None, exact: bool = False) -> None:
        self.measures, self.digits, self.exact = measures, digits or TABLE_DIGITS, exact

    def text(self, value: Datum, kind: str) -> str:
        """Return a value, with its exact form if that is wanted and there is one."""
        text = cell(value, self.digits, DASH)
        if self.exact and isinstance(value, float) and kind != "angle":
            from planarkin.language.exact import telling_form

            if form := telling_form(value, text):
                return f"{form.text()} = {text}"
        return text

    def phrase(self, value: float, kind: str) -> str:
        """Return a value with its unit, and its sense if it is an angular rate."""
        unit = "°" if kind == "angle" else f" {self.measures.unit(kind)}"
        turning = f" ({sense(value)})" if value and kind in ("omega", "alpha") else ""
        return f"{self.text(value, kind)}{unit}{turning}"

    def table(self, title: str, owner: Owner, section: Listing, fields: str) -> Table:
        """Return some fields of each member of a section, with senses and arrows beside them."""
        columns = [Column("points" if owner == "pair" else owner, words=True)]
        rows = [[name] for name in section]
        for field in fields.split():
            kind = FIELDS[owner].get(field, "text")
            columns.append(
                Column(_TITLES.get(field, field), self.measures.unit(kind), kind == "text")
            )
            marks = [_mark(values, field) for values in section.values()]
            for row, values in zip(rows, section.values(), strict=True):
                row.append(self.text(values[field], kind))
            if any(marks):
                columns.append(Column("", words=True, attached=True))
                for row, mark in zip(rows, marks, strict=True):
                    row.append(mark)
        return Table(title, columns, rows)


def _mark(values: dict[str, Datum], field: str) -> str:
    value = values[field]
    if not isinstance(value, float):
        return ""
    if field.endswith("_angle"):
        return arrow(value)
    if field in ("omega", "alpha"):
        return sense(value)
    if value and field in ("v_rel", "a_rel"):
        return arrow(float(values["path"] or 0) + 180 * (value < 0))
    if value and field == "coriolis":
        x, y = (float(values[f"coriolis_{axis}"] or 0) for axis in "xy")
        return arrow(math.degrees(math.atan2(y, x)))
    return ""


def drive_lines(results: Results, cells: Cells) -> str:
    """Say where each drive is and how it moves."""
    lines = []
    for label, ((kind, position), *rates) in drive_states(results):
        terms = [f"{_SYMBOLS[rate]} = {cells.phrase(value, rate)}" for rate, value in rates]
        lines.append(", ".join([f"{label} {cells.phrase(position, kind)}", *terms]))
    if results.measures.timed:
        lines.insert(0, f"t = {number(float(results.rows.x[0]), 10)} s")
    if results.measures.analogues:
        by = results.kinematics.schedule.drives[0].label
        lines.append(f"Analogues: every rate is a derivative by the {by}.")
    return "\n".join(lines)


def instant_blocks(results: Results, cells: Cells) -> list[PageItem]:
    """Return the tables of the points, the links, the sliding joints and the dynamic model."""
    sections = snapshot(results)
    points, links, paths = sections["point"], sections["link"], path_directions(results)
    joints: Listing = {
        name: {**fields, "path": paths[name]} for name, fields in sections["joint"].items()
    }
    curved = " a_rel_n" * any(fields["a_rel_n"] for fields in joints.values())
    blocks: list[PageItem] = [
        drive_lines(results, cells),
        cells.table("Positions and velocities", "point", points, "x y vx vy v v_angle"),
        cells.table("Accelerations", "point", points, "ax ay a a_angle a_t a_n rho"),
        cells.table("Links", "link", links, "angle omega alpha motion"),
        cells.table(
            "Instant centres of velocity (ic) and acceleration (ac)",
            "link",
            links,
            "ic_x ic_y ac_x ac_y",
        ),
        cells.table(
            "Relative motion on each link (BA is B about A)",
            "pair",
            relative_motions(results),
            "link length v a_n a_t a",
        ),
        cells.table(
            "Sliding joints: relative, carrier and Coriolis terms",
            "joint",
            joints,
            f"s v_rel a_rel{curved} v_carrier a_carrier coriolis",
        ),
    ]
    for values in sections["drive"].values():
        columns = [Column("quantity", words=True), Column("value"), Column("unit", words=True)]
        rows = [
            [_DRIVE_FIELDS[field], cells.text(values[field], kind), cells.measures.unit(kind)]
            for field, kind in FIELDS["drive"].items()
        ]
        blocks.append(Table("Dynamic model, reduced to the drive", columns, rows))
    return blocks
