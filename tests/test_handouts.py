"""Handouts and the Moodle quiz, and the whole way from setting homework to its feedback."""

import base64
import cmath
import csv
import html
import io
import math
import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
from helpers import ROOT, run
from test_variants import CRANK, SHAPER, folder, rows, variants  # noqa: F401

HOMEWORK = (
    SHAPER.replace("-50, 600", "-5000, 600")
    + """find:
  D.v: {unit: m/s, points: 2}
  lever.omega: {}
  lever.alpha: {points: 0.5}
  D.a: {unit: m/s^2, tol: 2%}
vary: {r: {from: 100, to: 140, step: 5}, n: [60, 90, 120], phi: {from: 0, to: 345, step: 15}}
"""
)
HOSTILE = "</text>]]><script>{1:NM:=3}~#&amp; a/b"
SLIPS = {  # what each hint says, and how a student makes the slip
    "Coriolis term seems to be left out": {"coriolis": 0},
    "Coriolis term seems to be halved": {"coriolis": 1},
    "Coriolis term seems to be reversed": {"coriolis": -2},
    "rpm and rad/s": {"per_rpm": 1},
    "other assembly": {"side": 1},
}


def shaper(r, n, phi, coriolis=2, per_rpm=math.pi / 30, side=-1):
    """Return v_D and a_D in metres, between them the lever's ω and α: as a student would."""
    crank, w = cmath.rect(r / 1000, math.radians(phi)), n * per_rpm
    s, along = abs(0.3j + crank), (0.3j + crank) / abs(0.3j + crank)
    v, a = 1j * w * crank / along, -(w**2) * crank / along
    omega = v.imag / s
    alpha = (a.imag - coriolis * omega * v.real) / s
    end = 0.58 * along
    rod = complex(side * math.sqrt(0.2**2 - (0.6 - end.imag) ** 2), 0.6 - end.imag)
    v_end, a_end = 1j * omega * end, (1j * alpha - omega**2) * end
    turning = -v_end.imag / rod.real
    known = a_end - turning**2 * rod
    v_ram, a_ram = v_end + 1j * turning * rod, known - 1j * known.imag / rod.real * rod
    return [abs(v_ram), omega, alpha, abs(a_ram)]


def words(markup):
    return " ".join(html.unescape(re.sub("<[^>]*>", "", markup)).split())


def articles(text, *flags):
    result = variants(text, "-o", "sheets.html", *flags)
    assert result.exit_code == 0, result.stderr
    return re.findall("(?s)<article.*?</article>", Path("sheets.html").read_text("utf-8")), result


def statement(text, *flags):
    (article,), result = articles(text, "--count", 1, *flags)
    return [words(line) for line in re.findall("<li>.*</li>", article)], result


def data_of(text):
    pattern = r"OA = (\d+) mm.*φ1 = (\d+)°, n1 = (\d+) rpm"
    r, phi, n = map(int, re.search(pattern, text).groups())
    return r, n, phi


def questions(text, *flags):
    assert variants(text, "-o", "quiz.xml", *flags).exit_code == 0
    assert Path("quiz.xml").read_bytes().startswith(b'<?xml version="1.0"')
    root = ElementTree.parse("quiz.xml").getroot()
    assert root.tag == "quiz"
    return list(root)


def fields(question):
    """Return each embedded answer's weight, type and alternatives, by the cloze syntax."""
    found = re.findall(r"\{(\d*):([A-Z]+):(.*?)(?<!\\)\}", question.findtext("questiontext/text"))
    return [(int(weight), kind, body.split("~")) for weight, kind, body in found]


def graded(alternatives, answer):
    """Return whether the first alternative that fits is right, and its feedback as HTML."""
    number = r"-?[\d.]+(?:e[-+]?\d+)?"
    for one in alternatives:
        match = re.fullmatch(rf"(=|%0%)({number}):({number})(?:#((?:\\#|[^#])*))?", one)
        if abs(answer - float(match[2])) <= float(match[3]):
            return match[1] == "=", html.unescape(match[4] or "").replace("\\#", "#")
    return False, ""


