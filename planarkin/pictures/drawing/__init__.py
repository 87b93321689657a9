"""Pictures. They are laid out in millimetres; only fonts, files and plots need matplotlib."""
