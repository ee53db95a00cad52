"""What is wrong with a catalogue: defects, which break a method, and findings, which merely look like slips."""