def save_csv(name, lines):
    with open(name, "w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows(lines)


def test_a_class_of_thirty_from_the_handouts_to_the_feedback():
    people = [["Student", f"No{k:02}", f"s{k}@example.edu"] for k in range(30)]
    save_csv("class.csv", [["Surname", "First name", "Email address"], *people])
    sheets, _ = articles(HOMEWORK, "--students", "class.csv", "--seed", 2026, "-o", "table.csv")
    data = [data_of(words(sheet)) for sheet in sheets]
    assert len(set(data)) == 30
    assert all(" ".join(who) in sheet for who, sheet in zip(people, sheets, strict=True))
    planted = ([*SLIPS, ""] * 5)[:30]
    export = [
        [
            *who,
            "4 October 2026  10:15 AM",
            *(f"{x:.3g}" for x in shaper(*own, **SLIPS.get(slip, {}))),
        ]
        for who, own, slip in zip(people, data, planted, strict=True)
    ]
    header = ["Last name", "First name", "Email address", "Started on"]
    save_csv("export.csv", [[*header, "v_D", "ω3", "α3", "a_D"], *export[::-1]])
    flags = "--variants", "table.csv", "--scores", "-o", "grades.csv", "--feedback", "pages"
    result = run("check", "task.yaml", "--answers", "export.csv", *flags)
    assert result.exit_code == 1
    assert "warning" not in result.stderr
    with open("grades.csv", encoding="utf-8-sig") as file:
        grades = {row["Email address"]: row for row in csv.DictReader(file)}
    for (surname, name, address), slip in zip(people, planted, strict=True):
        grade, page = grades[address], Path("pages", f"{surname} {name}.html").read_text("utf-8")
        assert slip in grade["feedback"] and slip.lower() in page.lower(), (address, slip, grade)
        assert (grade["points"] == "4.5") == (not slip) == (not grade["feedback"])
        assert grade["points"] == "3" or "Coriolis" not in slip
        assert "Worked solution" in page


def test_a_handout_holds_no_answer():
    sheets, result = articles(HOMEWORK, "--count", 4, "--key")
    for sheet, row in zip(sheets, rows(result), strict=True):
        r, n, phi = data_of(words(sheet))
        assert [float(x) for x in list(row.values())[4:]] == pytest.approx(shaper(r, n, phi), 1e-5)
        named = re.findall('data-name="([^"]*)"', sheet)
        assert {f"dimension {size}" for size in (r, 580, 200, 300)} <= set(named)
        seen = re.findall(r"\d+(?:\.\d+)?", " ".join([re.sub("<[^>]*>", " ", sheet), *named]))
        scale = re.search(r"= ([\d.]+) mm/mm", words(sheet))[1]
        given = {r, n, phi, 580, 200, 300, 600, 50, float(scale), *range(6)}
        assert set(map(float, seen)) <= given
    assert "<script" not in Path("sheets.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("en", ["Variant 1", "Given", "OA = 12.345 mm", "Find", "vA, in mm/s"]),
        ("ru", ["Вариант 1", "Дано", "OA = 12,345 мм", "Найти", "vA, мм/с"]),
        ("zh", ["题号 1", "已知", "OA = 12.345 mm", "求", "vA，单位 mm/s"]),
    ],
)
def test_a_handout_is_in_the_language(code, expected):
    (sheet,), _ = articles(CRANK + "vary: {r: [12.345]}", "--count", 1, "--lang", code)
    assert re.search(".*".join(map(re.escape, expected)), words(sheet))


def test_what_depends_on_an_unknown_is_given_by_its_name():
    # B is at 10·cos 60° + √(l² − 75) = 5 + 35, so l is √1300 = 36.06; the effort gives m.
    text = """units: cm
params: {x: 40, l: {near: 35}, m: {near: 2}}
points: {O: [0, 0], B: {near: [400, 0]}, M: {along: AB, distance: l/4}}
links:
  ground: [O]
  crank: {OA: 10}
  rod: {AB: l, points: [A, B, M], mass: m, center: M, inertia: 0.3}
joints: {piston: {type: slider, point: B, line: {through: O, angle: 0}}}
drive: {link: crank, angle: 60, omega: unknown}
known: {B.x: x, B.v: 1 m/s left, drive.effort: 5}
find: [l, m, drive.speed]
vary: {x: [40]}
"""
    lines, result = statement(text, "--key")
    assert float(rows(result)[0]["l [cm]"]) == pytest.approx(math.sqrt(1300), 1e-5)
    said = "; ".join(lines)
    for datum in ("AB = l", "AM = 0.25·l", "m2 = m, J2 = 0.3 kg·m²", "xB = 40 cm", "to the left"):
        assert datum in said
    assert lines[-3:] == ["l, in cm", "m, in kg", "ω1, in rad/s"]
    page = Path("sheets.html").read_text("utf-8")
    assert not re.search(r"36\.0|9\.01|ccw|ω1 =", words(page)) and "drive ω" not in page
    assert "warning" not in result.stderr
    lines, result = statement(text.replace("l/4", "l/4 + 1"))
    assert "AM = ?" in "; ".join(lines)
    assert "does not show all that depends on l." in result.stderr
    lines, result = statement(text.replace("B.x: x,", "B.x: l + x/10,"))
    assert "xB = l + x/10" in lines and "no values for its params" in result.stderr


