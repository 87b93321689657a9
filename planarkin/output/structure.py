"""A mechanism's structure as tables and as a Graphviz graph."""

from __future__ import annotations

from planarkin.errors import counted, listed
from planarkin.language.numbers import number
from planarkin.model.description import GROUND
from planarkin.output.grid import Column, PageItem, Table
from planarkin.output.instant import DASH
from planarkin.structure.assur import roman
from planarkin.structure.record import Record


def _words(*titles: str) -> list[Column]:
    return [Column(title, words=True) for title in titles]


def structure_blocks(record: Record, unit: str) -> list[PageItem]:
    """Return the structure as a course project sets it out."""
    blocks = f" Sliders' blocks count as links: {listed(record['blocks'])}." * bool(
        record["blocks"]
    )
    pairs = [
        [p["name"], p["kind"], str(p["class"]), ", ".join(p["links"])] for p in record["pairs"]
    ]
    groups = [
        [
            ", ".join(group["links"]),
            roman(group["class"] or 0) or DASH,
            str(group["order"] or DASH),
            group["kind"] + f" (kind {group['kind_number']})" * bool(group["kind_number"]),
        ]
        for group in record["groups"]
    ]
    lines = [f"Structural formula: {record['formula']}"] * bool(groups)
    if "[" in record["formula"]:
        lines.append("A name in [ ] is a replacement link, for a contact, a span or a cylinder.")
    if record["class"] and not record["problem"]:
        lines.append(f"The mechanism is of class {roman(record['class'])}.")
    lines += [_grashof(loop, unit) for loop in record["grashof"]]
    assemblies = [
        [str(a["number"]) + " (taken)" * a["chosen"], a["hint"] or "the only one"]
        for a in record["assemblies"]
    ]
    page: list[PageItem] = [
        f"Moving links: {listed(record['links'], most=10_000)}.{blocks}",
        Table("Kinematic pairs", _words("pair", "kind", "class", "links"), pairs),
        "\n".join(_mobility(record)),
        Table(
            "Groups, in the order of attachment", _words("links", "class", "order", "kind"), groups
        ),
        "\n".join(lines),
        Table("Assemblies", _words("--assembly", "the hint that picks it"), assemblies),
        "" if record["all_assemblies"] else "There may be more assemblies than these.",
    ]
    return [block for block in page if block]


def _mobility(record: Record) -> list[str]:
    n, p5, p4 = len(record["links"]), record["p5"], record["p4"]
    lines = [
        f"Independent loops: {record['loops']}.",
        "Mobility by count (Chebyshev-Grübler): W = 3n - 2p5 - p4 = "
        f"3·{n} - 2·{p5} - {p4} = {record['mobility_by_count']}.",
        f"Mobility by the rank of the equations: {record['mobility']}.",
    ]
    if extra := record["redundant_constraints"]:
        lines.append(
            f"The count is short by {counted(extra, 'redundant constraint')}: "
            f"{listed(record['redundant'])} only repeat{'s' * (len(record['redundant']) == 1)} "
            "part of what the other pairs already hold."
        )
    else:
        lines.append("There are no redundant constraints.")
    lines.append(f"Drives: {listed(record['drives'])}.")
    return lines + [f"It cannot be analyzed: {record['problem']}"] * bool(record["problem"])


def _grashof(loop: Record, unit: str) -> str:
    sign = "=" if loop["change_point"] else "<" if loop["grashof"] else ">"
    kind = "Grashof" if loop["grashof"] else "non-Grashof"
    cranks = f" Only {loop['cranks'][0]} turns fully." if len(loop["cranks"]) == 1 else ""
    return (
        f"Four-bar {', '.join(loop['links'])}: {kind} {loop['type']}"
        f"{' with change points' * loop['change_point']}; shortest + longest = "
        f"{number(loop['shortest_plus_longest'], 6)} {unit} {sign} "
        f"{number(loop['other_two'], 6)} {unit}.{cranks}"
    )


def structure_dot(record: Record, title: str) -> str:
    """Return the constraint graph: links are its nodes, and pairs its edges."""

    def label(text: str) -> str:
        return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") + '"'

    lines = ["graph mechanism {", f"  label={label(title)};", "  node [shape=box];"]
    lines.append(f"  {label(GROUND)} [style=filled];")
    lines += [f"  {label(link)};" for link in record["links"]]
    for pair in record["pairs"]:
        one, two = map(label, pair["links"])
        text = label(f"{pair['name']} ({pair['kind']})")
        lines.append(f"  {one} -- {two} [label={text}{', style=dashed' * (pair['class'] == 4)}];")
    return "\n".join([*lines, "}"]) + "\n"
