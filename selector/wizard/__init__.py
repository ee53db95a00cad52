"""The pages on which a customer sizes a drive."""
