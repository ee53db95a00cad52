"""What release 1.1 had, and the product no longer calls."""
