"""Drawings, models, photos and manuals: checking an upload, and finding the files of a unit."""
