"""The quantities that a mechanism has, and their names: `NAME.field`."""

from __future__ import annotations

import re
from typing import NamedTuple

from planarkin.errors import NoSolutionError, listed, misspelt, suggestion
from planarkin.language.catalogue import tr
from planarkin.language.nouns import joined
from planarkin.language.symbols import ALIASES
from planarkin.model.description import Description
from planarkin.model.drives.base import Drive, drive_name
from planarkin.model.graph import GROUND
from planarkin.model.plane import Segment, segment_name
from planarkin.reading.names import find_name, split_points
from planarkin.reading.reader import GROUND_NAMES, OTHER_GROUNDS
from planarkin.reading.typography import keyword, plain
from planarkin.results.fields import FIELDS, LISTED, Field
from planarkin.results.measures import NO_DRIVE, Measures
from planarkin.results.relative import MEMBERS
from planarkin.results.samples import FOLLOWERS, Owner

PARTS, BOUNDS = ("permanent", "initial"), ("max", "min")
_FORCED = ("mass", "pinned", "pin", "reaction")
_GROUNDS = (*GROUND_NAMES, *OTHER_GROUNDS)


class Quantity(NamedTuple):
    """One field of one thing. For a pair, `ends` are the moving point and the base point."""

    owner: Owner
    name: str
    field: str
    part: str = ""
    ends: Segment = ("", "")
    link: str = ""  # that holds a pair
    spelling: str = ""
    bound: str = ""  # `max` or `min` over the cycle
    unit: str = ""  # of an unknown param that has its own

    @property
    def label(self) -> str:
        """Its name in a header."""
        field = "_".join(filter(None, (self.spelling or self.field, self.part, self.bound)))
        return self.name if self.owner == "unknown" else f"{self.name}.{field}"

    @property
    def of_cycle(self) -> bool:
        """Whether it takes the whole cycle to find."""
        return bool(self.bound) or self.spec.has("cycle")

    def unit_in(self, measures: Measures) -> str:
        """Return its unit."""
        return self.unit or measures.unit(self.kind)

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
        **{owner: description.followers(lift) for owner, lift in FOLLOWERS.items()},
        "drive": ["drive"] if description.has_dynamics else [],
    }


def drive_owner(drive: Drive) -> Owner:
    """Return the part of the table of fields that has a drive's own coordinate and rates."""
    return "turning drive" if drive.angular else "sliding drive"


def all_quantities(description: Description, moving_only: bool = False) -> list[Quantity]:
    """Return every field of every point, link and joint, and of the drive."""
    fixed = description.links[GROUND].points if moving_only else ()
    return [
        Quantity(owner, name, field)
        for owner, names in owners(description).items()
        for name in names
        if owner != "point" or name not in fixed
        for field in LISTED[owner]
    ]


def force_fields(description: Description) -> dict[Owner, dict[str, tuple[str, ...]]]:
    """Return the things that have forces, each with its fields. A file with no drive has none."""
    if description.driveless:
        return {}
    pins, inertial = description.pins, tuple(FIELDS["mass"])
    return {
        "mass": {
            name: inertial[: 3 if bearer.block else 4]
            for name, bearer in description.bearers.items()
            if name != GROUND
        },
        "pinned": {f"{n}@{p}": tuple(FIELDS["pinned"]) for p, own in pins.items() for n in own},
        "pin": dict.fromkeys(pins, ("force",)),
        "reaction": {name: j.forces for name, j in description.joints.items() if j.forces},
    }


def force_quantities(description: Description) -> list[Quantity]:
    """Return what `--forces` adds: the inertia forces, the reactions, and the drives' power."""
    if description.driveless:
        raise NoSolutionError(f"forces are in balance with a drive's effort, {NO_DRIVE}")
    found = [
        Quantity(owner, name, field)
        for owner, named in force_fields(description).items()
        for name, fields in named.items()
        for field in fields
    ]
    own = [field for field in FIELDS["drive"] if field not in LISTED["drive"]]
    found += [
        Quantity("drive", "drive", f) for f in ["effort"] * (not description.has_dynamics) + own
    ]
    for index, drive in list(enumerate(description.drives))[1:]:
        owner = drive_owner(drive)
        found += [Quantity(owner, drive_name(index), field) for field in ("effort", "power")]
    return found


