"""From a family's method to the units that it puts forward."""
