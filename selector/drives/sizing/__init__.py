"""Stage 4: from a row's values to its reducer."""
