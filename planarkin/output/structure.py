"""A mechanism's structure as tables and as a Graphviz graph."""

from planarkin.language.catalogue import tr, tr_in
from planarkin.language.nouns import joined
from planarkin.language.numbers import shown, unit_name
from planarkin.model.graph import GROUND
from planarkin.output.grid import PageItem, Table, columns_of
from planarkin.results.cells import DASH
from planarkin.structure.assur import roman
from planarkin.structure.record import Record

_REPLACEMENT = "A name in [ ] is a replacement link, for a contact, a span or a cylinder."
_FOUR_BAR = "Four-bar {links}: {kind}; shortest + longest = {sums}."
_REPEAT = (
    "The count is short by {constraints}: {names} only repeat part of what the other pairs "
    "already hold.",
    "The count is short by {constraints}: {names} only repeats part of what the other pairs "
    "already hold.",
)


def structure_blocks(record: Record, unit: str) -> list[PageItem]:
    """Return the structure as a course project sets it out."""
    links = [tr("Moving links: {links}.", links=joined(record["links"], most=10_000))]
    if record["blocks"]:
        links.append(
            tr("Sliders' blocks count as links: {blocks}.", blocks=joined(record["blocks"]))
        )
    pairs = [
        [p["name"], tr(p["kind"]), str(p["class"]), ", ".join(p["links"])] for p in record["pairs"]
    ]
    groups = [
        [
            ", ".join(group["links"]),
            roman(group["class"] or 0) or DASH,
            str(group["order"] or DASH),
            _kind(group),
        ]
        for group in record["groups"]
    ]
    lines = [tr("Structural formula: {formula}", **record)] * bool(groups)
    if "[" in record["formula"]:
        lines.append(tr(_REPLACEMENT))
    if record["class"] and not record["problem"]:
        lines.append(tr("The mechanism is of class {rank}.", rank=roman(record["class"])))
    lines += [_grashof(loop, unit_name(unit)) for loop in record["grashof"]]
    only = tr("the only one")
    assemblies = [
        [tr("{number} (taken)" if a["chosen"] else "{number}", **a), a["hint"] or only]
        for a in record["assemblies"]
    ]
    heads = columns_of("links", "class", "order", "kind")
    page: list[PageItem] = [
        " ".join(links),
        Table(tr("Kinematic pairs"), columns_of("pair", "kind", "class", "links"), pairs),
        "\n".join(_mobility(record)),
        Table(tr("Groups, in the order of attachment"), heads, groups),
        "\n".join(lines),
        Table(tr("Assemblies"), columns_of("--assembly", "the hint that picks it"), assemblies),
        "" if record["all_assemblies"] else tr("There may be more assemblies than these."),
    ]
    return [block for block in page if block]


_COUPLED = {"turned by ": "turned by {joints}", "moved by ": "moved by {joints}"}


def _kind(group: Record) -> str:
    for words, sentence in _COUPLED.items():
        if group["kind"].startswith(words):
            return tr(sentence, joints=group["kind"].removeprefix(words))
    if group["kind_number"]:
        return tr("{kind} (kind {kind_number})", **group)
    return tr_in("group", group["kind"])


def _mobility(record: Record) -> list[str]:
    count = "3·{n} - 2·{p5} - {p4} = {mobility_by_count}".format(n=len(record["links"]), **record)
    extra, repeating = record["redundant_constraints"], record["redundant"]
    short = tr("1 redundant constraint" if extra == 1 else "{n} redundant constraints", n=extra)
    why = _REPEAT[len(repeating) == 1] if extra else "There are no redundant constraints."
    lone = record["mobility_by_count"] != 3 * len(record["links"]) - 2 * record["p5"] - record["p4"]
    return [
        tr("Independent loops: {loops}.", **record),
        tr("Mobility by count (Chebyshev-Grübler): W = 3n - 2p5 - p4 = {count}.", count=count),
        *[tr("Each driven point that is on no link adds 2 to that count.")] * bool(lone),
        tr("Mobility by the rank of the equations: {mobility}.", **record),
        tr(why, constraints=short, names=joined(repeating)),
        tr("Drives: {drives}.", drives=joined(record["drives"]) or tr("none")),
        *[tr("It cannot be analyzed: {problem}", **record)] * bool(record["problem"]),
    ]


def _grashof(loop: Record, unit: str) -> str:
    sign = "=" if loop["change_point"] else "<" if loop["grashof"] else ">"
    kind = tr("Grashof {type}" if loop["grashof"] else "non-Grashof {type}", type=tr(loop["type"]))
    kind = tr("{kind} with change points", kind=kind) if loop["change_point"] else kind
    extremes, others = (shown(loop[key], 6) for key in ("shortest_plus_longest", "other_two"))
    sums = f"{extremes} {unit} {sign} {others} {unit}"
    line = tr(_FOUR_BAR, links=", ".join(loop["links"]), kind=kind, sums=sums)
    only = loop["cranks"] if len(loop["cranks"]) == 1 else []
    return " ".join([line, *(tr("Only {link} turns fully.", link=link) for link in only)])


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
