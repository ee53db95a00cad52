"""The selection rules that every family shares, one subject to a module."""
