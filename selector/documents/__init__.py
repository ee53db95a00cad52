"""A unit's datasheet, manual and drawings, the letterhead, and printing."""
