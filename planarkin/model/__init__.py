"""Private. What a mechanism is: its description, pose equations and constraint graph."""
