from selector.quotes.models.counter import Counter
from selector.quotes.models.enquiry import Enquiry, EnquiryLine
from selector.quotes.models.quote import FrozenQuote, Quote, QuoteLine, QuotePart, QuotePdf

__all__ = ["Counter", "Enquiry", "EnquiryLine", "FrozenQuote", "Quote", "QuoteLine", "QuotePart", "QuotePdf"]
