"""A problem as it is handed out: all that is given, what is sought, and nothing that is found."""
