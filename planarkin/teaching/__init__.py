"""Private. Marking, hints and the worked solution, all as data."""
