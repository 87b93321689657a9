"""One notation in every output, read back as input; and every sentence through the catalogue."""

import gettext
import re

import pytest
from helpers import CASES, EXAMPLES, ROOT, run, stem

import planarkin
from planarkin.language.catalogue import speaking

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


@pytest.mark.parametrize("path", EXAMPLES, ids=stem)
def test_a_solutions_angular_rates_are_read_back(path):
    page = run("explain", path, "--digits", "12", env=WIDE).stdout
    page = page.split("Answers")[1].split("Loads, weights")[0]
    analysis, rates = planarkin.load(path).analyze(), re.findall(r"([ωα]_\d+) = (\S+)", page)
    assert rates
    for symbol, value in rates:
        assert analysis[symbol] == pytest.approx(float(value.replace("−", "-")), rel=1e-7)


def test_a_centre_and_a_link_have_one_number_in_a_solution_and_a_picture(tmp_path):
    path = ROOT / "mechanisms" / "crank_and_roller.yaml"
    page = run("explain", path, "--method", "centres", env=WIDE).stdout
    run("draw", path, "--show", "centres", "-o", tmp_path / "centres.svg")
    picture = re.sub("<[^>]*>", "", (tmp_path / "centres.svg").read_text("utf-8"))
    assert "instant centre P2 of rod" in page and "P2" in picture
    assert all("Links: 1 crank, 2 rod, 3 roller." in text for text in (page, picture))


class Blanked(gettext.NullTranslations):
    """A language in which every word is `§`."""

    def gettext(self, message):
        return re.sub(r"(\{[^}]*\})|[A-Za-z]+", lambda match: match[1] or "§", message)


@pytest.mark.parametrize(
    "words",
    [
        *("analyze", "sweep", "sweep --summary", "structure", "draw --format table"),
        *(f"explain --method {method}" for method in ("base-point", "centres", "projection")),
        *(f"draw -o out.svg --show {view}" for view in ("centres", "motion", "acceleration")),
    ],
)
@pytest.mark.parametrize("name", ["shaper", "planetary_gear", "hydraulic_boom", "movable_pulley"])
def test_no_word_goes_round_the_catalogue(tmp_path, monkeypatch, name, words):
    monkeypatch.chdir(tmp_path)
    path, (command, *flags) = ROOT / "mechanisms" / f"{name}.yaml", words.split()
    with speaking(Blanked()):
        page = run(command, path, *flags, env=WIDE).stdout
    page = page or re.sub("<[^>]*>", " ", (tmp_path / "out.svg").read_text("utf-8"))
    names = " ".join([path.read_text("utf-8"), *planarkin.load(path).analyze(), "ground sqrt"])
    assert "§" in page
    assert [word for word in set(re.findall("[a-z]{4,}", page)) if word not in names] == []


def test_hints_and_marks_go_through_the_catalogue():
    listed = SHAPER.with_name("shaper_class.csv")
    with speaking(Blanked()):
        page = run("check", SHAPER, "--answers", listed, env=WIDE).stdout
    assert "[1] §" in page
    assert [
        w for w in set(re.findall("[a-z]{4,}", page)) if w not in listed.read_text("utf-8")
    ] == []
