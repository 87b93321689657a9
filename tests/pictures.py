"""Reads a picture back from its SVG, as a ruler would."""

import re
from functools import cache
from itertools import combinations
from xml.etree import ElementTree

from helpers import run
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextToPath

SVG = "{http://www.w3.org/2000/svg}"

ODD_TITLE = r"曲柄滑块 Кривошип $a_1$ <b>&amp; \frac{ </script>"
ODD_LINK = "_кри$во$<u>шип"
ODD = f"""
name: '{ODD_TITLE}'
points: {{O: [0, 0], Б: {{near: [4, 0]}}}}
links: {{ground: [O], '{ODD_LINK}': {{OA: 1}}, 连杆: {{AБ: 3}}}}
joints: {{'<i>п"': {{type: slider, point: Б, line: {{through: O, angle: 0}}}}}}
drive: {{link: '{ODD_LINK}', angle: 60, omega: 2}}
"""


@cache
def extent(text):
    """Return the width, height and descent of a text of size 1, from its glyphs."""
    font = FontProperties(family="DejaVu Sans", size=100)
    return [size / 100 for size in TextToPath().get_text_width_height_descent(text, font, False)]


class Drawing:
    """Places are complex numbers in millimetres, with y up."""

    def __init__(self, svg):
        self.root = root = ElementTree.fromstring(svg)
        self.width, self.height = map(float, root.get("viewBox").split()[2:])
        assert float(root.get("width").removesuffix("mm")) == self.width
        assert float(root.get("height").removesuffix("mm")) == self.height
        self.texts = ["".join(text.itertext()) for text in root.iter(f"{SVG}text")]
        self.lines = {}
        for path in root.iter(f"{SVG}path"):
            pairs = re.findall(r"[ML](\S+) ([^MLZ]+)", path.get("d"))
            points = [complex(float(x), -float(y)) for x, y in pairs]
            self.lines.setdefault(path.get("data-name"), []).append(points)
        self.circles = [
            (complex(float(circle.get("cx")), -float(circle.get("cy"))), float(circle.get("r")))
            for circle in root.iter(f"{SVG}circle")
        ]

    def scale(self, letter):
        """Return the scale factor that is printed."""
        (line,) = [text for text in self.texts if text.startswith(f"μ{letter} = ")]
        return float(line.split()[2])

    def segments(self):
        """Return the named vectors, each with its two ends."""
        named = (name for name in self.lines if name and re.match(r"[va][_^]", name))
        return [(name, line[0], line[-1]) for name in named for line in self.lines[name]]

    def vector(self, name):
        """Return the one vector of a name."""
        (line,) = self.lines[name]
        return line[-1] - line[0]

    def boxes(self):
        """Return the left, top, right and bottom of each text."""
        boxes = []
        for text in self.root.iter(f"{SVG}text"):
            runs = []
            for span in text:
                x, y, size = (float(span.get(key)) for key in ("x", "y", "font-size"))
                width, height, descent = (size * part for part in extent(span.text))
                runs.append((x, y + descent - height, x + width, y + descent))
            left, top, right, bottom = zip(*runs, strict=True)
            boxes.append((min(left), min(top), max(right), max(bottom)))
        return boxes

    def misplaced(self):
        """Return the texts that overlap another or leave the sheet."""
        boxes = list(zip(self.texts, self.boxes(), strict=True))
        found = [
            (one, other)
            for (one, a), (other, b) in combinations(boxes, 2)
            if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
        ]
        return found + [
            text for text, b in boxes if min(b) < 0 or b[2] > self.width or b[3] > self.height
        ]


def drawn(folder, file, show, *flags, stdin=None):
    """Draw a picture and read it back."""
    result = run("draw", file, "--show", show, "-o", folder / "out.svg", *flags, stdin=stdin)
    assert result.exit_code == 0, result.stderr
    return Drawing((folder / "out.svg").read_bytes())
