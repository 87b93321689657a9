"""The schema and the loader know the same keys, and the schema takes every good file."""

import json

import jsonschema
import pytest
import yaml
from helpers import EXAMPLES, SOLVED, run, stem

SCHEMA = json.loads(run("schema").stdout)
PLACES = {  # where each mapping stands in a file
    "curve": "joints: {j: {type: slider, point: P, curve: %s}}",
    "move": "links: {ground: [O, C], a: [O], b: [C, F]}\n"
    "joints: {j: {type: follower, cam: a, center: O, link: b, point: F, motion: [%s]}}",
    "point": "points: {A: %s}",
    "link": "links: {a: %s}",
    "line": "joints: {j: {type: slider, point: A, line: %s}}",
    "circle": "joints: {j: {type: slider, point: A, circle: %s}}",
    "drive": "drive: %s",
    "table": "drive: {link: a, omega: %s}",
    "near": "time: %s",
    "load": "loads: [%s]",
    "load_table": "loads: [{link: ground, torque: %s}]",
    "question": "find: {A.v: %s}",
    "range": "params: {r: 1}\nvary: {r: %s}",
}
OBJECTS = {"": SCHEMA, **SCHEMA["definitions"]}
EVERY_KEY = sorted({key for schema in OBJECTS.values() for key in schema["properties"]} - {"type"})


@pytest.mark.parametrize("name", OBJECTS)
def test_the_loader_takes_just_the_keys_that_the_schema_has(name):
    joint = name and name not in PLACES
    place = f"joints: {{j: %s}}" if joint else PLACES.get(name, "%s")  # noqa: F541
    for key in [*EVERY_KEY, "colour"]:
        own = f"type: {name}, " if joint else f"{name}: 1, " * (name in ("near", "table"))
        mapping = f"{{{own}{key}: 1}}"
        unknown = f"unknown key '{key}'" in run("analyze", "-", stdin=place % mapping).stderr
        assert unknown == (key not in OBJECTS[name]["properties"]), key
    assert all(field["description"] for field in OBJECTS[name]["properties"].values())


@pytest.mark.parametrize("path", EXAMPLES + SOLVED, ids=stem)
def test_good_files_are_valid(path):
    data = json.loads(json.dumps(yaml.safe_load(path.read_text(encoding="utf-8"))))
    assert [error.message for error in jsonschema.Draft7Validator(SCHEMA).iter_errors(data)] == []


def test_the_schema_is_one_and_catches_a_misspelt_key():
    jsonschema.Draft7Validator.check_schema(SCHEMA)
    file = {"links": {"a": {"OA": 1}}, "drive": {"link": "a", "omgea": 1}}
    assert not jsonschema.Draft7Validator(SCHEMA).is_valid(file)
