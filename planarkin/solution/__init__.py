"""Private. The worked solution, as data."""
