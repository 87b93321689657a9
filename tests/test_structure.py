"""Structure, against what the theory of machines says of each mechanism."""

import json

import pytest
from helpers import CASES, SOLVED, four_bar, run, stem

import planarkin


def structure(source):
    is_text = isinstance(source, str)
    result = run(
        "structure",
        "-" if is_text else source,
        "--format",
        "json",
        stdin=source if is_text else None,
    )
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


@pytest.mark.parametrize(
    ("name", "counts", "groups"),
    [
        ("pins/shaper", (5, 7, 0, 2), ["driven link", "RPR", "RRP"]),
        ("pins/tangent_mechanism", (3, 4, 0, 1), ["driven link", "PRP"]),
        ("traps/jansen_leg", (7, 10, 0, 3), ["driven link", "RRR", "RRR", "RRR"]),
        ("wheels/eccentric_cam", (2, 2, 1, 1), ["driven link", "RPR"]),
    ],
)
def test_counts_and_groups(name, counts, groups):
    found = structure(CASES / f"{name}.yaml")
    assert (len(found["links"]), found["p5"], found["p4"], found["loops"]) == counts
    assert [group["kind"] for group in found["groups"]] == groups


def test_a_triad_is_of_class_three_and_order_three():
    found = structure(CASES / "pins/stephenson_triad.yaml")
    assert found["formula"] == "I(ground, GF) → III(AB, BCE, DC, EF)"
    assert (found["class"], found["groups"][1]["order"]) == (3, 3)


def test_a_closed_contour_of_four_is_of_class_four_and_order_two():
    found = structure("""
    points: {O: [0, 0], A: [0, 1], B: [2, 2], C: [2, 0], D: [5, 3], E: [4, -1], F: [7, 1]}
    links: {ground: [O, F], crank: [O, A], p: [A, B, C], q: [B, D], r: [C, E], s: [D, E, F]}
    drive: {link: crank}""")
    assert (found["groups"][1]["class"], found["groups"][1]["order"]) == (4, 2)


@pytest.mark.parametrize("path", SOLVED, ids=stem)
def test_the_rank_matches_the_drives_and_explains_the_count(path):
    found = structure(path)
    redundant = path.stem in ("three_cranks", "planet_on_fixed_sun")
    assert found["mobility"] == len(found["drives"]) == found["mobility_by_count"] + redundant
    assert bool(found["redundant"]) == redundant


@pytest.mark.parametrize(
    ("name", "mobility"),
    [("five_bar_one_drive", 2), ("rigid_triangle", 0), ("pose_not_fixed", 1), ("dead_point", 1)],
)
def test_it_works_where_analyze_does_not(name, mobility):
    assert structure(CASES / "refused" / f"{name}.yaml")["mobility"] == mobility


@pytest.mark.parametrize(
    ("lengths", "kind"),
    [
        ((1, 3.5, 3, 4), "crank-rocker"),
        ((3, 3.5, 4, 1), "double-crank"),
        ((3, 1, 3.5, 4), "double-rocker"),
        ((3, 3, 2.5, 4), "triple-rocker"),
    ],
)
def test_grashof_types(lengths, kind):
    assert structure(four_bar(*lengths, 60, (3, 4)))["grashof"][0]["type"] == kind


def test_each_assembly_s_hint_picks_it():
    for assembly in structure(four_bar(1, 3.5, 3, 4, 60, (3, 3)))["assemblies"]:
        text = four_bar(1, 3.5, 3, 4, 60, assembly["near"]["B"])
        numbered = planarkin.loads(text, assembly=assembly["number"])
        assert planarkin.loads(text).analyze()["B.y"] == numbered.analyze()["B.y"]


def test_dot_has_an_edge_for_each_pair_and_keeps_names_as_text():
    text = four_bar(1, 3.5, 3, 4, 60, (3, 3)).replace("coupler", "'a\"b'")
    dot = run("structure", "-", "--format", "dot", stdin=text).stdout
    assert dot.count(" -- ") == 4
    assert '"crank" -- "a\\"b"' in dot
