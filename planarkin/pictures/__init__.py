"""Private. Schemes, polygons, plots and animation, from geometry to file."""
