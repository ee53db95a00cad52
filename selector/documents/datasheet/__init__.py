"""A unit's datasheet, which the result page shows, the PDF prints and an enquiry stores."""
