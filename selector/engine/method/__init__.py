"""What a family's method must provide, and the steps that several of them call."""
