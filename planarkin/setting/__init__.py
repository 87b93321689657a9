"""Setting homework: variants that are fit to hand out, their key and their quiz answers."""
