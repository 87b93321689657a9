"""Answers in letters. Only `nearby` works without SymPy."""
