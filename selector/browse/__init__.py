"""The public catalogue's pages."""
