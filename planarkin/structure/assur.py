"""The solver's groups in Assur's terms: class, order and kind, and the structural formula."""

from collections import Counter
from typing import Any

from planarkin.model.graph import GROUND
from planarkin.model.linkage import Linkage
from planarkin.solving.groups.base import Group
from planarkin.solving.groups.equations import Combined, Pinned, bodies_of
from planarkin.solving.groups.splitting import split

_DYAD_NUMBERS = {"RRR": 1, "RRP": 2, "RPR": 3, "PRP": 4, "RPP": 5}
_ROMAN = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")


def body_name(graph: Linkage, body: int) -> str:
    """Return the name of a link, of a slider's block, which counts as one, or of a replacement."""
    name, role, _ = graph.bodies[body]
    body = graph.tracks[name].rider if role == "dial" else body
    if body in graph.blocks:
        return f"{name} (block)" if name in graph.index else name
    return name if role == "link" else f"[{name}]"  # it stands for a higher pair or a cylinder


def roman(number: int) -> str:
    """Return a class as it is written."""
    return _ROMAN[number] if number < len(_ROMAN) else str(number)


def assur_groups(graph: Linkage) -> list[dict[str, Any]]:
    """Return the groups in the order in which they attach. Loose links are in none."""
    groups = (g for g in split(graph)[0] if any(graph.bodies[b].role != "shoe" for b in g.bodies))
    return [_described(graph, group) for group in groups]


def formula(groups: list[dict[str, Any]]) -> str:
    """Return the structural formula."""
    parts = []
    for index, group in enumerate(groups):
        links = [GROUND] * (index == 0 and group["class"] == 1) + group["links"]
        parts.append(f"{roman(group['class'] or 0)}({', '.join(links)})")
    return " → ".join(parts)


def _described(graph: Linkage, group: Group) -> dict[str, Any]:
    scalars = [equation for equation in group.equations if isinstance(equation, Combined)]
    couplings = [equation for equation in scalars if equation.part == "coupling"]
    driven = any(coupling.drive is not None for coupling in couplings)
    surplus = sum(equation.rows for equation in group.equations) > 3 * len(group.bodies)
    pairs = [
        bodies_of(graph, equation)
        for equation in group.equations
        if isinstance(equation, Pinned) or equation.across
    ]
    pairs += [bodies_of(graph, equation) for equation in scalars if equation.part == "x"]
    curved = any(equation.part == "x" for equation in scalars)
    inner = [pair for pair in pairs if set(pair) <= set(group.bodies)]
    rank: int | None = None
    if group.kind in _DYAD_NUMBERS:
        rank, kind = 2, group.kind
    elif driven:
        rank, kind = (1, "driven link") if len(group.bodies) == 1 else (None, "with its drive")
    elif couplings:
        kind = "moved by " if any(coupling.tie for coupling in couplings) else "turned by "
        kind += ", ".join(str(coupling.joint) for coupling in couplings)
    elif surplus:
        kind = "redundant"
    else:
        rank, kind = _class(inner), "on a curve" if curved else "general"
    return {
        "links": list(dict.fromkeys(body_name(graph, body) for body in sorted(group.bodies))),
        "class": rank,
        "order": None if rank in (None, 1) else 2 if rank == 2 else len(pairs) - len(inner),
        "kind": kind,
        "kind_number": _DYAD_NUMBERS.get(kind),
    }


def _class(inner: list[list[int]]) -> int:
    """Return the most inner pairs in one closed contour, be it a rigid link or a loop of links."""
    contours = list(Counter(body for pair in inner for body in pair).values())
    for index, (start, goal) in enumerate(inner):
        others, reached, steps = inner[:index] + inner[index + 1 :], {start}, 1
        while goal not in reached:
            more = {body for pair in others if reached & set(pair) for body in pair} - reached
            if not more:
                break
            reached, steps = reached | more, steps + 1
        else:
            contours.append(steps)
    return max([2, *contours])