def test_laws_and_tables_are_given_whole():
    text = """params: {k: 200}
points: {O: [0, 0], E: [2, 1]}
links: {ground: [O, E], crank: {OA: 0.5, weight: 20, center: A}}
gravity: 9.81
drive: {link: crank, angle: 22.5, omega0: 1, effort: 3*t}
time: 0.2
loads:
  - {spring: AE, stiffness: k, free_length: 1.5}
  - {point: A, force: 7, angle: 90, relative_to: OA, when: 10 < crank.angle <= 80}
  - {link: crank, torque: {of: drive, period: 360, table: [[0, 0], [90, -4]]}}
find: [crank.omega]
vary: {k: [250]}
"""
    lines, _ = statement(text)
    for line in [
        "φ1 = 22.5°",
        "t = 0.2 s",
        "G1 = 20 N, with the centre of mass at A",
        "a spring from A to E, of stiffness 250 N/m and free length 1.5 m",
        "a force PA = 7 N at A, in the direction 90°, measured from OA, only while 10° < the "
        "direction of OA ≤ 80°",
        "M1 against the drive's turn, by straight lines between (0°, 0 N·m), (90°, −4 N·m); it "
        "repeats every 360°",
        "Mb = 3·t [N·m], which the drive supplies",
    ]:
        assert line in lines
    page = Path("sheets.html").read_text("utf-8")
    assert "at t = 0" in page and 'data-name="drive' not in page


def test_a_third_is_given_as_one():
    text = CRANK.replace("O: [0, 0]", "O: [0, 0], M: {along: OA, fraction: 1/3}")
    lines, _ = statement(text.replace("OA: r", "OA: r, points: [O, A, M]") + "vary: {r: [5]}")
    assert "M lies on the line OA, and OM = (1/3)·OA" in lines


def test_tables_of_a_speed_and_of_a_curve_are_given():
    table = "omega: {table: [[0, 1], [90, 2], [180, w], [270, 1]]}"
    lines, _ = statement(CRANK.replace("omega: w", table) + "vary: {w: [3]}")
    assert (
        "ω1 against φ1, by a cubic spline through (0°, 1 rad/s), (90°, 2 rad/s), (180°, 3"
        in lines[-2]
    )
    text = """params: {h: 1}
points: {P: [1, h]}
links: {ground: []}
joints: {bead: {type: slider, point: P, curve: {points: [[0, 0], [1, h], [2, 3], [4, 3]]}}}
drive: {joint: bead, v: 2}
vary: {h: [2]}
"""
    assert "(0 m, 0 m), (1 m, 2 m), (2 m, 3 m), (4 m, 3 m)" in " ".join(statement(text)[0])


@pytest.mark.parametrize("path", sorted((ROOT / "mechanisms").glob("*.yaml")), ids=lambda p: p.stem)
def test_every_example_can_be_handed_out(path):
    text = re.sub("(?m)^letters:.*", "", path.read_text("utf-8"))
    text = (
        text.replace("params: {", "params: {k: 1, ")
        if "params:" in text
        else text + "params: {k: 1}\n"
    )
    lines, result = statement(text + "vary: {k: [2]}", "--lang", "ru")
    assert len(lines) > 2 and "предупреждение" not in result.stderr


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler is not installed")
def test_a_pdf_has_a_page_for_each_variant():
    Path("class.txt").write_text(f"Студент Первый\n{HOSTILE}\n", encoding="utf-8")
    drawn = rows(variants(HOMEWORK, "--students", "class.txt", "--lang", "ru", "-o", "sheets.pdf"))
    text = subprocess.check_output(["pdftotext", "-layout", "sheets.pdf", "-"], encoding="utf-8")
    *pages, _ = text.split("\f")
    for page, row in zip(pages, drawn, strict=True):
        for part in (f"Вариант {row['variant']}", "Дано", f"OA = {row['r']} мм", "Найти", "4."):
            assert part in page
    assert "Студент Первый" in pages[0] and "{1:NM:=3}" in pages[1]


def test_a_long_statement_runs_on_within_the_margins():
    from planarkin.output.handout.paper import paper_part
    from planarkin.output.handout.sheet import Handout
    from planarkin.solution.problem.statement import problem_of
    from planarkin.unknowns.opening import open_study

    table = [[k, k % 7] for k in range(360)]
    study = open_study(CRANK + f"loads: [{{link: crank, torque: {{of: drive, table: {table}}}}}]")
    pages = paper_part(Handout(1, "学生" * 60, problem_of(study, study.instant())), "x" * 300)
    boxes = [text.box for page in pages for text in page.texts]
    assert len(pages) > 1
    assert all(box.left >= 15 and box.right <= 195 and 15 <= box.bottom <= 282 for box in boxes)
    assert "(359°, 2 N·m)" in " ".join(run.text for text in pages[-1].texts for run in text.runs)


