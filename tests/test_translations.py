"""The catalogues are whole, every command speaks them, and data for programs does not change."""

import json
import re
import sys

import polib
import pytest
from helpers import CASES, EXAMPLES, ROOT, run, stem
from messages import literals, wanted

from planarkin.language.catalogue import CASES as NOUN_CASES
from planarkin.language.catalogue import loaded

FOREIGN = ("ru", "zh")
MECHANISMS = ROOT / "mechanisms"
SHAPER = MECHANISMS / "shaper.yaml"
WIDE = {"COLUMNS": "2000"}
# Symbols and units pass through the catalogue too, and most of those stay as they are.
OPTIONAL = {"symbol", "superscript", "function", "friction", "unit"}
RUSSIAN = """
name: Кулиса
units: mm
points: {B: [0, 0], O: [0, 300], C: {near: [150, 550]}, D: {near: [-50, 600]}}
links:
  ground: [O, B]
  кривошип: {OA: 120}
  кулиса: {BC: 580, inertia: 0.5}
  тяга: {CD: 200}
joints:
  камень: {type: slider, point: A, guide: кулиса, line: BC}
  резец: {type: slider, point: D, line: {through: [0, 600], angle: 0}, mass: 40}
gravity: 9.81
drive: {link: кривошип, angle: 30, omega: 90 rpm}
answers: {D.v: 128.9, кулиса.omega: -2.175}
"""


def blanks(text):
    return set(re.findall(r"{(\w+)[:}]", text))


def mismatched(messages):
    return [
        source
        for (context, source), text in messages.items()
        for form in text.split("|")
        if blanks(form) != blanks(source) | ({"number"} if context == "numbered" else set())
    ]


@pytest.mark.parametrize("code", FOREIGN)
def test_every_message_of_the_source_is_translated(code):
    needed = wanted()
    assert len(needed) > 500
    assert sorted(needed - set(loaded(code).messages)) == []


@pytest.mark.parametrize("code", FOREIGN)
def test_a_translation_has_the_blanks_of_its_message(code):
    assert mismatched(loaded(code).messages) == []
    assert mismatched({("", "at {point}"): "в {pont}"}) == ["at {point}"]


@pytest.mark.parametrize("code", FOREIGN)
def test_a_catalogue_has_nothing_stale_or_malformed(code):
    entries = polib.pofile(str(ROOT / "planarkin" / "language" / f"{code}.po"))
    known = literals() | {text for _, text in wanted()}
    assert [
        e.msgid for e in entries if e.msgid not in known | {e.msgstr} and e.msgctxt not in OPTIONAL
    ] == []
    assert len(entries) == len(loaded(code).messages)
    assert {entry.msgstr.count("|") for entry in entries} <= {0, len(NOUN_CASES) - 1}
    for entry in entries:
        own, source = (
            set(re.findall(r"{\w+:(\w+)}", text)) for text in (entry.msgstr, entry.msgid)
        )
        assert own <= source | set(NOUN_CASES)


class Watched(dict):
    """Messages that note what they are asked for and do not have."""

    def get(self, key, default=None):
        if key not in self and key[0] not in OPTIONAL and re.search("[a-z]{2}", key[1]):
            self.missed.add(key)
        return super().get(key, default)


@pytest.mark.parametrize("path", [*EXAMPLES, *sorted(CASES.glob("dynamics/sp*.yaml"))], ids=stem)
def test_no_command_asks_for_a_message_that_is_missing(tmp_path, monkeypatch, path):
    messages = Watched(
        {k: v for k, v in loaded("ru").messages.items() if k in loaded("zh").messages}
    )
    messages.missed = set()
    watched = loaded("ru")._replace(messages=messages)
    monkeypatch.setattr(sys.modules["planarkin.cli.main"], "loaded", lambda _: watched)
    (tmp_path / "class.csv").write_text("student,ω1,A.v\nLi,7,1\n", "utf-8")
    picture = ("-o", tmp_path / "out.svg")
    for command, *flags in (
        ("analyze", "--forces"),
        ("analyze", "--analogues"),
        ("structure",),
        ("sweep", "--summary"),
        ("explain", "--forces"),
        ("explain", "--method", "centres"),
        ("explain", "--method", "projection"),
        ("draw", "--dimensions", *picture),
        ("draw", "--show", "centres", *picture),
        ("draw", "--format", "table"),
        ("check", "--answers", tmp_path / "class.csv"),
    ):
        assert run(command, path, *flags, "--lang", "ru").exit_code in (0, 1, 2, 3)
    assert messages.missed == set()


