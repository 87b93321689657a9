"""From lists as they really arrive to grades and feedback."""

import csv
import datetime
import io
import json
import os

import openpyxl
import pytest
from helpers import CASES, ROOT, run

import planarkin

LISTS = CASES / "marking"
SHAPER = (ROOT / "mechanisms" / "shaper.yaml").read_text("utf-8")
# A crank pin has v = 10·r and a_t = 5·r, in mm.
CRANK = """units: mm
params: {r: 100}
points: {O: [0, 0]}
links: {ground: [O], crank: {OA: r}}
drive: {link: crank, angle: 60, omega: 10, epsilon: 5}
"""
FIND = "find: {A.v: {unit: m/s, points: 2, tol: 5%, column: Response 1}, A.a_t: {}}\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in {"crank": CRANK, "asked": CRANK + FIND, "shaper": SHAPER}.items():
        save(f"{name}.yaml", text)


def save(name, content):
    os.makedirs(os.path.dirname(name) or ".", exist_ok=True)
    with open(name, "wb") as file:
        file.write(content.encode() if isinstance(content, str) else content)
    return name


def check(content, *flags, file="crank.yaml"):
    return run("check", file, "--answers", save("list.csv", content), *flags)


def records(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def percents(content, *flags, **options):
    result = check(content, "--scores", "--format", "json", *flags, **options)
    return {record["student"]: record["percent"] for record in records(result)}


def verdict(quantity, answer):
    text = f"student\t{quantity}\nOne\t{answer}\n"
    return records(check(text, "--format", "json", file="shaper.yaml"))[0]["verdict"]


def book_of(*sheets, merged=()):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    for cells in merged:
        book.worksheets[1].merge_cells(cells)
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("quantity", "answers", "expected"),
    [
        # The shaper's ram has 1289 mm/s to the left; its lever 2.175 rad/s and 10.62 rad/s².
        (
            "D.v",
            "v_D = 1.29 m/s|1.29 ms-1|1.29 m s^-1|129 cms⁻¹|1289 mm/s at 180°|1289 ∠180°",
            "right",
        ),
        ("D.v", "1289 mm/s at 90°|1289 at 178°|1.20 m/s", "wrong"),
        ("D.v", "v_C = 1.29 m/s|1/5/2026|01.май", "unreadable"),
        ("D.vx", "-1289 left|-1289 ←|1289 <-", "right"),
        ("D.vx", "-1289 right", "wrong"),
        ("lever.omega", "2.17 /s|2.17/s|ω3 = 2.175 rad/s (ccw)|2.2", "right"),
        ("lever.omega", "-2.17 cw|2.20", "wrong"),
        ("lever.omega", "-2.17 ccw|2.17 at 90°", "unreadable"),
        ("lever.alpha", "11|10.6|1.1e1", "right"),
        ("lever.alpha", "11.0|11.00|1.10e1", "wrong"),
        ("crank.angle", "30.5|390|-330|0.52 rad", "right"),
        ("crank.angle", "31|30.6|1 rad", "wrong"),
    ],
)
def test_answers_as_they_are_typed(quantity, answers, expected):
    verdicts = {answer: verdict(quantity, answer) for answer in answers.split("|")}
    assert verdicts == dict.fromkeys(verdicts, expected)


def test_a_direction_near_a_whole_turn_is_no_easier():
    text = "student,crank.angle\nOne,354\nTwo,357\nThree,-3.4\n"
    save("late.yaml", CRANK.replace("60", "357"))
    assert percents(text, file="late.yaml") == {"One": 0, "Two": 100, "Three": 100}


