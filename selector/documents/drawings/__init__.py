"""Which pictures and outlines a unit has."""
