from selector.quotes.models.counter import Counter
from selector.quotes.models.enquiry import Attachment, Enquiry, EnquiryLine
from selector.quotes.models.quote import FrozenQuote, Quote, QuoteLine, QuotePart, QuotePdf

__all__ = [
    "Attachment",
    "Counter",
    "Enquiry",
    "EnquiryLine",
    "FrozenQuote",
    "Quote",
    "QuoteLine",
    "QuotePart",
    "QuotePdf",
]
