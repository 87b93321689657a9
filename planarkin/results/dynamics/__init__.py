"""Masses and loads: the reduced model, the reactions, and the motions that they cause."""