@pytest.mark.parametrize("code", FOREIGN)
@pytest.mark.parametrize(
    "words",
    [
        "analyze --forces",
        "explain --forces",
        "explain --method centres",
        "explain --method components",
        "structure",
        "sweep --summary",
        "draw --format table",
        "check",
    ],
)
def test_no_english_is_left(code, words):
    command, *flags = words.split()
    done = run(command, "-", *flags, "--lang", code, stdin=RUSSIAN, env=WIDE)
    page = re.sub(
        r"\w*[._]\w+|--\w+|near:|ground", "", done.stdout + done.stderr
    )  # names to be typed
    assert len(page) > 200
    assert set(re.findall("[a-z]{4,}", page)) - {"arcsin", "arctan", "arctg"} == set()


@pytest.mark.parametrize("code", FOREIGN)
@pytest.mark.parametrize(
    "words",
    [
        "analyze --forces --format json",
        "analyze --format csv",
        "analyze --get B.v,rod.motion",
        "structure --format json",
        "sweep --summary --format json",
        "sweep --format json",
        "sweep --format csv",
    ],
)
def test_data_for_programs_is_the_same_in_every_language(code, words):
    command, *flags = words.split()
    english, other = (
        run(command, MECHANISMS / "engine.yaml", *flags, "--lang", one) for one in ("en", code)
    )
    assert (other.exit_code, other.stdout) == (0, english.stdout)


@pytest.mark.parametrize("code", FOREIGN)
def test_a_verdict_stays_and_its_hint_is_translated(code):
    words = ("check", "-", "--format", "json", "--lang")
    english, other = (
        json.loads(run(*words, one, stdin=RUSSIAN).stdout.splitlines()[1]) for one in ("en", code)
    )
    assert {key for key in english if english[key] != other[key]} == {"hint"}


@pytest.mark.parametrize(
    ("flags", "variable", "word"),
    [
        ((), "ru_RU.UTF-8", "Дано"),
        (("--lang", "zh"), "ru", "已知"),
        (("--lang", "en"), "ru", "Given"),
        ((), "", "Given"),
    ],
)
def test_the_flag_wins_over_the_variable(flags, variable, word):
    assert word in run("explain", SHAPER, *flags, env={"PLANARKIN_LANG": variable}).stdout


def test_an_unknown_language_is_refused():
    done = run("analyze", SHAPER, "--lang", "fr")
    assert done.exit_code == 2 and "en, ru or zh" in done.stderr


@pytest.mark.parametrize(
    ("code", "words"),
    [
        (
            "ru",
            ["Найти", "Ответ", "кулисы 3", "переносн", "Жуковского", "9,425 рад/с", "ε_3", "^τ"],
        ),
        ("zh", ["已知", "动点", "动系", "牵连", "科氏", "大小", "方向", "导杆", "r/min", "α_3"]),
    ],
)
def test_a_solution_has_the_words_of_its_tradition(code, words):
    page = run("explain", SHAPER, "--lang", code, env=WIDE).stdout
    assert [word for word in words if word not in page] == []


@pytest.mark.parametrize("code", FOREIGN)
@pytest.mark.parametrize(
    ("old", "new"),
    [("CD: 200", "CD: 2"), ("omega:", "omeg:"), ("guide: кулиса", "guide: кулис"), ("}\n", "\n")],
)
def test_a_common_refusal_is_translated(code, old, new):
    done = run("analyze", "-", "--lang", code, stdin=RUSSIAN.replace(old, new, 1))
    assert done.exit_code in (2, 3)
    assert not re.search(r"\b(the|is|of|to|mean)\b", done.stderr)
