"""Private. From bytes to a checked description: encodings, YAML, formulas and units."""
