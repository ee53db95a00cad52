"""What release 1.0 had, and the product no longer calls."""
