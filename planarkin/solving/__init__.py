"""Private. From a description to its motion: the pose, the groups and the branch."""
