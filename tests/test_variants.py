"""Drawing variants: their order, which are dropped, their key, and the lists of students."""

import csv
import hashlib
import io
import json
import math
import os
import random
import subprocess
import sys
from itertools import product
from pathlib import Path

import openpyxl
import pytest
from helpers import ROOT, run

# A crank pin has v = ω·r, in mm/s.
CRANK = """units: mm
params: {r: 100, w: 10}
points: {O: [0, 0]}
links: {ground: [O], crank: {OA: r}}
drive: {link: crank, angle: 60, omega: w}
find: [A.v]
"""
VARY = "vary: {r: {from: 100, to: 140, step: 5}, w: [11, 13, 17]}\n"
SHAPER = (ROOT / "mechanisms" / "shaper.yaml").read_text("utf-8")
SHAPER = SHAPER.replace("n: 90}", "n: 90, phi: 30}").replace("angle: 30", "angle: phi")
# With the crank at 90°, |AC| is 5.
FOUR_BAR = """params: {b: 4, c: 4}
points: {O: [0, 0], C: [4, 0], B: {near: [50, 50]}}
links: {ground: [O, C], crank: {OA: 3}, coupler: {AB: b}, rocker: {CB: c}}
drive: {link: crank, angle: 90, omega: 2}
find: [rocker.omega]
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def variants(text, *flags):
    Path("task.yaml").write_text(text, encoding="utf-8")
    return run("variants", "task.yaml", *flags)


def rows(result):
    assert result.exit_code == 0, result.stderr
    return list(csv.DictReader(io.StringIO(result.stdout)))


def marks(answers, *flags):
    Path("answers.csv").write_text(answers, encoding="utf-8")
    result = run("check", "task.yaml", "--answers", "answers.csv", "--format", "json", *flags)
    return [json.loads(line) for line in result.stdout.splitlines()], result


@pytest.mark.parametrize("seed", ["1", "7", "весна"])
def test_the_order_is_a_shuffle_by_the_hash_of_the_seed(seed):
    deck = [(str(r), str(w)) for w, r in product((11, 13, 17), range(100, 141, 5))]
    for k in range(len(deck)):
        chance = int.from_bytes(hashlib.shake_256(f"{seed}/{k}".encode()).digest(9), "big")
        other = k + chance % (len(deck) - k)
        deck[k], deck[other] = deck[other], deck[k]
    for count in (5, 27):
        drawn = rows(variants(CRANK + VARY, "--count", count, "--seed", seed))
        assert [(row["r"], row["w"]) for row in drawn] == deck[:count]
        assert [next(iter(row.items())) for row in drawn] == [
            ("variant", str(k + 1)) for k in range(count)
        ]


def test_another_process_draws_the_same():
    text = SHAPER + "find: [D.a]\nvary: {phi: {from: 0, to: 90, step: 10}, r: [100, 110]}\n"
    own = variants(text, "--count", 9, "--key").stdout
    command = [sys.executable, "-m", "planarkin", "variants", "task.yaml", "--count", "9", "--key"]
    other = subprocess.check_output(command, env={**os.environ, "PYTHONHASHSEED": "12"}, text=True)
    assert other == own


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ("{from: 0.1, to: 0.45, step: 0.1}", "0.1 0.2 0.3 0.4"),
        ("{from: 0,1, to: 0,3, step: 0,1}", "0.1 0.2 0.3"),
        ("{from: 5, to: 3}", "3 4 5"),
        ("{from: 9, to: 3, step: -3}", "3 6 9"),
        ("{from: 4, to: 4}", "4"),
    ],
)
def test_a_range_has_round_values(values, expected):
    drawn = rows(variants(f"{CRANK}vary: {{r: {values}}}", "--count", len(expected.split())))
    assert sorted(row["r"] for row in drawn) == expected.split()


def test_a_vast_family_is_not_written_out():
    vary = "vary: {r: {from: 1, to: 900000}, w: {from: 1, to: 900000}}"
    assert len({row["r"] for row in rows(variants(CRANK + vary, "--count", 20))}) == 20


@pytest.mark.parametrize(
    ("own", "values", "speeds"),
    [
        ("30 rpm", "[60, 90]", [2 * math.pi, 3 * math.pi]),
        ("30 об/мин cw", "{from: 60, to: 90, step: 30}", [-3 * math.pi, -2 * math.pi]),
        ("10", "{from: 60, to: 90 rpm, step: 30}", [2 * math.pi, 3 * math.pi]),
        ("10", "[-r/20, 60 rpm cw, -7, 1/2]", [-7, -2 * math.pi, -5, 0.5]),
    ],
)
def test_values_keep_their_units_and_senses_through_the_key(own, values, speeds):
    text = CRANK.replace("w: 10", f"w: {own}").replace("A.v", "crank.omega, A.v")
    key = variants(f"{text}vary: {{w: {values}}}", "--count", len(speeds), "--key")
    found = sorted(float(row["crank.omega [rad/s]"]) for row in rows(key))
    assert found == pytest.approx(speeds, rel=1e-5)
    marked, result = marks(key.stdout, "--signed")
    assert [mark["verdict"] for mark in marked] == ["right"] * 2 * len(speeds)
    assert "warning" not in result.stderr


@pytest.mark.parametrize(
    ("example", "asked", "out"),
    [
        ("engine", "A.force, drive.effort, piston.normal, drive.d_inertia, B.x", "key.csv"),
        (
            "crank_slider",
            "rod.motion, rod.angle, M.a_angle, piston.stroke, B.v_max, M.rho",
            "key.xlsx",
        ),
        ("ladder", "drive.speed, ladder.alpha, B.vy", "key.tsv"),
        ("hoist", "C.a, rope.tension, drum.turn", "key.csv"),
    ],
)
def test_the_key_is_all_right(example, asked, out):
    lines = (ROOT / "mechanisms" / f"{example}.yaml").read_text("utf-8").splitlines()
    text = "\n".join(line for line in lines if not line.startswith("find"))
    text = (
        text.replace("params: {", "params: {k: 1, ")
        if "params:" in text
        else text + "\nparams: {k: 1}"
    )
    drawn = variants(
        f"{text}\nfind: [{asked}]\nvary: {{k: [1, 2]}}", "--count", 2, "--key", "-o", out
    )
    assert (drawn.exit_code, drawn.stdout) == (0, "")
    assert "the same answers: the 2 give 1 in all" in drawn.stderr
    result = run("check", "task.yaml", "--answers", out, "--variants", out, "--tol", "0.001%")
    count = 2 * len(asked.split(","))
    assert f"{count} of {count} answers right" in result.stdout


def test_a_param_that_is_set_goes_into_the_table():
    drawn = rows(variants(CRANK + VARY, "--count", 9, "--set", "W=3", "--key"))
    assert {(row["w"], float(row["A.v [mm/s]"]) / float(row["r"])) for row in drawn} == {("3", 3)}


def test_too_few_are_counted_by_their_reasons():
    lengths = [1, 2, 2.5, 2.501, 4, 7, 7.499]
    cosines = {(b, c): (b * b + c * c - 25) / (2 * b * c) for b, c in product(lengths, repeat=2)}
    apart = [pair for pair, cosine in cosines.items() if abs(cosine) > 1 + 1e-12]
    good = {pair for pair, cosine in cosines.items() if 1 - cosine**2 > 0.08**2}
    text = FOUR_BAR.replace("[50, 50]", "[302, 401.5]") + f"vary: {{b: {lengths}, c: {lengths}}}"
    Path("old.csv").write_text("whole")
    result = variants(text, "--count", 49, "-o", "old.csv")
    assert (result.exit_code, result.stdout, Path("old.csv").read_text()) == (3, "", "whole")
    assert f"task.yaml:6: only {len(good)} of the 49 variants that `vary`" in result.stderr
    assert f"  {len(apart)} dropped for not assembling" in result.stderr
    assert f"  {49 - len(good) - len(apart)} dropped for lying next to a dead" in result.stderr
    drawn = rows(variants(text, "--count", len(good)))
    assert {(float(row["b"]), float(row["c"])) for row in drawn} == good


def test_a_change_point_is_a_dead_point_too():
    text = FOUR_BAR.replace("angle: 90", "angle: phi").replace("c: 4}", "c: 3, phi: 90}")
    message = variants(
        text.replace("50, 50", "4, 4") + "vary: {phi: [90, 180]}", "--count", 2
    ).stderr
    assert "1 dropped for lying next to a dead point. With phi = 180" in message


@pytest.mark.skipif(os.name == "nt", reason="needs a pseudo-terminal")
def test_progress_is_shown_on_a_terminal():
    variants(CRANK + VARY, "--count", 1)
    screen, terminal = os.openpty()
    command = [sys.executable, "-m", "planarkin", "variants", "task.yaml", "--count", "9"]
    flags = {
        "stdout": subprocess.DEVNULL,
        "stderr": terminal,
        "env": {**os.environ, "TERM": "xterm"},
    }
    with subprocess.Popen([*command, "-o", "sheets.html"], **flags):
        os.close(terminal)
        shown = b""
        while b"Writing handouts" not in shown:  # reading fails if the process ends without it
            shown += os.read(screen, 4096) or pytest.fail("no progress bar")
    os.close(screen)
    assert b"Drawing variants" in shown


def test_a_hopeless_search_ends():
    result = variants(CRANK + "vary: {r: {from: -900000, to: -1}}", "--count", 1)
    assert result.exit_code == 3
    assert "only 0 of the 1000 variants that were tried" in result.stderr
    assert "must be positive" in result.stderr


def test_a_dead_point_is_judged_where_a_motion_in_time_has_come_to():
    # The rod of 1 cannot reach its guide beyond 30°, which the crank of 2 comes to at t = 30.
    text = """params: {T: 10}