def test_a_moodle_export_goes_to_grades_and_feedback():
    columns = "--column", "Response 1=D.v [m/s]", "--column", "Response 2=lever.omega"
    flags = *columns, "--scores", "--feedback", "pages", "-o", "grades.csv"
    result = check((LISTS / "moodle.csv").read_bytes(), *flags, file="shaper.yaml")
    assert "the student is 'Surname' and 'First name'" in result.stderr
    assert "'Overall average' is no student" in result.stderr
    with open("grades.csv", "rb") as file:
        assert file.read(3) == b"\xef\xbb\xbf"
        rows = list(csv.DictReader(io.StringIO(file.read().decode())))
    grades = [(row["Email address"], row["points"], row["feedback"]) for row in rows]
    assert grades == [("one@example.edu", "2", ""), ("two@example.edu", "1", "D.v: wrong.")]
    assert list(rows[0])[-2:] == ["points", "feedback"]
    assert sorted(os.listdir("pages")) == ["Same One.html", "Same Two.html"]


@pytest.mark.parametrize(("attempt", "second"), [("last", 100), ("first", 0), ("best", 100)])
def test_a_form_names_students_by_address_and_counts_one_attempt(attempt, second):
    flags = "--column", "Your crank=r", "--column", "1.=D.v", "--attempt", attempt
    scores = percents((LISTS / "forms.csv").read_bytes(), *flags, file="shaper.yaml")
    assert scores == {"one@example.edu": 100, "two@example.edu": second}


@pytest.mark.parametrize(
    ("text", "flags", "expected"),
    [
        ("name,group,A.v\nLi,1,1000\nLi,2,5\n", [], {"Li 1": 100, "Li 2": 0}),
        ("№,Кто,A.v\n1,Один О.,1000\n1,Два Д.,5\n", [], {"1 Один О.": 100, "1 Два Д.": 0}),
        ("who,mail,A.v\nA,a@x,5\nA,b@x,5\nA,A@X,1000\n", [], {"A a@x": 100, "A b@x": 0}),
        ("mail,name,A.v\na@x,One,5\na@x,one o,1000\n", [], {"a@x": 100}),
        (
            "a,b,A.v\nx y,z,1000\nx,y z,5\n",
            ["--student", "a", "--student", "b"],
            {"x y z": 100, "x y z (row 3)": 0},
        ),
        ("A.v,id\n1000,7\n", ["--student", "id"], {"7": 100}),
        ("Отметка времени,Фамилия,A.v\n04.10.2026 10:15,Один,1000\n", [], {"Один": 100}),
        ("student,A.v\nOne,1000\nИтого:,1000\n", [], {"One": 100}),
        ('student,A.v\n"On\x1b[2J\x9be",1000\n', [], {"On [2J e": 100}),
    ],
)
def test_who_is_who(text, flags, expected):
    assert percents(text, *flags) == expected


def test_a_row_for_each_answer():
    text = (
        "student,quantity,answer\nOne,r,50\nOne,A.v,1\nTwo,A.a_t,500\nOne,v_A [m/s],0.5\nTwo,Q,1\n"
    )
    assert percents(text) == {"One": 50, "Two": 50}
    assert percents(text, "--attempt", "first") == {"One": 0, "Two": 50}
    assert "list.csv:6: Two: 'Q' is no quantity" in check(text).stderr


def test_a_column_of_numbers_that_is_not_used_is_a_warning():
    text = "student,Crank length (mm),variant,time taken,A.v\nOne,50 mm,2,10 mins,500\n"
    said = check(text).stderr
    assert [line.split("'")[1] for line in said.splitlines() if "holds numbers" in line] == [
        "Crank length (mm)",
        "variant",
    ]
    assert "params as in the file: r." in said
    result = check(text, "--column", "Crank=r", "--column", "variant=ignore")
    assert (result.exit_code, "warning" in result.stderr) == (0, False)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--column", "Response=A.v"], "fits the columns 'Response 1' and 'Response 10'"),
        (["--column", "Reply=A.v", "--column", "Response 1=A.v"], "is no column"),
        (["--column", "Response 1=Q.v"], "no quantity or param"),
        (["--column", "Response 1=A.v", "--student", "Name"], "is no column"),
        (["--column", "Response 1=A.v", "-o", "list.csv"], "one of the files that are read"),
        (["--column", "Response 1=A.v", "-o", "marks.doc"], "End it in .csv"),
        ([], "--column"),
    ],
)
def test_flags_that_do_not_fit_the_list_are_refused(flags, cause):
    result = check("student,Response 1,Response 10\nOne,1000,2\n", *flags)
    assert result.exit_code == 2 and cause in result.stderr


