"""A mechanism with every point hinted gets the pose that is nearest to its hints."""

import json

import pytest
from helpers import CASES, run, stem
from random_poses import miss

import planarkin


@pytest.mark.parametrize("seed", range(60))
def test_a_random_mechanism_gets_a_pose_as_near_as_the_one_drawn(seed):
    assert miss(seed)[0] is None


@pytest.mark.parametrize("path", sorted((CASES / "poses").glob("*.yaml")), ids=stem)
def test_a_pose_that_was_once_missed(path):
    (case,) = json.loads(path.with_suffix(".expected.json").read_text("utf-8"))
    analysis = planarkin.load(path).analyze()
    assert {name: analysis[name] for name in case["values"]} == pytest.approx(
        case["values"], abs=1e-9
    )


def test_hints_that_disagree_are_not_blamed_on_the_mechanism():
    warning = run("analyze", CASES / "faults" / "poor_hints.yaml").stderr
    assert "the hints disagree" in warning and "does not fit" not in warning
