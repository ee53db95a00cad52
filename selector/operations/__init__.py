"""Running a site: its environment, setting up, backups and the health check."""
