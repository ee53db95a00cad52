"""One module for each family that has outline tables to draw from."""

from selector.documents.families import bevel, planetary

OUTLINES = {"bevel": bevel, "planetary": planetary}
# In the other families, a right angle is a stage in front of a coaxial unit.
ANGLED_HOUSINGS = ("bevel", "worm")
