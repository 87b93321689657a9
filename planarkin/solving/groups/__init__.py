"""The groups of bodies that are solved in turn: closed forms, and the general solver."""
