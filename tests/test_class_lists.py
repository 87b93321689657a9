"""Class lists, as spreadsheets and teachers really save them."""

import csv
import io
import json

import openpyxl
import pytest
from helpers import ROOT, run

MECHANISM = ROOT / "mechanisms" / "crank_slider.yaml"
# The crank pin has v = 10·r and a_t = 5·r, in mm.
ROWS = [
    ["student", "r", "A.v [m/s]", "A.a_t", "group"],
    ["Первый", "100", "1.0", "500", "a"],
    ["Второй", "125", "1.250", "62.5", "a"],
    ["Третий", "80.5", "0.805", "", "b"],
]
VERDICTS = ["right", "right", "right", "wrong", "right", "missing"]


def text_of(rows, separator=","):
    return "".join(separator.join(row) + "\n" for row in rows)


def check(tmp_path, content, *flags, files=(MECHANISM,), name="class.csv"):
    path = tmp_path / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return run("check", *files, "--answers", path, *flags)


def verdicts(tmp_path, content, **options):
    result = check(tmp_path, content, "--format", "json", **options)
    return [json.loads(line).get("verdict") for line in result.stdout.splitlines()]


def workbook(rows):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Homework 3"])
    for row in rows:
        book.active.append([None, *(float(c) if c[:1].isdigit() else c or None for c in row)])
    book.save(stream)
    return stream.getvalue()


CLEAN, RUSSIAN = (
    text_of(ROWS),
    text_of(ROWS, ";").replace("0.", "0,").replace("1.", "1,").replace("2.", "2,"),
)
SAVED = {
    "clean": CLEAN,
    "tabs": text_of(ROWS, "\t"),
    "semicolons and decimal commas": RUSSIAN,
    "quoted decimal commas": '"' + RUSSIAN.replace(";", '","').replace("\n", '"\n"')[:-1],
    "BOM and CRLF": CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16": text_of(ROWS, "\t").encode("utf-16"),
    "Windows-1251": RUSSIAN.replace("m/s", "м/с").encode("cp1251"),
    "GBK": CLEAN.replace("student", "学生").replace("Первый", "甲同学").encode("gbk"),
    "sep line": "sep=;\n" + RUSSIAN,
    "title and empty rows": "Homework 3, due Friday\n\n" + CLEAN.replace("\n", "\n,,,,\n"),
    "stray spaces": text_of(ROWS, " , "),
    "letter case": CLEAN.replace("r,A.v [m/s],A.a_t", "R,a.V [M/S],a.A_T"),
    "textbook header": CLEAN.replace("A.v [m/s]", '"v_A, m/s"').replace(",r,", ",r (mm),"),
    "units after a slash": CLEAN.replace(" [m/s]", "/(m·s⁻¹)").replace(",r,", ",r/mm,"),
    "a row of units": CLEAN.replace(" [m/s]", "").replace("group\n", "group\n,mm,m/s,,\n"),
    "a repeated header": text_of([*ROWS[:2], ROWS[0], *ROWS[2:]]),
    "units in cells": CLEAN.replace(",1.0,", ",100cm/s,").replace(",125,", ",12.5 cm,"),
    "formulas": CLEAN.replace(",500,", ",250√4,").replace(",1.250,", ",0.398π,"),
    "trailing separators": CLEAN.replace("\n", ",\n"),
    "xlsx": workbook(ROWS),
}


@pytest.mark.parametrize("way", SAVED)
def test_every_way_of_saving_gives_the_same_marks(tmp_path, way):
    assert verdicts(tmp_path, SAVED[way]) == VERDICTS


def test_a_bad_row_spoils_no_other(tmp_path):
    text = (
        CLEAN + "Fourth,900,9,4500,b\nFifth,wide,1,1,b\nSixth,100,1,0,500,b\nLast,100,oops,500,b\n"
    )
    result = check(tmp_path, text, "--format", "json")
    marks = [json.loads(line) for line in result.stdout.splitlines()]
    assert [mark["verdict"] for mark in marks] == VERDICTS + ["unreadable"] * 7 + ["right"]
    assert result.exit_code == 3
    for line, cause in ((5, "cannot close"), (6, "wide"), (7, "decimal comma"), (8, "oops")):
        assert f"class.csv:{line}: " in result.stderr
        assert cause in result.stderr


