"""No input gives a traceback, a Python warning or a NaN. FUZZ_ROUNDS=5000 looks harder."""

import os
import random
import re

import pytest
from helpers import CASES, EXAMPLES, SOLVED, run
from hypothesis import given, settings
from hypothesis import strategies as st

import planarkin
from planarkin.reading import units
from planarkin.reading.values import Scope

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "150"))
seeded = settings(max_examples=ROUNDS, derandomize=True, deadline=None, database=None)

LOADED = sorted([*CASES.glob("forces/*.yaml"), *CASES.glob("machines/*.yaml")])
CURVED = [path for path in sorted(CASES.glob("curves/*.yaml")) if "least" not in path.stem]
TEXTS = [path.read_text(encoding="utf-8") for path in EXAMPLES + SOLVED + LOADED + CURVED]
TEXTS += [
    EXAMPLES[0].with_name("shaper.yaml").read_text(encoding="utf-8")
    + "find: {D.v: {unit: m/s, points: 2, tol: 2%}}\n"
    + "vary: {r: {from: 90, to: 99, step: 3}, n: [6, 9]}"
] * 5
WORDS = """
0 1 -1 2 90 180 360 0.5 1e-14 1e14 1e-300 1e400 nan inf pi t phi s sqrt(t) 1/t
A B C O P AB OA ground crank rod slider rolling cam gear belt prismatic revolute
link joint line circle near from along angle omega law side inside table mass
unknown {near:1} known time omega0 v0 point x left B.v A/B.v turn letters
friction weight gyration effort mean_omega flywheel fluctuation when of period spring drive < >
curve follower r u theta to closed origin points face turning rise return dwell over uniform
vary step find unit tol times stiffness free_length pressure_angle start
[] {} [0,0] [A] [[1]] {near:[0,0]} {angle:0} : , - # &a *a << ? ! ' " \\ | %
А ω ° √ π ² ， ： cw rpm mm
"""
FORMULA_WORDS = """
0 1 2 .5 1e308 1e-320 999 1,5 1,000 + - * / ^ ** ( ) , pi π √ ² ° deg rad mm m/s rpm cw
sqrt( sin( tan( ln( exp( acos( abs( t phi s r w ٣ ½ с^-1 1/s lb N/m MPa kW ft cm^2
"""
PIECES, FORMULA_PIECES = [*WORDS.split(), "\t", "\n"], [*FORMULA_WORDS.split(), " "]
COMMANDS = [
    ("analyze",),
    ("analyze", "--format", "json", "--at", "77"),
    ("analyze", "--format", "csv", "--analogues"),
    ("sweep", "--steps", "5", "--format", "json"),
    ("analyze", "--symbolic", "--timeout", "0.5"),
    ("structure",),
    ("check",),
    ("explain",),
    ("explain", "--forces"),
    ("sweep", "--steps", "5", "--forces"),
    ("sweep", "--summary"),
    ("variants", "--count", "2", "--key"),
]


def mutated(chance):
    """Return an example with a few words, numbers or lines changed."""
    text = chance.choice(TEXTS)
    for _ in range(chance.choice((1, 1, 1, 2, 3))):
        text = re.sub(r"(?m)\s*#.*|^name:.*", "", text)
        pattern = chance.choice((r"\w+", r"[A-Z]\d?", r"-?[\d.]+", r"-?[\d.]+", r"(?m)^.+$", r"\W"))
        found = list(re.finditer(pattern, text)) or list(re.finditer("$", text))
        spot = chance.choice(found)
        other = chance.choice(
            (chance.choice(PIECES), chance.choice(found)[0], chance.choice(found)[0], "")
        )
        text = text[: spot.start()] + other + text[spot.end() :]
    return text


@pytest.mark.parametrize("seed", range(4))
def test_damaged_files_get_an_answer_or_a_message(seed):
    chance = random.Random(seed)
    for _ in range(ROUNDS // 2):
        text, (command, *flags) = mutated(chance), chance.choice(COMMANDS)
        try:
            result = run(command, "-", *flags, stdin=text)
        except Exception as error:
            raise AssertionError(f"{command} {flags} on:\n{text}") from error
        assert result.exit_code in (0, 1, 2, 3), text
        assert result.exit_code < 2 or result.stderr.strip(), text
        if not re.search("nan|inf", text):
            assert not re.search(r"\b(nan|inf)\b", result.stdout, re.I), text


@seeded
@given(st.binary(max_size=200) | st.text(max_size=200).map(str.encode))
def test_any_bytes_are_refused_with_a_message(data):
    result = run("analyze", "-", stdin=data)
    assert result.exit_code == 2
    assert result.stderr.startswith("<stdin>")


@seeded
@given(
    st.lists(st.sampled_from(FORMULA_PIECES), max_size=9).map("".join) | st.text(max_size=12),
    st.sampled_from(units.KINDS),
    st.sampled_from(["", "t", "phi", "s"]),
)
def test_any_formula_is_a_finite_number_or_a_message(text, kind, variable):
    scope = Scope("mm")
    scope.params.update(r=scope.param("2 cm"), w=scope.param("3"))
    try:
        assert abs(scope.amount(text, kind, variable).number) <= 1e15
    except planarkin.InputError as error:
        assert str(error)
