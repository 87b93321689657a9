"""A worked solution as a LaTeX document: for pdflatex, or for xelatex if its names need that."""

import re
import unicodedata

from planarkin.output.solution.notation import outline
from planarkin.output.solution.tex import ARROWS, GREEK, Tex
from planarkin.solution.document import Solution

_SIGN_NAMES = "Delta Omega perp parallel approx le ge angle surd infty"
_MATH = {
    **GREEK,
    **ARROWS,
    **{sign: f"\\{name}" for sign, name in zip("ΔΩ⊥∥≈≤≥∠√∞", _SIGN_NAMES.split(), strict=True)},
    "°": r"^\circ",
    "−": "-",
    "′": "'",
    **{chr(ord("₀") + digit): f"_{digit}" for digit in range(10)},
}
_ESCAPES = {
    **{sign: f"\\{sign}" for sign in "_%&#${}"},
    **{sign: f"{{{sign}}}" for sign in "[]"},  # after \item, a bracket would open a label
    **{sign: f"{sign}{{}}" for sign in "<>"},  # no ligatures
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "`": r"\textasciigrave{}",
    **{sign: rf"\ensuremath{{{{}}{command}}}" for sign, command in _MATH.items()},
}
# What pdflatex sets in T1: the Latin-1 and most of the Latin Extended-A letters, and punctuation.
_BEYOND_PDFLATEX = re.compile("[^\0-\u017e–—‘’‚“”„…€№]|[ĦħĸĿŀŉŦŧ]")
_CHINESE = re.compile("[\u2e80-\u9fff\uac00-\ud7af\uf900-\ufaff\uff00-\uffef]+")
_FONTS = ("CMU Serif", "Noto Serif", "DejaVu Serif", "Times New Roman", "Liberation Serif")
_CHINESE_FONTS = ("Noto Serif CJK SC", "Noto Sans CJK SC", "SimSun", "Songti SC")

_PREAMBLE = r"""\documentclass[a4paper,11pt]{article}
\usepackage[margin=22mm]{geometry}
\usepackage{amsmath}
\usepackage{iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\else
  \usepackage{fontspec}
%s\fi
\setlength{\parindent}{0pt}
\setlength{\parskip}{4pt}
\setlength{\lineskiplimit}{3pt}
\setlength{\lineskip}{4pt}
\raggedright
\begin{document}
"""


class _Latex(Tex):
    def words(self, text: str) -> str:
        text = unicodedata.normalize("NFC", text)
        escaped = "".join(_ESCAPES.get(c) or (c if c.isprintable() else " ") for c in text)
        return _CHINESE.sub(lambda run: rf"{{\chinese {run[0]}}}", escaped)


def needs_xelatex(document: str) -> bool:
    """Tell whether a document has letters that pdflatex cannot set."""
    return bool(_BEYOND_PDFLATEX.search(document))


def _first_font(command: str, fonts: tuple[str, ...]) -> str:
    """Return the lines that give a command the first of some fonts that is installed."""
    tries = "".join(f"  \\IfFontExistsTF{{{font}}}{{{command}{{{font}}}}}{{%\n" for font in fonts)
    return f"{tries}  {'}' * len(fonts)}\n"


def _font_choice(body: str) -> str:
    lines = ""
    if needs_xelatex(_CHINESE.sub("", body)):
        lines += _first_font(r"\setmainfont", _FONTS)
    if _CHINESE.search(body):
        lines += _first_font(r"\newfontfamily\chinese", _CHINESE_FONTS)
        lines += '  \\providecommand{\\chinese}{}\n  \\ifXeTeX\\XeTeXlinebreaklocale "zh"\\fi\n'
    return lines


def as_latex(solution: Solution, digits: int | None = None, exact: bool = False) -> str:
    """Return a whole document."""
    notation = _Latex(solution, digits, exact)
    parts = [rf"{{\LARGE\bfseries {notation.words(solution.title)}\par}}"]
    for block in outline(solution):
        if isinstance(block, tuple):
            parts.append(rf"\{'sub' * (block[0] - 1)}section*{{{notation.words(block[1])}}}")
        elif block[0].role == "item":
            items = "".join(f"\\item {notation.line(line)}\n" for line in block)
            parts.append(
                f"\\begin{{itemize}}\\setlength{{\\itemsep}}{{0pt}}\n{items}\\end{{itemize}}"
            )
        elif block[0].role == "vectors":
            parts.append(rf"{{\centering {notation.line(block[0])}\par}}")
        else:
            parts.append(notation.line(block[0]))
    body = "\n\n".join(parts)
    program = "xelatex" if needs_xelatex(body) else "pdflatex"
    preamble = _PREAMBLE % _font_choice(body)
    return f"% !TeX program = {program}\n{preamble}\n{body}\n\n\\end{{document}}\n"
