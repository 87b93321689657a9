"""Files and values as people really type them."""

import math

import pytest
from helpers import run
from pytest import approx

import planarkin
from planarkin.reading import units
from planarkin.reading.files import decode
from planarkin.reading.values import Scope

CLEAN = """name: Crank
units: mm
points:
  O: [0, 0]
  B: {near: [400, 0]}
links:
  ground: [O]
  crank: {OA: 100}
  rod:
    AB: 350
joints:
  piston: {type: slider, point: B, line: {through: O, angle: 0}}
given:
  - angle OA = 90
drive: {link: crank, omega: -2.5}
"""
TYPED = {
    "CR": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace("  ", "\t"),
    "tabs among spaces": CLEAN.replace("    AB", "\tAB"),
    "no-break spaces": CLEAN.replace(" ", "\xa0"),
    "ideographic indents": CLEAN.replace("  ", "\u3000"),
    "capitals": CLEAN.upper(),
    "no spaces": CLEAN.replace(": ", ":").replace(", ", ",").replace("- a", "-a"),
    "full width": CLEAN.translate({c: c + 0xFEE0 for c in map(ord, ":,[]{}0123456789.=AB")}),
    "dashes": CLEAN.replace("-", "–"),
    "bullet": CLEAN.replace("- angle", "• angle"),
    "curly quotes": CLEAN.replace("350", "“350”").replace("link: crank", "link: ‘crank’"),
    "Cyrillic points": CLEAN.replace("AB:", "АВ:").replace("[O]", "[О]"),
    "Cyrillic in a key": CLEAN.replace("omega", "оmega"),
    "decimal comma in braces": CLEAN.replace("-2.5", "-2,5"),
    "Greek key": CLEAN.replace("omega: -2.5", "Ω: 2.5 顺时针"),
    "anchors": CLEAN.replace("[0, 0]", "[&z 0, *z]").replace(
        "{link: crank,", "{<<: {link: crank},"
    ),
    "revolute": CLEAN.replace("[O]", "[]").replace(
        "given", "  o: {type: revolute, point: O, links: [frame, crank]}\ngiven"
    ),
    "length key": CLEAN.replace("AB: 350", "points: [A, B]\n    length: 35 cm"),
    "code fence": f"```yaml\n{CLEAN}```\n",
    "markers": f"---\n{CLEAN}...\n",
    "zero-width": CLEAN.replace("350", "3\u200b50"),
    "title with a colon": CLEAN.replace("Crank", "Problem 3: a crank [variant 2"),
}


@pytest.mark.parametrize("way", TYPED)
def test_a_typed_file_gives_the_clean_result(way):
    result = planarkin.loads(TYPED[way]).analyze()
    assert (result["B.x"], result["B.vx"]) == approx((math.sqrt(350**2 - 100**2), 250))


@pytest.mark.parametrize(
    ("encoding", "title"),
    [
        *(
            (name, "Кулиса 曲柄")
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        ("cp1251", "Задача К3, вариант 5"),
        ("cp1251", "мм"),
        ("cp1252", "Bielle à 60°, mécanisme"),
        ("cp1252", "Kurbel für 2 m/s²"),
        ("gbk", "曲柄滑块机构，例一"),
        ("gbk", "曲柄"),
        ("gbk", "王鑫"),
    ],
)
def test_encodings_on_stdin(encoding, title):
    data = CLEAN.replace("Crank", title).encode(encoding)
    assert run("analyze", "-", stdin=data).stdout.startswith(title + "\n")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("АВ: 1", "cp1251"),
        ("ОA: 1 м", "cp1251"),
        ("2×3 m/s²", "cp1252"),
        ("60°", "gbk"),
        ("ω: 1", "gbk"),
    ],
)
def test_a_few_legacy_bytes_are_enough(text, encoding):
    assert decode(text.encode(encoding)) == text


def value(text, kind):
    scope = Scope("cm")
    for name, typed in (
        ("R", "2"),
        ("l", "0.3 m"),
        ("phi", "30 deg"),
        ("b", "40"),
        ("w", "60 rpm"),
    ):
        scope.params[name] = scope.param(typed)
    return scope.number(text, kind)


L, A, W, E, V = units.LENGTH, units.ANGLE, units.OMEGA, units.EPSILON, units.SPEED


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("1e-3", L, 0.001),
        ("060", L, 60),
        ("0,125", L, 0.125),
        ("-2^2", L, -4),
        ("2**3^2", L, 512),
        ("2²×3·2", L, 24),
        ("2√3/9", L, 2 * 3**0.5 / 9),
        ("20π", L, 20 * math.pi),
        ("3R", L, 6),
        ("2*R mm", L, 0.4),
        ("R + 3 m", L, 500),
        ("l + R", L, 32),
        ("1 m + 5 mm", L, 100.5),
        ("150мм", L, 15),
        ("15 厘米", L, 15),
        ("1 ft", L, 30.48),
        ("l*cos(2*phi)", L, 15),
        ("sin(pi/6) + sin(0.5 rad) + cos(60°)", L, 1 + math.sin(0.5)),
        ("1\xa0200 см.", L, 1200),
        ("9.9x10^2", L, 990),
        ("60⁰", A, math.pi / 3),
        ("-30°45′", A, math.radians(-30.75)),
        ("10/s", W, 10),
        ("30 об./мин.", W, math.pi),
        ("30 转每分", W, math.pi),
        ("2 (m/s)", V, 200),
        ("90", A, math.pi / 2),
        ("π/3", A, math.pi / 3),
        ("atan(1)", A, math.pi / 4),
        ("180 deg - phi", A, math.radians(150)),
        ("phi + b", A, math.radians(70)),
        ("pi/2 - 30°", A, math.pi / 3),
        ("0.5 рад", A, 0.5),
        ("300 rpm cw", W, -10 * math.pi),
        ("300об/мин против часовой стрелки", W, 10 * math.pi),
        ("300 r/min 顺时针", W, -10 * math.pi),
        ("300 мин⁻¹", W, 10 * math.pi),
        ("3 clockwise", W, -3),
        ("3 с^-1", W, 3),
        ("3 1/c", W, 3),
        ("−3 рад/с", W, -3),
        ("90 deg/s", W, math.pi / 2),
        ("90°/s", W, math.pi / 2),
        ("w/2", W, math.pi),
        ("2,5 с⁻²", E, 2.5),
        ("2 rad/s²", E, 2),
        ("36 km/h", V, 1000),
        ("l*w", V, 60 * math.pi),
    ],
)
def test_values(text, kind, expected):
    assert value(text, kind) == approx(expected, rel=1e-14)


