"""Private. From a motion to the named quantities, their extremes and the dynamic model."""
