"""Exact forms: what is recognised, how it is written, and that chance gets none."""

import math
import random
from fractions import Fraction

import pytest
from helpers import CASES, run

from planarkin.language.exact import exact_form, telling_form

PI, ROOT3 = math.pi, math.sqrt(3)


@pytest.mark.parametrize(
    ("value", "text", "latex"),
    [
        (20 * ROOT3 * PI, "20√3·π", r"20\sqrt{3}\pi"),
        (2 * ROOT3 / 9, "2√3/9", r"\frac{2\sqrt{3}}{9}"),
        (-2 * PI / 3, "-2π/3", r"-\frac{2\pi}{3}"),
        (-PI, "-π", r"-\pi"),
        (40 * PI**2 / 3, "40π²/3", r"\frac{40\pi^2}{3}"),
        (1 / math.sqrt(2), "√2/2", r"\frac{\sqrt{2}}{2}"),
        (math.sqrt(12), "2√3", r"2\sqrt{3}"),
        (30 / PI, "30/π", r"\frac{30}{\pi}"),
        (-1 / (3 * PI), "-1/(3π)", r"-\frac{1}{3\pi}"),
        (1 / 3, "1/3", r"\frac{1}{3}"),
    ],
)
def test_a_form_is_found_and_written(value, text, latex):
    form = exact_form(value)
    assert (form.text(), form.latex()) == (text, latex)


def test_any_simple_form_is_recovered():
    chance = random.Random(7)
    for _ in range(300):
        fraction = Fraction(
            chance.choice((-1, 1)) * chance.randint(1, 140), chance.randint(1, 1000)
        )
        radicand, power = chance.choice((1, 2, 3, 5, 6, 7)), chance.choice((-1, 0, 1, 2))
        form = exact_form(fraction * math.sqrt(radicand) * PI**power)
        assert form == (fraction.numerator, fraction.denominator, radicand, power)


def test_a_form_needs_twelve_digits():
    assert exact_form(ROOT3 * (1 + 1e-13)).text() == "√3"
    assert exact_form(ROOT3 * (1 + 1e-11)) is None


@pytest.mark.parametrize("value", [0.0, math.e, 1 + ROOT3, math.sin(1), math.inf, math.nan])
def test_other_numbers_have_no_form(value):
    assert exact_form(value) is None


def test_random_values_get_no_form():
    chance = random.Random(2024)
    values = [chance.choice((-1, 1)) * 10 ** chance.uniform(-4, 6) for _ in range(2000)]
    assert [value for value in values if exact_form(value)] == []


def test_a_form_is_left_out_where_the_decimals_say_as_much():
    assert telling_form(0.25, "0.25") is None
    assert telling_form(1 / 3, "0.3333").text() == "1/3"


@pytest.mark.parametrize("command", ["analyze", "explain"])
def test_the_crank_and_roller_shows_its_textbook_answer(command):
    path = CASES / "wheels" / "crank_and_roller.yaml"
    assert "20√3·π = 108.8" in run(command, path, "--exact", env={"COLUMNS": "200"}).stdout
    assert "√3" not in run(command, path).stdout
