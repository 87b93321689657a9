"""Where every point is at the instant that the file describes."""
