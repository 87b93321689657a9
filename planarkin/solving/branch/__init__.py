"""Following the motion from the pose, through change points and up to limit positions."""
