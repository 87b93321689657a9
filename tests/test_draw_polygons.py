"""The polygons are measured on the paper, against the reference values of the cases."""

import cmath
import json
import math
import re
import zlib

import matplotlib
import pytest
from builders import KINDS, build
from helpers import CASES, SOLVED, run, stem
from pictures import drawn

FINE = 1e-3  # mm
SHAPER = CASES / "pins" / "shaper.yaml"
POLYGONS = {"v": "velocity", "a": "acceleration"}


def references(path):
    return json.loads(path.with_suffix(".expected.json").read_text(encoding="utf-8"))


def pair_of(fields, prefix):
    return complex(fields[f"{prefix}x"], fields[f"{prefix}y"])


def pole_of(drawing):
    return drawing.circles[-1][0]


def assert_closes(drawing):
    """Each chain of sides runs from the tip of its second point's vector to that of its first."""
    tips, chains = {}, {}
    for name, start, end in drawing.segments():
        points, part, _ = name.partition("_")[2].partition("^")
        if not part and abs(start - pole_of(drawing)) < FINE:
            tips[points] = end
        chains.setdefault((points, part), []).append((start, end))
    for (points, _), sides in chains.items():
        cuts = [(points[:k], points[k:]) for k in range(1, len(points) + 1)]
        vector = sum(end - start for start, end in sides)
        misses = [
            max(abs(first + vector - last), min(abs(start - first) for start, _ in sides))
            for point, base in cuts
            for first, last in [
                (tips.get(base, pole_of(drawing)), tips.get(point, pole_of(drawing)))
            ]
        ]
        assert min(misses) < FINE, points
        for _, end in sides:
            assert min(abs(end - at) for at, _ in drawing.circles) < 0.25, points


def assert_points_and_links(drawing, letter, points):
    scale, segments = drawing.scale(letter), drawing.segments()
    for point, fields in points.items():
        wanted = pair_of(fields, letter) / scale
        pattern = rf"{letter}_{re.escape(point)}(\d*|\(\d+\))"
        found = [end - start for name, start, end in segments if re.fullmatch(pattern, name)]
        assert abs(wanted) < FINE or min(abs(vector - wanted) for vector in found) < FINE, point
    pairs = {one + other: (points[one], points[other]) for one in points for other in points}
    for name, start, end in segments:
        ends, _, mark = name.partition("_")[2].partition("^")
        if ends in pairs:
            point, base = pairs[ends]
            arm = pair_of(point, "") - pair_of(base, "")
            rate = (pair_of(point, letter) - pair_of(base, letter)) / arm
            part = {"n": rate.real, "t": 1j * rate.imag}.get(mark, rate)
            assert abs(end - start - part * arm / scale) < FINE, name


def assert_joints(drawing, letter, joints):
    scale = drawing.scale(letter)
    vectors = [(name, end - start) for name, start, end in drawing.segments()]
    for joint, fields in joints.items():
        for field in (f"{letter}_rel", f"{letter}_carrier", "a_rel_n"):
            length = abs(fields[field]) / scale * field.startswith(letter)
            misses = (abs(abs(vector) - length) for _, vector in vectors)
            assert length < FINE or min(misses) < FINE, (joint, field)
        if letter == "a" and (wanted := pair_of(fields, "coriolis_") / scale):
            misses = (abs(vector - wanted) for name, vector in vectors if name.endswith("^c"))
            assert min(misses) < FINE, joint