def test_variants_by_number_by_student_and_on_a_second_sheet():
    rows = [["student", "variant", "A.v"], ["One", 2, 500], ["Two", 1, 500], ["Three", 9, 500]]
    text, expected = (
        "".join(",".join(map(str, row)) + "\n" for row in rows),
        {"One": 100, "Two": 0, "Three": 0},
    )
    table = save("table.csv", "Variant;r, cm\n01;10,0\n02;5,0\n")
    assert percents(text, "--variants", table) == expected
    assert "'9' is not in the table of variants" in check(text, "--variants", table).stderr
    assert percents(text, "--variants", save("own.csv", "student,r\none,50\nTwo,100\n")) == expected
    book = book_of(rows, [["variant", "r"], [1, 100], [2, 50]])
    assert percents(book) == percents(book, "--variants", "list.csv") == expected
    twice = save("twice.csv", "variant,r\n1,100\n1,50\n")
    assert "twice.csv:3: '1' has two different rows" in check(text, "--variants", twice).stderr


def test_a_workbooks_merged_cells_dates_and_empty_formulas():
    rows = [
        ["student", "r", "A.v"],
        ["One", 50, 500],
        ["Two", None, 500],
        ["Three", 100, datetime.date(2026, 5, 1)],
    ]
    result = check(book_of(rows, merged=["B2:B3"]), "--format", "json")
    assert [record["verdict"] for record in records(result)] == ["right", "right", "unreadable"]
    assert "is a date" in result.stderr
    marks = records(check((LISTS / "empty_formulas.xlsx").read_bytes(), "--format", "json"))
    assert [mark["verdict"] for mark in marks] == ["right", "right", "right", "missing"]


def test_find_sets_the_questions_units_points_and_tolerance():
    text = "student,Response 1,A.x\nOne,1.04,3\nTwo,1.06,50\n"
    result = check(text, "--scores", "--format", "json", file="asked.yaml")
    assert [(r["points"], r["missing"], r["total"]) for r in records(result)] == [
        (2, 1, 2),
        (0, 1, 2),
    ]
    assert "not marked: 'A.x'" in result.stderr and "in no column: A.a_t" in result.stderr


def test_find_comes_first_in_analyze_and_last_in_a_solution():
    page = run("analyze", "asked.yaml", "--units", "cm").stdout
    first = page[: page.index("Positions")].split()
    assert first[-6:] == ["A.v", "1", "m/s", "A.a_t", "50", "cm/s²"]
    assert records(run("analyze", "asked.yaml", "--format", "json"))[0]["find"] == pytest.approx(
        {"A.v": 1000, "A.a_t": 500}
    )
    assert (
        run("analyze", "asked.yaml", "--format", "csv")
        .stdout.splitlines()[1]
        .endswith("A,v,1000,mm/s")
    )
    assert run("explain", "asked.yaml").stdout.endswith(
        "v_A = 1000 mm/s = 1 m/s, at 150° ↖\n  - a_A^t = 500 mm/s², at 150° ↖\n"
    )
    speeds = run("explain", "-", stdin=CRANK + "find: [ω1]").stdout
    assert speeds.endswith("ω_1 = 10 rad/s (ccw)\n") and "Accelerations" not in speeds
    assert planarkin.load("asked.yaml").analyze()["A.v"] == pytest.approx(1000)


@pytest.mark.parametrize(
    ("find", "cause"),
    [
        ("[Q.v]", "no quantity"),
        ("[A.v, v_A]", "twice"),
        ("{A.v: {unit: rpm}}", "a speed belongs here"),
        ("{A.v: {tol: 5}}", "no tolerance"),
        ("{A.v: {points: -1}}", "negative"),
    ],
)
def test_a_mistake_in_find_has_its_line(find, cause):
    result = run("analyze", "-", stdin=f"{CRANK}find: {find}")
    assert result.exit_code == 2 and "<stdin>:6: " in result.stderr and cause in result.stderr


