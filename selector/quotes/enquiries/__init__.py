"""An enquiry's life: gathered, sent, searched and erased."""
