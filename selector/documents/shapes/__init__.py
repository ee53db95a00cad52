"""One description of a unit's shape, and a writer for each way of showing it: SVG, a picture, DXF and STEP."""
