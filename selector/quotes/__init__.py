"""Enquiries, quotes and the sales desk."""
