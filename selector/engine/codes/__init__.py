"""From a typed designation to the unit that it names."""
