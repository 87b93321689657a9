"""Private. Answers, class lists, marks and hints."""
