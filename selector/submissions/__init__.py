"""What holds for every form of the site: sent twice, it acts once, and its typing is never lost."""
