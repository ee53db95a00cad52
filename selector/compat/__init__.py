"""All that only an earlier release needs. The product itself imports nothing from here."""
