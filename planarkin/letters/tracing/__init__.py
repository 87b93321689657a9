"""The solver, run on numbers that keep their formulas."""
