"""Hints name real slips that are typed to three digits, and seldom fit a random answer.

`python tests/test_hints.py` prints the rates.
"""

import random
import re

import pytest
from helpers import ROOT

from planarkin.marking.answers import Rules
from planarkin.marking.marks import Marker, Reply
from planarkin.unknowns.opening import open_study

PROBLEMS = {
    "shaper": "D.v D.a lever.omega lever.alpha rod.alpha",
    "crank_slider": "B.v B.a rod.omega rod.alpha M.a",
    "four_bar": "B.v B.a E.a coupler.alpha rocker.alpha",
}


def markers(name):
    text = (ROOT / "mechanisms" / f"{name}.yaml").read_text("utf-8")
    turned = (re.sub(r"(link: crank, angle: )", rf"\g<1>{k} + ", text) for k in (0, 17, 41, 110))
    studies = map(open_study, turned)
    return [Marker(study, Rules()) for study in studies]


def marked(marker, values):
    return marker.marks(None, [Reply(name, f"{abs(value):.3g}") for name, value in values.items()])


def by_chance(name, tries=300):
    """Return, for each question, the share of random wrong answers that get a hint."""
    chance, hinted = random.Random(0), {question: [] for question in PROBLEMS[name].split()}
    for marker in markers(name):
        truths = {question: marker.question(question)[1].value for question in hinted}
        for turn in range(tries):
            values = {q: truth * 2 ** chance.uniform(-1, 1) for q, truth in truths.items()}
            asked = chance.choice(list(truths))
            values = [values, {**truths, asked: values[asked]}, {asked: values[asked]}][turn % 3]
            for mark in marked(marker, values):
                hinted[mark.quantity] += [bool(mark.hint)] * (mark.verdict == "wrong")
    return {question: sum(hints) / len(hints) for question, hints in hinted.items()}


def named(name):
    """Return the share of the wrong answers that a slip leads to which get a hint that fits them.

    The slips' own values are checked against hand calculations in `test_check.py`.
    """
    found = []
    for marker in markers(name):
        questions = {text: marker.question(text) for text in PROBLEMS[name].split()}
        slips = {text: marker.slips.candidates(q) for text, (q, _) in questions.items()}
        for key in {key: None for own in slips.values() for key in own}:
            values = {
                text: slips[text][key].outcome.value if key in slips[text] else truth.value
                for text, (_, truth) in questions.items()
            }
            for mark in marked(marker, values):
                typed, own = mark.given, slips[mark.quantity].values()
                fitting = {slip.hint for slip in own if f"{abs(slip.outcome.value):.3g}" == typed}
                found += [mark.hint in fitting] * (mark.verdict == "wrong")
    return sum(found) / len(found)


@pytest.mark.parametrize("name", PROBLEMS)
def test_under_2_per_cent_of_random_answers_get_a_hint(name):
    assert max(by_chance(name).values()) < 0.02


@pytest.mark.parametrize("name", PROBLEMS)
def test_95_per_cent_of_real_slips_are_named(name):
    assert named(name) >= 0.95


if __name__ == "__main__":
    for problem in PROBLEMS:
        rates = ", ".join(f"{q} {share:.1%}" for q, share in by_chance(problem, 6000).items())
        print(f"{problem}: {named(problem):.1%} named; by chance {rates}")
