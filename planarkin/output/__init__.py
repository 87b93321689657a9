"""Private. Tables, JSON, CSV, LaTeX, drawings and the page. No mechanics."""
