"""Stage 2: from tables to one flat list, with a meaning for each column and note."""
