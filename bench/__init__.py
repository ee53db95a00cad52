"""`make bench`: each figure beside its baseline, in one run, against the real server on loopback."""
