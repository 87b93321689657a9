"""The quantities that a mechanism has, and their names: `NAME.field`."""

from __future__ import annotations

import re
from typing import NamedTuple

from planarkin.errors import listed, misspelt, suggestion
from planarkin.language.symbols import ALIASES
from planarkin.model.description import Description
from planarkin.model.graph import GROUND
from planarkin.model.plane import Segment, segment_name
from planarkin.reading.names import find_name, split_points
from planarkin.reading.typography import keyword, plain
from planarkin.results.fields import FIELDS, Field
from planarkin.results.samples import Owner

PARTS = ("permanent", "initial")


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
    def plain(self) -> Quantity:
        """The same, however it was spelt."""
        return self._replace(spelling="")

    @property
    def spec(self) -> Field:
        """Its row in the table of fields."""
        return FIELDS[self.owner][self.field]

    @property
    def kind(self) -> str:
        """What it measures: `length`, `speed`, `omega` and so on."""
        return self.spec.kind


def owners(description: Description) -> dict[Owner, list[str]]:
    """Return the names of everything that outputs list."""
    return {
        "point": list(description.points),
        "link": [name for name in description.links if name != GROUND],
        "joint": list(description.guided),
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


def named_quantity(text: str, description: Description) -> Quantity | None:
    """Return the quantity that `B.v`, or a textbook's `v_B`, names in the file's own words."""
    typed = plain(text).strip()[:300]
    name, dot, field = typed.rpartition(".")
    if dot and (found := _resolve(name.strip(), field.strip(), description)):
        return found._replace(spelling="epsilon") if "epsilon" in field.lower() else found
    bare = re.sub(r"[{}\\$]", "", typed)
    bare = re.sub(r"^a_?(.+)\^([ntτ])$|^a\^([ntτ])_?(.+)$", r"a_\2\3_\1\4", bare)
    cuts = range(len(bare) - 1, 0, -1)  # but v_YP is Y about P, before it is P's v_y
    for cut in sorted(cuts, key=lambda k: not (bare[k] == "_" and bare[k + 1 : k + 2].isupper())):
        joined = bare[cut] != "_" and not (bare[cut].isupper() or bare[cut].isdigit())
        if not joined and (found := _resolve(bare[cut:].lstrip("_"), bare[:cut], description)):
            return found
    return None


def _resolve(name: str, typed: str, description: Description) -> Quantity | None:
    field, part = typed.lower() if typed.lower() in ALIASES else keyword(typed), ""
    if (split := field.rpartition("_"))[2] in PARTS:
        field, _, part = split
    field = ALIASES.get(field, field)
    names = {**owners(description), "link": list(description.links), "drive": ["drive"]}
    candidates = [
        owner
        for owner in FIELDS
        if field in FIELDS[owner] and (not part or FIELDS[owner][field].has("split"))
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


def advice(text: str, description: Description) -> str:
    """Say how to mend a name that is no quantity's."""
    typed = plain(text).strip()[:300]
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
        return f"{name} is a {listed(named)}. {suggestion(field, fields, of_values=True)}"
    if meant := misspelt(typed, [q.label for q in all_quantities(description)[:3000]]):
        return f"Did you mean '{meant}'?"
    known = listed(
        dict.fromkeys(n for names in owners(description).values() for n in names), "or", 24
    )
    return f"Write NAME.field, as in B.v or rod.omega, where NAME is {known}."
