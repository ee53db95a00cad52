"""Stage 3: from a line's cells to values in our units."""
