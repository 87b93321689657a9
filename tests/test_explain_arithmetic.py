"""Redo the arithmetic of every step of a worked solution, as a marker with a calculator would."""

import math

import pytest
from calculator import METHODS, Marker, assert_sound, printed_sums
from helpers import CASES, EXAMPLES, SOLVED, stem

from planarkin.language.catalogue import LANGUAGES, loaded, speaking
from planarkin.language.symbols import Symbol
from planarkin.output.solution import as_text
from planarkin.results.study import read_text
from planarkin.solution.document import Bearing
from planarkin.solution.worked import worked_solution
from planarkin.unknowns.opening import open_study


def study_of(path):
    return open_study(read_text(str(path)))


@pytest.mark.parametrize("path", [*SOLVED, *EXAMPLES, *CASES.glob("dynamics/sp*.yaml")], ids=stem)
def test_every_step_follows_from_its_terms_and_reaches_analyze(path):
    study = study_of(path)
    for analogues in (False, True):
        results = study.instant(None, study.measures(None, analogues))
        for method in METHODS:
            assert_sound(results, method)


@pytest.mark.parametrize(
    ("case", "at", "limits"),
    [
        ("pins/crank_slider", "0", 0),
        ("pins/crank_slider", "90", 0),
        ("pins/shaper", "270", 0),
        ("pins/point_on_turning_plate", "1.5", 0),
        ("wheels/wheel_inside_ring", "400", 0),
        ("traps/parallelogram", "200", 0),
        ("traps/parallelogram", "180", 2),
        ("traps/parallelogram", "179.9999", 2),
        ("traps/pin_in_turning_slot", "90.0000562226838", 2),
        ("traps/three_cranks", "180", 2),
        ("pins/isosceles_crank_slider", "90", 2),
    ],
)
def test_special_positions(case, at, limits):
    results = study_of(CASES / f"{case}.yaml").instant(at)
    for method in METHODS:
        assert_sound(results, method, limits)


def test_the_marker_notices_a_wrong_term():
    results = study_of(CASES / "pins" / "shaper.yaml").instant()
    solution = worked_solution(results)
    for step in solution.sections[-2].steps:
        for index, line in enumerate(step.lines):
            if getattr(line.parts[-1], "of", None) == Symbol("a", "A", "c"):
                turned = Bearing(line.parts[-1].angle + math.pi, line.parts[-1].of)
                step.lines[index] = line._replace(parts=(*line.parts[:-1], turned))
    with pytest.raises(AssertionError):
        Marker(results).mark(solution)


@pytest.mark.parametrize("code", ["ru", "zh"])
@pytest.mark.parametrize("path", EXAMPLES, ids=stem)
def test_every_step_follows_in_each_language(path, code):
    with speaking(loaded(code)):
        results = study_of(path).instant()
        for method in METHODS:
            assert_sound(results, method)


@pytest.mark.parametrize("code", LANGUAGES)
@pytest.mark.parametrize("path", EXAMPLES, ids=stem)
def test_the_printed_numbers_give_the_printed_results(path, code):
    with speaking(loaded(code)):
        results = study_of(path).instant()
        solutions = (worked_solution(results, method) for method in METHODS)
        page = "".join(as_text(one, digits=12, width=10_000) for one in solutions)
    sums = list(printed_sums(page))
    largest = max((abs(result) for _, result in sums), default=0)
    for redone, result in sums:
        assert redone == pytest.approx(result, rel=1e-8, abs=1e-10 * largest)
    assert sums or path.stem in ("movable_pulley", "free_plate")  # simultaneous equations alone
