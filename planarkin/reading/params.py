"""The `params` section, and values that replace its own."""

from collections.abc import Mapping
from contextlib import suppress

from planarkin import limits
from planarkin.errors import InputError, Remark, quoted, remarks_of, suggestion
from planarkin.reading import units
from planarkin.reading.arithmetic import Amount, number
from planarkin.reading.formula import NAME, RESERVED, SpoiledError
from planarkin.reading.names import find_name
from planarkin.reading.reader import Reader, Sought
from planarkin.reading.tree import Node, Pairs, Text
from planarkin.reading.typography import plain, plain_formula
from planarkin.reading.unknowns import is_unknown, near_of, tried

_NAMING = "Use letters, digits and _, and not the name of a function or pi."


def read_params(reader: Reader, section: Node | None, overrides: Mapping[str, str]) -> None:
    """Read the params in order, so that each may use those above it."""
    entries = reader.entries(section, "params")
    if len(entries) > limits.PARAMS:
        raise InputError(f"{len(entries):,} params are over the limit of {limits.PARAMS:,}.")
    names = [key.text for key, _ in entries]
    replaced = {}
    for typed, text in overrides.items():
        if name := find_name(plain(typed).strip(), names):
            replaced[name] = text
        else:
            reader.mistakes.append(
                Remark(
                    f"there is no param {quoted(typed)} to set.\n{suggestion(typed, names, True)}"
                )
            )
    for key, node in entries:
        value = None
        with reader.attempt(key.line):
            if not NAME.fullmatch(key.text) or key.text.lower() in RESERVED:
                raise InputError(
                    f"{quoted(key.text)} cannot name a param.\n"
                    + ("Write `name: value`, with a colon." if "=" in key.text else _NAMING)
                )
            if key.text in replaced:
                value = _replacement(reader, key, node, replaced[key.text])
            elif is_unknown(reader, node):
                value = _unknown(reader, key, node)
            else:
                value = reader.scope.param(reader.text(node, f"param {key.text}"))
        if value and key.text in reader.trial and all(u.name != key.text for u in reader.unknowns):
            value = value._replace(term=number(reader.trial[key.text]))
        if value and value.bare and not value.terms:
            value = value._replace(terms=({key.text: 1},))
        reader.scope.params[key.text] = value
        reader.scope.filed[key.text] = filed = getattr(node, "text", "")
        reader.scope.typed[key.text] = replaced.get(key.text, filed)


def _unknown(reader: Reader, key: Text, node: Node) -> Amount:
    """Return the value that is tried for a param, with the unit of its `near`."""
    sought, one = Sought(key.text, key.text, "param", key.line, None), reader.scope.param("1")
    if near := near_of(reader, node, f"param {key.text}"):
        rough = reader.scope.param(near.text)
        unit = units.unit_written(plain_formula(near.text)) or ""
        one = (
            reader.scope.param(f"1 {unit}") if unit else rough._replace(term=number(1.0), terms=())
        )
        kind = next((k for k in units.KINDS if k.dimension == one.dimension), None)
        if one.dimension.pound:
            raise InputError("lb may be a mass or a force here.\nWrite lbm or lbf.")
        if one.radians and one.bare:
            kind, unit = units.ANGLE, "rad"
        elif kind is units.ANGLE and not unit:
            one, unit = reader.scope.param("1 deg"), "deg"
        sought = sought._replace(kind=kind, near=rough.number / one.number, unit=unit)
    return one.scaled(tried(reader, sought, 1.0))


def _replacement(reader: Reader, key: Text, node: Node, text: str) -> Amount:
    """Read a value that is set from outside. A bare one is read as it would be in the file."""
    try:
        value = reader.scope.param(text)
    except InputError as error:
        raise InputError(f"the value set for {key.text}: {remarks_of(error)[0].text}") from None
    if isinstance(node, Pairs) and len(node.pairs) == 1:  # an unknown's `near`
        node = node.pairs[0][1]
    if not value.bare or not isinstance(node, Text):
        return value
    with suppress(InputError, SpoiledError):
        own = reader.scope.param(node.text)
        if own.dimension == units.ANGLE.dimension:
            value = value.as_angle()
        reader.scope.doubts.clear()
        if unit := units.unit_written(plain_formula(node.text)):
            same = reader.scope.param(f"({text}) {unit}").number
            if abs(same - value.number) > 1e-12 * abs(same):
                reader.warnings.append(
                    Remark(
                        f"{key.text} is set to a bare number, which is not read in {unit} as the "
                        f"file's own value is.\nIf that is meant, write '60 {unit}', or head a "
                        f"class list's column '{key.text} [{unit}]'.",
                        key.line,
                    )
                )
    return value
