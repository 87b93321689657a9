"""Quantities by the symbols that solutions and pictures print: `ω3`, `v_A^e`, `a^k`, `v_A3`."""

import re
from collections.abc import Callable

from planarkin.language.symbols import ALIASES, FORCE_SPELLINGS, MARKS
from planarkin.model.description import Description
from planarkin.model.drives.base import drive_name
from planarkin.model.graph import GROUND
from planarkin.model.primitives import Track
from planarkin.reading.typography import latin_name, plain
from planarkin.results.names import Quantity, named_quantity
from planarkin.solving.kinematics import Kinematics

_TERMS = {sign: term for term, signs in MARKS.items() for sign in signs}
_SUP = rf"(?:\^([{''.join(_TERMS)}]{{1,2}}))?"
_OF_LINK = re.compile(r"([^\W\d_]+)_?(\d+)")
_OF_POINT = re.compile(rf"([va]){_SUP}_?((?:[^\Wa-z]|(?<=_)[a-z])[^^]*)?{_SUP}")
_OF_SPLIT = re.compile("[va]_[aerck]")
_OF_FORCE = re.compile(r"([RNFMPS])(?=_?\d|\^)_?([\d,]+)?(?:\^([fib]|ин|тр|ур))?")
# A joint's fields by the letter and the terms. On a circle, a^r is the sum of two of them.
_FIELDS = {
    "v carrier": "v_carrier",
    "a carrier": "a_carrier",
    "v relative": "v_rel",
    "a relative": "a_rel",
    "a relative tangential": "a_rel",
    "a relative normal": "a_rel_n",
    "a Coriolis": "coriolis",
}


def spelt_quantity(text: str, solved: Callable[[], Kinematics]) -> Quantity | None:
    """Return the quantity of a symbol. The mechanism is solved only if the text looks like one."""
    bare = re.sub(r"[{}\\$ ]", "", plain(text)[:300])
    if _OF_SPLIT.fullmatch(bare):  # v_e is v^e, where there is no point E
        bare = bare.replace("_", "^")
    if (match := _OF_LINK.fullmatch(bare)) and (
        field := ALIASES.get(match[1].lower(), match[1].lower())
    ) in ("angle", "omega", "alpha"):
        return _of_link(solved(), field, match[2])
    if (match := _OF_POINT.fullmatch(bare)) and not (match[2] and match[4]):
        sub, terms = latin_name(match[3] or ""), [_TERMS[c] for c in match[2] or match[4] or ""]
        if terms or re.search(r"\D\d", sub):
            return _of_point(solved(), match[1], sub, terms)
    if (match := _OF_FORCE.fullmatch(bare)) and not solved().description.driveless:
        mark = FORCE_SPELLINGS.get(match[3]) or match[3] or ""
        return _of_force(solved(), match[1], match[2] or "", mark)
    return None


def mistakable(text: str, quantity: Quantity, description: Description) -> str | None:
    """Warn if a symbol of a book's v_a = v_e + v_r has been taken for a point's."""
    carried = [name for name, joint in description.guided.items() if joint.guide != GROUND]
    if not (carried and _OF_SPLIT.fullmatch(text) and quantity.name == text[-1].upper()):
        return None
    joint = carried[0]
    meant = f"{description.guided[joint].point}.{text[0]}" if text[-1] == "a" else f"{joint}.{text}"
    if meant == quantity.label or text in ("v_c", "v_k"):
        return None
    return (
        f"{text} is read as {quantity.label}.\nFor that of the sliding in {joint}, write {meant}."
    )


