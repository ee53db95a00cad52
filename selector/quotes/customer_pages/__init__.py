"""The pages on which a customer sends an enquiry and answers a quote."""