def test_scores_and_the_most_missed_question(tmp_path):
    rows = list(
        csv.DictReader(io.StringIO(check(tmp_path, CLEAN, "--scores", "--format", "csv").stdout))
    )
    assert [(row["student"], row["right"], row["total"], row["group"]) for row in rows] == [
        ("Первый", "2", "2", "a"),
        ("Второй", "1", "2", "a"),
        ("Третий", "1", "2", "b"),
    ]
    assert "Most of the class missed A.a_t" in check(tmp_path, CLEAN).stdout


def test_names_stay_text_in_csv_and_numbers_stay_numbers(tmp_path):
    text = "student,A.vx,note\n=1+1,-866,@x\n-5,-866 mm/s,-2\n"
    rows = list(csv.DictReader(io.StringIO(check(tmp_path, text, "--format", "csv").stdout)))
    assert [(row["student"], row["given"], row["note"]) for row in rows] == [
        ("'=1+1", "-866", "'@x"),
        ("'-5", "'-866 mm/s", "-2"),
    ]
    assert float(rows[0]["expected"]) == pytest.approx(-500 * 3**0.5)


def test_a_misspelt_column_is_warned_of_and_an_ordinary_one_is_not(tmp_path):
    result = check(tmp_path, "student,A.v,rod.omgea,group\nOne,1000,1,a\n")
    assert result.exit_code == 0
    assert "Did you mean 'rod.omega'?" in result.stderr
    assert "group" not in result.stderr


def test_a_param_inside_a_longer_header_is_warned_of(tmp_path):
    assert "Did you mean 'r'?" in check(tmp_path, "student,radius r,A.v\nOne,50,500\n").stderr


def test_a_hidden_sheet_is_passed_over_and_a_second_one_is_named(tmp_path):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for name, answer in (("old", 1), ("first", 1000), ("second", 2)):
        sheet = book.create_sheet(name)
        sheet.append(["student", "A.v"])
        sheet.append([name, answer])
    book["old"].sheet_state = "hidden"
    book.save(stream)
    result = check(tmp_path, stream.getvalue())
    assert result.exit_code == 0
    assert "only the sheet 'first' is marked, not 'second'" in result.stderr


def test_a_file_column_picks_the_mechanism(tmp_path):
    (tmp_path / "own.yaml").write_text(MECHANISM.read_text().replace("r: 100", "r: 50"))
    text = "student,file,A.v,D.vy\nI,crank_slider,1000,\nII,own.yaml,500,\nIII,shaper.yaml,1131,0\n"
    files = MECHANISM, ROOT / "mechanisms" / "shaper.yaml"
    assert verdicts(tmp_path, text, files=files) == ["right"] * 4


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("student,grade\nOne,5\n", "no row names a quantity"),
        ("student,r\nOne,5\n", "no column is an answer"),
        ("r,A.v\n100,1000\n", "must name the student"),
        ("student,A.v,v_A\nOne,1,1\n", "repeated"),
        ("student,A.v [furlongs]\nOne,1\n", "not a unit"),
        ("student,A.v\n", "no students"),
        ("student,A.v\nOne,1\nstudent,B.v\nTwo,1\n", "second, different header"),
        ("student,A.v\n" + "One,1\n" * 20_001, "limit of 20,000 rows"),
        (b"PK\x03\x04 and no more", "not an .xlsx"),
    ],
    ids=lambda value: value[:24],
)
def test_a_list_that_cannot_be_understood_is_refused(tmp_path, content, cause):
    result = check(tmp_path, content)
    assert result.exit_code == 2
    assert cause in result.stderr


def test_a_lone_comma_before_three_digits_is_ambiguous(tmp_path):
    result = check(tmp_path, "student;A.v\nOne;1,000\n")
    assert "unreadable" in result.stdout
    assert "thousands" in result.stderr


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_many_variants_are_marked_alike_in_several_processes_and_in_one(tmp_path, lang):
    """A list on stdin cannot be read again, so it is not shared out."""
    rows = [
        f"s{k},{900 if k % 70 == 69 else 90 + k / 8},{'?!' if k % 50 else 1},19.7"
        for k in range(220)
    ]
    text, path = "\n".join(["student,r,D.v,lever.alpha", *rows]), tmp_path / "list.csv"
    path.write_text(text, encoding="utf-8")
    words = "check", ROOT / "mechanisms" / "shaper.yaml", "--format", "csv", "--lang", lang
    alone, several = run(*words, "--answers", "-", stdin=text), run(*words, "--answers", path)
    assert (several.exit_code, several.stdout) == (alone.exit_code, alone.stdout)
    assert several.stderr.replace(str(path), "<stdin>") == alone.stderr
    assert several.stdout.count("\n") == 441
