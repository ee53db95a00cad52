"""From what people type to a valid duty. The wizard, the API, commands and drive lists all read through here."""
