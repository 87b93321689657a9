"""The quantities that a mechanism has, and their names: `NAME.field`."""

from __future__ import annotations

import re
from typing import Literal, NamedTuple

from planarkin.errors import InputError, closest, listed, quoted, suggestion
from planarkin.model.description import GROUND, Description
from planarkin.model.joints.base import PathJoint
from planarkin.model.plane import Segment, segment_name
from planarkin.reading.names import find_name, split_points
from planarkin.reading.typography import keyword, plain

Owner = Literal["point", "link", "joint", "pair", "drive"]


def _fields(**kinds: str) -> dict[str, str]:
    return {field: kind for kind, fields in kinds.items() for field in fields.split()}


def _ordered(order: str, **kinds: str) -> dict[str, str]:
    return {field: _fields(**kinds)[field] for field in order.split()}


# The fields that every output lists, each with the kind of thing that it measures.
FIELDS: dict[Owner, dict[str, str]] = {
    "point": _ordered(
        "x y vx vy v v_angle ax ay a a_angle a_t a_n rho",
        length="x y rho",
        speed="vx vy v",
        acceleration="ax ay a a_t a_n",
        angle="v_angle a_angle",
    ),
    "link": _fields(
        angle="angle", omega="omega", alpha="alpha", length="ic_x ic_y ac_x ac_y", text="motion"
    ),
    "joint": _ordered(
        "s v_rel a_rel a_rel_n v_carrier a_carrier coriolis coriolis_x coriolis_y",
        length="s",
        speed="v_rel v_carrier",
        acceleration="a_rel a_rel_n a_carrier coriolis coriolis_x coriolis_y",
    ),
    "pair": _fields(
        length="length", speed="v", acceleration="a a_n a_t", omega="omega", alpha="alpha"
    ),
    "drive": _fields(inertia="inertia", d_inertia="d_inertia", load="load effort"),
}
# Each of these also has a `_permanent` and an `_initial` part, given only when asked for.
_SPLIT = {"point": ("ax", "ay", "a"), "link": ("alpha",), "joint": ("a_rel",), "pair": ("alpha",)}
PARTS = ("permanent", "initial")
_ALIASES = {
    **dict.fromkeys(("epsilon", "eps", "ε", "α"), "alpha"),
    **dict.fromkeys(("ω", "w"), "omega"),
    **dict.fromkeys(("φ", "phi"), "angle"),
    **dict.fromkeys(("at", "aτ", "a_τ", "a_tau"), "a_t"),
    "an": "a_n",
    "v_x": "vx",
    "v_y": "vy",
    "a_x": "ax",
    "a_y": "ay",
    "ρ": "rho",
}


class Quantity(NamedTuple):
    """One field of one thing. For a pair, `ends` are the moving point and the base point."""

    owner: Owner
    name: str
    field: str
    part: str = ""
    ends: Segment = ("", "")
    link: str = ""  # that holds a pair
    spelling: str = ""

    @property
    def label(self) -> str:
        """Its name in a header."""
        return f"{self.name}.{self.spelling or self.field}{'_' * bool(self.part)}{self.part}"

    @property
    def kind(self) -> str:
        """What it measures: `length`, `speed`, `omega` and so on."""
        return FIELDS[self.owner][self.field]


def owners(description: Description) -> dict[Owner, list[str]]:
    """Return the names of everything that outputs list."""
    return {
        "point": list(description.points),
        "link": [name for name in description.links if name != GROUND],
        "joint": [
            name for name, joint in description.joints.items() if isinstance(joint, PathJoint)
        ],
        "drive": ["drive"] if description.has_dynamics else [],
    }


def all_quantities(description: Description, moving_only: bool = False) -> list[Quantity]:
    """Return every field of every point, link and joint, and of the drive."""
    fixed = description.links[GROUND].points if moving_only else ()
    return [
        Quantity(owner, name, field)
        for owner, names in owners(description).items()
        for name in names
        if owner != "point" or name not in fixed
        for field in FIELDS[owner]
    ]


def pair(link: str, point: str, base: str, field: str) -> Quantity:
    """Return a field of one point's motion about another of the same link."""
    return Quantity("pair", segment_name(point, base), field, ends=(point, base), link=link)


def parse_quantity(text: str, description: Description, advise: bool = True) -> Quantity:
    """Return the quantity that `B.v`, or a textbook's `v_B`, names."""
    typed = plain(text).strip()[:300]
    name, dot, field = typed.rpartition(".")
    if dot and (found := _resolve(name.strip(), field.strip(), description)):
        return found._replace(spelling="epsilon") if "epsilon" in field.lower() else found
    bare = re.sub(r"[{}\\$]", "", typed)
    bare = re.sub(r"^a_?(.+)\^([ntτ])$|^a\^([ntτ])_?(.+)$", r"a_\2\3_\1\4", bare)
    for cut in range(len(bare) - 1, 0, -1):
        joined = bare[cut] != "_" and not (bare[cut].isupper() or bare[cut].isdigit())
        if not joined and (found := _resolve(bare[cut:].lstrip("_"), bare[:cut], description)):
            return found
    advice = _advice(typed, description) if advise else ""
    raise InputError(f"there is no quantity {quoted(text)}.\n{advice}")


def _resolve(name: str, typed: str, description: Description) -> Quantity | None:
    field, part = typed.lower() if typed.lower() in _ALIASES else keyword(typed), ""
    if (split := field.rpartition("_"))[2] in PARTS:
        field, _, part = split
    field = _ALIASES.get(field, field)
    names = {**owners(description), "link": list(description.links), "drive": ["drive"]}
    candidates = [
        owner
        for owner in FIELDS
        if field in FIELDS[owner] and (not part or field in _SPLIT.get(owner, ()))
    ]
    for owner in candidates:
        if owner != "pair" and (found := find_name(name, names[owner])):
            return Quantity(owner, found, field, part)
    for spelling in (name, name.upper()) if "pair" in candidates else ():
        ends = split_points(spelling, description.points)
        for link in description.links.values():
            if len(set(ends)) == len(ends) == 2 and set(ends) <= set(link.points):
                return pair(link.name, ends[0], ends[1], field)._replace(part=part)
    return None


def _advice(typed: str, description: Description) -> str:
    name, _, field = typed.rpartition(".")
    named = [owner for owner, names in owners(description).items() if find_name(name, names)]
    ends = split_points(name, description.points)
    if len(ends) == 2 and set(ends) <= set(description.points):
        if any(set(ends) <= set(link.points) for link in description.links.values()):
            named.append("pair")
        elif not named:
            return f"{listed(ends)} are not on one link."
    if named:
        fields = dict.fromkeys(f for owner in named for f in FIELDS[owner])
        return f"{name} is a {listed(named)}. {suggestion(field, fields)}"
    if meant := closest(typed, [q.label for q in all_quantities(description)[:3000]]):
        return f"Did you mean '{meant}'?"
    return "Write NAME.field, as in B.v or rod.omega."
