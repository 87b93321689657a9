"""The forces of one instant, as tables and as sections of JSON."""

import math
from typing import Any

from planarkin.language.catalogue import tr
from planarkin.language.numbers import arrow, sense
from planarkin.model.plane import bearing
from planarkin.output.grid import Column, PageItem, Table, columns_of
from planarkin.results.cells import DASH, Cells
from planarkin.results.names import Quantity, force_quantities
from planarkin.results.results import Results
from planarkin.results.samples import Owner

_TITLES: dict[Owner, tuple[str, str]] = {
    "mass": ("Inertia forces and torques", "link"),
    "pinned": ("Forces at the pins (rod@A is what the pin at A exerts on rod)", "on"),
    "reaction": ("Forces in the joints (a guide's is on its rider)", "joint"),
}
_SECTIONS = {"pinned": "pins", "pin": "points", "reaction": "joints", "mass": "links"}
_ORDER = ("normal", "friction", "tension", "tangential", "fx", "fy", "force", "moment", "torque")


def force_blocks(results: Results, cells: Cells) -> list[PageItem]:
    """Return the inertia forces of what has mass, and the forces at the pins and in the joints."""
    blocks: list[PageItem] = []
    quantities = force_quantities(results.graph.description)
    for owner, (title, head) in _TITLES.items():
        named: dict[str, dict[str, Quantity]] = {}
        for quantity in (quantity for quantity in quantities if quantity.owner == owner):
            named.setdefault(quantity.name, {})[quantity.field.removeprefix("inertia_")] = quantity
        if owner == "mass":
            named = {name: own for name, own in named.items() if _has_mass(results, name)}
        columns, rows = columns_of(head), [[name] for name in named]
        for field in (field for field in _ORDER if any(field in own for own in named.values())):
            turning = field in ("moment", "torque")
            columns.append(Column(tr(field), "N·m" if turning else "N"))
            columns += [Column(tr("direction"), "deg")] * (field == "force")
            columns += [Column("", words=True, attached=True)] * (turning or field == "force")
            for row, own in zip(rows, named.values(), strict=True):
                row += _cells(results, cells, own, field)
        blocks.append(Table(tr(title), columns, rows))
    return blocks


def _has_mass(results: Results, name: str) -> bool:
    description = results.graph.description
    name, block = description.bearers[name]
    if block:
        return bool(description.guided[name].mass)
    return bool(description.links[name].mass or description.links[name].inertia)


def _cells(results: Results, cells: Cells, own: dict[str, Quantity], field: str) -> list[str]:
    """Return a value, with its direction or its sense if it has one."""
    value = results.value(own[field]) if field in own else ""
    text = cells.text(value, "force")
    if field in ("moment", "torque"):
        return [text, sense(value) if isinstance(value, float) else ""]
    if field != "force":
        return [text]
    if not (isinstance(value, float) and value and "fx" in own):
        return [text, DASH * ("fx" in own), ""]
    degrees = math.degrees(bearing(results.way(own[field])))
    return [text, cells.text(degrees, "angle"), arrow(degrees)]


def add_fields(record: dict[str, Any], results: Results, quantities: list[Quantity]) -> None:
    """Put some fields into the sections of an instant's object."""
    for quantity in quantities:
        section, name = _SECTIONS.get(quantity.owner), quantity.name
        if quantity.owner == "mass":
            name, block = results.graph.description.bearers[name]
            section = "joints" if block else section
        holder = record.setdefault(section, {}) if section else record
        holder.setdefault(name, {})[quantity.field] = results.value(quantity)