def _of_force(kinematics: Kinematics, letter: str, sub: str, mark: str) -> Quantity | None:
    """Return the quantity of `R_12`, `N_05`, `F_05^f`, `F_3^i`, `M_3^i` or `M^b`."""
    graph, description = kinematics.graph, kinematics.description
    numbers = {number: body for body, number in kinematics.numbering.numbers.items()}
    bearers = {graph.body_of(one): (name, one) for name, one in description.bearers.items()}
    bodies = [numbers.get(part, -1) for part in (sub.split(",") if "," in sub else sub)]
    names = []
    if mark == "b":  # of several drives, each has its number
        drives = description.drives
        meant = (
            k for k in range(len(drives)) if (sub or "1") == str(k + 1) and (drives[1:] or not sub)
        )
        names = [f"{drive_name(k)}.effort" for k in meant if letter == "PM"[drives[k].angular]]
    elif mark == "i" and letter in "FM" and numbers.get(sub) in bearers:
        names = [f"{bearers[numbers[sub]][0]}.inertia_{'force' if letter == 'F' else 'torque'}"]
    elif letter + mark == "R" and len(bodies) == 2 and set(bodies) <= set(bearers):
        pair = {bearers[body][1] for body in bodies}
        for point, own in description.pins.items():
            on = (name for name, one in own.items() if one == bearers[bodies[1]][1])
            names += [f"{name}@{point}.force" for name in on if set(own.values()) == pair]
    elif letter + mark == "S":  # a tension is the same from either end
        ropes = ((name, one.bodies) for name, one in graph.pairs.items() if one.strands)
        names = [f"{name}.tension" for name, ends in ropes if sorted(ends) == sorted(bodies)]
    elif field := {"N": "normal", "F": "force", "Ff": "friction", "M": "moment"}.get(letter + mark):
        names = [f"{n}.{field}" for n, one in graph.pairs.items() if [*one.bodies[::-1]] == bodies]
    return named_quantity(names[0], description) if len(names) == 1 else None


def _of_link(kinematics: Kinematics, field: str, number: str) -> Quantity | None:
    graph = kinematics.graph
    body = next((b for b, own in kinematics.numbering.numbers.items() if own == number), None)
    if body is None:
        return None
    if graph.bodies[body].role == "block" and field != "angle":  # it turns as its guide does
        body = graph.tracks[graph.bodies[body].name].guide
    name, role, _ = graph.bodies[body]
    return Quantity("link", name, field) if role == "link" else None


def _of_point(kinematics: Kinematics, letter: str, sub: str, terms: list[str]) -> Quantity | None:
    graph, on = kinematics.graph, kinematics.numbering.on
    found = [
        Quantity("joint", track.name, field)
        for track in graph.tracks.values()
        if track.guide and (field := _of_track(kinematics, track, letter, sub, terms))
    ]
    points = {
        point
        for point in graph.description.points
        for body in (
            *graph.holders[point],
            *(t.body for t in graph.tracks.values() if t.point == point),
        )
        if body in kinematics.numbering.numbers and on(point, body).short == sub
    }
    if not found and len(points) == 1 and set(terms) <= {"normal", "tangential"}:
        field = "_".join([letter, *(term[0] for term in terms)])
        return named_quantity(f"{points.pop()}.{field}", graph.description)
    return found[0] if len(found) == 1 else None


def _of_track(
    kinematics: Kinematics, track: Track, letter: str, sub: str, terms: list[str]
) -> str | None:
    """Return the field of a joint on a moving guide that a symbol stands for, if it is one."""
    rider, under = (
        kinematics.numbering.on(track.point, b).short for b in (track.body, track.guide)
    )
    tags = track.name, kinematics.numbering.numbers[track.guide]
    if sub == under and not terms:
        terms = ["carrier"]
    elif sub in (rider + under, f"{rider}-{under}") and not {"carrier", "Coriolis"} & set(terms):
        if letter == "a" and not terms:  # that would hold the Coriolis term too
            return None
        terms = ["relative", *(term for term in terms if term != "relative")]
    elif sub not in ("", track.point, *(f"{track.point},{one}" for one in tags), rider + under):
        return None
    key = " ".join([letter, *terms])
    return None if track.curved and key == "a relative" else _FIELDS.get(key)
