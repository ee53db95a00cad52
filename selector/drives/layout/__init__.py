"""Stage 1: from a sheet's cells to its tables."""
