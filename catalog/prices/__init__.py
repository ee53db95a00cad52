"""The price list: a seller's own sheet, surcharges for real options, and changing all prices at once."""
