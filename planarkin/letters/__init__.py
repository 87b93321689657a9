"""Answers in letters. `opening` says what to install if SymPy is missing."""
