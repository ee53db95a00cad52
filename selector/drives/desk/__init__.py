"""Stage 5: the pages on which a list is checked, corrected and quoted."""
