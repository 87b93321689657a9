"""Private. Tables, JSON, CSV, documents and the page. No mechanics."""
