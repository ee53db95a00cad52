"""What headings, cells and remarks can say, in four languages. Every stage reads by these."""