@pytest.mark.parametrize("letter", POLYGONS)
@pytest.mark.parametrize("path", SOLVED, ids=stem)
def test_each_segment_is_its_value_over_the_scale_and_the_polygon_closes(tmp_path, path, letter):
    for reference in [one for one in references(path) if "expected" in one][:2]:
        drawing = drawn(tmp_path, path, POLYGONS[letter], *reference["args"])
        assert_points_and_links(drawing, letter, reference["expected"]["points"])
        assert_joints(drawing, letter, reference["expected"].get("joints", {}))
        assert_closes(drawing)
        assert f"{drawing.scale(letter):e}"[:4] in ("1.00", "2.00", "2.50", "4.00", "5.00")
        assert drawing.width <= 210 and drawing.height <= 297
        assert drawing.misplaced() == []


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.__name__)
def test_polygons_close_for_every_joint_on_a_turning_guide(tmp_path, kind):
    for show in POLYGONS.values():
        drawing = drawn(tmp_path, "-", show, stdin=json.dumps(build(kind, 1).file()))
        assert len(drawing.segments()) > 4
        assert_closes(drawing)


def test_the_shaper_has_the_textbook_segments_and_letters(tmp_path):
    drawing = drawn(tmp_path, SHAPER, "acceleration")
    assert {name for name, _, _ in drawing.segments()} == {
        *("a_A2", "a_A3", "a_C", "a_D", "a_DC", "a_A2O^n", "a_A2A3^c", "a_A2A3^r"),
        *(f"a_{ends}^{part}" for part in "nt" for ends in ("A3B", "CB", "DC")),
    }
    assert {"pa, b, o", "a2", "a3", "c", "d", "cA2A3", "nDC"} <= set(drawing.texts)
    assert "Links: 1 crank, 2 block, 3 lever, 4 rod, 5 ram." in drawing.texts


def test_a_plate_shows_as_its_similar_figure(tmp_path):
    drawing = drawn(tmp_path, "four_bar.yaml", "acceleration")
    (corners,) = [
        line for line in drawing.lines[None] if len(line) == 3 and abs(line[1] - line[0]) > 9
    ]
    sides = sorted(abs(corners[k] - corners[k - 1]) for k in range(3))
    assert [180 * side / sides[2] for side in sides] == pytest.approx([110, 120, 180], abs=0.01)


def test_a_cylinder_has_its_sliding_and_coriolis_terms(tmp_path):
    boom, base, length, speed = 1.2, math.hypot(0.4, 0.9), 1.55, 0.1

    def slant(s):
        return math.acos((s * s + base * base - boom * boom) / (2 * s * base))

    omega = speed * (slant(length + 1e-6) - slant(length - 1e-6)) / 2e-6
    for show, name, value in (
        ("velocity", "v_A3A2", speed),
        ("acceleration", "a_A3A2^c", abs(2 * omega * speed)),
    ):
        drawing = drawn(tmp_path, "hydraulic_boom.yaml", show)
        assert abs(drawing.vector(name)) == pytest.approx(value / drawing.scale(show[0]), abs=FINE)
        assert_closes(drawing)


def test_the_contact_of_a_rolling_wheel_is_at_the_pole_and_accelerates_to_the_centre(tmp_path):
    path = CASES / "wheels" / "rolling_wheel.yaml"
    assert "pv, p, q" in drawn(tmp_path, path, "velocity").texts
    drawing = drawn(tmp_path, path, "acceleration", "--scale", "0.5")
    assert drawing.vector("a_Q") == pytest.approx(1j * 3**2 / 0.5 / 0.5, abs=FINE)


@pytest.mark.parametrize(
    ("flags", "printed", "length"),
    [
        (["--scale", "12.5"], "μv = 12.5 (mm/s)/mm", 120 * 3 * math.pi / 12.5),
        (["--scale", "0.02", "--units", "m"], "μv = 0.02 (m/s)/mm", 0.12 * 3 * math.pi / 0.02),
        (["--scale", "2", "--analogues", "--set", "r=100"], "μv = 2 (mm/rad)/mm", 50),
    ],
)
def test_the_scale_can_be_set(tmp_path, flags, printed, length):
    drawing = drawn(tmp_path, "shaper.yaml", "velocity", *flags)
    assert printed in drawing.texts
    assert abs(drawing.vector("v_A2")) == pytest.approx(length, abs=FINE)


