"""Every reference case gives its expected values, or its refusal."""

import json
import re

import pytest
from helpers import CASES, run

RUNS = [
    pytest.param(path, one, id=" ".join([path.parent.name, path.stem, *one["args"]]))
    for path in sorted(CASES.glob("*/*.yaml"))
    if path.parent.name not in ("faults", "large", "poses")  # these have tests of their own
    for one in json.loads(path.with_suffix(".expected.json").read_text(encoding="utf-8"))
]


def leaves(tree, path=()):
    for key, value in tree.items():
        yield from (
            leaves(value, (*path, key)) if isinstance(value, dict) else [((*path, key), value)]
        )


@pytest.mark.parametrize(("path", "case"), RUNS)
def test_case(path, case):
    asked = [word for name in case.get("values", ()) for word in ("--get", name)]
    result = run("analyze", path, "--format", "json", *case["args"], *asked)
    if asked:
        got, values = json.loads(result.stdout), case["values"]
        floor = max(abs(value or 0) for value in values.values()) * 1e-10
        for name, value in values.items():
            assert got[name] == (value and pytest.approx(value, case.get("tol", 1e-8), floor)), name
        assert all(re.search(pattern, result.stderr) for pattern in case.get("warns", ()))
        return
    if "expected" not in case:
        assert result.exit_code == case["exit"]
        for pattern in case["says"]:
            assert re.search(pattern, result.stderr.replace(str(path), "FILE"), re.IGNORECASE)
        return
    assert result.exit_code == 0, result.stderr
    got, expected = dict(leaves(json.loads(result.stdout))), dict(leaves(case["expected"]))
    for key, value in expected.items():
        if not value:
            assert got[key] == value, key  # null is null, and 0 is exactly 0
        else:
            assert got[key] == pytest.approx(value, rel=1e-9), key
