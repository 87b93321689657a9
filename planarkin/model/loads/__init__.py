"""A file for each kind of load, and the ways in which a load may vary."""
