"""A worked solution as a LaTeX document: for pdflatex, or for xelatex if its names need that."""

import re
import unicodedata
from collections.abc import Mapping

from planarkin.language.catalogue import language
from planarkin.output.solution.notation import Plate, Rubric, outline
from planarkin.output.solution.tex import ARROWS, GREEK, Tex
from planarkin.pictures.drawing.shapes import Sheet
from planarkin.pictures.drawing.tikz import as_tikz
from planarkin.solution.document import Solution, Statement

_SIGN_NAMES = "Delta Omega perp parallel approx le ge angle surd infty"
_MATH = {
    **GREEK,
    **ARROWS,
    **{sign: f"\\{name}" for sign, name in zip("ΔΩ⊥∥≈≤≥∠√∞", _SIGN_NAMES.split(), strict=True)},
    "°": r"^\circ",
    "−": "-",
    "×": r"\times",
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
_BEYOND_LATIN = re.compile("[^\0-\u017e–—‘’‚“”„…€№]|[ĦħĸĿŀŉŦŧ]")
_CHINESE = re.compile("[\u2e80-\u9fff\uac00-\ud7af\uf900-\ufaff\uff00-\uffef]+")
_CYRILLIC = re.compile("[А-яЁё]")
_FONTS = ("CMU Serif", "Noto Serif", "DejaVu Serif", "Times New Roman", "Liberation Serif")
_CHINESE_FONTS = ("Noto Serif CJK SC", "Noto Sans CJK SC", "SimSun", "Songti SC")

_LMODERN = "  \\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}\n"
_PREAMBLE = r"""\documentclass[a4paper,11pt]{article}
\usepackage[margin=22mm]{geometry}
\usepackage{amsmath}
\usepackage{tikz}
\usepackage{iftex}
\ifPDFTeX
  \usepackage[%s]{fontenc}
%s\else
  \usepackage{fontspec}
%s\fi
\setlength{\parindent}{0pt}
\setlength{\parskip}{4pt}
\setlength{\lineskiplimit}{3pt}
\setlength{\lineskip}{4pt}
\setlength{\arraycolsep}{2pt}
\raggedright
\makeatletter\@beginparpenalty=10000\makeatother
\begin{document}
"""


class _Latex(Tex):
    past_arrow, tick = r"\,", r"\surd"

    def words(self, text: str) -> str:
        text = unicodedata.normalize("NFC", text)
        escaped = "".join(_ESCAPES.get(c) or (c if c.isprintable() else " ") for c in text)
        if language().space == "":  # the whole document is set up for it
            return escaped
        return _CHINESE.sub(lambda run: rf"{{\chinese {run[0]}}}", escaped)


def needs_xelatex(document: str) -> bool:
    """Tell whether a document has letters that pdflatex cannot set."""
    return bool(_BEYOND_LATIN.search(document))


def _first_font(command: str, fonts: tuple[str, ...]) -> str:
    """Return the lines that give a command the first of some fonts that is installed."""
    tries = "".join(f"  \\IfFontExistsTF{{{font}}}{{{command}{{{font}}}}}{{%\n" for font in fonts)
    return f"{tries}  {'}' * len(fonts)}\n"


def _font_choice(body: str) -> str:
    lines = ""
    if _BEYOND_LATIN.search(_CHINESE.sub("", body)):
        lines += _first_font(r"\setmainfont", _FONTS)
    if language().space == "":
        lines += "  \\usepackage{xeCJK}\n  \\xeCJKsetup{CJKmath=true}\n"
        lines += _first_font(r"\setCJKmainfont", _CHINESE_FONTS)
    elif _CHINESE.search(body):
        lines += _first_font(r"\newfontfamily\chinese", _CHINESE_FONTS)
        lines += '  \\providecommand{\\chinese}{}\n  \\ifXeTeX\\XeTeXlinebreaklocale "zh"\\fi\n'
    return lines


def as_latex(
    solution: Solution,
    digits: int | None = None,
    exact: bool = False,
    figures: Mapping[str, Sheet] | None = None,
) -> str:
    """Return a whole document, with its `figures` drawn in it."""
    notation = _Latex(solution, digits, exact)
    parts = [rf"{{\LARGE\bfseries {notation.words(solution.title)}\par}}"]
    for block in outline(solution):
        if isinstance(block, Rubric):
            parts.append(rf"\{'sub' * (block.level - 1)}section*{{{notation.words(block.title)}}}")
        elif isinstance(block, Plate):
            if sheet := (figures or {}).get(block.name):
                picture, caption = as_tikz(sheet, notation.words), notation.words(block.caption)
                parts.append(r"\pagebreak[0]")
                parts.append(f"\\begin{{center}}\n{picture}\\\\*\n{caption}\n\\end{{center}}")
        elif block[0].role == "item":
            items = "".join(f"\\item {notation.line(line)}\n" for line in block)
            parts.append(
                f"\\begin{{itemize}}\\setlength{{\\itemsep}}{{0pt}}\n{items}\\end{{itemize}}"
            )
        elif block[0].role == "vectors":
            parts.append(rf"{{\centering ${notation.vectors(block[0])}$\par}}")
        else:
            parts.append(notation.line(block[0]) + r"\nopagebreak" * _leads_on(block[0]))
    body = "\n\n".join(parts)
    program = "xelatex" if needs_xelatex(body) else "pdflatex"
    encoding = "T2A" if _CYRILLIC.search(body) else "T1"
    preamble = _PREAMBLE % (encoding, _LMODERN * (encoding == "T1"), _font_choice(body))
    return f"% !TeX program = {program}\n{preamble}\n{body}\n\n\\end{{document}}\n"


def _leads_on(line: Statement) -> bool:
    return isinstance(line.parts[-1], str) and line.parts[-1].endswith((":", "："))
