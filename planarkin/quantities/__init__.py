"""Private. From a motion to the named quantities, summaries and structure."""
