"""What makes the site safe to put on the internet."""