def running_quantities(description: Description) -> list[Quantity]:
    """Return the figures of steady running, if the drive is in it."""
    running = any(drive.running for drive in description.drives)
    return [Quantity("running", "drive", field) for field in FIELDS["running"] if running]


def pair(link: str, point: str, base: str, field: str) -> Quantity:
    """Return a field of one point's motion about another of the same link."""
    return Quantity("pair", segment_name(point, base), field, ends=(point, base), link=link)


def named_quantity(text: str, description: Description) -> Quantity | None:
    """Return the quantity that `B.v`, or a textbook's `v_B`, names in the file's own words."""
    typed = plain(text).strip()[:300]
    if found := _unknown(typed, description):
        return found
    name, dot, field = typed.rpartition(".")
    if dot and (found := _resolve(name.strip(), field.strip(), description)):
        return found._replace(spelling="epsilon") if "epsilon" in field.lower() else found
    bare = re.sub(r"[{}\\$]", "", typed)
    bare = re.sub(r"^a_?(.+)\^([ntτ])$|^a\^([ntτ])_?(.+)$", r"a_\2\3_\1\4", bare)
    axis, points = re.fullmatch(r"([va])_?(\w+'*)([xy])", bare), description.points
    if axis and axis[2] in points and axis[2] + axis[3] not in points:  # v_Py is not P about Y
        return Quantity("point", axis[2], axis[1] + axis[3])
    cuts = range(len(bare) - 1, 0, -1)  # but v_YP is Y about P, before it is P's v_y
    for cut in sorted(cuts, key=lambda k: not (bare[k] == "_" and bare[k + 1 : k + 2].isupper())):
        glued = bare[cut] != "_" and not (bare[cut].isupper() or bare[cut].isdigit())
        if not glued and (found := _resolve(bare[cut:].lstrip("_"), bare[:cut], description)):
            return found
    of_point = re.fullmatch(r"[wW](?:\^([ntτ]))?_?(\w+'*)(?:\^([ntτ]))?", bare)
    if of_point and (point := find_name(of_point[2], description.points)):  # w for a, as in Russian
        return _resolve(point, f"a_{of_point[1] or of_point[3] or ''}".rstrip("_"), description)
    return None


def _unknown(name: str, description: Description) -> Quantity | None:
    spare = all(one.name != "t" for one in description.found)  # `t` may then stand for `time`
    for one in description.found:
        if "." not in one.name and name in (one.name, *"t" * (one.name == "time" and spare)):
            return Quantity("unknown", one.name, one.kind, unit=one.unit)
    return None


def _resolve(name: str, typed: str, description: Description) -> Quantity | None:
    if (split := typed.rpartition("_"))[0] and split[2].lower() in BOUNDS:
        found = _resolve(name, split[0], description)
        numeric = found and found.kind != "text" and not found.of_cycle
        return found._replace(bound=split[2].lower()) if found and numeric else None
    field, part = typed.lower() if typed.lower() in ALIASES else keyword(typed), ""
    if (split := field.rpartition("_"))[2] in PARTS:
        field, _, part = split
    field = ALIASES.get(field, field)
    candidates = [
        owner
        for owner in FIELDS
        if field in FIELDS[owner] and (not part or FIELDS[owner][field].has("split"))
    ]
    names = _names(description)
    if set(candidates) & set(_FORCED):
        forced = force_fields(description)
        names.update({o: [n for n in forced[o] if field in forced[o][n]] for o in forced})
        name = _pinned_name(name, description)
    for owner in candidates:
        if found_name := find_name(name, names.get(owner, ())):
            return Quantity(owner, found_name, field, part)
    between = {o: members for o, members in _between(name, description).items() if o in candidates}
    if len(between) == 1:
        owner, members = between.popitem()
        return Quantity(owner, "/".join(members), field, part, members)
    for spelling in (name, name.upper()) if "pair" in candidates else ():
        ends = split_points(spelling, description.points)
        for link in description.links.values():
            if len(set(ends)) == len(ends) == 2 and set(ends) <= set(link.points):
                return pair(link.name, ends[0], ends[1], field)._replace(part=part)
    return None


