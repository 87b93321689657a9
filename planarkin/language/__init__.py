"""Private. Symbols, numbering, numbers and the catalogue of sentences."""
