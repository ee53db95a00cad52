"""The sales engineers' pages."""
