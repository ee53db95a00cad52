"""One line of an enquiry or a quote: its unit, its list price, and what the factory has confirmed."""