def test_the_quiz_marks_and_hints_as_check_does():
    category, *quiz = questions(HOMEWORK, "--count", 6, "--seed", "spring")
    assert category.findtext("category/text") == "$course$/Shaper with a slotted lever (spring)"
    for k, question in enumerate(quiz, 1):
        assert (question.get("type"), question.findtext("name/text")) == ("cloze", f"Variant {k}")
        text, file = question.findtext("questiontext/text"), question.find("questiontext/file")
        assert f'src="@@PLUGINFILE@@/{file.get("name")}"' in text
        assert ElementTree.fromstring(base64.b64decode(file.text)).tag.endswith("svg")
        own, data = fields(question), data_of(words(text))
        assert [field[:2] for field in own] == [(w, "NUMERICAL") for w in (4, 2, 1, 2)]
        for (_, _, ways), true, tol in zip(
            own, shaper(*data), (0.01, 0.01, 0.01, 0.02), strict=True
        ):
            for factor in (-1.05, -0.95, 0.95, 1.05):
                assert graded(ways, true * (1 + factor * tol))[0] == (abs(factor) < 1)
            assert graded(ways, abs(true))[0] and graded(ways, -abs(true))[0] == (true < 0)
        for hint, slip in list(SLIPS.items())[:3]:
            typed = float(f"{shaper(*data, **slip)[2]:.3g}")
            right, feedback = graded(own[2][2], typed)
            assert not right and hint in feedback
        assert "another length unit" in graded(own[0][2], 1000 * shaper(*data)[0])[1]


def test_the_quiz_takes_signs_directions_zeros_and_words():
    asked = "A.vx, crank.omega, A.v_angle, A.a_t, crank.motion"
    text = CRANK.replace("A.v", asked) + "vary: {w: [-10]}"
    vx, omega, angle, zero, motion = (one[2] for one in fields(questions(text, "--count", 1)[1]))
    assert graded(vx, 866)[0] and "sense" in graded(vx, -866)[1]
    assert graded(omega, 10)[0] and graded(omega, -10)[0]
    assert [graded(angle, x)[0] for x in (330.5, -30.5, 331, 150)] == [True, True, False, False]
    assert graded(zero, 99)[0] and not graded(zero, 101)[0]  # 1 % of a_n = 10,000
    assert [one for one in motion if one[0] == "="] == ["=rotation"] and len(motion) == 5
    omega = fields(questions(text, "--count", 1, "--signed")[1])[1][2]
    assert graded(omega, -10)[0] and "sense" in graded(omega, 10)[1]


def test_users_text_stays_text():
    text = HOMEWORK.replace("Shaper with a slotted lever", f"'{HOSTILE}'")
    text = text.replace("block:", f"'{HOSTILE}':").replace("lever.omega", "A.v")
    Path("class.txt").write_text(f"student\n{HOSTILE}\n", encoding="utf-8")
    category, question = questions(text, "--students", "class.txt", "-o", "sheets.html")
    assert category.findtext("category/text") == f"$course$/{HOSTILE.replace('/', '//')} (1)"
    assert question.findtext("name/text").startswith("Variant 1, </text>]]><script>{1:NM")
    body, own = question.findtext("questiontext/text"), fields(question)
    assert len(own) == 4 and body.count("{") == body.count("}") == 4 and "<script" not in body
    assert HOSTILE in words(body)
    hints = [graded([one], float(one[3:].split(":")[0]))[1] for one in own[1][2][1:]]
    assert f"This is the carrier part at {HOSTILE}, not the absolute motion." in map(words, hints)
    page = Path("sheets.html").read_text("utf-8")
    assert "<script" not in page and HOSTILE in words(page)


def moodle_export(
    quiz, order, part="part {}: ", heads=("Question 1", "Response 1", "Right answer 1")
):
    """Return a report of responses, in which the second student leaves out the Coriolis term."""
    lines = [["Last name", "Email address", *heads]]
    for k, number in enumerate(order):
        text = quiz[number].findtext("questiontext/text")
        summary = "\n\n".join(words(line) for line in re.sub(r"\{.*\}", "_____", text).splitlines())
        data = data_of(words(text).replace("мм", "mm").replace("°;", "°,").replace("об/мин", "rpm"))
        cells = (
            "; ".join(f"{part.format(i)}{x:.3g}" for i, x in enumerate(shaper(*data, share), 1))
            for share in (0 if k == 1 else 2, 2)
        )
        lines.append([f"S{k}", f"s{k}@example.edu", summary, *cells])
    return lines


