"""A cam that is given by its follower's motion: the law, and the profile that follows from it."""
