"""Variants for the students: as a web page, as a PDF, and as a Moodle quiz."""
