"""The page on which a draft quote is edited."""
