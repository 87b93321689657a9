"""A worked solution as terminal text, Markdown, LaTeX or HTML."""

from planarkin.output.solution.html import as_html
from planarkin.output.solution.latex import as_latex, needs_xelatex
from planarkin.output.solution.markdown import as_markdown
from planarkin.output.solution.text import as_text

__all__ = ["as_html", "as_latex", "as_markdown", "as_text", "needs_xelatex"]
