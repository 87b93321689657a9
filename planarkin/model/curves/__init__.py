"""Paths of any shape: their geometry, their equation of the pose, and their part of the graph."""
