"""Private. Pairs, mobility, Assur groups and Grashof types."""
