"""What a wizard link says: its answers, and the one unit that it is about."""
