"""The JSON Schema of the mechanism file, built from the loader's own table of keys."""

from typing import Any

from planarkin.model.plane import SIDES
from planarkin.reading import keys
from planarkin.reading.joint_kinds import KINDS
from planarkin.reading.units import LENGTH_NAMES

Schema = dict[str, Any]

_TEXT: Schema = {"type": ["string", "number"]}
_SEGMENT = r"^([^-\s]+-[^-\s]+|([^a-z0-9_'\s-](_?[0-9]+)?'*){2})$"


def _list(item: Schema, count: int | None = None) -> Schema:
    bounds = {"minItems": count, "maxItems": count} if count else {}
    return {"type": "array", "items": item, **bounds}


def _mapping(value: Schema) -> Schema:
    return {"type": ["object", "null"], "additionalProperties": value}


def _either(*schemas: Schema) -> Schema:
    return {"anyOf": list(schemas)}


def _ref(name: str) -> Schema:
    return {"$ref": f"#/definitions/{name}"}


_SHAPES: dict[str, Schema] = {
    "version": {"enum": [keys.FORMAT_VERSION, str(keys.FORMAT_VERSION)]},
    "title": {"type": ["string", "number", "boolean", "null"]},
    "segment": _either({"type": "string"}, _list(_TEXT, 2)),
    "name": _TEXT,
    "value": _TEXT,
    "flag": {"enum": [True, False, "true", "false", "yes", "no", "on", "off"]},
    "unit": {"enum": [name for names in LENGTH_NAMES.values() for name in names.split()]},
    "side": {"enum": [*SIDES, "outside", "inside"]},
    "pair": _list(_TEXT, 2),
    "two_names": _list(_TEXT, 2),
    "names": _list(_TEXT),
    "letters": {"type": ["array", "string", "null"], "items": {"type": "string"}},
    "place": _either(_TEXT, _list(_TEXT, 2)),
    "values": _mapping({"type": ["string", "number", "null"]}),
    "points": _mapping(_either(_list(_TEXT, 2), _ref("point"), {"type": "null"})),
    "links": _mapping(_either(_list(_TEXT), _ref("link"), {"type": "null"})),
    "given": {"type": ["array", "string", "null"], "items": {"type": "string"}},
    "drives": _either(_ref("drive"), _list(_ref("drive"))),
    "loads": _either(_ref("load"), _list(_ref("load")), {"type": "null"}),
    "line": _either({"type": "string"}, _list(_TEXT, 2), _ref("line")),
    "find": _either(_TEXT, _list(_TEXT), _mapping(_either(_ref("question"), {"type": "null"}))),
    "vary": _mapping(_either(_list(_TEXT), _ref("range"))),
    "circle": _ref("circle"),
    "curve": _ref("curve"),
    "motion": _list(_ref("move")),
    "turning": {"type": "string"},
    "speed": _either(_TEXT, _ref("table"), _ref("near")),
    "sought": _either(_TEXT, _ref("near")),
    "params": _mapping(_either({"type": ["string", "number", "null"]}, _ref("near"))),
    "size": _either(_TEXT, _ref("load_table")),
    "force": _either(_TEXT, _ref("load_table"), _list(_either(_TEXT, _ref("load_table")), 2)),
    "when": _either({"type": "string"}, _list({"type": "string"})),
    "table": _list(_list(_TEXT, 2)),
}


def _object(table: keys.Keys, kind: str = "") -> Schema:
    properties, shapes = {}, {**_SHAPES, "joints": _mapping(_either(*map(_ref, KINDS)))}
    for name, key in table.items():
        shape = {"const": kind} if key.shape == "type" else shapes[key.shape]
        shape = {"allOf": [shape]} if "$ref" in shape else shape  # a $ref hides its siblings
        for spelling in (name, *key.also):
            properties[spelling] = {"description": key.meaning, **shape}
    required = [name for name, key in table.items() if key.required and not key.also]
    spelt = [
        _either(*({"required": [word]} for word in (name, *key.also)))
        for name, key in table.items()
        if key.required and key.also
    ]
    schema = {"type": "object", "properties": properties, "additionalProperties": False}
    return {**schema, "required": required, **({"allOf": spelt} if spelt else {})}


def file_schema() -> Schema:
    """Return the schema, in draft 7, which every editor reads."""
    tables = {
        "point": keys.POINT,
        "link": keys.LINK,
        "line": keys.LINE,
        "circle": keys.CIRCLE,
        "curve": keys.CURVE,
        "move": keys.MOVE,
        "drive": keys.DRIVE,
        "table": keys.TABLE,
        "near": keys.NEAR,
        "load": keys.LOAD,
        "load_table": keys.LOAD_TABLE,
        "question": keys.QUESTION,
        "range": keys.RANGE,
    }
    definitions = {name: _object(table) for name, table in tables.items()}
    definitions.update({kind: _object(table, kind) for kind, (table, _) in KINDS.items()})
    definitions["gear"]["oneOf"] = [{"required": [key]} for key in ("teeth", "radii")]
    length = {"description": "The length between two points of the link.", **_TEXT}
    definitions["link"]["patternProperties"] = {_SEGMENT: length}
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "planarkin mechanism",
        "description": f"A planar mechanism, in format version {keys.FORMAT_VERSION}.",
        **_object(keys.TOP),
        "anyOf": [{"required": ["drive"]}, {"required": ["links", "known"]}],
        "definitions": definitions,
    }