def test_a_pdf_is_true_to_scale_whatever_the_user_has_set_in_matplotlib(tmp_path):
    with matplotlib.rc_context({"savefig.bbox": "tight", "text.usetex": True, "figure.dpi": 50}):
        run("draw", SHAPER, "--show", "velocity", "--scale", "20", "-o", tmp_path / "v.pdf")
    pdf = (tmp_path / "v.pdf").read_bytes()
    page = zlib.decompress(re.search(rb"stream\n(.*?)\nendstream", pdf, re.DOTALL)[1]).decode(
        "latin-1"
    )
    lines = re.findall(r"(\S+) (\S+) m\s+(\S+) (\S+) l\s+S", page)
    vectors = [
        complex(float(c) - float(a), float(d) - float(b)) * 25.4 / 72 for a, b, c, d in lines
    ]
    for point in "ACD":
        wanted = pair_of(references(SHAPER)[0]["expected"]["points"][point], "v") / 20
        assert min(abs(vector - wanted) for vector in vectors) < FINE
    width = float(re.search(rb"/MediaBox \[ 0 0 (\S+)", pdf)[1]) * 25.4 / 72
    assert width == pytest.approx(
        drawn(tmp_path, SHAPER, "velocity", "--scale", "20").width, abs=0.01
    )


def test_the_table_lists_the_lengths_that_are_drawn(tmp_path):
    result = run("draw", SHAPER, "--format", "table", "--at", "250", "--digits", "7")
    rows = {row[0]: row for row in map(str.split, result.stdout.splitlines()) if row}
    drawing = drawn(tmp_path, SHAPER, "acceleration", "--at", "250")
    assert f"μ_a = {drawing.scale('a'):g} (mm/s²)/mm" in result.stdout
    for name, start, end in drawing.segments():
        assert float(rows[name][5]) == pytest.approx(abs(end - start), abs=FINE)
    block = references(SHAPER)[1]["expected"]["joints"]["block"]
    assert rows["a_A2A3^c"][1:4] == ["Coriolis", "a3", "c_A2A3"]
    assert float(rows["a_A2A3^c"][4]) == pytest.approx(block["coriolis"], rel=1e-6)
    direction = math.degrees(math.atan2(block["coriolis_y"], block["coriolis_x"])) % 360
    assert float(rows["a_A2A3^c"][6]) == pytest.approx(direction, rel=1e-6)
    assert float(rows["v_A2A3"][4]) == pytest.approx(-block["v_rel"], rel=1e-6)


def test_at_rest_the_polygon_is_its_pole(tmp_path):
    drawing = drawn(tmp_path, "shaper.yaml", "acceleration", "--set", "n=0")
    assert drawing.segments() == []
    assert "pa, b, o, c, d, a2, a3" in drawing.texts


def test_a_point_of_a_guide_is_not_taken_for_a_point_of_the_file(tmp_path):
    text = SHAPER.read_text(encoding="utf-8").replace("  O:", "  A3:").replace("[O,", "[A3,")
    text = text.replace("OA:", "A3-A:")
    assert {"pv, b, a3", "a(3)"} <= set(drawn(tmp_path, "-", "velocity", stdin=text).texts)


def test_meshing_points_share_their_velocity_but_not_their_acceleration(tmp_path):
    outward, sun = cmath.rect(1, math.radians(40)), 100 * math.pi / 30
    arm, planet = sun * 36 / (36 + 84), -sun * 36 / (2 * 24)
    wanted = {
        "v_Q1": 36j * sun,
        "v_Q3": 36j * sun,
        "a_Q1": -36 * sun**2,
        "a_Q3": 24 * planet**2 - 60 * arm**2,
    }
    for name, vector in wanted.items():
        drawing = drawn(tmp_path, "planetary_gear.yaml", POLYGONS[name[0]])
        scaled = vector * outward / drawing.scale(name[0])
        assert drawing.vector(name) == pytest.approx(scaled, abs=FINE)
