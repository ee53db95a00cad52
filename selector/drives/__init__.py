"""Drive lists: a spreadsheet of duties, sized row by row."""
