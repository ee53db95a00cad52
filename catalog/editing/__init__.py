"""Every change to the catalogue, by form, grid or import, is a list of edits: reviewed, applied, and undoable."""