def test_a_folder_is_marked_against_the_teachers_file():
    save("work/whole.yaml", CRANK + "answers: {A.v: 1 m/s, A.a_t: 500}")
    save("work/one answer.yaml", CRANK + "answers: {v_A: 1 m/s}")
    save("work/shorter.yaml", CRANK.replace("100", "50") + "answers: {A.v: 0.5 m/s, A.a_t: 250}")
    save("work/sub/essay.docx", b"PK\x03\x04")
    save("work/.hidden", "")
    expected = {"whole": 100, "one answer": 50, "shorter": 0, "sub/essay": 0}
    for file in ("crank.yaml", "asked.yaml"):
        result = run("check", file, "--answers", "work", "--scores", "--format", "json")
        assert {record["student"]: record["percent"] for record in records(result)} == expected
        assert "essay.docx: sub/essay's file is not marked" in result.stderr


@pytest.mark.parametrize("hide", [False, True])
def test_a_feedback_page_has_its_own_variant_and_keeps_names_as_text(hide):
    check(
        "student,r,A.v\n../<b>One,73,7300\ncon,100,1000\n",
        "--feedback",
        "pages",
        *["--hide"] * hide,
    )
    assert sorted(os.listdir("pages")) == ["_b_One.html", "_con.html"]
    with open("pages/_b_One.html", encoding="utf-8") as file:
        page = file.read()
    assert "../&lt;b&gt;One" in page and "another length unit" in page
    assert ("730&nbsp;mm/s" in page, "730 mm/s" in page) == (not hide, not hide)


def test_a_workbook_of_scores_keeps_text_as_text():
    check("student,A.v\n=1+1,1000\n王一,5\n", "--scores", "-o", "grades.xlsx")
    sheet = openpyxl.load_workbook("grades.xlsx").active
    assert [(c.value, c.data_type) for c in sheet["A"]] == [
        ("student", "s"),
        ("=1+1", "s"),
        ("王一", "s"),
    ]
    assert [cell.value for cell in sheet["G"]] == ["percent", 100, 0]


def verdicts(*words):
    result = run("check", *words, "--format", "json")
    return [json.loads(line) for line in result.stdout.splitlines()], result.stderr


def test_an_address_joins_the_variants_under_any_header_and_absentees_are_counted():
    save("table.csv", "Name,Email,r\nAl One,a@x.edu,50\nAl One,b@x.edu,70\nBo Two,c@x.edu,90\n")
    save("form.csv", "Your address,Name,A.v\nb@x.edu,Al One,700 mm/s.\na@x.edu,A. One,500.\n")
    marks, told = verdicts("crank.yaml", "--answers", "form.csv", "--variants", "table.csv")
    assert [mark["verdict"] for mark in marks] == ["right", "right"]
    assert "1 gave no answers" in told


def test_a_unit_is_named_in_a_hint_only_for_an_answer_in_the_file_s():
    save("list.csv", "student,A.v\nOne,1\nTwo,0.001 m/s\n")
    first, second = (mark["hint"] for mark in verdicts("crank.yaml", "--answers", "list.csv")[0])
    assert first.endswith("such as m") and second.endswith("another length unit")


def test_a_handout_s_symbols_of_forces_head_the_columns():
    """A 2 kg collar at 1 m on a steady arm: 2·m·ω·v across the arm, and m·ω²·r along it."""
    save(
        "arm.yaml",
        "points: {O: [0, 0]}\nlinks: {ground: [O], arm: {OE: 2}}\n"
        "joints: {collar: {type: slider, point: B, guide: arm, line: OE, mass: 2}}\n"
        "drive: [{link: arm, angle: 0, omega: 3}, {joint: collar, s: 1, v: 0.5}]\n"
        "find: [drive.effort, drive2.effort, O.force]",
    )
    save("list.csv", "student,M_1^b,P_2^b,R_01\nOne,6 N.m,18 newtons,R_01 = 18.97 N\n")
    marks, _ = verdicts("arm.yaml", "--answers", "list.csv")
    assert [mark["verdict"] for mark in marks] == ["right"] * 3
