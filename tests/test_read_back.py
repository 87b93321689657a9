"""What `analyze`, `explain` and `draw` print as a symbol and a value, `check` takes as right."""

import json
import re

import pytest
from builders import KINDS, build
from helpers import EXAMPLES, run

from planarkin.marking.answers import Rules
from planarkin.marking.marks import Marker, Reply
from planarkin.unknowns.opening import open_study

SOURCES = {
    path.stem: re.sub(r"(?m)^(find|letters):.*", "", path.read_text("utf-8")) for path in EXAMPLES
}
SOURCES.update({kind.__name__: json.dumps(build(kind, 3).file()) for kind in KINDS})
every_mechanism = pytest.mark.parametrize("text", SOURCES.values(), ids=SOURCES)
FIELDS = {"ω": "omega", "α": "alpha", "Coriolis": "coriolis"}
MODEL = {
    "reduced inertia": "inertia",
    "its derivative": "d_inertia",
    "reduced load": "load",
    "effort of the drive": "effort",
    "flywheel": "flywheel",
    "fluctuation of speed": "fluctuation",
    "constant torque": "mean_effort",
    "mean power": "mean_power",
    "swing of the surplus work": "energy_swing",
    "textbook's flywheel": "flywheel_estimate",
}


def printed(text, command, *flags):
    result = run(command, "-", *flags, stdin=text, env={"COLUMNS": "5000"})
    assert result.exit_code == 0, result.stderr
    return result.stdout


def assert_right(text, replies):
    marks = Marker(open_study(text), Rules(signed=False)).marks(None, replies)
    assert [(m.quantity, m.given, m.hint) for m in marks if m.verdict != "right"] == []


def tables(page):
    """Yield the header and the rows of each Markdown table."""
    for block in re.findall(r"(?m)(?:^\|.*\n)+", page):
        header, _, *rows = (
            line[2:-2].replace("\\", "").split(" | ") for line in block.splitlines()
        )
        yield [re.fullmatch(r"(.*?)(?: \((.*)\))?", cell).groups("") for cell in header], rows


@every_mechanism
@pytest.mark.parametrize("flags", [[], ["--exact", "--units", "in"]], ids=["plain", "exact"])
def test_each_cell_of_analyze(text, flags):
    replies = []
    for header, rows in tables(printed(text, "analyze", "--format", "markdown", *flags)):
        for name, *cells in rows:
            if header[0][0] == "quantity":
                replies.append(
                    Reply(f"drive.{MODEL[name]}" if name in MODEL else name, " ".join(cells))
                )
                continue
            for k, ((title, unit), cell) in enumerate(zip(header[1:], cells, strict=True)):
                field = (
                    f"{header[k][0]}_angle" if title == "direction" else FIELDS.get(title, title)
                )
                replies += [Reply(f"{name}.{field}", cell, unit)] * (title != "link")
    assert len(replies) > 30
    assert_right(text, replies)


@every_mechanism
def test_each_line_of_a_solution_that_gives_a_field(text):
    study, page = open_study(text), printed(text, "explain")
    lines = [line for item in re.findall(r"(?m)^  - (.*)", page) for line in item.split("; ")]
    lines = [part for line in lines for part in re.split(r", (?=[ynωαvaz]_\w+(?:\^s)? = )", line)]
    named = [(line.split(" = ")[0], line) for line in lines if " if " not in line]
    # A line that ends in a unit, a sense or a direction is a result; the others are equations.
    results = [(n, line) for n, line in named if re.search(r"= −?[\d.e+-]+( [a-z]|°$)", line)]
    replies = [Reply(name, line) for name, line in results if "_" in name and study.find(name)]
    answers = re.findall(r"(?:- |; )(\S+) = ", page.split("\nAnswer\n")[1])
    unread = [symbol for symbol in answers if not study.find(symbol)]
    assert unread == [] or "distance:" in text  # a cylinder's sliding is its drive's, and no field
    assert len(replies) > 8
    assert_right(text, replies)


@every_mechanism
def test_each_segment_of_a_polygon_that_is_a_field(text):
    study, replies = open_study(text), []
    for header, rows in tables(printed(text, "draw", "--format", "markdown")):
        for symbol, _, _, _, value, _, direction in rows:
            heading = f" at {direction.replace(' ', '° ')}" * (direction != "–")
            replies += [Reply(symbol, f"{value} {header[4][1]}{heading}")] * bool(
                study.find(symbol)
            )
    assert len(replies) > 1
    assert_right(text, replies)
