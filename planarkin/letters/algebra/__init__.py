"""From what was traced to a short formula."""
