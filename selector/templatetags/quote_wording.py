"""Filters that word a quote's lines and totals."""

from django import template

from selector.quotes.output import remarks
from selector.quotes.output.quote_content import ordered_sums

register = template.Library()
register.filter(remarks.remarks)
register.filter(remarks.total_rows)
register.filter(remarks.total_notes)
register.filter(ordered_sums)