@pytest.mark.parametrize(
    ("text", "kind", "cause"),
    [
        ("1,000", L, "thousands"),
        ("1 00", L, "out of place"),
        ("60^0", A, "degrees"),
        ("cos(30)", L, "degrees or in radians"),
        ("cos(b)", L, "degrees or in radians"),
        ("1/2π", L, "two ways"),
        ("1½", L, "planarkin knows|out of place"),
        ("5 rpm", L, "angular velocity"),
        ("2*w", L, "angular velocity"),
        ("l", A, "length"),
        ("l + phi", L, "adds"),
        ("l rad", A, "already"),
        ("-3 cw", W, "minus sign"),
        ("3 cw", L, "sense"),
        ("1/0", L, "zero"),
        ("sqrt(-1)", L, "no real value"),
        ("tan(90°)", L, "no real value"),
        ("exp(1000)", L, "too large"),
        ("nan", L, "not a param"),
        ("5 furlongs", L, "not a unit"),
        ("π/3°", A, "another kind"),
    ],
)
def test_doubtful_values_are_refused(text, kind, cause):
    with pytest.raises(planarkin.InputError, match=cause):
        value(text, kind)


def test_degrees_mixed_with_radians_are_warned_of():
    with pytest.warns(planarkin.PlanarkinWarning, match="read as 89.21 radians"):
        planarkin.loads(CLEAN.replace("= 90", "= 90 - atan(1)"))


@pytest.mark.parametrize(
    ("old", "new", "doubt"),
    [
        ("350", "r + 25 cm", "bare params too"),
        ("omega: -2.5", "law: t^2 + 3*t deg", "last term"),
        ("-2.5", "pi*n/30", "radians already"),
    ],
)
def test_a_unit_that_may_reach_too_far_or_not_far_enough_is_warned_of(old, new, doubt):
    with pytest.warns(planarkin.PlanarkinWarning, match=doubt):
        planarkin.loads("params: {r: 100, n: 5 rpm}\ntime: 1\n" + CLEAN.replace(old, new))


def test_a_bare_override_of_a_param_with_a_unit_is_warned_of():
    text = "params: {w: 30 rpm}\n" + CLEAN.replace("-2.5", "w")
    with pytest.warns(planarkin.PlanarkinWarning, match="write '60 rpm'"):
        assert planarkin.loads(text, {"w": 60}).analyze()["crank.omega"] == 60


def test_all_mistakes_are_reported_together_each_with_its_line():
    text = CLEAN.replace("near", "naer").replace("350", "35O").replace("slider", "slide")
    result = run("analyze", "-", stdin=text.replace("link: crank", "link: crnak"))
    assert result.exit_code == 2
    places = [line.split()[0] for line in result.stderr.splitlines() if line.startswith("<")]
    assert places == ["<stdin>:5:", "<stdin>:10:", "<stdin>:12:", "<stdin>:15:"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("planarkin: 2\nnew_key: 1\n" + CLEAN, "Upgrade"),
        (CLEAN.replace("[0, 0]", "[0,5; 0]"), "comma"),
        (CLEAN.replace("100}", "100"), r"line 8: .*\n.*\n.*Close each"),
        (CLEAN.replace("-2.5", ""), "omega has no value"),
        (CLEAN.replace("omega", "law"), "Add time"),
        (CLEAN.replace("-2.5", "phi, alpha: 1"), "Leave it out"),
        (CLEAN.replace("-2.5", "1, ω: 2"), "repeated"),
        (CLEAN.replace("omega", "v"), "does not take v"),
        (CLEAN.replace("AB: 350", "{AB: 350, BA: 350}"), "repeated"),
        (CLEAN.replace("AB: 350", "{AB: 350, mass: 1}"), "no centre of mass"),
        (CLEAN.replace("angle OA = 90", "OA upright"), "cannot read the statement"),
        (CLEAN.replace("[O]", "[O, B]"), "cannot move along it"),
        (CLEAN.replace("350", "!!python/object/apply:os.getpid []"), "tags"),
        (CLEAN + "---\n" + CLEAN, "second document"),
    ],
    ids=lambda value: value[-16:].strip(),
)
def test_mistakes_name_their_cause(text, cause):
    with pytest.raises(planarkin.InputError, match=cause):
        planarkin.loads(text)
