"""A file for each kind of drive."""
