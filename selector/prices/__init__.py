"""Money's arithmetic, and a unit's price in the price list."""
