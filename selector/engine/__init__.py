"""A duty and a catalogue snapshot go in, an answer comes out. No database, request or template."""