def scores(lines, *flags):
    save_csv("export.csv", lines)
    flags = "--answers", "export.csv", "--variants", "table.csv", "--scores", *flags
    result = run("check", "task.yaml", *flags, "--format", "csv")
    return [row["points"] for row in csv.DictReader(io.StringIO(result.stdout))], result


@pytest.mark.parametrize(
    ("code", "part", "heads"),
    [
        ("en", "part {}: ", ("Question 1", "Response 1", "Right answer 1")),
        ("ru", "часть {}: ", ("Вопрос 1", "Ответ 1", "Правильный ответ 1")),
        ("en", "partie {} : ", ("Question 1", "Réponse 1", "Bonne réponse 1")),
    ],
)
def test_moodles_export_of_the_quiz_is_marked(code, part, heads):
    quiz = questions(HOMEWORK, "--count", 5, "-o", "table.csv", "--lang", code)
    lines = moodle_export(quiz, [4, 2, 5], part, heads)
    lines.append(["S3", "s3@example.edu", lines[1][2], "-", lines[1][4]])
    points, result = scores(lines)
    assert points == ["4.5", "3", "4.5", "0"], result.stderr
    assert "Coriolis term seems to be left out" in result.stdout
    assert "params by 'variant'" in result.stderr and "warning" not in result.stderr


def test_an_export_without_the_question_text_is_doubted():
    save_csv("class.csv", [["Email address"], ["s0@example.edu"], ["s1@example.edu"]])
    quiz = questions(HOMEWORK, "--students", "class.csv", "-o", "table.csv")
    lines = moodle_export(quiz, [1, 2])
    points, result = scores([line[:2] + line[3:] for line in lines])
    assert points == ["4.5", "3"]
    assert "does not say which variant" in result.stderr
    assert scores([line[:2] + line[4:] for line in lines])[1].exit_code == 2  # only Moodle's key
    twice = [
        [*line[:4], *(cell.replace("Response 1", "Response 2") for cell in line[2:4])]
        for line in lines
    ]
    assert "could each hold the answers" in scores(twice)[1].stderr
    assert scores(twice, "--column", "Response 2=ignore")[0] == ["4.5", "3"]


def test_an_export_is_not_quietly_marked_with_another_draws_table():
    lines = moodle_export(questions(HOMEWORK, "--count", 2), [1, 2])
    variants(HOMEWORK, "--count", 2, "--seed", 2, "-o", "table.csv")
    assert scores(lines)[1].stderr.count("had other params than they are marked with") == 2


@pytest.mark.parametrize(
    ("path", "counted"),
    [
        ("circle: {center: K, radius: 2, start: D}", "from D, and grows counter-clockwise"),
        ("line: DK", "from D towards K"),
        ("line: {through: K, angle: 30}", "from K, and grows in the direction 30°"),
    ],
)
def test_a_law_on_a_path_says_how_the_travel_is_counted(path, counted):
    text = f"""params: {{k: 1}}
time: 1
points: {{O: [0, 0], K: [2, 0], D: [4, 0]}}
links: {{ground: [O], plate: [O, K, D]}}
joints: {{slot: {{type: slider, point: M, guide: plate, {path}}}}}
drive: [{{link: plate, law: k*t^2}}, {{joint: slot, law: t^2/3}}]
vary: {{k: [2]}}
"""
    assert f"sM is measured {counted}" in statement(text)[0]
    assert "at the given instant t" in Path("sheets.html").read_text("utf-8")


def test_a_time_from_rest_is_found_without_following_the_rope_for_ever():
    # The weight falls by r·ε·t²/2, which is 10 at t = 1.
    text = """params: {e: 1}
time: unknown
points: {O: [0, 0], L: [10, -60]}
links: {ground: [O], drum: [O], weight: [L]}
joints:
  load: {type: prismatic, link: weight, line: {angle: -90}}
  rope: {type: belt, links: [drum, weight], centers: [O, L], radii: [10, 0], side: right}
drive: {link: drum, omega0: 0, epsilon: e cw}
known: {load.travel: 10}
find: [time]
vary: {e: [2]}
"""
    lines, result = statement(text, "--key")
    assert float(rows(result)[0]["time [s]"]) == pytest.approx(1)
    assert {"α1 = −2 rad/s²", "t = ?", "the travel (L) = 10 m"} <= set(lines)