def _pinned_name(name: str, description: Description) -> str:
    """Return `rod@A` with each half as the file spells it."""
    link, at, point = (part.strip() for part in name.rpartition("@"))
    own = description.pins.get(point := find_name(point, description.points) or point, {})
    link = find_name(link, own) or (GROUND if keyword(link) in _GROUNDS else link)
    return f"{link}@{point}" if at and own else name


def _names(description: Description) -> dict[Owner, list[str]]:
    """Return the names that can be asked about."""
    names = {**owners(description), "link": list(description.links)}
    for index, drive in enumerate(() if description.driveless else description.drives):
        names["drive"] = ["drive"]
        names.setdefault(drive_owner(drive), []).append(drive_name(index))
        names["running"] = ["drive"] * bool(drive.running)
    return names


def _between(name: str, description: Description) -> dict[Owner, Segment]:
    """Return what `A/B` may stand for: two points, a point and a link, or two links."""
    if name.count("/") != 1:
        return {}
    names, halves = _names(description), [half.strip() for half in name.split("/")]
    found = {}
    for exact in (True, False):
        for owner, kinds in MEMBERS.items():
            first, second = (
                find_name(half, [n for n in names[kind] if n == half or not exact])
                for half, kind in zip(halves, kinds, strict=True)
            )
            if first and second and (first != second or kinds[0] != kinds[1]):
                found[owner] = first, second
        if found:
            break
    return found


def _force_advice(name: str, field: str, description: Description) -> str | None:
    """Say why something has no such force, if the field is one of forces."""
    field = re.sub("_(max|min)$", "", field)
    if name == "drive" and field in FIELDS["running"]:
        return "That is a figure of steady running.\nGive the drive mean_omega in place of omega."
    if "@" not in name and not any(field in FIELDS[owner] for owner in FIELDS if owner in _FORCED):
        return None
    if description.driveless:
        return f"Forces are in balance with a drive's effort, {NO_DRIVE}"
    forced = force_fields(description)
    if own := [f for named in forced.values() for f in named.get(find_name(name, named) or "", ())]:
        pins = [f"{pin}.force" for pin in forced["pinned"] if pin.startswith(f"{name}@")]
        at_pins = f" The forces on it are {listed(pins)}." * bool(pins)
        return f"Of the forces, {name} has {listed(dict.fromkeys(own))}.{at_pins}"
    point = name.rpartition("@")[2]
    if pins := [pin for pin in forced["pinned"] if pin.endswith(f"@{point}")]:
        return f"At {point} there are {listed(pins)}."
    if point in description.points:
        return f"{point} is not a pin: it does not join two bodies."
    return (
        f"Write a link at a pin, as in {next(iter(forced['pinned']), 'rod@A')}.force, or a joint."
    )


def advice(text: str, description: Description) -> str:
    """Say how to mend a name that is no quantity's."""
    typed = plain(text).strip()[:300]
    name, _, field = typed.rpartition(".")
    if forced := _force_advice(name, field, description):
        return forced
    named = [owner for owner, names in owners(description).items() if find_name(name, names)]
    between = _between(name, description) or _between(typed.partition("_")[2], description)
    if {"two points", "point on link"} <= set(between):
        return f"{between['two points'][1]} is both a point and a link.\nRename one of them."
    if between or name == "drive":
        kinds = [*between] or [o for o, own in _names(description).items() if name in own]
        fields = dict.fromkeys(f for owner in kinds for f in FIELDS[owner])
        return suggestion(field, fields, of_values=True) if kinds else "The file has no drive."
    ends = split_points(name, description.points)
    if len(ends) == 2 and set(ends) <= set(description.points):
        if any(set(ends) <= set(link.points) for link in description.links.values()):
            named.append("pair")
        elif not named:
            return f"{listed(ends)} are not on one link."
    if named:
        fields = dict.fromkeys(f for owner in named for f in FIELDS[owner])
        what = tr("{name} is a {kinds}.", name=name, kinds=joined(map(tr, named)))
        return f"{what} {suggestion(field, fields, of_values=True)}"
    if meant := misspelt(typed, [q.label for q in all_quantities(description)[:3000]]):
        return tr("Did you mean '{name}'?", name=meant)
    known = joined(
        dict.fromkeys(n for names in owners(description).values() for n in names), True, 24
    )
    return tr("Write NAME.field, as in B.v or rod.omega, where NAME is {names}.", names=known)
