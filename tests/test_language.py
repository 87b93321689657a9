"""One notation in every output, read back as input."""

import re

import pytest
from calculator import typed_in
from helpers import CASES, EXAMPLES, ROOT, run, stem

import planarkin
from planarkin.language.catalogue import LANGUAGES

SHAPER = ROOT / "mechanisms" / "shaper.yaml"
WIDE = {"COLUMNS": "2000"}


@pytest.mark.parametrize(
    ("symbols", "name"),
    [
        ("ω3 ω_3 ω₃ omega3 ω2", "lever.omega"),
        ("ε_3 α3 alpha_3", "lever.alpha"),
        ("v_A^e v_A3 v^e", "block.v_carrier"),
        ("a_A^e a_A3", "block.a_carrier"),
        ("v_A^r v_A2A3 v_{A2A3}", "block.v_rel"),
        ("a_A^r a_A2A3^r a^r_A2A3", "block.a_rel"),
        ("a_A^c a_A^k a^k a^k_A2A3 a_A2A3^c", "block.coriolis"),
        ("v_A2 v_A1", "A.v"),
        ("a_DC^t a_DC^τ", "DC.a_t"),
    ],
)
def test_a_symbol_is_read_in_each_spelling(symbols, name):
    analysis = planarkin.load(SHAPER).analyze()
    assert {analysis[symbol] for symbol in symbols.split()} == {analysis[name]}


@pytest.mark.parametrize("symbol", ["ω9", "v_A3A2", "v_A4", "v_D^e", "v_A^c", "a_A2A3", "φ2"])
def test_a_symbol_of_no_field_is_refused(symbol):
    with pytest.raises(planarkin.InputError, match="no quantity"):
        planarkin.load(SHAPER).analyze()[symbol]


def test_the_whole_relative_acceleration_on_a_circle_is_not_taken_for_a_part():
    analysis = planarkin.load(CASES / "pins" / "circular_slot_on_disc.yaml").analyze()
    assert analysis["a_A^rn"] == pytest.approx(2.4**2 / 0.2)
    with pytest.raises(planarkin.InputError):
        analysis["a_A^r"]


def test_a_links_own_name_wins_over_a_number():
    text = SHAPER.read_text("utf-8")
    renamed = planarkin.loads(re.sub(r"\brod:", "3:", text)).analyze()
    assert renamed["ω3"] == planarkin.loads(text).analyze()["rod.omega"]


@pytest.mark.parametrize("code", LANGUAGES)
@pytest.mark.parametrize("path", EXAMPLES, ids=stem)
def test_a_solutions_angular_rates_are_read_back(path, code):
    page = run("explain", path, "--digits", "12", "--lang", code, env=WIDE).stdout
    analysis = planarkin.load(path).analyze()
    rates = re.findall(r"([ωαε]_[1-9]) = (?:(?:(?!, )[^;，；\n])* = )?(\S+) (?:rad|рад)", page)
    if path.stem == "hydraulic_boom":  # a cylinder has a number, but no fields of a link
        rates = [(symbol, value) for symbol, value in rates if symbol.endswith("_1")]
    assert rates
    for symbol, value in rates:
        assert analysis[symbol] == pytest.approx(typed_in(value), rel=1e-7)


def test_a_centre_and_a_link_have_one_number_in_a_solution_and_a_picture(tmp_path):
    path = ROOT / "mechanisms" / "crank_and_roller.yaml"
    page = run("explain", path, "--method", "centres", env=WIDE).stdout
    run("draw", path, "--show", "centres", "-o", tmp_path / "centres.svg")
    picture = re.sub("<[^>]*>", "", (tmp_path / "centres.svg").read_text("utf-8"))
    assert "instant centre P2 of the rod" in page and "P2" in picture
    assert all("Links: 1 crank, 2 rod, 3 roller." in text for text in (page, picture))