points: {O: [0, 0], B: {near: [9, 0]}}
links: {ground: [O], crank: {OA: 2}, rod: {AB: 1}}
joints: {piston: {type: slider, point: B, line: {through: O, angle: 0}}}
drive: {link: crank, angle: 0, omega0: 1 deg/s, epsilon: 0}
time: T
vary: {T: [20, 29.95, 31]}
"""
    message = variants(text, "--count", 2).stderr
    assert "dead point. With T = 29.95" in message
    assert "no solution. With T = 31" in message


def test_a_variant_that_hides_the_coriolis_term_is_dropped():
    # The block does not slide at 90°, and the lever does not turn at −asin(r/300).
    vary = "vary: {phi: [20, 60, 90, -asin(0.4), -23.5]}\n"
    result = variants(SHAPER + "find: [lever.alpha]\n" + vary, "--count", 3)
    assert "only 2 of the 5 variants" in result.stderr
    assert "3 dropped for a common slip" in result.stderr
    drawn = rows(variants(SHAPER + "find: [lever.alpha]\n" + vary, "--count", 2))
    assert {row["phi"] for row in drawn} == {"20", "60"}
    assert len(rows(variants(SHAPER + "find: [A.v]\n" + vary, "--count", 5))) == 5


def test_a_slip_drops_only_where_it_usually_shows():
    # The normal part alone is short by 1 − 1/√(1 + (ε/100)²): 0.5 % at 10, and 2 % at 20.
    text = CRANK.replace("omega: w", "omega: 10, epsilon: w").replace("A.v", "A.a")
    text = text.replace("r: 100", "r: 137")
    assert len(rows(variants(text + "vary: {w: [2, 4, 6, 10, 20]}", "--count", 5))) == 5
    text += "vary: {w: [10, 20, 25, 30]}"
    assert {row["w"] for row in rows(variants(text, "--count", 3))} == {"20", "25", "30"}
    assert variants(text, "--count", 4).exit_code == 3
    assert variants(text, "--count", 4, "--tol", "0.2%").exit_code == 0


def test_a_variant_in_another_assembly_is_dropped():
    # At 200° the end C of the lever is far to the left, and the hint puts D to the right of it.
    text = SHAPER + "vary: {phi: [20, 200]}\n"
    assert (
        "another assembly than the file's own. With phi = 200"
        in variants(text, "--count", 2).stderr
    )
    assert len(rows(variants(text.replace("-50, 600", "-5000, 600"), "--count", 2))) == 2


def test_new_warnings_and_undefined_answers_drop_a_variant():
    surplus = CRANK.replace("O: [0, 0]", "O: [0, 0], A: [60, 80]").replace("angle: 60, ", "")
    result = variants(surplus + "vary: {r: [100, 100.01]}", "--count", 2)
    assert "1 dropped for a warning" in result.stderr
    result = variants(CRANK.replace("A.v", "A.v_angle") + "vary: {w: [0, 1]}", "--count", 2)
    assert "undefined. With w = 0: A.v_angle has no value" in result.stderr


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        ("{rr: [1]}", "there is no param 'rr' to vary"),
        ("{r: 5}", "r needs its values"),
        ("{r: []}", "r needs its values"),
        ("[r]", "vary must be a mapping"),
        ("{r: [1], R: [2]}", "repeated"),
        ("{r: [0,5, 0,6]}", "write a decimal as 0.5"),
        ("{r: [100 mm, 0.1 m]}", "one value twice"),
        ("{r: [1, 2 +]}", "a value of r: cannot read"),
        ("{r: {from: 1}}", "needs to"),
        ("{r: {from: 1, to: 2, stp: 1}}", "Did you mean 'step'"),
        ("{r: {from: 1, to: 2.5}}", "needs a step"),
        ("{r: {from: 1, to: 2, step: 0}}", "Take a larger step"),
        ("{r: {from: 1, to: 1e99, step: 1e-99}}", "limit of 1,000,000 values"),
        ("{r: {from: 1 cm, to: 20 mm}}", "mixes units"),
        ("{r: {from: pi, to: 20}}", "list the values"),
    ],
)
def test_a_mistake_in_vary_has_its_line(vary, message):
    result = variants(f"{CRANK}vary: {vary}", "--count", 1)
    assert result.exit_code == 2
    assert result.stderr.startswith("task.yaml:7: ")
    assert message in result.stderr


@pytest.mark.parametrize(
    ("text", "flags", "message"),
    [
        (CRANK, "--count 1", "has no `vary`"),
        (CRANK + VARY, "", "--count N or --students"),
        (CRANK + VARY, "--count 1 --students x", "--count N or --students"),
        (CRANK + VARY, "--count 1 -o a.docx", "End it in"),
        (CRANK + VARY, "--count 1 -o no/a.csv", "no folder"),
        (CRANK + VARY, "--count 1 -o a.csv --format json", "Leave out --format"),
        (CRANK + VARY, "--students a.csv -o a.csv", "one of the files that are read"),
        (CRANK + VARY, "--count 1001 -o a.html", "limit of 1,000"),
        (CRANK + VARY + "letters: [r]", "--count 1 --key", "asks for formulas"),
        (CRANK.replace("find: [A.v]", VARY), "--count 1 --key", "no `find`"),
        (CRANK.replace("find: [A.v]", VARY), "--count 1 -o a.xml", "no `find`"),
        (CRANK.replace("w: 10", "w: unknown") + VARY + "known: {A.v: 1}", "--count 1", "unknown"),
    ],
)
def test_what_cannot_be_done_is_said(text, flags, message):
    Path("a.csv").write_text("name\nOne\n")
    result = variants(text, *flags.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_a_damaged_vary_gets_an_answer_or_a_message():
    chance, words = (
        random.Random(0),
        "0 -1 1e14 1e-99 1,5 pi r w from to step [] {} cw mm : , ° rpm",
    )
    for _ in range(150):
        pieces = VARY.replace("{", "{ ").replace(",", " ,").split()
        for k in chance.sample(range(1, len(pieces)), chance.choice((1, 2))):
            pieces[k] = chance.choice(("", f"{pieces[k]} ")) + chance.choice(words.split())
        result = variants(CRANK + " ".join(pieces), "--count", 2, "--key")
        assert result.exit_code in (0, 2, 3) and result.stderr.startswith(("task", "note", "warn"))


def workbook(*lines):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for line in lines:
        book.active.append(line)
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (
            b"Student One\r\n\r\nTwo, Second\r\n",
            [{"student": "Student One"}, {"student": "Two, Second"}],
        ),
        (b"1. One\n2. Two\n", [{"student": "One"}, {"student": "Two"}]),
        (b"name\nOne, A\nTwo, B\n", [{"name": "One, A"}, {"name": "Two, B"}]),
        (
            "Группа М-21\n№;ФИО;Балл\n1;Студент Первый;5\n2;Студент Второй;4\n;Итого;9\n".encode(
                "cp1251"
            ),
            [{"ФИО": "Студент Первый"}, {"ФИО": "Студент Второй"}],
        ),
        (
            b"First name,Last name,Email address,Last access\n"
            b"Same,One,a@example.edu,Never\nSame,One,b@example.edu,Never\n",
            [
                {"First name": "Same", "Last name": "One", "Email address": f"{k}@example.edu"}
                for k in "ab"
            ],
        ),
        (
            workbook(["学号", "姓名"], [2026001, "学生甲"], [2026002, "学生乙"]),
            [{"学号": "2026001", "姓名": "学生甲"}, {"学号": "2026002", "姓名": "学生乙"}],
        ),
    ],
    ids=range(6),
)
def test_lists_of_students_as_they_are_saved(content, expected):
    Path("class").write_bytes(content)
    drawn = rows(variants(CRANK + VARY, "--students", "class"))
    assert [dict(list(row.items())[1:-2]) for row in drawn] == expected


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("One\nTwo\none\n", "class:3: 'one' is on line 1 too"),
        ("name\n", "no students"),
        ("", "no students"),
    ],
)
def test_a_list_that_cannot_be_used(content, message):
    Path("class").write_text(content)
    result = variants(CRANK + VARY, "--students", "class")
    assert result.exit_code == 2
    assert message in result.stderr


@pytest.mark.parametrize(
    ("names", "header", "line"),
    [
        ("Same One\nSame Two\n=Same Three", "Surname,First name", "Same,{}"),
        ("One Same\nTwo Same\nThree Same", "No,Surname,First name", "1,Same,{}"),
        ("Surname,Name\nSame,One\nSame,Two\nSame,Three", "name,surname", "{},Same"),
        ("email\nOne@example.edu\nTwo@example.edu\nThree@example.edu", "Address", "{}@example.edu"),
    ],
)
def test_each_student_is_marked_against_their_own_row(names, header, line):
    Path("class").write_text(names)
    drawn = variants(CRANK + VARY, "--students", "class")
    Path("table.csv").write_text(drawn.stdout)
    speeds = [float(row["r"]) * float(row["w"]) for row in rows(drawn)]
    cells = [line.format(name) for name in ("One", "Two", "Three")]
    cells[2] = "=" * ("=" in names) + cells[2]
    lines = [f"{who},{speed}" for who, speed in zip(cells, speeds, strict=True)][::-1]
    marked, result = marks("\n".join([f"{header},A.v", *lines]), "--variants", "table.csv")
    assert [mark["verdict"] for mark in marked] == ["right"] * 3, result.stderr
    assert len(set(speeds)) == 3


def test_marking_without_the_table_is_warned_of():
    variants(CRANK + VARY, "--count", 1)
    assert "varies r and w, but all are marked" in marks("student,A.v\nOne,1000\n")[1].stderr
    assert "warning" not in marks("student,r,w,A.v\nOne,100,10,1000\n")[1].stderr


def test_the_table_in_other_formats():
    text = CRANK + "vary: {r: [120]}"
    record = json.loads(variants(text, "--count", 1, "--key", "--format", "json").stdout)
    assert record == {"variant": 1, "r": 120, "A.v [mm/s]": 1200}
    table = variants(text, "--count", 1, "--key", "--format", "table", "--lang", "ru").stdout
    assert table.split()[0] == "вариант" and table.split()[-3:] == ["1", "120", "1200"]


def test_a_variant_or_an_address_that_is_another_students_is_warned_of():
    Path("class").write_text("name,email\nOne,one@example.edu\nTwo,two@example.edu\n")
    variants(CRANK + VARY, "--students", "class", "-o", "table.csv")

    def warned(text):
        marked, result = marks(text, "--variants", "table.csv")
        assert marked and "not marked" not in result.stderr
        return result.stderr.count("has other params than")

    assert warned("ФИО,Номер варианта,A.v\nOne,2,1\nTwo,2,1\n") == 1
    assert warned("ID,name,email,A.v\n1,One,two@example.edu,1\n") == 1
    assert warned("name,email,题号,A.v\nOne,one@example.edu,1,1\nGuest,,2,1\n") == 0


def test_a_known_speed_next_to_its_own_dead_point_is_dropped():
    # The piston's speed is about ω·r·sin φ·(1 + r/l·cos φ): 4 % of the crank pin's at 2°.
    text = """params: {phi: 60}
points: {O: [0, 0], B: {near: [9, 0]}}
links: {ground: [O], crank: {OA: 1}, rod: {AB: 4}}
joints: {piston: {type: slider, point: B, line: {through: O, angle: 0}}}
drive: {link: crank, angle: phi, omega: unknown}
known: {B.v: 1 left}
vary: {phi: [2, 10]}
"""
    assert "dead point. With phi = 2: B.v is so small" in variants(text, "--count", 2).stderr
    assert [row["phi"] for row in rows(variants(text, "--count", 1))] == ["10"]


def test_a_bare_value_that_is_set_keeps_its_unit():
    text = CRANK.replace("w: 10", "w: 10 rpm cw").replace("A.v", "crank.omega") + "vary: {r: [1]}"
    (row,) = rows(variants(text, "--count", 1, "--key", "--set", "w=30"))
    assert float(row["crank.omega [rad/s]"]) == pytest.approx(-math.pi, 1e-5)
